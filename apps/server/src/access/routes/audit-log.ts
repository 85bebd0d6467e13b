import { AuditEntry, AuditQuery, pageOf } from '@leasehold/contract';
import type { Api } from '../../http/api.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

export function auditLogRoutes(api: Api, { store }: AccessDependencies): void {
  api.get(
    '/audit-log',
    {
      config: { role: 'admin' },
      schema: {
        operationId: 'listAuditLog',
        summary: 'Who changed what, the latest first',
        tags,
        querystring: AuditQuery,
        response: { 200: pageOf(AuditEntry) },
      },
    },
    ({ query }) => store.auditLog.list(query),
  );
}
