import type {
  ConfigInput,
  Explanation,
  Problem,
  SilentHost,
  Subnet,
  SweepStatus,
  UnknownDevice,
} from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  buildOffice,
  eventually,
  followEvents,
  type Host,
  Lab,
  type Leasehold,
  missing,
  type Program,
  SERVER,
  startClient,
  startLeasehold,
} from '../../lab/index.ts';
import { endOfSweep, sweepOf, sweepToEnd } from './sweeping.ts';

const ROUTER = '192.0.2.254';
const macs = {
  ups: '00:c0:b7:00:00:01',
  twin: '02:00:00:00:00:03',
  squatter: '02:00:00:00:00:02',
  router: '02:00:00:00:00:fe',
};
const config: ConfigInput = {
  dhcp: { interfaces: ['eth0'] },
  subnets: [
    {
      name: 'office',
      cidr: '192.0.2.0/24',
      options: { routers: [ROUTER] },
      pools: [{ range: '192.0.2.200-192.0.2.249' }],
      reservations: [
        { address: '192.0.2.60', mac: '02:00:00:00:00:60', hostname: 'printer' },
        { address: '192.0.2.70', hostname: 'scrapped' },
      ],
    },
    { name: 'branch', cidr: '198.51.100.0/26', options: { routers: ['198.51.100.1'] } },
    { name: 'proxied', cidr: '203.0.113.0/26' },
    { name: 'side', cidr: '203.0.113.128/25', reservations: [{ address: '203.0.113.130' }] },
    { name: 'huge', cidr: '10.0.0.0/8' },
    { name: 'campus', cidr: '172.16.0.0/16' },
    { name: 'six', cidr: '2001:db8::/64' },
  ],
};

const addresses = (prefix: string, first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => `${prefix}.${first + index}`);

describe.skipIf(missing('root', 'tshark', 'dhclient', 'busybox', 'setpriv'))('a sweep', () => {
  let lab: Lab;
  let host: Host;
  let ups: Host;
  let twin: Host;
  let server: Leasehold;
  let capture: Program;
  const unknownIn = (subnet: string) => server.api.list<UnknownDevice>(`/subnets/${subnet}/unknown-devices`);
  const silentIn = (subnet: string, query = {}) =>
    server.api.list<SilentHost>(`/subnets/${subnet}/silent-hosts`, query);

  const alertsOf = async (kind: string) => (await server.status()).alerts.filter((alert) => alert.kind === kind);
  const explained = () => server.api.post<Explanation>('/explain', { subnet: 'office', mac: '02:00:00:00:00:99' });

  async function refusal(method: string, route: string, body?: unknown): Promise<[number, string]> {
    const { status, detail } = (await (await server.api.request(method, route, body)).json()) as Problem;
    return [status, detail];
  }

  async function editSubnet(name: string, changes: Partial<Subnet>): Promise<Response> {
    const { id, ...subnet } = await server.api.get<Subnet & { id: string }>(`/subnets/${name}`);
    return server.api.request('PUT', `/subnets/${id}`, { ...subnet, ...changes });
  }

  /** Checks what the router saw on the wire: every target, none more than twice, and the pace in each fifth of a second. */
  async function expectOnWire(kind: 'arp' | 'ping', prefix: string, targets: string[], perSecond: number) {
    const packets = await eventually(() => {
      const rows = Array.from(
        capture.log.matchAll(/^([\d.]+),([\d.]*),([\d.]*)$/gm),
        ([, at, arp = '', ping = '']) => ({
          at: Number(at),
          target: { arp, ping }[kind],
        }),
      ).filter(({ target }) => target.startsWith(prefix));
      expect(new Set(rows.map(({ target }) => target))).toEqual(new Set(targets));
      expect(rows.length).toBeGreaterThan(targets.length * 1.8);
      return rows;
    });
    const counts = Array.from(Map.groupBy(packets, ({ target }) => target).values(), ({ length }) => length);
    expect(Math.max(...counts)).toBe(2);
    const inWindow = packets.map(({ at }) => packets.filter((each) => each.at >= at && each.at < at + 0.2).length);
    // Two steps' worth may fall on the window's edges.
    expect(Math.max(...inWindow)).toBeLessThanOrEqual(perSecond * (0.2 + 0.08) + 2);
  }

  beforeAll(async () => {
    lab = new Lab();
    const [{ lan, host: serverHost }, far, side] = [
      await buildOffice(lab),
      await lab.network('far'),
      await lab.network('side'),
    ];
    host = serverHost;
    ups = await lan.host('ups', { address: '192.0.2.50/24', mac: macs.ups });
    await ups.setting('ipv4/icmp_echo_ignore_all', 1);
    twin = await lan.host('twin', { mac: macs.twin });
    await lan.host('squatter', { address: '192.0.2.60/24', mac: macs.squatter });
    const router = await lan.host('router', { address: `${ROUTER}/24`, mac: macs.router });
    await router.join(far, { name: 'eth1', address: '198.51.100.1/26' });
    await router.setting('ipv4/ip_forward', 1);
    await router.setting('ipv4/conf/eth0/proxy_arp', 1);
    await router.ip('route add 203.0.113.0/26 dev eth1');
    await far.host('camera', { address: '198.51.100.20/26', router: '198.51.100.1' });
    await host.ip(`route add 198.51.100.0/26 via ${ROUTER}`);
    await host.ip(`neighbour add ${ROUTER} lladdr ${macs.router} dev eth0`);
    await host.ip('address add 203.0.113.1/26 dev eth0');
    await host.join(side, { name: 'side', address: '203.0.113.129/25' });

    const fields = ['frame.time_relative', 'arp.dst.proto_ipv4', 'ip.dst'].flatMap((field) => ['-e', field]);
    const filter = `(arp src host ${SERVER} and ether broadcast) or icmp[icmptype] = icmp-echo`;
    capture = router.start([
      'tshark',
      '-nlpQ',
      '-i',
      'eth0',
      '-f',
      filter,
      '-T',
      'fields',
      '-E',
      'separator=,',
      ...fields,
    ]);
    server = await startLeasehold(host, { config });
    const desk = await lan.host('desk');
    await startClient('dhclient', desk).bound();
    // The capture has begun once it shows a packet.
    await eventually(async () => {
      await ups.run('busybox', 'ping', '-c', '1', ROUTER);
      if (!capture.log.includes(ROUTER)) throw new Error(`tshark shows no ping:\n${capture.log}`);
    });
  }, 120_000);
  afterAll(() => lab.close());

  it('on the link finds by ARP a host that drops pings, and one on an address that is reserved for another', async () => {
    using events = await followEvents(server);
    expect(await server.api.get('/subnets/office/sweep')).toEqual({ latest: null, nextAt: null });
    const sweep = await sweepToEnd(server, 'office');
    expect(sweep).toMatchObject({ state: 'finished', method: 'arp', interface: 'eth0', percent: 100, warnings: [] });
    expect(sweep).toMatchObject({ total: 254, asked: 253, answered: 4 });
    expect(await unknownIn('office')).toMatchObject([
      { address: '192.0.2.50', mac: macs.ups, maker: expect.stringMatching(/American Power/i), insteadOf: null },
      { address: '192.0.2.60', mac: macs.squatter, insteadOf: { kind: 'reservation', name: 'printer' } },
    ]);
    expect(await silentIn('office', { days: '0' })).toMatchObject([{ hostname: 'scrapped', lastSeenAt: null }]);
    expect(await silentIn('office')).toEqual([]);
    expect(await server.api.get('/addresses/192.0.2.50')).toMatchObject({ free: false, uses: [{ kind: 'found' }] });

    await expectOnWire('arp', '192.0.2.', addresses('192.0.2', 2, 254), 500);
    expect(await host.ip('-4 neighbour show nud all')).not.toMatch(/INCOMPLETE|FAILED/);
    expect((await events.first('sweep')).data).toMatchObject({ subnet: 'office', state: 'running' });
    await eventually(() => expect(events.text()).toContain('"state":"finished"'));
    const found = events.text().matchAll(/"address":"([\d.]+)"[^\n]*"foundBy":"sweep"/g);
    expect(Array.from(found, ([, address]) => address)).toEqual(['192.0.2.50', '192.0.2.60']);
  });

  it('keeps DHCP from an address at which it found a device, and reports one for which two devices answer', async () => {
    const { address } = await explained();
    await twin.ip(`address add ${address}/24 dev eth0`);
    await twin.ip('address add 192.0.2.50/24 dev eth0');
    await sweepToEnd(server, 'office', `192.0.2.50-${address}`);
    const explanation = await explained();
    expect([address, explanation.address]).toEqual(['192.0.2.201', '192.0.2.202']);
    expect(JSON.stringify(explanation.steps)).toContain('Sweeps have found a device at 1 address');

    expect((await unknownIn('office'))[0]).toMatchObject({ mac: macs.twin, otherMacs: [macs.ups] });
    expect(await server.api.get('/addresses/192.0.2.50')).toMatchObject({ uses: [{ finding: 'clash' }] });
    const message = expect.stringContaining('192.0.2.50, 192.0.2.60.');
    await eventually(async () =>
      expect(await alertsOf('address-clash')).toMatchObject([{ subject: 'office', message }]),
    );
    await twin.ip('address delete 192.0.2.50/24 dev eth0');
    await sweepToEnd(server, 'office', '192.0.2.50');
  });

  it('behind a router finds a host by ping, and pings neither a broadcast address nor a neighbour', async () => {
    await host.ip('route add 198.51.100.60/30 dev eth0');
    const sweep = await sweepToEnd(server, 'branch', '198.51.100.0/26');
    expect(sweep).toMatchObject({ state: 'finished', method: 'ping', asked: 59, answered: 2 });
    expect(sweep.warnings).toEqual([expect.stringContaining('No ping was sent to 3 addresses')]);
    expect(await unknownIn('branch')).toMatchObject([{ address: '198.51.100.20', mac: null }]);
    await expectOnWire('ping', '198.51.100.', addresses('198.51.100', 1, 59), 100);
    expect(await host.ip('-4 neighbour show nud all')).not.toContain('198.51.100.');
  });

  it('says that a router answers for everything, and still finds the host that is there', async () => {
    await ups.ip('address add 203.0.113.50/26 dev eth0');
    const { warnings } = await sweepToEnd(server, 'proxied');
    expect(warnings).toEqual([expect.stringMatching(`${macs.router} answered for .* proxy ARP`)]);
    expect(await unknownIn('proxied')).toMatchObject([{ address: '203.0.113.50', mac: macs.ups }]);
  });

  it('says why it cannot ask, and then counts no host as silent', async () => {
    expect(await refusal('POST', '/subnets/six/sweep')).toEqual([409, expect.stringContaining('an IPv6 subnet')]);
    expect(await refusal('POST', '/subnets/huge/sweep')).toEqual([400, expect.stringContaining('at most 65536')]);
    expect(await refusal('POST', '/subnets/campus/sweep')).toEqual([409, expect.stringContaining('no route')]);
    const outside = await refusal('POST', '/subnets/office/sweep', { range: '192.0.2.0/23' });
    expect(outside).toEqual([400, '192.0.2.0-192.0.3.255 is outside the subnet 192.0.2.0/24']);
    expect(await refusal('DELETE', '/subnets/office/sweep')).toEqual([404, 'No sweep of office is running.']);
    for (const name of ['six', 'huge']) expect((await editSubnet(name, { sweep: { everyHours: 1 } })).status).toBe(400);

    expect((await sweepToEnd(server, 'side', '203.0.113.130')).warnings).toEqual([expect.stringMatching(/^Nothing/)]);
    await editSubnet('side', { sweep: { perSecond: 2 } });
    await server.api.post('/subnets/side/sweep');
    await host.ip('link set side down');
    expect(await endOfSweep(server, 'side')).toMatchObject({ state: 'failed', problem: 'side is down or unplugged.' });
    expect(await refusal('POST', '/subnets/side/sweep')).toEqual([409, 'side is down or unplugged.']);
    expect(await silentIn('side', { days: '0' })).toEqual([]);
  });

  it('of a /16 keeps to the pace that is set, runs once at a time, and can be stopped', async () => {
    await host.ip('address add 172.16.0.1/16 dev eth0');
    await ups.ip('address add 172.16.0.3/16 dev eth0');
    await editSubnet('campus', { sweep: { perSecond: 10 } });
    const began = performance.now();
    expect(await server.api.post('/subnets/campus/sweep')).toMatchObject({ state: 'running', total: 65_534 });
    expect(await refusal('POST', '/subnets/campus/sweep')).toEqual([409, 'campus is being swept already.']);
    await eventually(async () => expect(await sweepOf(server, 'campus')).toMatchObject({ answered: 1 }));
    await server.api.delete('/subnets/campus/sweep');
    const { state, asked } = await sweepOf(server, 'campus');
    expect(state).toBe('stopped');
    expect(asked).toBeLessThanOrEqual(1 + (performance.now() - began) / 100);
    expect(await unknownIn('campus')).toMatchObject([{ address: '172.16.0.3' }]);
  });

  it('runs on a schedule, and keeps its results through a change of name and a restart', async () => {
    const before = await sweepOf(server, 'proxied');
    await editSubnet('huge', { sweep: { everyHours: 2, range: '10.0.0.0/24' } });
    const refused = await endOfSweep(server, 'huge');
    expect(refused).toMatchObject({ by: null, state: 'failed', problem: expect.stringContaining('no route') });

    await editSubnet('campus', { sweep: { everyHours: 24, range: '172.16.0.3' } });
    await eventually(async () => expect(await sweepOf(server, 'campus')).toMatchObject({ by: null, answered: 1 }));
    const { startedAt } = await endOfSweep(server, 'campus');
    await editSubnet('proxied', { name: 'renamed' });
    await server.api.post('/subnets/campus/sweep', { range: '172.16.0.0/16' });
    await server.restart();

    expect(await sweepOf(server, 'renamed')).toEqual({ ...before, subnet: 'renamed' });
    expect(await unknownIn('renamed')).toHaveLength(1);
    expect(await explained()).toMatchObject({ address: '192.0.2.202' });
    await eventually(async () => expect(await alertsOf('sweep-failing')).toMatchObject([{ subject: 'huge' }]));
    await editSubnet('huge', { sweep: undefined });
    const { latest, nextAt } = await server.api.get<SweepStatus>('/subnets/campus/sweep');
    expect(latest).toMatchObject({ state: 'failed', problem: expect.stringContaining('The node stopped') });
    expect(Date.parse(nextAt!) - Date.parse(startedAt)).toBe(24 * 3_600_000);
  });

  it('no longer lists a device that is recorded, or forgotten', async () => {
    await server.api.post('/subnets/office/reservations', { address: '192.0.2.50', hostname: 'ups' });
    expect((await refusal('DELETE', '/subnets/branch/sightings/192.0.2.60'))[0]).toBe(404);
    await server.api.delete('/subnets/office/sightings/192.0.2.60');
    await server.api.delete('/subnets/office/sightings/192.0.2.201');
    expect(await unknownIn('office')).toEqual([]);
    expect(await explained()).toMatchObject({ address: '192.0.2.201' });
    expect([await alertsOf('address-clash'), await alertsOf('sweep-failing')]).toEqual([[], []]);
  });

  it('says which privilege it lacks', async () => {
    const plain = await startLeasehold(host, { config: { subnets: config.subnets }, capabilities: [] });
    for (const name of ['office', 'branch']) {
      const response = await plain.api.request('POST', `/subnets/${name}/sweep`);
      expect(await response.json()).toMatchObject({ status: 503, detail: expect.stringContaining('CAP_NET_RAW') });
    }
  });
});
