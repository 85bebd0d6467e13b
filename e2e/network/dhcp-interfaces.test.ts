import { describe, expect, it } from 'vitest';
import {
  buildOffice,
  eventually,
  Lab,
  type Leasehold,
  missing,
  type Network,
  officeSubnet,
  SERVER,
  startClient,
  startLeasehold,
} from '../lab/index.ts';

const annexSubnet = { name: 'annex', cidr: '198.51.100.0/24', pools: [{ range: '198.51.100.200-198.51.100.249' }] };
const subnets = [officeSubnet, annexSubnet];
const inOffice = { address: expect.stringMatching(/^192\.0\.2\./), serverId: SERVER };
const inAnnex = { address: expect.stringMatching(/^198\.51\.100\./), serverId: '198.51.100.1' };

async function newcomer(network: Network, ...extra: string[]) {
  return startClient('udhcpc', await network.host('desk'), { extra }).bound();
}

function listenerBecomes(server: Leasehold, state: string, problem = /^$/) {
  return eventually(async () => {
    const [listener] = (await server.status()).listeners;
    expect(listener?.state).toBe(state);
    expect(listener?.problem ?? '').toMatch(problem);
  });
}

describe.skipIf(missing('root', 'busybox'))('interfaces', () => {
  it('two at once each serve their own subnet, and one that is not named serves nobody', async () => {
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    const annex = await lab.network('annex');
    await host.join(annex, { name: 'eth1', address: '198.51.100.1/24' });
    const server = await startLeasehold(host, { config: { dhcp: { interfaces: ['eth0', 'eth1'] }, subnets } });

    // -B asks for broadcast replies.
    const leases = await Promise.all([newcomer(lan), newcomer(annex), newcomer(annex, '-B')]);
    expect(leases).toMatchObject([inOffice, inAnnex, inAnnex]);
    expect((await server.leases()).map((lease) => lease.interface)).toEqual(['eth0', 'eth1', 'eth1']);

    await server.configure({ dhcp: { interfaces: ['eth0'] }, subnets });
    const unserved = startClient('udhcpc', await annex.host('unserved'), { extra: ['-t', '2', '-n'] });
    expect(await newcomer(lan)).toMatchObject(inOffice);
    await unserved.program.printed(/no lease, failing/);
    expect(unserved.leases).toEqual([]);
  });

  it('one is followed as it appears, gets an address, changes it, goes down, and is made anew', async () => {
    await using lab = new Lab();
    const lan = await lab.network();
    const host = await lab.host('server');
    const server = await startLeasehold(host, { config: { dhcp: { interfaces: ['eth0'] }, subnets } });
    await listenerBecomes(server, 'waiting', /eth0, which is not an interface of this machine/);
    expect((await fetch(`${server.url}/readyz`)).status).toBe(503);

    const mac = await host.join(lan);
    await listenerBecomes(server, 'waiting', /has no IPv4 address/);
    await host.ip(`address add ${SERVER}/24 dev eth0`);
    expect(await newcomer(lan)).toMatchObject(inOffice);
    expect((await fetch(`${server.url}/readyz`)).status).toBe(200);

    await host.ip('address add 198.51.100.1/24 dev eth0 label eth0:1');
    await host.ip(`address delete ${SERVER}/24 dev eth0`);
    await server.program.printed(/addresses\W+198\.51\.100\.1\/24(?!,\s)/);
    expect(await newcomer(lan)).toMatchObject(inAnnex);

    await host.ip('link set eth0 down');
    await listenerBecomes(server, 'waiting', /is down; bring it up/);
    const listed = { ipv6Addresses: [], name: 'eth0', mac, up: false, loopback: false, addresses: ['198.51.100.1/24'] };
    expect(await server.api.list('/interfaces')).toContainEqual(listed);
    await host.configure({});
    await listenerBecomes(server, 'listening');

    // The server is held still, so that all it can notice is a new interface under the old name.
    server.program.signal('SIGSTOP');
    await host.ip('link delete eth0');
    await host.join(lan, { mac, address: `${SERVER}/24` });
    server.program.signal('SIGCONT');
    expect(await newcomer(lan)).toMatchObject(inOffice);
  });

  it('one shares port 67 with a plain socket', async () => {
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    const server = await startLeasehold(host, { config: { dhcp: { interfaces: ['eth0'] }, subnets } });
    await server.configure({ dhcp: { interfaces: ['eth0'], listen: ['127.0.0.1:67'] }, subnets });
    expect((await server.status()).listeners).toMatchObject([{ state: 'listening' }, { state: 'listening' }]);
    expect(await newcomer(lan)).toMatchObject(inOffice);
  });
});
