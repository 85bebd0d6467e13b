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

function isLessee({ address, mac }: Found, leased: SweepFacts['leased']): boolean {
  const lessee = leased.get(address);
  return lessee !== undefined && (lessee === null || mac === null || lessee === mac);
}

export function changesAfter({ found, silent }: Verdict, { subnet, stored, leased, now }: SweepFacts): SightingChanges {
  const earlier = new Map(stored.map((row) => [row.address, row]));
  const staticHosts = new Set(subnet.reservations?.filter(isStaticHost).map(({ address }) => address));
  const put: SweptAddress[] = [];
  const remove: string[] = [];
  const unexpected: Found[] = [];

  for (const device of found) {
    const { address, mac, isKnown } = device;
    const before = earlier.get(address);
    const isReplaced = mac !== null && (before?.mac ?? mac) !== mac;
    const firstSeenAt = (isReplaced ? null : before?.firstSeenAt) ?? now;
    const wasLeased = isLessee(device, leased);
    put.push({ address, mac, firstSeenAt, lastSeenAt: now, wasLeased, silentSince: null, askedAt: now });
    if (!wasLeased && (isReplaced || !isKnown)) unexpected.push(device);
  }

  for (const address of silent) {
    const before = earlier.get(address);
    const isStatic = staticHosts.has(address);
    if (before === undefined && !isStatic) continue;
    const neverSeen = { address, mac: null, firstSeenAt: null, lastSeenAt: null, wasLeased: false };
    const row = { ...(before ?? neverSeen), silentSince: before?.silentSince ?? now, askedAt: now };
    const isWorthKeeping = row.lastSeenAt !== null && !row.wasLeased && silenceMs(row) < GONE_AFTER_MS;
    if (isStatic || isWorthKeeping) put.push(row);
    else remove.push(address);
  }
  return { put, remove, unexpected };
}
