import { Resolver } from 'node:dns/promises';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Conflict, Lease } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { ApiClient } from '../lab/api-client.ts';
import { Lab, leaseholdCommand, runLeasehold, startLeasehold } from '../lab/index.ts';

describe('serve', () => {
  it('starts with nothing switched on, in a private directory, and stops cleanly', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab);
    expect(await server.status()).toMatchObject({ ready: true, listeners: [] });
    const paths = [server.dataDir, ...readdirSync(server.dataDir).map((name) => join(server.dataDir, name))];
    expect(paths.filter((path) => statSync(path).mode & 0o077)).toEqual([]);
    expect(await server.stop()).toBe(0);
  });

  it('refuses a port or a data directory that is in use, in one line', async () => {
    await using lab = new Lab();
    const { url, dataDir } = await startLeasehold(lab);
    expect(await runLeasehold(lab, 'serve', '--data-dir', lab.directory('data'), '--http', new URL(url).host)).toEqual({
      status: 1,
      output: expect.stringMatching(/^The console cannot listen on .*in use.*--http\.\n$/),
    });
    expect(await runLeasehold(lab, 'serve', '--data-dir', dataDir, '--http', '127.0.0.1:0')).toEqual({
      status: 1,
      output: expect.stringMatching(/^Another Leasehold is using .*\n$/),
    });
  });

  it('keeps edits over a restart while the file stays the same', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab, { config: { leaseSeconds: 100 } });
    await server.configure({ leaseSeconds: 200 });
    await server.restart();
    expect(await server.api.get('/config')).toMatchObject({ leaseSeconds: 200 });
  });
});

it('check names each mistake with its line', async () => {
  await using lab = new Lab();
  const file = join(lab.directory('check'), 'site.yaml');
  const subnet = 'subnets:\n  - name: office\n    cidr: 192.0.2.0/24\n';
  writeFileSync(file, subnet);
  expect(await runLeasehold(lab, 'check', file)).toMatchObject({ status: 0 });
  writeFileSync(file, `${subnet}    leaseSecond: 5\n    pools:\n      - range: 198.51.100.1-198.51.100.9\n`);
  expect(await runLeasehold(lab, 'check', file)).toEqual({
    status: 1,
    output: expect.stringMatching(/site\.yaml:4.*leaseSeconds.*\n.*site\.yaml:6.*outside the subnet/),
  });
});

it('the demo has devices in classes, names and conflicts, keeps to loopback, and leaves nothing', async () => {
  await using lab = new Lab();
  const TMPDIR = lab.directory('tmp');
  const demo = lab.start([...leaseholdCommand(), 'demo', '--http', '127.0.0.1:0'], {
    TMPDIR,
    LEASEHOLD_ADMIN_TOKEN: 'demo',
  });
  const [, url = '', dnsPort] = await demo.printed(/Open (http:[^#]*)\/#[^]*-p (\d+)/);
  const api = new ApiClient(url, 'demo');

  const leases = await api.list<Lease>('/leases');
  expect(new Set(leases.flatMap(({ classes }) => classes)).size).toBeGreaterThan(3);
  expect((await api.list<Conflict>('/conflicts')).map(({ status }) => status)).toEqual(
    expect.arrayContaining(['open', 'settled']),
  );
  const resolver = new Resolver();
  resolver.setServers([`127.0.0.1:${dnsPort}`]);
  expect(await resolver.resolve4('printer.office.example')).toEqual(['192.0.2.10']);
  expect((await api.request('PUT', '/config?dryRun=true', { dhcp: { interfaces: ['lo'] } })).status).toBe(400);

  const [dataDir = ''] = readdirSync(TMPDIR).filter((name) => name.startsWith('leasehold-demo'));
  expect(await demo.stop()).toBe(0);
  expect(existsSync(join(TMPDIR, dataDir))).toBe(false);
});
