/** What the entries of a document say of single addresses, and which of that differs between two documents. */
import {
  addressOfRecord,
  type Config,
  type ConfigDifference,
  changedVersions,
  listDifference,
  type Reservation,
  routersIn,
  type Settings,
  type Subnet,
  type ZoneRecord,
} from '@leasehold/contract';
import { serverAddresses } from '@leasehold/leases';
import { completeName } from '@leasehold/naming';
import { atOnce, spanOf, spansOverlap } from '@leasehold/net';
import { ListEdits } from './lists.ts';

export interface Reserved {
  readonly kind: 'reservation';
  readonly source: Reservation;
  /** The network of its subnet. */
  readonly cidr: string;
  /** Its host name, completed with its domain. */
  readonly name: string | undefined;
}

/** `source` is the entry that makes the claim. The top level and a subnet, whose versions come and go, are named. */
export type Claim =
  | Reserved
  | { readonly kind: 'record'; readonly source: ZoneRecord; readonly zone: string }
  | { readonly kind: 'router' | 'server'; readonly source: Reservation | string };

export interface ClaimEdits {
  readonly byAddress: ListEdits<Claim>;
  readonly byName: ListEdits<Reserved>;
  /** By network: the reservations whose prefix is a part of their own subnet. */
  readonly innerPrefixes: ListEdits<Reserved>;
}

type Side = 'before' | 'after';
const sides = ['before', 'after'] as const;

function noteRouters(edits: ClaimEdits, side: Side, levels: readonly Settings[], source: Reservation | string): void {
  for (const router of levels.flatMap(routersIn)) edits.byAddress.note(side, router, { kind: 'router', source });
}

function noteSite(edits: ClaimEdits, side: Side, config: Config): void {
  noteRouters(edits, side, [config, ...config.classes], 'site');
  for (const address of serverAddresses(config))
    edits.byAddress.note(side, address, { kind: 'server', source: 'site' });
}

function domainOf(subnet: Subnet | undefined, config: Config): string | undefined {
  return subnet?.naming?.domain ?? config.naming?.domain;
}

function noteReservations(
  edits: ClaimEdits,
  side: Side,
  reservations: readonly Reservation[],
  cidr: string,
  domain: string | undefined,
): void {
  for (const source of reservations) {
    const { address, prefix, hostname, naming, options } = source;
    const name = hostname && completeName(hostname, naming?.domain ?? domain);
    const claim: Reserved = { kind: 'reservation', source, cidr, name };
    if (address !== undefined) edits.byAddress.note(side, address, claim);
    if (name !== undefined) edits.byName.note(side, name, claim);
    if (prefix !== undefined && spansOverlap(spanOf(prefix), spanOf(cidr))) edits.innerPrefixes.note(side, cidr, claim);
    if (options !== undefined) noteRouters(edits, side, [source], source);
  }
}

function noteSubnets(edits: ClaimEdits, difference: ConfigDifference): void {
  for (const change of difference.subnets) {
    const hasOtherDomain = domainOf(change.before, difference.before) !== domainOf(change.after, difference.after);
    const changed = { before: change.reservations.gone, after: change.reservations.come };
    for (const side of sides) {
      const subnet = change[side];
      if (subnet === undefined) continue;
      if (change.isChanged) noteRouters(edits, side, [subnet, ...(subnet.pools ?? [])], subnet.cidr);
      const reservations = hasOtherDomain ? (subnet.reservations ?? []) : changed[side];
      noteReservations(edits, side, reservations, subnet.cidr, domainOf(subnet, difference[side]));
    }
  }
  if (difference.before.naming?.domain === difference.after.naming?.domain) return;

  // The subnets that both documents share may take their domain from the top level.
  const changed = new Set(difference.subnets.map(({ after }) => after));
  for (const subnet of difference.after.subnets.filter((each) => !changed.has(each))) {
    for (const side of sides) {
      noteReservations(edits, side, subnet.reservations ?? [], subnet.cidr, domainOf(subnet, difference[side]));
    }
  }
}

function noteRecords(edits: ClaimEdits, { before, after }: ConfigDifference): void {
  for (const versions of atOnce(changedVersions(before.zones, after.zones, ({ name }) => name))) {
    const { gone, come } = atOnce(listDifference(versions.before?.records, versions.after?.records));
    for (const side of sides) {
      const zone = versions[side]?.name ?? '';
      for (const source of side === 'before' ? gone : come) {
        const address = addressOfRecord(source);
        if (address !== undefined) edits.byAddress.note(side, address, { kind: 'record', source, zone });
      }
    }
  }
}

export function claimEdits(difference: ConfigDifference): ClaimEdits {
  const { before, after, areSettingsChanged } = difference;
  const edits: ClaimEdits = { byAddress: new ListEdits(), byName: new ListEdits(), innerPrefixes: new ListEdits() };
  if (areSettingsChanged || before.classes !== after.classes || before.nodes !== after.nodes) {
    for (const side of sides) noteSite(edits, side, difference[side]);
  }
  noteSubnets(edits, difference);
  noteRecords(edits, difference);
  return edits;
}
