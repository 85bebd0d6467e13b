import { isoTime, PageQuery, pageFrom, pageOf, Session } from '@leasehold/contract';
import type { SessionRecord } from '@leasehold/store';
import * as z from 'zod';
import { type Api, callerOf, type Principal } from '../../http/api.ts';
import { found, noContent, viewed } from '../../http/replies.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

function sessionView(session: SessionRecord, { credential }: Principal): Session {
  return {
    id: session.id,
    username: session.user.username,
    current: credential.kind === 'session' && credential.id === session.id,
    address: session.address,
    userAgent: session.userAgent,
    createdAt: isoTime(session.createdAt),
    lastSeenAt: isoTime(session.lastSeenAt),
    expiresAt: isoTime(session.expiresAt),
  };
}

export function sessionRoutes(api: Api, { signIns, onRevoked }: AccessDependencies): void {
  async function visibleTo({ role, credential }: Principal): Promise<SessionRecord[]> {
    if (role === 'admin') return signIns.list(Date.now());
    return credential.kind === 'session' ? signIns.list(Date.now(), credential.userId) : [];
  }

  api.get(
    '/sessions',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'listSessions',
        summary: "One's own sessions; for an admin, everybody's",
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(Session) },
      },
    },
    async (request) => {
      const caller = callerOf(request);
      const page = pageFrom(
        await visibleTo(caller),
        request.query,
        ({ user, address }) => `${user.username} ${address}`,
        ({ createdAt, id }) => [-createdAt, id],
      );
      return viewed(page, (session) => sessionView(session, caller));
    },
  );

  api.delete(
    '/sessions/:id',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'revokeSession',
        summary: "End one of one's own sessions; for an admin, anybody's",
        tags,
        params: z.object({ id: z.string() }),
        response: noContent,
      },
    },
    async (request, reply) => {
      const sessions = await visibleTo(callerOf(request));
      const { id, user } = found(
        sessions.find((session) => session.id === request.params.id),
        'such session',
      );
      await signIns.revoke(id);
      await onRevoked();
      request.auditDetail = `Ended a session of ${user.username}`;
      return reply.code(204).send(null);
    },
  );
}
