import type { ServedRecord } from '@leasehold/contract';
import { reverseName } from '@leasehold/net';
import { expect, it } from 'vitest';
import {
  type Binding,
  dnsServerNeeds,
  eventually,
  Lab,
  labKey,
  macOf,
  missing,
  startDnsServer,
  startLoopbackSite,
} from '../lab/index.ts';
import { largeSite, seededRandom, sized } from './scale.ts';

const ROUNDS = sized(6, 200);
const AT_ONCE = 60;

it.skipIf(missing(...dnsServerNeeds.bind))(
  `${ROUNDS} rounds of kill -9 lose no lease, give no address twice, and leave DNS equal to the leases`,
  async () => {
    await using lab = new Lab();
    const random = seededRandom();
    const bind = await startDnsServer('bind', { zones: [{ name: 'office.example' }] });
    lab.defer(() => bind.close());
    const zones = [
      { name: 'office.example', servers: [bind.endpoint], key: labKey.name },
      { name: '198.in-addr.arpa' },
    ];
    const { server, clients } = await startLoopbackSite(lab, { ...largeSite, keys: [labKey], zones });
    const held: Binding[] = [];
    const load: Promise<void>[] = [];
    let devices = 0;

    for (let round = 0; round < ROUNDS; round++) {
      const { program } = server;
      let acksLeft = 1 + random(400);
      const arrive = async () => {
        while (program.isRunning) {
          const number = ++devices;
          const binding = await clients.tryBind({
            mac: macOf(number),
            hostname: number % 50 === 0 ? 'popular' : `desk${number}`,
          });
          if (binding === undefined) continue;
          held.push(binding);
          if (random(5) === 0) clients.release(held.splice(random(held.length), 1)[0]!);
          // On the heels of an ACK, when a lease that was not yet on disk would be lost.
          if (--acksLeft <= 0) program.signal('SIGKILL');
        }
      };
      load.push(...Array.from({ length: AT_ONCE }, arrive));
      expect(await program.exited).toBeNull();
      await server.start();
    }
    await Promise.all(load);
    await eventually(async () => expect((await server.status()).zones[0]?.pending).toBe(0), 120_000);

    const leases = await server.leases();
    const holders = new Map(leases.map(({ address, mac }) => [address, mac]));
    expect(held.length).toBeGreaterThan(ROUNDS * 50);
    expect(held.filter(({ address, device }) => holders.get(address) !== device.mac)).toEqual([]);

    const transfer = await bind.dig(
      'office.example',
      'AXFR',
      `-y${labKey.algorithm}:${labKey.name}:${labKey.secret}`,
      '+noshort',
    );
    const inBind = (wanted: string) =>
      transfer
        .map((line) => line.split(/\s+/))
        .filter(([name, , , type]) => type === wanted && name !== 'ns.office.example.');
    expect(
      inBind('A')
        .map(([name, , , , data]) => `${name} ${data}`)
        .sort(),
    ).toEqual(leases.map(({ fqdn, address }) => `${fqdn}. ${address}`).sort());
    expect(inBind('DHCID')).toHaveLength(leases.length);
    const reverse = await server.api.list<ServedRecord>('/zones/198.in-addr.arpa/served-records', { q: 'PTR' });
    const pointers = reverse.flatMap(({ type, name, data }) => (type === 'PTR' ? [`${name} ${data}`] : []));
    expect(pointers.sort()).toEqual(leases.map(({ fqdn, address }) => `${reverseName(address)} ${fqdn}.`).sort());
  },
);
