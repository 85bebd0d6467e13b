import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Lab } from './lab.ts';

export interface Posted {
  readonly path: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: string;
  readonly status: number;
  /** By `performance.now`. */
  readonly at: number;
}

export interface WebhookReceiver {
  readonly url: string;
  /** Every request, whether it was taken or not. */
  readonly posted: Posted[];
  answer: (request: Omit<Posted, 'status' | 'at'>) => { status: number; headers?: Record<string, string> };
  /** The JSON events that were taken, each as its type and what it is about. */
  taken(): string[];
}

export function describeEvent(body: string): string {
  const { type, data } = JSON.parse(body) as { type: string; data: Record<string, string | undefined> };
  return [type, data.kind?.startsWith('pool') ? `${data.kind} ${data.subject}` : (data.fqdn ?? data.kind)].join(' ');
}

/** It listens on loopback, and takes everything until `answer` is replaced. */
export async function startWebhookReceiver(lab: Lab): Promise<WebhookReceiver> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  lab.defer(() => server.close().closeAllConnections());
  const receiver: WebhookReceiver = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    posted: [],
    answer: () => ({ status: 200 }),
    taken: () => receiver.posted.filter(({ status }) => status === 200).map(({ body }) => describeEvent(body)),
  };
  server.on('request', (request, response) => {
    function answer(body: string): void {
      const seen = { path: request.url ?? '', headers: request.headers, body };
      const { status, headers } = receiver.answer(seen);
      receiver.posted.push({ ...seen, status, at: performance.now() });
      response.writeHead(status, headers).end();
    }
    text(request).then(answer, () => response.destroy());
  });
  return receiver;
}
