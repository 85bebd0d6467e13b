/** What can stand between a node and PostgreSQL: a certificate that it does not trust, and a pooler. */
import { chmodSync, chownSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@leasehold/engine/testing/free-port';
import { describe, expect, it } from 'vitest';
import {
  eventually,
  Lab,
  macOf,
  missing,
  type Postgres,
  postgresNeeds,
  run,
  runLeasehold,
  startLeasehold,
  startLoopbackSite,
  startPostgres,
} from '../lab/index.ts';
import { checkups, refusal } from './findings.ts';
import { largeSite } from './scale.ts';

const NOBODY = 65_534;

async function selfSigned(lab: Lab): Promise<{ cert: string; key: string }> {
  const folder = lab.directory('tls');
  const [cert, key] = [join(folder, 'server.crt'), join(folder, 'server.key')];
  const request = 'openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=db -addext subjectAltName=IP:127.0.0.1';
  await run([...request.split(' '), '-keyout', key, '-out', cert]);
  for (const path of [folder, key, cert]) chownSync(path, NOBODY, NOBODY);
  return { cert, key };
}

/** It starts in session mode. */
async function startPgBouncer(lab: Lab, postgres: Postgres) {
  const folder = lab.directory('pgbouncer');
  const port = await freePort();
  const { username, password } = new URL(postgres.url);
  const settings = (mode: string) => `
[databases]
leasehold = host=127.0.0.1 port=${postgres.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = ${folder}/users
pool_mode = ${mode}
`;
  writeFileSync(join(folder, 'users'), `"${username}" "${password}"\n`);
  writeFileSync(join(folder, 'ini'), settings('session'));
  chmodSync(folder, 0o755);
  const program = lab.start(['pgbouncer', '-u', 'nobody', join(folder, 'ini')]);
  await program.printed(/process up/);
  return {
    url: `postgresql://${username}:${password}@127.0.0.1:${port}/leasehold`,
    async switchTo(mode: string): Promise<void> {
      writeFileSync(join(folder, 'ini'), settings(mode));
      program.log = '';
      program.signal('SIGHUP');
      await program.printed(/SIGHUP/);
    },
  };
}

describe.skipIf(missing('root', 'openssl', 'pgbouncer', ...postgresNeeds))('the way to PostgreSQL', () => {
  it('is verified under sslmode=require, and both remedies in the refusal work', async () => {
    await using lab = new Lab();
    const { cert, key } = await selfSigned(lab);
    const { url } = await startPostgres(lab, {
      settings: ['ssl = on', `ssl_cert_file = '${cert}'`, `ssl_key_file = '${key}'`],
    });
    const command = (name: string, databaseUrl: string) =>
      runLeasehold(lab, name, '--data-dir', lab.directory('data'), '--database-url', databaseUrl);
    expect(await run(['psql', '-XAt', `${url}?sslmode=require`, '-c', 'SHOW ssl'])).toBe('on\n');
    const refused = await command('serve', `${url}?sslmode=require`);
    expect(refused).toEqual(refusal(/not trusted \(self-signed.*sslrootcert=FILE.*sslmode=no-verify/));
    expect(refused.output.trim().split('\n')).toHaveLength(1);

    const trusting = `${url}?sslmode=require&sslrootcert=${cert}`;
    const server = await startLeasehold(lab, { args: ['--database-url', trusting] });
    expect(await server.leases()).toEqual([]);
    expect(server.log).not.toContain('WARNING');
    expect(await command('backup', `${url}?sslmode=no-verify`)).toMatchObject({ status: 0 });
    expect(await command('backup', trusting.replace('127.0.0.1', 'localhost'))).toEqual(
      refusal(/host name that the certificate has/),
    );
    expect(await command('serve', `${trusting}.gone`)).toEqual(refusal(/cannot be read .*server\.crt\.gone/));
  });

  it('may lead through PgBouncer in session mode, and any other mode is named', async () => {
    await using lab = new Lab();
    const pooler = await startPgBouncer(lab, await startPostgres(lab));
    const args = ['--database-url', pooler.url];
    const { server, clients } = await startLoopbackSite(lab, largeSite, { args: [...args, '--term-seconds', '10'] });
    await clients.bind({ mac: macOf(1) });
    expect(server.log + (await checkups(server))).not.toContain('pooler');

    const named = /pooler in transaction .*such as PgBouncer.*pool_mode = session/;
    await pooler.switchTo('transaction');
    await eventually(async () => {
      expect(await checkups(server)).toMatch(named);
      expect(server.log).toMatch(named);
    });
    await server.kill();

    const command = (name: string) => runLeasehold(lab, name, '--data-dir', server.dataDir, ...args);
    expect(await command('serve')).toEqual(refusal(named));
    expect(await command('doctor')).toEqual(refusal(named));
    await pooler.switchTo('statement');
    expect(await command('doctor')).toEqual(refusal(named));
  });
});
