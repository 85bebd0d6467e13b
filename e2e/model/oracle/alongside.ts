/** "In a built-in zone, hand-made records of other types stand beside a static host's A and AAAA." */
import type { Config } from '@leasehold/contract';
import { familyOf } from '../wire/addresses.ts';
import { type DnsRecord, Type } from '../wire/dns.ts';
import { isStatic } from './settings.ts';
import type { Wishes } from './wishes.ts';

/** The address records of the static hosts that are served at hand-made names. */
export function recordsAlongside({ zones }: Config, { reservedNames }: Wishes, handMade: DnsRecord[]): DnsRecord[] {
  return reservedNames.flatMap(({ fqdn, reservation }) => {
    const isBuiltIn = zones.some(({ name, servers }) => fqdn.endsWith(`.${name}`) && servers === undefined);
    const types = handMade.filter(({ name }) => name === fqdn).map(({ type }) => type);
    if (!isStatic(reservation) || !isBuiltIn || types.length === 0) return [];
    const data = reservation.address!;
    const type = familyOf(data) === 4 ? Type.A : Type.AAAA;
    return [type, Type.CNAME, Type.NS].some((rival) => types.includes(rival)) ? [] : { name: fqdn, type, data };
  });
}
