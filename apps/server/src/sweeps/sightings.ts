/** Brings the stored sightings of a range into line with a sweep's verdict. */
import { isStaticHost, type Subnet } from '@leasehold/contract';
import { GONE_AFTER_MS, type Store, type SweptAddress, silenceMs } from '@leasehold/store';
import type { Found, Verdict } from './verdict.ts';

export interface SightingChanges {
  readonly put: readonly SweptAddress[];
  readonly remove: readonly string[];
  /** The devices that nothing accounts for, and those that have taken the place of another. */
  readonly unexpected: readonly Found[];
}

export interface SweepFacts {
  readonly subnet: Subnet;
  readonly stored: readonly SweptAddress[];
  /** By address, the hardware address of each client that held a lease at some time during the sweep. */
  readonly leased: ReadonlyMap<string, string | null>;
  readonly now: number;
}

export async function leasedSince(
  store: Pick<Store, 'leases'>,
  range: string,
  since: number,
): Promise<SweepFacts['leased']> {
  const leased = new Map<string, string | null>();
  for await (const leases of store.leases.scan({ range, state: 'active,released,expired' })) {
    for (const { address, mac, state, expiresAt } of leases) {
      if (state === 'active' || expiresAt >= since) leased.set(address, mac);
    }
  }
  return leased;
}

/** Whether what answered is the client that has a lease of the address, and nothing else. */
export function isLessee(
  { mac, otherMacs }: Pick<Found, 'mac' | 'otherMacs'>,
  lessee: string | null | undefined,
): boolean {
  return lessee !== undefined && otherMacs.length === 0 && (lessee === null || mac === null || lessee === mac);
}

/** Where the records do not say which device should be there, the newcomer is named first, and then stays first. */
function inStableOrder(device: Found, before: SweptAddress | undefined): Found {
  if (!device.isUndecided || before === undefined) return device;
  const macs = [device.mac ?? [], device.otherMacs].flat();
  const wasClash = before.otherMacs.length > 0;
  const mac = macs.find((each) => (each === before.mac) === wasClash) ?? device.mac;
  return { ...device, mac, otherMacs: macs.filter((each) => each !== mac) };
}

export function changesAfter(verdict: Verdict, { subnet, stored, leased, now }: SweepFacts): SightingChanges {
  const { found, silent, proxies } = verdict;
  const earlier = new Map(stored.map((row) => [row.address, row]));
  const staticHosts = new Set(subnet.reservations?.filter(isStaticHost).map(({ address }) => address));
  const put: SweptAddress[] = [];
  const remove: string[] = [];
  const unexpected: Found[] = [];

  for (const answer of found) {
    const before = earlier.get(answer.address);
    const device = inStableOrder(answer, before);
    const { address, mac, otherMacs, isKnown } = device;
    const isReplaced = mac !== null && (before?.mac ?? mac) !== mac;
    const firstSeenAt = (isReplaced ? null : before?.firstSeenAt) ?? now;
    const wasLeased = isLessee(device, leased.get(address));
    put.push({ address, mac, otherMacs, firstSeenAt, lastSeenAt: now, wasLeased, silentSince: null, askedAt: now });
    if (!wasLeased && (isReplaced || !isKnown)) unexpected.push(device);
  }

  const heard = new Set([...proxies, ...found.flatMap(({ mac, otherMacs }) => [mac ?? [], otherMacs].flat())]);
  for (const address of silent) {
    const before = earlier.get(address);
    const isStatic = staticHosts.has(address);
    if (before === undefined && !isStatic) continue;
    const neverSeen = { address, mac: null, firstSeenAt: null, lastSeenAt: null, wasLeased: false };
    const row = { ...(before ?? neverSeen), otherMacs: [], silentSince: before?.silentSince ?? now, askedAt: now };
    // A device that answers at another address is not switched off. It has given this one up.
    const hasMoved = row.mac !== null && heard.has(row.mac);
    const isWorthKeeping = row.lastSeenAt !== null && !row.wasLeased && !hasMoved && silenceMs(row) < GONE_AFTER_MS;
    if (isStatic || isWorthKeeping) put.push(row);
    else remove.push(address);
  }

  // What an earlier sweep took for a device was a proxy's answer.
  const settled = new Set([...put.map(({ address }) => address), ...remove]);
  const proxied = stored.filter(({ address, mac }) => mac !== null && proxies.includes(mac) && !settled.has(address));
  return { put, remove: [...remove, ...proxied.map(({ address }) => address)], unexpected };
}
