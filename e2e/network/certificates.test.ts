import { once } from 'node:events';
import { chownSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import type { Status, WebhookTest } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { type CertificateFiles, makeAuthority } from '../lab/certificates.ts';
import { startIdentityProvider } from '../lab/identity-provider.ts';
import { eventually, Lab, missing, postgresNeeds, runLeasehold, startLeasehold, startPostgres } from '../lab/index.ts';
import { Visitor } from '../lab/visitor.ts';

async function startReceiver(lab: Lab, { cert, key }: CertificateFiles): Promise<string> {
  const receiver = createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (_, response) => response.end());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  lab.defer(() => receiver.close().closeAllConnections());
  return `https://127.0.0.1:${(receiver.address() as AddressInfo).port}/`;
}

describe.skipIf(missing('openssl'))('certificates', () => {
  it('one near its end raises an alert until another is read, and "health" finds the server under TLS', async () => {
    await using lab = new Lab();
    const authority = await makeAuthority(lab);
    const files = await authority.issue(3);
    const server = await startLeasehold(lab, { args: ['--tls-cert', files.cert, '--tls-key', files.key] });
    async function alerts() {
      // The certificate that has expired would be refused.
      const options = { rejectUnauthorized: false, headers: { authorization: `Bearer ${server.token}` } };
      const [response] = await once(get(`${server.url.replace('http', 'https')}/api/v1/status`, options), 'response');
      return ((await json(response)) as Status).alerts.filter(({ kind }) => kind === 'certificate-expiring');
    }
    async function renew(days: number) {
      const { cert, key } = await authority.issue(days);
      copyFileSync(cert, files.cert);
      copyFileSync(key, files.key);
      server.program.signal('SIGHUP');
    }

    expect(await alerts()).toMatchObject([{ severity: 'warning', message: expect.stringContaining('expires at') }]);
    await renew(-1);
    await eventually(async () => expect(await alerts()).toMatchObject([{ severity: 'error' }]));
    await renew(90);
    await eventually(async () => expect(await alerts()).toEqual([]));
    expect(await runLeasehold(lab, 'health', '--http', new URL(server.url).host)).toMatchObject({ status: 0 });
  });

  it('--ca-file is trusted for sign-on and webhooks, and is read again on SIGHUP', async () => {
    await using lab = new Lab();
    const [ours, another] = await Promise.all([makeAuthority(lab), makeAuthority(lab)]);
    const files = await ours.issue();
    const provider = await startIdentityProvider(lab, files);
    const caFile = join(lab.directory('trust'), 'authorities.pem');
    copyFileSync(another.file, caFile);
    const server = await startLeasehold(lab, {
      args: [...provider.args, '--oidc-admin-groups', 'network', '--ca-file', caFile],
      config: { webhooks: [{ name: 'chat', url: await startReceiver(lab, files), secret: 'sixteen characters' }] },
    });
    provider.register(server.url);
    const isTrusted = async () => [
      (await server.api.post<WebhookTest>('/webhooks/chat/test')).ok,
      (await new Visitor(server).request('GET', '/session/oidc')).headers.get('location')?.startsWith(provider.issuer),
    ];
    expect(await isTrusted()).toEqual([false, false]);
    await server.program.printed(/oidc\.failed.*certificate.*--ca-file/);

    const both = `${readFileSync(another.file, 'utf8')}# A comment\n${readFileSync(ours.file, 'utf8')}`;
    writeFileSync(caFile, both);
    server.program.signal('SIGHUP');
    await server.program.printed(/tls\.reloaded/);
    expect(await isTrusted()).toEqual([true, true]);

    writeFileSync(caFile, both.slice(0, -200));
    server.program.signal('SIGHUP');
    await server.program.printed(/tls\.failed.*certificate 2 is damaged/);
    expect(await isTrusted()).toEqual([true, true]);

    expect(await runLeasehold(lab, 'serve', '--data-dir', lab.directory('data'), '--ca-file', files.key)).toEqual({
      status: 1,
      output: expect.stringMatching(/^--ca-file must name a file of PEM certificates.*holds none\)\.\n$/),
    });
  });

  // PostgreSQL is what the engine's thread reaches over TLS, and the server does not start unless it can.
  it.skipIf(missing('root', ...postgresNeeds))("--ca-file is trusted on the engine's thread too", async () => {
    await using lab = new Lab();
    const authority = await makeAuthority(lab);
    const { cert, key } = await authority.issue();
    for (const path of [cert, key, join(key, '..')]) chownSync(path, 65_534, 65_534);
    const postgres = await startPostgres(lab, {
      settings: ['ssl = on', `ssl_cert_file = '${cert}'`, `ssl_key_file = '${key}'`],
    });
    const args = ['--database-url', `${postgres.url}?sslmode=verify-full`, '--ca-file', authority.file];
    const server = await startLeasehold(lab, { args });
    await eventually(async () => expect(await server.status()).toMatchObject({ role: 'active', ready: true }));
  });
});
