/** A standby checks who is calling, and has the active node answer the routes that are marked `onActive`. */
import { randomUUID } from 'node:crypto';
import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyRequest, InjectOptions } from 'fastify';
import { type Api, callerOf, type Principal } from '../http/api.ts';
import { refuseUnmetDryRun } from '../http/dry-run.ts';
import { limits } from '../http/limits.ts';
import { ApiProblem } from '../http/problem.ts';
import type { ForwardedReply, ForwardedRequest } from './active-node-calls.ts';
import type { SiteNode } from './node.ts';

const TICKET = 'x-leasehold-ticket';
const requestHeaders = ['content-type', 'if-match'];
const replyHeaders = ['content-type', 'etag', 'location', 'retry-after'];

function pick(headers: OutgoingHttpHeaders, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name) => (headers[name] === undefined ? [] : [[name, String(headers[name])]])),
  );
}

async function bodyOf({ raw, headers }: FastifyRequest): Promise<Buffer> {
  const tooLarge = new ApiProblem(
    'too-large',
    `A standby passes on at most ${limits.forwardedBytes / 2 ** 20} MiB. Send this to the active node.`,
  );
  if (Number(headers['content-length']) > limits.forwardedBytes) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > limits.forwardedBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The requests that this node is answering for others. A ticket never leaves the process, and lasts for one request. */
export class ForwardedCallers {
  readonly #byTicket = new Map<string, Principal>();

  of({ headers }: FastifyRequest): Principal | undefined {
    return this.#byTicket.get(String(headers[TICKET]));
  }

  async answer(app: Api, { method, url, headers, body, ip, principal }: ForwardedRequest): Promise<ForwardedReply> {
    const ticket = randomUUID();
    this.#byTicket.set(ticket, principal);
    try {
      const reply = await app.inject({
        method: method as InjectOptions['method'],
        url,
        headers: { ...headers, [TICKET]: ticket },
        remoteAddress: ip,
        ...(body.length > 0 && { payload: Buffer.from(body) }),
      });
      return { status: reply.statusCode, headers: pick(reply.headers, replyHeaders), body: reply.rawPayload };
    } finally {
      this.#byTicket.delete(ticket);
    }
  }
}

/** Call this after `requireRoles`, whose hook finds the caller. */
export function forwardToActive(app: Api, node: SiteNode, callers: ForwardedCallers): void {
  const { activeNode } = node;
  if (activeNode === undefined) return;
  let stopServing = (): void => {};
  app.addHook('onListen', async () => {
    stopServing = activeNode.serve('http', (request) => callers.answer(app, request));
  });
  app.addHook('preClose', async () => stopServing());

  app.addHook('onRequest', async (request, reply) => {
    if (!request.routeOptions.config.onActive || node.isActive || callers.of(request)) return undefined;
    // Most headers stay behind, so the active node could not tell that one of them asked for a dry run.
    refuseUnmetDryRun(request);
    const { method, url, ip } = request;
    const headers = pick(request.headers, requestHeaders);
    const answer = await activeNode.call('http', {
      method,
      url,
      ip,
      headers,
      body: await bodyOf(request),
      principal: callerOf(request),
    });
    request.isForwarded = true;
    // Catching up first means that the caller's next read on this node shows the change. If that fails, the change has
    // still been made.
    await node.catchUp().catch(() => {});
    return reply.code(answer.status).headers(answer.headers).send(Buffer.from(answer.body));
  });
}
