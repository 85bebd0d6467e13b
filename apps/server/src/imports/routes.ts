import fastifyMultipart from '@fastify/multipart';
import { ImportResult } from '@leasehold/contract';
import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import { accepted, changeRequest, changeSchema } from '../config/routes/change-requests.ts';
import type { Api } from '../http/api.ts';
import { dryRunRefusal, looksLikeDryRun } from '../http/dry-run.ts';
import { limits } from '../http/limits.ts';
import { ApiProblem } from '../http/problem.ts';
import { messageOf } from '../startup-error.ts';
import type { RawFile } from './read-files.ts';
import { type ImportDependencies, runImport } from './run-import.ts';

const tooLarge = (): ApiProblem =>
  new ApiProblem(
    'too-large',
    `An import may have ${limits.importFiles} files, and ${limits.importBytes / 2 ** 20} MiB in all.`,
  );

async function uploadsOf(request: FastifyRequest): Promise<RawFile[]> {
  if (!request.isMultipart())
    throw new ApiProblem(
      'invalid-request',
      'Send the files as multipart/form-data, as curl -F files=@dhcpd.conf does.',
    );
  const declared = Number(request.headers['content-length']);
  if (declared > limits.importBytes) throw tooLarge();
  const files: RawFile[] = [];
  let total = 0;
  for await (const { fieldname = '', filename = 'pasted', file } of request.files()) {
    if (looksLikeDryRun(fieldname)) throw dryRunRefusal(request, fieldname);
    // It grows in place, so a large file is never held twice.
    const memory = new ArrayBuffer(0, { maxByteLength: declared || limits.importBytes });
    for await (const chunk of file as AsyncIterable<Buffer>) {
      if ((total += chunk.length) > memory.maxByteLength) throw tooLarge();
      memory.resize(memory.byteLength + chunk.length);
      new Uint8Array(memory).set(chunk, memory.byteLength - chunk.length);
    }
    const name = filename.replaceAll(/\p{Cc}/gu, ' ').slice(-200);
    files.push({
      name: files.some((other) => other.name === name) ? `${files.length + 1}/${name}` : name,
      bytes: new Uint8Array(memory),
    });
  }
  if (files.length === 0) throw new ApiProblem('invalid-request', 'Send at least one file.');
  return files;
}

/** Register this in a Fastify scope of its own, since it accepts a body that is not JSON. */
export async function importRoutes(api: Api, services: ImportDependencies): Promise<void> {
  await api.register(fastifyMultipart, {
    limits: { fileSize: Infinity, files: limits.importFiles, parts: limits.importFiles },
    isPartAFile: () => true,
  });
  let isBusy = false;
  api.post(
    '/import',
    {
      config: { role: 'admin', onActive: true },
      schema: {
        ...changeSchema,
        operationId: 'importFiles',
        summary: "Add other servers' files to the configuration and the leases, all or nothing",
        description:
          'The format of each file is recognised from its content. With dryRun=true, it only says what would change.',
        tags: ['Import and export'],
        consumes: ['multipart/form-data'],
        body: z.object({ files: z.array(z.string().meta({ format: 'binary' })) }).nullish(),
        response: { 200: ImportResult },
      },
    },
    async (request, reply) => {
      if (isBusy) throw new ApiProblem('not-possible', 'Another import is being read. Try again when it has ended.');
      isBusy = true;
      try {
        const files = await uploadsOf(request).catch((error: unknown) => {
          throw error instanceof ApiProblem
            ? error
            : new ApiProblem('invalid-request', `The upload could not be read: ${messageOf(error)}.`);
        });
        const { outcome, report } = await runImport(services, files, changeRequest(request));
        return { ...accepted(outcome, reply).result, ...report } as ImportResult;
      } finally {
        isBusy = false;
      }
    },
  );
}
