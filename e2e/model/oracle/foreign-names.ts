/** Names that another DHCP server's clients hold in an external zone. */
import { type DnsRecord, Type } from '../wire/dns.ts';
import { ownerRecord } from './owner-records.ts';
import { fail, note } from './statements.ts';
import type { Wish, Wishes } from './wishes.ts';

export function foreignRecords(name: string): DnsRecord[] {
  return [
    { name, type: Type.A, data: '192.0.2.77' },
    ownerRecord('dhcid', name, { mac: '02:00:00:00:00:77', clientId: null }),
  ];
}

/** "Another server's client loses its name only to a reservation, a `transfer` or the policy `take-over`." */
function claimsOn(fqdn: string, { wishes, reservedNames }: Wishes) {
  const reserved = reservedNames.filter((entry) => entry.fqdn === fqdn);
  const isStrong = ({ isReserved, isTransferred, lease }: Wish) =>
    isReserved ||
    isTransferred ||
    lease.policy.onConflict === 'take-over' ||
    reserved.some(({ devices }) => devices.includes(lease.device));
  const asking = wishes.filter((wish) => wish.fqdn === fqdn);
  const isPublished = reserved.some(({ reservation, policy }) => policy.publishWithoutLease && reservation.address);
  return {
    mayTake: isPublished || asking.some((wish) => wish.writesForward && isStrong(wish)),
    mustTake:
      asking.length > 0 &&
      asking.every((wish) => wish.writesForward && wish.isReserved === reserved.length > 0 && isStrong(wish)),
    isReserved: reserved.length > 0,
  };
}

export class ForeignNames {
  /** For each name, whether anything has yet had the right to take it. */
  readonly names = new Map<string, boolean>();

  get records(): DnsRecord[] {
    return [...this.names.keys()].flatMap(foreignRecords);
  }

  /** Call it after each event, since a claim that takes the name may be gone by the end of the step. */
  watch(wishes: () => Wishes): void {
    for (const name of this.names.keys()) {
      const all = wishes();
      if (all.doubts.length > 0 || claimsOn(name, all).mayTake) this.names.set(name, true);
    }
  }

  /** Forgets the names that were rightly taken. */
  check(records: DnsRecord[], all: Wishes): void {
    this.watch(() => all);
    for (const [name, mayBeTaken] of this.names) {
      const stands = foreignRecords(name).every(({ data }) =>
        records.some((each) => each.name === name && each.data === data),
      );
      const { mayTake, mustTake, isReserved } = claimsOn(name, all);
      if (!stands && !mayBeTaken) fail(7, `${name} was taken from another server's client without the right.`);
      if (stands && mustTake && all.doubts.length === 0) fail(6, `${name} was not taken from another server's client.`);
      if (stands && (mayTake || isReserved))
        all.doubts.push("not every claim on a name may take it from another server's client");
      note(stands ? "another server's client kept its name" : "another server's client lost its name");
      if (!stands) this.names.delete(name);
    }
  }
}
