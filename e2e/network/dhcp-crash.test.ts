import { Resolver } from 'node:dns/promises';
import { describe, expect, it } from 'vitest';
import { type Binding, Lab, macOf, startLoopbackSite } from '../lab/index.ts';

const ROUNDS = 3;
const ACKS_BEFORE_EACH_KILL = 700;
const AT_ONCE = 80;

const config = {
  zones: [{ name: 'office.example' }, { name: '18.198.in-addr.arpa' }],
  subnets: [
    {
      name: 'office',
      cidr: '198.18.0.0/16',
      pools: [{ range: '198.18.1.0-198.18.255.0' }],
      naming: { domain: 'office.example' },
    },
  ],
};

describe('kill -9 under load', () => {
  it('loses no lease that was acknowledged, nor its name, and gives no address twice', async () => {
    await using lab = new Lab();
    const { server, clients, dnsEndpoint } = await startLoopbackSite(lab, config);
    const acknowledged: Binding[] = [];
    const load: Promise<void>[] = [];
    let devices = 0;

    for (let round = 1; round <= ROUNDS; round++) {
      const { program } = server;
      const arrive = async () => {
        while (program.isRunning) {
          const number = ++devices;
          const binding = await clients.tryBind({ mac: macOf(number), hostname: `desk${number}` });
          if (binding !== undefined) acknowledged.push(binding);
          // On the heels of an ACK, when a lease that was not yet on disk would be lost.
          if (acknowledged.length >= round * ACKS_BEFORE_EACH_KILL) program.signal('SIGKILL');
        }
      };
      load.push(...Array.from({ length: AT_ONCE }, arrive));
      expect(await program.exited).toBeNull();
      await server.start();
    }
    await Promise.all(load);

    const expected = acknowledged.map(({ address, device }) => ({
      address,
      mac: device.mac,
      fqdn: `${device.hostname}.office.example`,
    }));
    expect(new Set(expected.map(({ address }) => address)).size).toBe(expected.length);
    const stored = new Map((await server.leases()).map(({ address, mac, fqdn }) => [address, { address, mac, fqdn }]));
    expect(expected.map(({ address }) => stored.get(address))).toEqual(expected);

    const resolver = new Resolver();
    resolver.setServers([dnsEndpoint]);
    for (const { fqdn, address } of expected) {
      expect(await resolver.resolve4(fqdn)).toEqual([address]);
      expect(await resolver.resolvePtr(`${address.split('.').reverse().join('.')}.in-addr.arpa`)).toEqual([fqdn]);
    }

    const renewal = await clients.renew(acknowledged[0]!);
    expect(renewal?.yiaddr).toBe(acknowledged[0]?.ack.yiaddr);
  });
});
