import {
  type Config,
  differenceOf,
  type Finding,
  finding,
  isStaticHost,
  type Reservation,
  reservationKey,
  selectionOf,
} from '@leasehold/contract';
import { atOnce } from '@leasehold/net';
import { type AddressIndex, addressIndexOf, emptyIndex } from './address-index.ts';
import type { Claim, Reserved } from './claims.ts';
import { hostsReserved, namesakes } from './clashes.ts';

/** A site may share names on purpose, and so many warnings would crowd out the others. */
const MOST_WARNINGS = 100;

type Position = readonly [subnet: number, reservation: number];

function byPosition(left: Position, right: Position): number {
  return left[0] - right[0] || left[1] - right[1];
}

/** Reads only the subnets that hold one of the reservations. */
function positionsOf(wanted: readonly Reserved[], { subnets }: Config): Map<Reservation, Position> {
  const byNetwork = Map.groupBy(wanted, ({ cidr }) => cidr);
  const positions = new Map<Reservation, Position>();
  for (const [subnet, { cidr, reservations = [] }] of subnets.entries()) {
    const own = byNetwork.get(cidr);
    if (own === undefined) continue;
    const selection = selectionOf(reservations, new Set(own.map(({ source }) => source)));
    for (const [index, reservation] of selection.entries()) positions.set(reservation, [subnet, index]);
  }
  return positions;
}

function reservedHosts(index: AddressIndex, own: readonly string[]): { reserved: Reserved; message: string }[] {
  const server: Claim = { kind: 'server', source: 'site' };
  return [...new Set([...index.clashingAddresses(), ...own])].flatMap((address) => {
    const claims = [...index.claimsAt(address), ...(own.includes(address) ? [server] : [])];
    const message = claims.some(({ kind }) => kind === 'server')
      ? `${address} is the server's own address; choose another, or record the server as a static host`
      : `${address} is a router's address; if this device is not that router, the two will clash`;
    return hostsReserved(claims).map((reserved) => ({ reserved, message }));
  });
}

/**
 * For a document that has no error. `earlier` is the one that it was made from, and `own` has the addresses of the
 * machine's interfaces.
 */
export function addressWarnings(config: Config, earlier: Config | undefined, own: readonly string[]): Finding[] {
  const index = (earlier ? addressIndexOf(earlier) : emptyIndex).changedTo(config);
  const hosts = reservedHosts(index, own);
  const shared = Array.from(index.clashingNames(), (name) => index.reservationsNamed(name));
  const positions = positionsOf([...hosts.map(({ reserved }) => reserved), ...shared.flat()], config);
  const positionOf = ({ source }: Reserved): Position => positions.get(source) ?? [0, 0];

  const warnings = [
    ...hosts.map(({ reserved, message }) => ({
      at: positionOf(reserved),
      field: 'address',
      message,
      about: [reserved],
    })),
    ...shared
      .flatMap((all) => namesakes(all.toSorted((left, right) => byPosition(positionOf(left), positionOf(right)))))
      .map(([later, first]) => {
        const other = `${reservationKey(first.source)} in "${config.subnets[positionOf(first)[0]]?.name}"`;
        const noun = isStaticHost(first.source) ? 'static host' : 'reservation';
        const message = `${later.name} is also the name of the ${noun} ${other}, so the two share it`;
        return { at: positionOf(later), field: 'hostname', message, about: [later, first] };
      }),
  ].sort((left, right) => byPosition(left.at, right.at));

  // Where there are too many to list, those about what has just changed come first.
  const isCut = warnings.length > MOST_WARNINGS && earlier !== undefined;
  const come = new Set(
    isCut ? atOnce(differenceOf(earlier, config)).subnets.flatMap(({ reservations }) => reservations.come) : [],
  );
  const isNew = ({ about }: { about: Reserved[] }): boolean => about.some(({ source }) => come.has(source));
  const findings = [...warnings.filter(isNew), ...warnings.filter((each) => !isNew(each))]
    .slice(0, MOST_WARNINGS)
    .map(({ at, field, message }) => finding(['subnets', at[0], 'reservations', at[1], field], message));
  const rest = warnings.length - findings.length;
  if (rest === 0) return findings;
  const message = `reserved addresses and host names draw more warnings than these: ${warnings.length} in all`;
  return [...findings, finding(['subnets'], message)];
}
