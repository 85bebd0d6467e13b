/** Builds the real Dockerfile with buildah, on bases made by mmdebstrap, so it needs no daemon and no image registry. */
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { type CertificateFiles, makeAuthority } from '../lab/certificates.ts';
import { buildOffice, type Host, Lab, run } from '../lab/index.ts';
import { findProgram } from '../lab/needs.ts';
import { leasesAndNames, smokeToken } from '../lab/smoke.ts';

const root = join(import.meta.dirname, '../..');
const CAPABILITIES = '0000000000002400';

/** What this machine's npm needs in order to reach its registry, lent to the build and kept out of the image. */
async function npmSettings(): Promise<string[]> {
  const userConfig = (await run(['npm', 'config', 'get', 'userconfig'])).trim();
  const certificates = process.env.NODE_EXTRA_CA_CERTS;
  return [
    ...(existsSync(userConfig) ? ['-v', `${userConfig}:/root/.npmrc:ro`] : []),
    ...(certificates ? ['-v', `${certificates}:/etc/ssl/certs/ca-certificates.crt:ro`] : []),
  ];
}

/** A copy of the checkout, with a password where the Compose file for several nodes says to keep it. */
async function checkoutWithPassword(folder: string): Promise<string> {
  const files = (await run(['git', '-C', root, 'ls-files', '-co', '--exclude-standard'])).trim().split('\n');
  for (const file of files.filter((each) => existsSync(join(root, each)))) cpSync(join(root, file), join(folder, file));
  writeFileSync(join(folder, 'deploy/.env'), 'DATABASE_PASSWORD=only-for-tests\n');
  return folder;
}

/** Starts an HTTPS receiver on the host, and gives what the server says after sending it a webhook. */
async function testWebhook(host: Host, { cert, key }: CertificateFiles): Promise<unknown> {
  const script = `
    import { readFileSync } from 'node:fs';
    import { createServer } from 'node:https';
    const [cert, key] = process.argv.slice(1).map((path) => readFileSync(path));
    let received = 0;
    const receiver = createServer({ cert, key }, (_request, response) => response.end(String(++received)));
    await new Promise((resolve) => receiver.listen(0, '127.0.0.1', resolve));
    const { port } = receiver.address();
    const post = (path, body) => fetch('http://127.0.0.1:8067/api/v1/webhooks' + path, {
      method: 'POST',
      headers: { authorization: 'Bearer ${smokeToken}', 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    await post('', { name: 'to' + port, url: 'https://127.0.0.1:' + port + '/', secret: 'sixteen characters or more' });
    const outcome = await (await post('/to' + port + '/test', {})).json();
    console.log(JSON.stringify({ ...outcome, received }));
    process.exit();`;
  return JSON.parse(await host.run(process.execPath, '--input-type=module', '-e', script, cert, key));
}

it('the image runs as one unprivileged process on a read-only root, leases, names, and stops cleanly', async () => {
  for (const program of ['buildah', 'mmdebstrap'])
    expect(findProgram(program), `apt-get install ${program}`).toBeDefined();
  await using lab = new Lab('/var/tmp');
  const storage = lab.directory('images');
  const buildah = ['buildah', '--root', storage, '--runroot', join(storage, 'run'), '--storage-driver', 'vfs'];
  const call = async (...words: string[]) => (await run([...buildah, ...words])).trim();

  const files = lab.directory('debian');
  const sources = ['/etc/apt/sources.list.d/debian.sources', '/etc/apt/sources.list'].filter((path) =>
    existsSync(path),
  );
  await run([
    'mmdebstrap',
    '--variant=minbase',
    '--include=libcap2-bin,ca-certificates',
    'bookworm',
    files,
    ...sources.slice(0, 1),
  ]);
  async function makeImage(name: string, ...settings: string[]) {
    const container = await call('from', 'scratch');
    await call('copy', '--quiet', container, files, '/');
    await call('config', '--env', 'PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin', ...settings, container);
    await call('commit', '--quiet', '--rm', container, name);
  }
  await makeImage('base');
  const npm = dirname(dirname(realpathSync(findProgram('npm')!)));
  cpSync(process.execPath, join(files, 'usr/local/bin/node'));
  cpSync(npm, join(files, 'usr/local/lib/npm'), { recursive: true });
  for (const name of ['npm', 'npx'])
    await run(['ln', '-s', `../lib/npm/bin/${name}-cli.js`, join(files, 'usr/local/bin', name)]);
  await makeImage('build-base', '--env', 'NODE_EXTRA_CA_CERTS=/etc/ssl/certs/ca-certificates.crt');

  const bases = ['--build-arg', 'BASE=localhost/base', '--build-arg', 'BUILD_BASE=localhost/build-base'];
  await call(
    'bud',
    '--isolation',
    'chroot',
    '--format',
    'docker',
    '--pull-never',
    ...bases,
    ...(await npmSettings()),
    '-t',
    'leasehold',
    await checkoutWithPassword(lab.directory('checkout')),
  );
  const { config } = JSON.parse(await call('inspect', '--type', 'image', 'leasehold')).Docker;
  expect(config).toMatchObject({ User: '8067:8067', Volumes: { '/data': {} } });

  // What a container runtime would do with the Compose file: the image's own user, command and environment.
  const image = await call('mount', await call('from', '--pull-never', 'leasehold'));
  const deploy = readdirSync(join(image, 'opt/leasehold/node_modules/leasehold/deploy'));
  expect(deploy).toContain('compose.nodes.yaml');
  expect(deploy).not.toContain('.env');
  const [trusted, unknown] = [await makeAuthority(lab), await makeAuthority(lab)];
  cpSync(trusted.file, join(image, 'etc/private-ca.pem'));
  const { lan, host } = await buildOffice(lab);
  const mounts = `mount --bind "$0" "$0" && mount --bind "$0/data" "$0/data" && mount --rbind /dev "$0/dev" && mount --rbind /proc "$0/proc" && mount -o remount,bind,ro "$0"`;
  const confined = [
    'setpriv',
    '--bounding-set=-all,+net_bind_service,+net_raw',
    `--reuid=8067`,
    '--regid=8067',
    '--clear-groups',
  ];
  const contained = (command: string[]) => [
    'sh',
    '-c',
    `${mounts} && exec chroot "$0" "$@"`,
    image,
    ...confined,
    'env',
    '-i',
    ...config.Env,
    `LEASEHOLD_ADMIN_TOKEN=${smokeToken}`,
    ...command,
  ];
  const server = host.start(contained([...config.Entrypoint, ...config.Cmd, '--ca-file', '/etc/private-ca.pem']));
  await leasesAndNames(server, host, lan);
  expect(await testWebhook(host, await trusted.issue())).toMatchObject({ ok: true, received: 1 });
  expect(await testWebhook(host, await unknown.issue())).toMatchObject({ ok: false, received: 0 });

  const status = readFileSync(`/proc/${server.pid}/status`, 'utf8');
  expect(status).toMatch(new RegExp(`Uid:\\t8067\\t[^]*CapEff:\\t${CAPABILITIES}`));
  expect(readFileSync(`/proc/${server.pid}/task/${server.pid}/children`, 'utf8')).toBe('');
  expect(await host.run(...contained(config.Healthcheck.Test.slice(1)))).toContain('"ok"');
  expect(await host.run(...contained(['leasehold', 'backup']))).toContain('/data/backups/');
  await expect(host.run(...contained(['touch', '/var/tmp/x']))).rejects.toThrow('Read-only');
  expect(await server.stop()).toBe(0);
});
