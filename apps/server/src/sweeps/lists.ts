/** What an admin should look at after a sweep. Both lists go by today's leases and configuration. */
import { isoTime, isStaticHost, type SilentHost, type Subnet, type UnknownDevice } from '@leasehold/contract';
import { type Store, silenceMs } from '@leasehold/store';
import { accountantFor } from '../addresses/accounting.ts';
import { makerOf } from '../leases/makers.ts';
import { type UseFinder, withUses } from './uses.ts';

const DAY_MS = 86_400_000;

type Sightings = Store['sightings'];

export async function unknownDevices(
  sightings: Sightings,
  addresses: UseFinder,
  subnet: Subnet,
): Promise<UnknownDevice[]> {
  const present = (await sightings.inSubnet(subnet.cidr)).filter(({ isPresent }) => isPresent);
  const account = accountantFor(subnet);
  return (await withUses(addresses, present)).flatMap(({ address, mac, otherMacs, firstSeenAt, lastSeenAt, uses }) => {
    const found = account(address, mac, uses);
    if (found.kind === 'known' && otherMacs.length === 0) return [];
    const times = { firstSeenAt: isoTime(firstSeenAt), lastSeenAt: isoTime(lastSeenAt) };
    const insteadOf = found.kind === 'unknown' ? found.insteadOf : null;
    return { address, mac, otherMacs: [...otherMacs], maker: makerOf(mac), ...times, insteadOf };
  });
}

export async function silentHosts(sightings: Sightings, subnet: Subnet, days: number): Promise<SilentHost[]> {
  const hosts = new Map(subnet.reservations?.filter(isStaticHost).map((host) => [host.address, host]));
  if (hosts.size === 0) return [];
  return (await sightings.sweptIn(subnet.cidr)).flatMap((row) => {
    const { address, lastSeenAt, silentSince, askedAt } = row;
    const host = hosts.get(address);
    if (host === undefined || silentSince === null || silenceMs(row) < days * DAY_MS) return [];
    return {
      address,
      hostname: host.hostname ?? null,
      lastSeenAt: lastSeenAt === null ? null : isoTime(lastSeenAt),
      silentSince: isoTime(silentSince),
      askedAt: isoTime(askedAt),
    };
  });
}
