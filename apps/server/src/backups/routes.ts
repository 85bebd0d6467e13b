import { constants, createReadStream } from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import { Backup, PageQuery, pageFrom, pageOf } from '@leasehold/contract';
import type { Store } from '@leasehold/store';
import {
  checkBackup,
  isForbidden,
  ownerAdvice,
  requireRoomForBackup,
  StoreError,
  StoreUnavailable,
} from '@leasehold/store';
import * as z from 'zod';
import { type Api, callerOf } from '../http/api.ts';
import type { Audit } from '../http/audit.ts';
import { limits } from '../http/limits.ts';
import { ApiProblem } from '../http/problem.ts';
import { asDownload, contentOf, found, noContent } from '../http/replies.ts';
import type { BackupFolder } from './backup-folder.ts';

/** Stops the server, puts that backup in place, and starts again. */
export type Restore = (backup: string, by: string) => void;

interface Dependencies {
  readonly store: Store;
  readonly backups: BackupFolder;
  /** Undefined in the demo, which cannot be restored. */
  readonly restore: Restore | undefined;
}

const BYTES = 'application/octet-stream';
const tags = ['Backups'];
const config = { role: 'admin' } as const;
const params = z.object({ name: z.string() });

async function refusingBadFiles<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const isBadFile = error instanceof StoreError && !(error instanceof StoreUnavailable);
    throw isBadFile ? new ApiProblem('invalid-request', error.message) : error;
  }
}

/** Register these in a Fastify scope of their own, since they accept a body that is not JSON. */
export function backupRoutes(api: Api, { backups, restore, store }: Dependencies, audit: Audit): void {
  const pathOf = async (name: string): Promise<string> => found(await backups.pathOf(name), `backup ${name}`);
  function requirePermission(path: string, mode: number): void {
    if (!isForbidden(path, mode)) return;
    throw new ApiProblem('not-possible', `The server's user may not use ${path}. ${ownerAdvice(backups.dataDir)}`);
  }
  api.addContentTypeParser(BYTES, (_request, content, done) => done(null, content));

  api.get(
    '/backups',
    {
      config,
      schema: {
        operationId: 'listBackups',
        summary: 'The backups, newest first',
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(Backup) },
      },
    },
    async ({ query }) =>
      pageFrom(
        await backups.list(),
        query,
        ({ name }) => name,
        ({ createdAt, name }) => [-Date.parse(createdAt), name],
      ),
  );

  api.post(
    '/backups',
    {
      config,
      schema: {
        operationId: 'createBackup',
        summary: 'Make a backup, or take in one that is sent',
        description: `With no body, the database is copied. A body of ${BYTES} is checked and kept, to be restored.`,
        tags,
        response: { 201: Backup },
      },
    },
    async (request, reply) => {
      const { body, headers } = request;
      const isUpload = body instanceof Readable;
      const bytes = Number(headers['content-length']);
      if (isUpload && !(bytes <= limits.backupBytes)) {
        throw new ApiProblem('too-large', `Send a Content-Length, of at most ${limits.backupBytes} bytes.`);
      }
      const backup = await refusingBadFiles(() => (isUpload ? backups.receive(body, bytes) : backups.create('manual')));
      request.auditDetail = `${isUpload ? 'Uploaded' : 'Made'} ${backup.name}`;
      return reply.code(201).send(backup);
    },
  );

  api.get(
    '/backups/:name',
    {
      config,
      schema: {
        operationId: 'downloadBackup',
        summary: 'The file, which holds every secret',
        tags,
        params,
        response: contentOf(BYTES, 'An SQLite database.'),
      },
    },
    async (request, reply) => {
      const { name } = request.params;
      const path = await pathOf(name);
      requirePermission(path, constants.R_OK);
      await audit(request, { by: callerOf(request).name, action: 'downloadBackup', detail: `Downloaded ${name}` });
      return asDownload(reply, name, BYTES).send(createReadStream(path));
    },
  );

  api.delete(
    '/backups/:name',
    { config, schema: { operationId: 'deleteBackup', summary: 'Delete a backup', tags, params, response: noContent } },
    async (request, reply) => {
      const path = await pathOf(request.params.name);
      requirePermission(dirname(path), constants.W_OK);
      await rm(path, { force: true });
      return reply.code(204).send(null);
    },
  );

  api.post(
    '/backups/:name/restore',
    {
      config,
      schema: {
        operationId: 'restoreBackup',
        summary: 'Restart on a backup, keeping the present data as another',
        tags,
        params,
        response: { 202: z.null().describe('The server is restarting, and every session ends.') },
      },
    },
    async (request, reply) => {
      const path = await pathOf(request.params.name);
      if (store.shared) {
        throw new ApiProblem(
          'not-possible',
          'On PostgreSQL, stop every node, and run "leasehold restore FILE" with its --database-url.',
        );
      }
      if (restore === undefined) throw new ApiProblem('not-possible', 'The demo cannot be restored.');
      await refusingBadFiles(() => checkBackup(path));
      // The present data is kept as a backup first.
      requireRoomForBackup(backups.dataDir, (await stat(path)).size);
      reply.raw.once('close', () => restore(path, callerOf(request).name));
      return reply.code(202).send(null);
    },
  );
}
