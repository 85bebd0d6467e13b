import { setTimeout as sleep } from 'node:timers/promises';
import type { ServedRecord } from '@leasehold/contract';
import { MessageType, messageType } from '@leasehold/dhcp';
import { formatIpv4, reverseName, toHex } from '@leasehold/net';
import { expect } from 'vitest';
import {
  type Binding,
  dnsServerNeeds,
  eventually,
  type Lab,
  labKey,
  macOf,
  type SharedSiteOptions,
  sharedSiteNeeds,
  startDnsServer,
  startSharedSite,
} from '../lab/index.ts';
import { largeSite, seededRandom, sized } from './scale.ts';

export const busySiteNeeds = [...sharedSiteNeeds, ...dnsServerNeeds.bind];

export const ROUNDS = sized(1, 15);
export const AT_ONCE = 20;
const BIND = '192.0.2.53';
/**
 * The rush goes on for this many devices after a wait has ended, so that a fault strikes in the middle of it. Then it
 * slows to a trickle. Otherwise it would starve a node that is starting, and the slower the machine, the more it would bring.
 */
const BEYOND_GOAL = 200;

/** Forward names are in BIND, and reverse ones in a built-in zone. Devices arrive, renew and change their names all the time. */
export async function busySite(lab: Lab, options: SharedSiteOptions = {}) {
  const zones = [{ name: 'office.example', servers: [BIND], key: labKey.name }, { name: '198.in-addr.arpa' }];
  const site = await startSharedSite(lab, { ...largeSite, keys: [labKey], zones }, { replyWaitMs: 300, ...options });
  const { namespace } = await site.lan.host('bind', { address: `${BIND}/24` });
  const bind = await startDnsServer('bind', { zones: [{ name: 'office.example' }], namespace, address: BIND });
  lab.defer(() => bind.close());

  const random = seededRandom();
  const held: Binding[] = [];
  let devices = 0;
  let goal = 0;
  let isBusy = true;
  async function work() {
    while (isBusy) {
      const number = ++devices;
      const binding = await site.clients.tryBind({
        mac: macOf(number),
        hostname: number % 50 ? `desk${number}` : 'popular',
      });
      if (binding) held.push(binding);
      // One of the latest, which a node that is behind does not know.
      const known = held.at(-1 - random(Math.min(held.length, 100) || 1));
      if (known) await site.clients.renew(known, random(4) === 0 ? { hostname: `moved${number}` } : {});
      await sleep(held.length < goal + BEYOND_GOAL ? 40 : 1000);
    }
  }
  const load = Promise.all(Array.from({ length: AT_ONCE }, work));
  const rest = () => {
    isBusy = false;
    return load;
  };
  lab.defer(rest);

  async function served(more = 100 + random(100)) {
    goal = held.length + more;
    await eventually(() => expect(held.length).toBeGreaterThanOrEqual(goal), 60_000);
  }

  /** No lease ends in this test, so each ACK that was ever sent, by any node, must still stand. */
  async function expectNothingLost() {
    await served();
    await rest();
    const active = await site.active();
    await eventually(async () => expect((await active.server.status()).zones[0]).toMatchObject({ pending: 0 }), 60_000);
    const leases = await active.server.leases();
    const holders = new Map(leases.map(({ address, mac }) => [address, mac]));
    const acked = new Set<string>();
    const faults = site.replies.flatMap(({ from, message }) => {
      const [type, mac, address] = [messageType(message), toHex(message.chaddr, ':'), formatIpv4(message.yiaddr)];
      if (type === MessageType.NAK && acked.has(mac)) return [`${from} refused ${mac}`];
      if (type === MessageType.ACK) acked.add(mac);
      return type === MessageType.ACK && holders.get(address) !== mac ? [`${from} gave ${address} to ${mac}`] : [];
    });
    expect(faults).toEqual([]);
    expect(acked.size).toBeGreaterThanOrEqual(held.length);

    const key = `-y${labKey.algorithm}:${labKey.name}:${labKey.secret}`;
    const transfer = (await bind.dig('office.example', 'AXFR', key, '+noshort')).map((line) => line.split(/\s+/));
    const inBind = transfer.flatMap(([name, , , type, data]) =>
      type === 'A' && name !== 'ns.office.example.' ? [`${name} ${data}`] : [],
    );
    expect(inBind.sort()).toEqual(leases.map(({ fqdn, address }) => `${fqdn}. ${address}`).sort());
    for (const { server } of site.nodes) {
      await eventually(async () => {
        const records = await server.api.list<ServedRecord>('/zones/198.in-addr.arpa/served-records', { q: 'PTR' });
        const pointers = records.flatMap(({ type, name, data }) => (type === 'PTR' ? [`${name} ${data}`] : []));
        expect(pointers.sort()).toEqual(leases.map(({ fqdn, address }) => `${reverseName(address)} ${fqdn}.`).sort());
        expect(await server.status()).toMatchObject({ ready: true, activeLeases: leases.length });
      });
    }
  }

  await served();
  return { ...site, held, served, expectNothingLost };
}
