/** Finds each reservation its subnet. */
import {
  familyOf,
  HostName,
  isStaticHost,
  type Reservation,
  reservationKey,
  reservationMacs,
  type Subnet,
} from '@leasehold/contract';
import { addressValue, normaliseName, SpanIndex, spanOf, toHostLabel } from '@leasehold/net';
import { overlay } from './merge.ts';
import type { LooseReservation, Plan } from './plan.ts';
import { cannot, type Place } from './problems.ts';
import type { Report } from './report.ts';

/** Hosts with no address are copied into many subnets. */
const MOST_COPIES = 200_000;

/** The nearest valid name, with a note if that is another. */
export function hostNameFrom(report: Report, place: Place, text: string): string | undefined {
  const exact = HostName.safeParse(text).data;
  if (exact !== undefined || text.trim() === '') return exact;
  const nearest = HostName.safeParse(
    normaliseName(text)
      .split('.')
      .flatMap((label) => toHostLabel(label) ?? [])
      .join('.'),
  ).data;
  report.note(
    'changed',
    place,
    `"${text.slice(0, 100)}" is not a valid host name, so ${nearest ? `it becomes ${nearest}` : 'none is set'}`,
  );
  return nearest;
}

function identifiers(reservation: Reservation): string[] {
  const others = (['clientId', 'duid', 'circuitId'] as const).flatMap((key) =>
    reservation[key] ? `${key} ${reservation[key]}` : [],
  );
  return [...reservationMacs(reservation), ...others];
}

/** The reservations of one subnet, by address and by each identifier. */
class Shelf {
  readonly #subnet: Subnet;
  readonly #report: Report;
  readonly #byKey = new Map<string | undefined, Reservation>();

  constructor(subnet: Subnet, report: Report) {
    this.#subnet = subnet;
    this.#report = report;
    for (const reservation of subnet.reservations ?? []) this.#index(reservation);
  }

  #index(reservation: Reservation): void {
    for (const key of [reservation.address ?? [], identifiers(reservation)].flat()) this.#byKey.set(key, reservation);
  }

  ofDevice(reservation: Reservation): Reservation | undefined {
    return identifiers(reservation)
      .map((key) => this.#byKey.get(key))
      .find((found) => found !== undefined);
  }

  /** A list of addresses seldom has the identifiers that the DHCP server has, so a reservation keeps all that it has. */
  #complete(present: Reservation, { hostname, comment, tags }: Reservation, place: Place): void {
    const known = Object.entries({ hostname, comment, tags }).filter(([key, value]) => value && !(key in present));
    Object.assign(present, Object.fromEntries(known));
    this.#report.from(this.#report.originOf(present) ?? place, present);
    const message =
      'the address is reserved for a device, and stays so; it gains only the name, comment or tags that it lacks';
    this.#report.noteOnce('changed', place, message);
  }

  add({ place, reservation, isHost }: LooseReservation): void {
    const { address } = reservation;
    const same = this.ofDevice(reservation);
    const atAddress = this.#byKey.get(address);
    const earlier = this.#report.originOf(same ?? atAddress);
    const where = earlier ? `at ${earlier.file}:${earlier.line}` : 'here';
    if (same && earlier && address && same.address && same.address !== address)
      cannot(`the device already has ${same.address}, ${where}`);
    const isSharing = isHost && earlier && reservation.mac !== undefined;
    if (atAddress && isStaticHost(reservation)) {
      if (!isStaticHost(atAddress)) return this.#complete(atAddress, reservation, place);
      if (earlier) cannot(`${address} is already recorded, ${where}`);
    }
    // A static host gains an identifier, unless that device has a reservation of its own.
    if (atAddress && atAddress !== same && (same || !(isSharing || isStaticHost(atAddress))))
      cannot(`${address} is already reserved for another device, ${where}`);

    const present = same ?? atAddress;
    if (present === undefined) {
      const added = this.#report.from(place, structuredClone(reservation));
      (this.#subnet.reservations ??= []).push(added);
      this.#index(added);
      return;
    }
    const macs = [...new Set([present, reservation].flatMap(reservationMacs))];
    if (address !== undefined) this.#byKey.delete(present.address);
    // Between two entries of the files, the first keeps its name.
    const kept = earlier ? { ...present } : {};
    Object.assign(present, reservation, kept, overlay(present, reservation), macs.length > 1 && { mac: macs });
    this.#index(this.#report.from(earlier ?? place, present));
  }
}

export function placeReservations({ document, report, reservations, withheld }: Plan): void {
  const { subnets } = document;
  const index = new SpanIndex(subnets, ({ cidr }) => spanOf(cidr));
  const named = new Map(subnets.flatMap((subnet) => [subnet.name, subnet.cidr].map((key) => [key, subnet])));
  const shelves = new Map(subnets.map((subnet) => [subnet, new Shelf(subnet, report)]));
  const withPools = subnets.filter(({ pools }) => pools?.length);
  const forKnown = withPools.filter(({ pools }) => pools?.some((pool) => pool.knownClientsOnly));
  let copies = 0;

  function homesOf({ reservation: { address }, subnet, family = 4 }: LooseReservation): Subnet[] {
    const home = address === undefined ? named.get(subnet ?? '') : index.at(addressValue(address));
    if (home) return [home];
    if (address !== undefined) cannot(`no subnet holds ${address}; import or add the subnet first`);
    if (subnet !== undefined) cannot(`there is no subnet ${subnet}`);
    const homes = withPools.filter((each) => familyOf(each) === family);
    if ((copies += homes.length) > MOST_COPIES)
      cannot('too many hosts with no address would have to be copied into every subnet');
    return homes.length > 0 ? homes : cannot('it has no address, and no subnet has a pool');
  }

  for (const loose of reservations) {
    const { place, reservation } = loose;
    const { hostname, address } = reservation;
    const isStatic = isStaticHost(reservation);
    const device = isStatic ? undefined : reservationKey({ ...reservation, address: undefined });
    const noun = isStatic && loose.mayBeStatic ? 'static host' : 'reservation';
    const subject = [noun, hostname, device, address].filter(Boolean).join(' ');
    report.attempt(place, subject, () => {
      if (isStatic && !loose.mayBeStatic) cannot('it does not say which device it is for');
      for (const home of homesOf(loose)) shelves.get(home)?.add(loose);
    });
  }

  for (const { place, reservation, isHost, family = 4 } of reservations) {
    const { mac, clientId, duid } = reservation;
    const known = Object.fromEntries(Object.entries({ mac, clientId, duid }).filter(([, value]) => value));
    for (const subnet of isHost && identifiers(known).length > 0 ? forKnown : []) {
      const shelf = shelves.get(subnet);
      if (familyOf(subnet) === family && !shelf?.ofDevice(known) && ++copies <= MOST_COPIES)
        shelf?.add({ place, reservation: known });
    }
  }

  for (const address of withheld) {
    const subnet = index.at(addressValue(address));
    if (subnet && !subnet.exclusions?.includes(address)) (subnet.exclusions ??= []).push(address);
  }
}
