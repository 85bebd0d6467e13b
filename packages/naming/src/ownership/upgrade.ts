/**
 * Version 0.1.0 kept some decisions only in who happened to hold a name. They are put where names are now derived
 * from, so that no holder loses its name by the upgrade. Nothing here changes what a later version stored.
 */
import { type Config, type ConflictRecord, type NameRuleRecord, settingLevels } from '@leasehold/contract';
import { RecordClass, RecordType, type ResourceRecord } from '@leasehold/dns';
import { isSameDevice } from '@leasehold/leases';
import { addressBytes, addressFamily, parentName } from '@leasehold/net';
import { nextDate } from '../policy/claim-dates.ts';
import { Occupant } from '../records/occupant.ts';
import { identityOf } from '../records/owner-key.ts';
import { addressType, type Binding, hasName, isSameFamily } from '../state/binding.ts';
import { sides } from '../state/conflict-table.ts';
import type { NameState } from '../state/name-state.ts';
import { byPrecedence } from '../state/precedence.ts';
import { decideRule } from './decide-rule.ts';

function domainsOf(config: Config): Set<string | undefined> {
  return new Set(Array.from(settingLevels(config), ([, { naming }]) => naming?.domain));
}

/** Whether other IPv4 clients with the rule's hardware address go by names of their own, as guests of one host do. */
function isAboutAGuest({ bindings, leases }: NameState, rule: NameRuleRecord): boolean {
  const { clientId } = identityOf(rule.device);
  if (clientId === null || rule.fqdn === null) return false;
  return leases
    .sharing({ mac: rule.mac, clientId: null })
    .flatMap((address) => (addressFamily(address) === 4 && bindings.live(address)) || [])
    .some(
      (other) =>
        other.clientId !== null &&
        other.hostname !== null &&
        !isSameDevice({ mac: null, clientId }, other) &&
        other.fqdn !== rule.fqdn,
    );
}

/** A client identifier that is made of a hardware address (RFC 2132 §9.14) is not known in the other family, but the address is. */
function byHardware(key: string | null): string | null {
  return key?.replace(/^id:01:((?:[\da-f]{2}:){5}[\da-f]{2})$/, 'hw:$1') ?? null;
}

/** A full name was accepted only in a zone, so a name in none, or in one of the site's domains, was given as one label. */
function upgradeRules(state: NameState): void {
  const { rules, site } = state;
  const old = rules.rows
    .values()
    .filter(({ followsDomain }) => followsDomain === null)
    .toArray();
  const domains = old.length > 0 ? domainsOf(site.config) : undefined;
  for (const rule of old) {
    const { fqdn } = rule;
    const followsDomain =
      fqdn !== null && (domains?.has(parentName(fqdn)) === true || site.zones.forName(fqdn) === undefined);
    rules.rows.put({
      ...rule,
      followsDomain,
      sameAs: byHardware(rule.sameAs),
      clientIdOnly: isAboutAGuest(state, rule),
    });
  }
}

/** A stranger's records were not stored, so these stand in for them until its servers have been asked again. */
function rememberStranger(state: NameState, conflict: ConflictRecord, now: number): void {
  const { fqdn: name } = conflict;
  const { kind, address } = sides(conflict).winner;
  const zone = state.site.zones.forName(name);
  if ((kind !== 'hand-made' && kind !== 'foreign-owner') || !zone?.external || state.occupied.get(name)) return;
  const record = (type: number, data: Uint8Array): ResourceRecord => ({
    name,
    type,
    class: RecordClass.IN,
    ttlSeconds: 0,
    data,
  });
  const records = address === null ? [] : [record(addressType(address), addressBytes(address))];
  if (kind === 'foreign-owner') records.push(record(RecordType.DHCID, new Uint8Array()));
  state.occupied.put(new Occupant(records).toRow(name, zone.name, nextDate(state, now)));
}

function keepHolders(state: NameState, fqdn: string, holders: readonly [Binding, ...Binding[]], now: number): void {
  const losers = state.bindings.losersOf(fqdn);
  const [holder] = holders;
  const [next] = losers;
  if (next === undefined) return;
  const transfer = losers
    .map(({ conflictId }) => state.conflicts.get(conflictId)?.resolution)
    .find((each) => each?.action === 'transfer');
  const leading = holder.onConflict === 'take-over' ? nextDate(state, now) : next.since - 1;
  // A take-over gave both parties one date.
  const since = byPrecedence(holder, next) < 0 && holder.since !== next.since ? holder.since : leading;
  // Each binding had a date of its own, so the name would have gone with whichever of the holder's leases ended first.
  for (const binding of holders) if (binding.since !== since) state.save({ ...binding, since });
  if (next.origin === 'lease' && (transfer || byPrecedence({ ...holder, since }, next) > 0)) {
    decideRule(state, holder, { transferred: fqdn }, transfer?.by ?? 'the upgrade', transfer?.at ?? now);
  }
}

function upgradeSuperseded(state: NameState, binding: Binding, now: number): void {
  const holders = state.bindings.atName(binding.fqdn).filter(({ role }) => role === 'holder');
  // A client that had moved to another server was marked as superseded, though by none of our addresses.
  if (holders.length === 0 && binding.forward === 'none')
    state.save({ ...binding, role: 'holder', forward: 'yielded' });

  // A client that roamed kept the lease that it had been refused. That cannot be told from one card on two networks,
  // so the lease stays, but it has no name unless its client renews it.
  const hasRoamed = holders.some(
    (holder) =>
      isSameFamily(holder, binding) &&
      holder.mac === binding.mac &&
      holder.clientId === binding.clientId &&
      holder.subnet !== binding.subnet,
  );
  if (!hasRoamed) return;
  state.save({ ...binding, role: 'ended' });
  state.addToTimeline(binding.fqdn, binding, 'removed', 'The client has moved to another subnet.', now);
}

export function upgradeStoredNames(state: NameState, now: number): void {
  const { bindings, leases } = state;
  upgradeRules(state);
  for (const conflict of state.conflicts.rows.values()) {
    const party = bindings.live(sides(conflict).loser.address ?? '');
    if (conflict.status === 'closed' || conflict.status === 'resolved') continue;
    if (party?.conflictId === conflict.id && (party.role === 'waiting' || party.fqdn !== conflict.fqdn))
      rememberStranger(state, conflict, now);
  }
  for (const fqdn of bindings.contestedNames()) {
    const [holder, ...others] = bindings
      .atName(fqdn)
      .filter((each) => hasName(each) && each.requestedFqdn === fqdn)
      .toSorted(byPrecedence);
    const isOld = holder?.origin === 'lease' && leases.requestAt(holder.address)?.claimedAt === null;
    if (isOld) keepHolders(state, fqdn, [holder, ...others], now);
  }
  for (const binding of bindings.superseded()) {
    if (leases.requestAt(binding.address)?.claimedAt === null) upgradeSuperseded(state, binding, now);
  }
}
