/** The health probes are answered whatever other clients do, since keepalived moves an address when one fails. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import {
  Agent,
  type ClientRequest,
  request as httpRequest,
  type IncomingMessage,
  type RequestOptions,
} from 'node:http';
import { request as httpsRequest } from 'node:https';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { eventually, Lab, missing, run, startLeasehold } from '../lab/index.ts';

async function start(lab: Lab, hasTls: boolean) {
  const [cert, key] = ['cert', 'key'].map((name) => join(lab.directory(name), 'pem')) as [string, string];
  const words =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  if (hasTls) await run(['openssl', ...words.split(' '), '-out', cert, '-keyout', key]);
  const server = await startLeasehold(lab, { args: hasTls ? ['--tls-cert', cert, '--tls-key', key] : [] });
  const port = Number(new URL(server.url).port);

  /** On a new connection, unless an agent is given. The caller ends it. */
  function open(path: string, options: RequestOptions = {}): ClientRequest {
    const all = { host: '127.0.0.1', port, path, agent: false, ...options };
    const request = hasTls ? httpsRequest({ ...all, ca: readFileSync(cert) }) : httpRequest(all);
    lab.defer(() => request.on('error', () => {}).destroy());
    return request;
  }
  const statusOf = async (path: string, options?: RequestOptions) =>
    (await replyTo(open(path, options).end())).resume().statusCode;
  const probes = () => Promise.all(['/healthz', '/readyz', '/activez'].map((path) => statusOf(path)));

  async function connectMany(count: number, sending = ''): Promise<Socket[]> {
    const sockets: Socket[] = [];
    lab.defer(() => sockets.map((socket) => socket.destroy()));
    while (sockets.length < count) {
      const socket = connect(port, '127.0.0.1').on('error', () => {});
      sockets.push(socket.resume());
      await once(socket, 'connect');
      socket.write(sending);
    }
    return sockets;
  }
  return { open, statusOf, probes, connectMany, headers: { authorization: `Bearer ${server.token}` } };
}

async function replyTo(request: ClientRequest): Promise<IncomingMessage> {
  return (await once(request, 'response'))[0];
}

describe('health probes are answered', () => {
  it('after 6,000 calls with a dead token from their own address', async () => {
    await using lab = new Lab();
    const { statusOf, probes } = await start(lab, false);
    const options = { agent: new Agent({ keepAlive: true, maxSockets: 8 }), headers: { authorization: 'Bearer dead' } };
    // On a slow machine the minute may end first, and the count then starts again.
    const burst = () => Promise.all(Array.from({ length: 500 }, () => statusOf('/api/v1/status', options)));
    for (let bursts = 0; !(await burst()).includes(429); bursts++) expect(bursts).toBeLessThan(40);
    expect(await probes()).toEqual([200, 200, 200]);
  });

  it.for([false, true])(
    'beside 1,030 idle connections, which displace no stream or request (TLS: %s)',
    async (hasTls, { skip }) => {
      skip(hasTls && missing('openssl'));
      await using lab = new Lab();
      const { open, probes, connectMany, headers } = await start(lab, hasTls);
      let events = '';
      (await replyTo(open('/api/v1/events', { headers }).end())).on('data', (part) => (events += part));
      const slow = open('/api/v1/blocked-clients', {
        method: 'POST',
        headers: { ...headers, 'content-type': 'application/json', expect: '100-continue' },
      });
      await once(slow, 'continue');

      const idle = await connectMany(1030);
      expect(await probes()).toEqual([200, 200, 200]);
      await eventually(() => expect(idle.filter(({ closed }) => !closed).length).toBeLessThanOrEqual(1022));

      expect(JSON.parse(await text(await replyTo(slow.end('{ "mac": "02:00:00:00:00:01" }'))))).toMatchObject({
        applied: true,
      });
      await eventually(() => expect(events).toContain('event: config'));
    },
  );

  it('beside 1,030 requests whose bodies never come', async () => {
    await using lab = new Lab();
    const { statusOf, probes, connectMany, headers } = await start(lab, false);
    const unfinished =
      'POST /api/v1/session HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 9\r\n\r\n';
    const sockets = await connectMany(1030, unfinished);
    await eventually(async () => expect(await statusOf('/api/v1/status', { headers })).toBe(503));
    expect(await probes()).toEqual([200, 200, 200]);

    for (const socket of sockets) socket.destroy();
    await eventually(async () => expect(await statusOf('/api/v1/status', { headers })).toBe(200));
  });
});
