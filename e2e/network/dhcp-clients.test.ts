import { createHash } from 'node:crypto';
import { nameToWire, parseHex } from '@leasehold/net';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  buildOffice,
  clientNeeds,
  digAt,
  dnsServerNeeds,
  eventually,
  Lab,
  type Leasehold,
  labKey,
  missing,
  type Network,
  officeConfig,
  officeSubnet,
  recordsOf,
  SERVER,
  startClient,
  startDnsServer,
  startLeasehold,
} from '../lab/index.ts';

const BIND = '192.0.2.53';
const zones = [{ name: 'office.example' }, { name: '2.0.192.in-addr.arpa' }];
const accountingSearch = ['acct.office.example', 'office.example'];
const nothing = { A: [], PTR: [], DHCID: [] };

const site = {
  ...officeConfig({
    naming: { domain: 'office.example' },
    pools: [{ range: '192.0.2.100-192.0.2.109', classes: ['accounting'] }, ...officeSubnet.pools],
  }),
  classes: [
    { name: 'accounting', match: { userClass: ['accounting'] }, options: { 'domain-search': accountingSearch } },
    { name: 'visitors', match: { userClass: ['visitor'] }, leaseSeconds: 4 },
  ],
};

/** RFC 4701 §3.3 and §3.5, worked out apart from the server's own code. */
function dhcid(type: 0 | 1, identifier: string, fqdn: string): string {
  const digest = createHash('sha256').update(parseHex(identifier)!).update(nameToWire(fqdn)).digest();
  return Buffer.concat([Uint8Array.of(0, type, 1), digest]).toString('base64');
}

describe.skipIf(missing('root', ...clientNeeds, ...dnsServerNeeds.bind)).each([
  { dns: 'the built-in server', address: SERVER },
  { dns: 'BIND, which demands TSIG', address: BIND },
])('real clients, with their names in $dns', ({ address: dnsAddress }) => {
  let lab: Lab;
  let lan: Network;
  let server: Leasehold;

  beforeAll(async () => {
    lab = new Lab();
    const office = await buildOffice(lab);
    lan = office.lan;
    if (dnsAddress === SERVER) {
      server = await startLeasehold(office.host, { config: { ...site, zones, dns: { listen: [SERVER] } } });
      return;
    }
    const { namespace } = await lan.host('bind', { address: `${BIND}/24` });
    const bind = await startDnsServer('bind', { zones, namespace, address: BIND });
    lab.defer(() => bind.close());
    const external = zones.map((zone) => ({ ...zone, servers: [bind.endpoint], key: labKey.name }));
    server = await startLeasehold(office.host, { config: { ...site, keys: [labKey], zones: external } });
  });
  afterAll(() => lab.close());

  /** From a host of its own, which keeps its address when the client loses its. */
  async function observer(lastOctet: number) {
    return digAt(dnsAddress, await lan.host('observer', { address: `192.0.2.${lastOctet}/24` }));
  }

  it.concurrent.for([
    { name: 'dhclient', number: 11, identifierType: 0 },
    { name: 'dhcpcd', number: 12, identifierType: 0 },
    // It sends its hardware address as option 61.
    { name: 'udhcpc', number: 13, identifierType: 1 },
  ] as const)(
    "$name gets its class's pool and search list and its records, which go when it releases",
    async ({ name, number, identifierType }) => {
      const mac = `02:00:00:00:00:${number}`;
      const fqdn = `desk${number}.office.example`;
      const dig = await observer(number);
      const client = startClient(name, await lan.host(name, { mac }), {
        fqdn: `desk${number}`,
        userClass: 'accounting',
      });

      const lease = await client.bound();
      expect(lease).toMatchObject({
        address: expect.stringMatching(/^192\.0\.2\.10\d$/),
        serverId: SERVER,
        leaseSeconds: 3600,
        routers: ['192.0.2.254'],
        nameServers: [SERVER],
        search: accountingSearch,
      });
      const { address } = lease;
      const published = { A: [address], PTR: [`${fqdn}.`], DHCID: [dhcid(identifierType, `01:${mac}`, fqdn)] };
      await eventually(async () => expect(await recordsOf(dig, fqdn, address)).toEqual(published));
      await eventually(async () =>
        expect(await server.leases({ mac })).toMatchObject([
          { address, fqdn, state: 'active', classes: ['accounting'], interface: 'eth0', dnsStatus: 'published' },
        ]),
      );

      await client.release();
      await eventually(async () => expect(await recordsOf(dig, fqdn, address)).toEqual(nothing));
    },
  );

  it.concurrent('a client in no class gets the general pool and list, and is named by option 12', async () => {
    const dig = await observer(14);
    const client = startClient('udhcpc', await lan.host('plain'), { hostname: 'Front_Desk', userClass: 'undefined' });
    const { address, search } = await client.bound();
    expect(address).toMatch(/^192\.0\.2\.2[0-4]\d$/);
    expect(search).toEqual(['office.example']);
    await eventually(async () => expect(await dig('front-desk.office.example', 'A')).toEqual([address]));
  });

  it.concurrent('the records last while a client renews, and go when its lease expires', async () => {
    const mac = '02:00:00:00:00:15';
    const fqdn = 'guest.office.example';
    const dig = await observer(15);
    const client = startClient('dhclient', await lan.host('guest', { mac }), { fqdn: 'guest', userClass: 'visitor' });
    const { address } = await client.bound();
    expect(await client.renew()).toMatchObject({ address });
    const published = { A: [address], PTR: [`${fqdn}.`], DHCID: [dhcid(0, `01:${mac}`, fqdn)] };
    await eventually(async () => expect(await recordsOf(dig, fqdn, address)).toEqual(published));

    await client.vanish();
    await eventually(async () => expect(await recordsOf(dig, fqdn, address)).toEqual(nothing));
    expect(await server.leases({ mac })).toMatchObject([{ address, state: 'expired' }]);
  });
});
