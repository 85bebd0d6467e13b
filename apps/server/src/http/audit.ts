import type { Log } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import type { FastifyRequest } from 'fastify';
import { messageOf } from '../startup-error.ts';
import { API_ROOT, type Api } from './api.ts';
import { isReading } from './browser-guards.ts';

export type Audit = (request: FastifyRequest, entry: { by: string; action: string; detail: string }) => Promise<void>;

/** The change has been made by then, so a failure to record it is logged and does not fail the request. */
export function auditWriter(store: Pick<Store, 'auditLog'>, log: Log): Audit {
  return async (request, entry) => {
    const [path = ''] = request.url.slice(API_ROOT.length).split('?');
    await store.auditLog
      .append({ ...entry, at: Date.now(), address: request.ip, target: path })
      .catch((error: unknown) => {
        log('error', 'audit.failed', 'The audit log could not be written', { ...entry, error: messageOf(error) });
      });
  };
}

/** Records every change that succeeds, before its reply leaves. */
export function auditChanges(app: Api, audit: Audit): void {
  app.addHook('onSend', async (request, reply) => {
    const { principal, auditDetail, routeOptions } = request;
    const { operationId = '', summary = '' } = routeOptions.schema ?? {};
    const isDryRun = (request.query as { dryRun?: unknown } | undefined)?.dryRun === true;
    const isChange = !isReading(request) && !isDryRun && routeOptions.config.audit !== false;
    if (principal === null || request.isForwarded || !isChange || reply.statusCode >= 400) return;
    await audit(request, { by: principal.name, action: operationId, detail: auditDetail ?? summary });
  });
}
