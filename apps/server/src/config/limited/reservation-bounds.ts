/** The ways in which a reservation in a token's own subnet could bear on what is outside its scope. */
import { isDeepStrictEqual } from 'node:util';
import { type Config, familyOf, isStaticHost, type Reservation, routersIn, type Subnet } from '@leasehold/contract';
import { isWithin, spanOf } from '@leasehold/net';
import type { Reach } from '../../http/reach.ts';

export interface Objection {
  readonly field: string;
  readonly message: string;
  /** The entry that it is about, by its id and that of its subnet or zone. */
  readonly entry?: { readonly id: string; readonly parent: string | undefined };
}

/** Of a reservation, as it was and as it is to be. */
export type ReservationJudge = (before: Reservation | undefined, after: Reservation) => Objection | undefined;

/** The domains that the levels above a reservation may give its device. Which one does is known only when it asks. */
function domainsAbove({ naming, classes }: Config, subnet: Subnet, isPooled: boolean): string[] {
  const levels = [
    ...classes.filter(({ subnets = [] }) => subnets.length === 0 || subnets.includes(subnet.name)),
    ...(isPooled ? (subnet.pools ?? []) : []),
  ];
  const domains = [subnet.naming?.domain ?? naming?.domain, ...levels.map((level) => level.naming?.domain)];
  return [...new Set(domains.filter((domain) => domain !== undefined))];
}

/** A device's reserved name reaches its lease in the other family, where one label is completed with that subnet's domain. */
function domainsOfOtherFamily(config: Config, subnet: Subnet): string[] {
  const mayShareLink = ({ interface: name }: Subnet): boolean =>
    !name || !subnet.interface || name === subnet.interface;
  const others = config.subnets.filter((other) => familyOf(other) !== familyOf(subnet) && mayShareLink(other));
  return [...new Set(others.flatMap((other) => domainsAbove(config, other, true)))];
}

function areOnOneLink(left: Subnet, right: Subnet): boolean {
  const share = (key: 'sharedNetwork' | 'interface'): boolean => left[key] !== undefined && left[key] === right[key];
  return (share('sharedNetwork') || share('interface')) && familyOf(left) === familyOf(right);
}

/** Does once the work that all the reservations of a subnet share, since a batch may hold thousands. */
export function reservationJudge(config: Config, reach: Reach, subnet: Subnet): ReservationJudge {
  const sharesLink = config.subnets.some((other) => areOnOneLink(subnet, other) && !reach.hasSubnet(other.name));
  const domains = { pooled: domainsAbove(config, subnet, true), fixed: domainsAbove(config, subnet, false) };
  const otherFamily = domainsOfOtherFamily(config, subnet);
  const isOutside = (name: string): boolean => reach.zoneOf(name) !== undefined && !reach.hasName(name);
  const holdsOtherZone = (domain: string): boolean =>
    config.zones.some(({ name }) => isWithin(name, domain) && !reach.hasZone(name));

  function judgeName(reservation: Reservation): Objection | undefined {
    const { hostname, address, naming = {} } = reservation;
    const { domain, permittedDomains = [] } = naming;
    const elsewhere = (field: string, name: string): Objection => ({
      field,
      message: `${name} is in none of this token's zones`,
    });
    if (domain !== undefined && !reach.hasName(domain)) return elsewhere('naming.domain', domain);
    const permitted = permittedDomains.find((each) => !reach.hasName(each) || holdsOtherZone(each));
    if (permitted !== undefined) {
      return { field: 'naming.permittedDomains', message: `${permitted} is not wholly in this token's zones` };
    }
    if (hostname?.includes('.')) return reach.hasName(hostname) ? undefined : elsewhere('hostname', hostname);

    // Without a host name, a template and a policy for conflicts can still take any name of the domain.
    if (hostname === undefined && Object.keys(naming).length === 0) return undefined;
    const own = domain === undefined ? domains[address === undefined ? 'pooled' : 'fixed'] : [domain];
    const possible = hostname === undefined || isStaticHost(reservation) ? own : [...own, ...otherFamily];
    if (!possible.some((each) => isOutside(hostname === undefined ? each : `${hostname}.${each}`))) return undefined;
    return {
      field: hostname === undefined ? 'naming' : 'hostname',
      message:
        "the name could be published in a zone that is not in this token's scope; " +
        "give a full name in one of its zones, or use a token that has the zones of the subnet's domain in both families",
    };
  }

  return (before, after) => {
    const { prefix } = after;
    if (isDeepStrictEqual({ ...before, comment: '', tags: [] }, { ...after, comment: '', tags: [] })) return undefined;
    if (sharesLink && !isStaticHost(after)) {
      const message = `${subnet.name} shares its link with a subnet outside this token's scope, whose devices a reservation could draw away`;
      return { field: '', message };
    }
    if (prefix !== undefined && prefix !== before?.prefix && !reach.hasSpan(spanOf(prefix))) {
      return { field: 'prefix', message: `${prefix} is not among the prefixes of this token's subnets` };
    }
    // The address of a router is kept out of every pool, wherever it is named.
    const known = routersIn(before ?? {});
    const router = routersIn(after).find((each) => !known.includes(each) && !reach.hasAddress(each));
    if (router !== undefined)
      return { field: 'options', message: `the router ${router} is in none of this token's subnets` };
    return judgeName(after);
  };
}
