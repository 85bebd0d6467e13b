/** Statement 5, and the records of statement 2. They hold whoever ought to have each name. */
import type { Config, LeaseRecord } from '@leasehold/contract';
import { familyOf, reverseName } from '../wire/addresses.ts';
import { type DnsRecord, isAddressType, Type } from '../wire/dns.ts';
import { identitiesIn } from './devices.ts';
import { ownerRecord } from './owner-records.ts';
import { isStatic } from './settings.ts';
import { fail, note } from './statements.ts';
import type { Wishes } from './wishes.ts';

export interface Observed {
  config: Config;
  /** The hand-made records, and those of other servers' clients. */
  untouched: DnsRecord[];
  /** What DNS holds, without those. */
  records: DnsRecord[];
  stored: (address: string) => LeaseRecord | undefined;
}

export const hasZone = ({ zones }: Config, name: string) => zones.some((zone) => name.endsWith(`.${zone.name}`));

export function canHavePtr({ config, untouched }: Observed, address: string): boolean {
  const reverse = reverseName(address);
  return hasZone(config, reverse) && !untouched.some(({ name }) => name === reverse);
}

export function checkGone({ records }: Observed, address: string): void {
  const left = records.find(({ name, data }) => data === address || name === reverseName(address));
  if (left) fail(2, `${address} was refused, and ${left.name} still has a record of it.`);
}

/** The owner records that may stand at a name: those of the leases that hold it, and of its reservations. */
function ownersOf(fqdn: string, { members, reservedNames }: Wishes, { stored }: Observed): DnsRecord[] {
  const holders = members.filter(({ address }) => stored(address)?.fqdn === fqdn);
  const reserved = reservedNames.filter((entry) => entry.fqdn === fqdn && entry.policy.publishWithoutLease);
  const identities = [
    ...holders.map(({ identity }) => identity),
    ...reserved.flatMap(({ reservation }) => identitiesIn(reservation)),
  ];
  const formats = new Set([...holders, ...reserved].map(({ policy }) => policy.ownerRecord));
  return [...formats].flatMap((format) => identities.map((identity) => ownerRecord(format, fqdn, identity)));
}

const isAmong = (record: DnsRecord, owners: DnsRecord[]) =>
  owners.some(({ type, data }) => type === record.type && data === record.data);

function checkForward(fqdn: string, records: DnsRecord[], all: Wishes, observed: Observed): void {
  const addresses = records.filter(({ type }) => isAddressType(type)).map(({ data }) => data);
  const owners = records.filter(({ type }) => !isAddressType(type));
  if (observed.untouched.some(({ name }) => name === fqdn))
    fail(5, `Records were added to ${fqdn}, which is hand-made or another server's.`);
  if (addresses.length === 0) fail(5, `${fqdn} has an owner record and no address.`);

  const reserved = all.reservedNames.filter((entry) => entry.fqdn === fqdn);
  const reservedFor = [
    ...reserved.flatMap(({ devices }) => devices),
    ...all.wishes.filter((wish) => wish.isReserved && wish.fqdn === fqdn).map(({ lease }) => lease.device),
  ].map(all.partyOf);
  const parties = new Set<string>();
  const families = new Set<string>();
  for (const address of addresses) {
    const isStaticHost = reserved.some(({ reservation }) => isStatic(reservation) && reservation.address === address);
    const lease = isStaticHost ? undefined : all.members.find((member) => member.address === address);
    const isPublished = reserved.some(
      ({ reservation, policy }) => policy.publishWithoutLease && reservation.address === address,
    );
    if (lease === undefined && !isPublished) fail(5, `${fqdn} resolves to ${address}, which no live lease has.`);
    // Reservations that give the same name have been joined by the admin.
    const party = lease && all.partyOf(lease.device);
    if (isPublished && party && !reservedFor.includes(party))
      fail(5, `${fqdn} resolves to another device's ${address}.`);
    parties.add(party === undefined || reservedFor.includes(party) ? 'reserved' : party);

    const family = `${lease?.device ?? address} ${familyOf(address)}`;
    if (families.has(family) && !isPublished) fail(5, `${fqdn} has two addresses of one device in one family.`);
    if (!isPublished) families.add(family);
    const hasPtr = observed.records.some(({ name, data }) => name === reverseName(address) && data === fqdn);
    if (!hasPtr && canHavePtr(observed, address)) fail(5, `${fqdn} resolves to ${address}, which has no PTR to it.`);
  }
  if (parties.size > 1) fail(5, `${fqdn} resolves to several devices: ${addresses.join(', ')}.`);
  if (owners.length !== 1) fail(5, `${fqdn} has ${owners.length} owner records.`);
  if (!isAmong(owners[0]!, ownersOf(fqdn, all, observed)))
    fail(5, `The owner record of ${fqdn} is not that of its device, in the format now configured: ${owners[0]!.data}.`);
  if (new Set(addresses.map(familyOf)).size > 1) note('name has both families');
}

function checkReverse(name: string, records: DnsRecord[], all: Wishes, observed: Observed): void {
  const [pointer, ...more] = records.filter(({ type }) => type === Type.PTR);
  if (pointer === undefined || more.length > 0) fail(5, `${name} has records, but not exactly one PTR.`);
  const fqdn = pointer.data;
  const lease = all.members.find(({ address }) => reverseName(address) === name);
  const isPublished = all.reservedNames.some(
    ({ reservation: { address }, policy }) => policy.publishWithoutLease && address && reverseName(address) === name,
  );
  if (!isPublished && (lease === undefined || observed.stored(lease.address)?.fqdn !== fqdn))
    fail(5, `${name} points to ${fqdn}, and no live lease of that address has that name.`);

  const possible = ownersOf(fqdn, all, observed);
  const owners = records.filter((record) => record !== pointer);
  const isRight =
    owners.length === 0
      ? possible.some(({ type }) => type === Type.TXT)
      : owners.length === 1 && owners[0]!.type !== Type.TXT && isAmong(owners[0]!, possible);
  if (!isRight) fail(5, `The owner record beside the PTR of ${lease?.address ?? name} is not that of ${fqdn}.`);
}

export function checkRecords(all: Wishes, observed: Observed): void {
  for (const [name, records] of Map.groupBy(observed.records, (record) => record.name)) {
    if (name.endsWith('.arpa')) checkReverse(name, records, all, observed);
    else checkForward(name, records, all, observed);
  }
}
