import { createHash } from 'node:crypto';
import type { ChangeResult, Explanation } from '@leasehold/contract';
import { nameToWire } from '@leasehold/net';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  buildOffice,
  clientNeeds,
  type Dig,
  digAt,
  dnsServerNeeds,
  eventually,
  Lab,
  type Leasehold,
  labKey,
  macOf,
  missing,
  type Network,
  officeConfig,
  recordsOf,
  SERVER,
  startClient,
  startDnsServer,
  startLeasehold,
  upload,
} from '../lab/index.ts';

const BIND = '192.0.2.53';
const RESERVATIONS = '/subnets/office/reservations';
const zones = ['office.example', '2.0.192.in-addr.arpa', '8.b.d.0.1.0.0.2.ip6.arpa'].map((name) => ({ name }));
const { subnets = [], ...office } = officeConfig({ pools: [{ range: '192.0.2.200-192.0.2.202' }] });
const site = {
  ...office,
  naming: { domain: 'office.example' },
  subnets: [...subnets, { name: 'six', cidr: '2001:db8::/64' }],
};

/** RFC 4701 §3.5, for a hardware address of type 0 with no bytes. */
function dhcidOf(fqdn: string): string {
  const digest = createHash('sha256').update(Uint8Array.of(0)).update(nameToWire(fqdn)).digest();
  return Buffer.concat([Uint8Array.of(0, 0, 1), digest]).toString('base64');
}

describe.skipIf(missing('root', ...clientNeeds, ...dnsServerNeeds.bind)).each([
  { dns: 'the built-in server', isBuiltIn: true },
  { dns: 'BIND', isBuiltIn: false },
])('static hosts, with their names in $dns', ({ isBuiltIn }) => {
  let lab: Lab;
  let lan: Network;
  let server: Leasehold;
  let dig: Dig;

  /** A built-in zone has the records by the time of the change's reply. Another server is told just after it. */
  const soon = (check: () => Promise<void>) => (isBuiltIn ? check() : eventually(check));

  function isPublished(label: string, address: string) {
    const fqdn = `${label}.office.example`;
    const records = { A: [address], PTR: [`${fqdn}.`], DHCID: [dhcidOf(fqdn)] };
    return soon(async () => expect(await recordsOf(dig, fqdn, address)).toEqual(records));
  }

  const isGone = (label: string, address: string) =>
    soon(async () =>
      expect(await recordsOf(dig, `${label}.office.example`, address)).toEqual({ A: [], PTR: [], DHCID: [] }),
    );

  async function previewOf(method: 'post' | 'put', path: string, body: object) {
    const { impact } = await server.api[method]<ChangeResult>(`${path}?dryRun=true`, body);
    return impact.map(({ message }) => message);
  }

  beforeAll(async () => {
    lab = new Lab();
    const { host, ...rest } = await buildOffice(lab);
    lan = rest.lan;
    dig = digAt(isBuiltIn ? SERVER : BIND, host);
    if (!isBuiltIn) {
      const { namespace } = await lan.host('bind', { address: `${BIND}/24` });
      const bind = await startDnsServer('bind', { zones, namespace, address: BIND });
      lab.defer(() => bind.close());
    }
    const external = zones.map((zone) => ({ ...zone, servers: [BIND], key: labKey.name }));
    server = await startLeasehold(host);
    await server.configure({
      ...site,
      ...(isBuiltIn ? { zones, dns: { listen: [SERVER] } } : { zones: external, keys: [labKey] }),
    });
  });
  afterAll(() => lab.close());

  it('resolve in both families, follow a change, and leave nothing when deleted', async () => {
    await server.api.post(RESERVATIONS, { address: '192.0.2.5', hostname: 'ups' });
    await isPublished('ups', '192.0.2.5');
    await server.api.post('/subnets/six/reservations', { address: '2001:db8::5', hostname: 'ups' });
    await soon(async () => expect(await dig('2001:db8::5', 'PTR')).toEqual(['ups.office.example.']));
    expect([await dig('ups.office.example', 'AAAA'), await server.conflicts()]).toEqual([['2001:db8::5'], []]);
    await server.api.delete('/subnets/six/reservations/2001:db8::5');

    const withMac = { address: '192.0.2.5', hostname: 'ups', mac: macOf(5) };
    expect(await previewOf('put', `${RESERVATIONS}/192.0.2.5`, withMac)).toEqual([
      expect.stringContaining('will be in DNS only while it has a lease'),
    ]);
    await server.api.put(`${RESERVATIONS}/192.0.2.5`, { address: '192.0.2.6', hostname: 'pdu' });
    await isPublished('pdu', '192.0.2.6');
    await isGone('ups', '192.0.2.5');
    await server.api.delete(`${RESERVATIONS}/192.0.2.6`);
    await isGone('pdu', '192.0.2.6');
  });

  it('keep their addresses and names from a real client, also across a restart', async () => {
    await server.api.post(RESERVATIONS, { address: '192.0.2.200', hostname: 'camera' });
    const client = startClient('udhcpc', await lan.host('desk', { mac: macOf(1) }), { hostname: 'camera' });
    const { address } = await client.bound();
    expect(address).not.toBe('192.0.2.200');
    expect(await server.conflicts({ status: 'settled' })).toMatchObject([
      { holder: { kind: 'static-host', address: '192.0.2.200' }, claimant: { address } },
    ]);

    const door = { address, hostname: 'door' };
    expect(await previewOf('post', RESERVATIONS, door)).toEqual([
      expect.stringContaining('the present one will belong to a static host'),
      expect.stringContaining("the address will go by a static host's name at once"),
    ]);
    await server.api.post(RESERVATIONS, door);
    await isPublished('door', address);
    const explained = await server.api.post<Explanation>('/explain', { subnet: 'office', mac: macOf(1) });
    expect(explained.steps.map(({ detail }) => detail)).toContain(
      `It holds ${address}. That address now belongs to the static host door, and is never leased.`,
    );

    if (isBuiltIn) await server.restart();
    const moved = await client.renew();
    expect(['192.0.2.200', address]).not.toContain(moved.address);
    expect(moved.address).toBe(explained.address);
    await isPublished('door', address);
    await isPublished('camera', '192.0.2.200');
  });

  // The kind of zone has no bearing on this.
  if (!isBuiltIn) return;

  it('go out to a spreadsheet with their tags, and come back unchanged', async () => {
    const hosts = [
      { address: '192.0.2.30', hostname: 'scale', comment: '="x"', tags: ['=1+1', 'rack 4'] },
      { address: '192.0.2.31', hostname: 'free', comment: "'@home", tags: ['dhcp'] },
      { address: '192.0.2.32' },
    ];
    for (const host of hosts) await server.api.post(RESERVATIONS, host);
    const csv = await (await server.api.request('GET', '/exports/reservations.csv')).text();
    expect(csv).toContain(`office,192.0.2.30,,scale,"'=""x""",,,,,,"'=1+1, rack 4"`);

    for (const { address } of hosts) await server.api.delete(`${RESERVATIONS}/${address}`);
    await server.api.post('/import', upload({ 'reservations.csv': csv }));
    await isPublished('scale', '192.0.2.30');
    expect(await server.api.list('/zones/office.example/served-records', { q: '192.0.2.30' })).toMatchObject([
      { owner: { address: '192.0.2.30', isStaticHost: true } },
    ]);
    const { subnets } = await server.api.get<typeof site>('/config');
    expect(subnets[0]).toMatchObject({ reservations: expect.arrayContaining(hosts) });
  });
});
