import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Config, ImportResult } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import {
  eventually,
  Lab,
  type Leasehold,
  missing,
  namedOffice,
  runLeasehold,
  startLeasehold,
  startLoopbackSite,
  upload,
} from '../lab/index.ts';

const dhcpdConf = `key ddns { algorithm hmac-sha256; secret "c2VjcmV0c2VjcmV0"; }
subnet 10.0.0.0 netmask 255.0.0.0 { range 10.0.0.10 10.200.0.0; }
host printer { hardware ethernet 2:0:0:0:0:1; fixed-address 10.0.0.5; }`;

function leaseFile(count: number) {
  const parts = (index: number) => [index >> 16, (index >> 8) & 255, index & 255];
  return Array.from(
    { length: count },
    (_, index) =>
      `0 02:aa:00:${parts(index)
        .map((part) => part.toString(16))
        .join(':')} 10.${parts(index + 256).join('.')} host${index} *\n`,
  ).join('');
}

const send = (server: Leasehold, files: Record<string, string>, query = '') =>
  server.api.post<ImportResult>(`/import${query}`, upload(files));
const download = async (server: Leasehold, path: string) =>
  (await server.api.request('GET', `/exports/${path}`)).text();

describe('an import', () => {
  const files = { 'dhcpd.conf': dhcpdConf, leases: leaseFile(600) };

  it('is previewed, applied as one revision, repeated to no effect, and rolled back with its leases', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab);
    const preview = await send(server, files, '?dryRun=true');
    expect(preview).toMatchObject({ applied: false, revision: 0, leases: { added: 600 } });
    expect(JSON.stringify(preview)).not.toContain('c2VjcmV0');
    expect([await server.leases(), (await server.api.get<Config>('/config')).subnets]).toEqual([[], []]);

    expect(await send(server, files)).toMatchObject({ applied: true, revision: 1, leases: { added: 600 } });
    expect(await send(server, files)).toMatchObject({
      applied: false,
      revision: 1,
      changeCount: 0,
      leases: { added: 0, unchanged: 600 },
    });
    expect(await send(server, { more: leaseFile(700) })).toMatchObject({
      applied: true,
      revision: 2,
      leases: { added: 100 },
    });
    await server.kill();
    await server.start();
    expect(await server.status()).toMatchObject({ activeLeases: 700, listeners: [] });

    await server.api.post('/config/revisions/1/rollback');
    expect(await server.leases()).toHaveLength(600);
    await server.api.post('/config/revisions/0/rollback');
    expect(await server.leases({})).toEqual([]);
  });

  it('leaves nothing when one file is broken, or when the server is killed halfway', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab);
    const refusal = await server.api.request(
      'POST',
      '/import',
      upload({ ...files, 'more.conf': 'host a {\n  hardware ethernet 2:0:0:0:0:9\n}' }),
    );
    expect([refusal.status, await refusal.json()]).toMatchObject([
      400,
      { detail: 'more.conf:2: a semicolon is missing' },
    ]);

    const cutShort = send(server, { ...files, leases: leaseFile(150_000) }).catch(() => 'cut short');
    await eventually(async () => expect((await server.status()).activeLeases).toBeGreaterThan(1000));
    await server.kill();
    expect(await cutShort).toBe('cut short');
    await server.start();
    expect([await server.leases({}), (await server.api.get<Config>('/config')).subnets]).toEqual([[], []]);
  });

  it.skipIf(missing('dig', 'named-checkzone'))(
    'takes back each export unchanged, here and on another server',
    async () => {
      await using lab = new Lab();
      const office = namedOffice();
      const reservations = [
        {
          mac: ['02:00:00:00:00:01', '02:00:00:00:00:02'],
          address: '192.0.2.10',
          hostname: 'printer',
          comment: '=1+1; "x"',
          options: { 'ntp-servers': ['192.0.2.3'] },
        },
        { circuitId: 'port 7' },
      ];
      const records = [
        { name: 'www', type: 'A', data: '192.0.2.80' },
        { name: '@', type: 'TXT', data: '"a; b"', ttlSeconds: 60 },
      ];
      const zones = [{ name: 'office.example', records }, office.zones![1]!];
      const { server, clients } = await startLoopbackSite(lab, {
        zones,
        keys: [{ name: 'ddns', secret: 'c2VjcmV0' }],
        subnets: [{ ...office.subnets![0]!, reservations }],
      });
      const desk = await clients.bind({ mac: '02:00:00:00:01:01', hostname: 'desk' });

      const paths = [
        'config.yaml',
        'reservations.csv',
        'leases.csv',
        'zones/office.example',
        'zones/2.0.192.in-addr.arpa',
      ];
      const exported = Object.fromEntries(
        await Promise.all(paths.map(async (path) => [path, await download(server, path)])),
      );
      expect(exported['config.yaml']).not.toContain('c2VjcmV0');
      for (const path of paths) {
        const result = await send(server, { [path]: exported[path] });
        expect([path, result.applied, result.notes.filter(({ level }) => level !== 'info')]).toEqual([path, false, []]);
      }
      const zoneFile = join(lab.directory('zone'), 'zone');
      writeFileSync(zoneFile, exported['zones/office.example']);
      expect(await lab.start(['named-checkzone', '-i', 'local', 'office.example', zoneFile]).exited).toBe(0);

      const other = await startLoopbackSite(lab, { subnets: office.subnets });
      const { 'config.yaml': _, 'leases.csv': leases, ...rest } = exported;
      expect(await send(other.server, rest)).toMatchObject({ dynamicNames: 2 });
      expect(await download(other.server, 'reservations.csv')).toBe(exported['reservations.csv']);
      expect([await other.dig('www.office.example', 'A'), await other.dig('desk.office.example', 'A')]).toEqual([
        ['192.0.2.80'],
        [desk.address],
      ]);
      // The name is still its client's, so the lease takes it up with no conflict.
      await send(other.server, { leases });
      expect(await other.server.leases()).toMatchObject([
        { address: desk.address, fqdn: 'desk.office.example', dnsStatus: 'published' },
      ]);
      await other.server.api.delete(`/leases/${desk.address}`);
      expect([
        await other.dig('desk.office.example', 'A'),
        await other.dig(desk.address, 'PTR'),
        await other.server.conflicts(),
      ]).toEqual([[], [], []]);
    },
  );
});

describe('leasehold import', () => {
  it('reads includes beside the file and nowhere else, in any encoding', async () => {
    await using lab = new Lab();
    const folder = join(lab.directory('import'), 'etc');
    mkdirSync(folder);
    writeFileSync(join(folder, '../secret.conf'), 'option domain-name "secret.example";');
    writeFileSync(join(folder, 'site.conf'), Buffer.from(`\ufeff${dhcpdConf.replaceAll('\n', '\r\n')}`, 'utf16le'));
    writeFileSync(join(folder, 'dhcpd.conf'), 'include "/etc/dhcp/site.conf";\ninclude "../secret.conf";');
    const { status, output } = await runLeasehold(lab, 'import', '--json', join(folder, 'dhcpd.conf'));
    expect([status, output.includes('secret.example')]).toEqual([0, false]);
    expect(JSON.parse(output)).toMatchObject({
      config: { subnets: [{ reservations: [{ hostname: 'printer' }] }] },
      leases: [],
      notes: [{ level: 'skipped', line: 2 }],
    });
  });

  it.skipIf(missing('samples'))("reads every one of other servers' files", async () => {
    await using lab = new Lab();
    const paths = readdirSync(process.env.LEASEHOLD_SAMPLES!, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !/pcap|SOURCES|^sub\.db$/.test(entry.name))
      .map((entry) => join(entry.parentPath, entry.name));
    expect(paths.length).toBeGreaterThan(30);
    for (const path of paths) {
      const { status, output } = await runLeasehold(lab, 'import', '--json', path);
      expect([path, status]).toEqual([path, 0]);
      const { config, leases, notes } = JSON.parse(output);
      expect(config.subnets.length + config.zones.length + leases.length + notes.length).toBeGreaterThan(0);
    }
  });
});
