/** Brings the bindings into line with a new configuration. */
import type { Publication } from '@leasehold/contract';
import { obstacleAt } from './arbiter.ts';
import { type Binding, hasName, unpublished } from './binding.ts';
import { isRenewal, makeClaim } from './claims.ts';
import { sides } from './conflict-book.ts';
import type { Ledger } from './ledger.ts';
import { end, placeAgain } from './placement.ts';
import type { Site } from './site.ts';
import { ptrName, type ZoneRef } from './zone-map.ts';

/** Whether what we know of the records is still true of the zone that now holds their name. */
function stillStands(
  ledger: Ledger,
  state: Publication,
  was: string | null,
  zone: ZoneRef | undefined,
  name: () => string,
): boolean {
  if (zone === undefined || zone.name !== was) return zone === undefined && was === null;
  if (state === 'served') return !zone.external && !ledger.localZones.isHandMade(name());
  if (state === 'skipped') return zone.external || ledger.localZones.isHandMade(name());
  return state === 'none' || zone.external;
}

function rezone(ledger: Ledger, binding: Binding, now: number): void {
  const { fqdn, address, forwardZone, reverseZone } = binding;
  const forward = ledger.site.zones.forName(fqdn);
  const reverse = ledger.site.zones.forAddress(address);
  const keepsForward = stillStands(ledger, binding.forward, forwardZone, forward, () => fqdn);
  const keepsReverse = stillStands(ledger, binding.reverse, reverseZone, reverse, () =>
    ptrName(address, reverseZone ?? ''),
  );
  if (keepsForward && keepsReverse) return;

  for (const zone of [forwardZone, reverseZone]) {
    if (zone !== null && ledger.site.zones.named(zone)?.external === false) ledger.localZones.touch(zone, now);
  }
  const fresh = binding.role === 'holder' && binding.wantsForward ? unpublished(forward) : 'none';
  ledger.save({
    ...binding,
    forward: keepsForward ? binding.forward : fresh,
    forwardZone: forward?.name ?? null,
    reverse: keepsReverse ? binding.reverse : 'none',
    reverseZone: reverse?.name ?? null,
  });
}

function enforceReservations(ledger: Ledger, earlier: Iterable<string>, now: number): void {
  const { site, bindings } = ledger;
  for (const address of earlier) {
    const binding = bindings.live(address);
    if (binding?.origin === 'reservation' && !site.standingClaims.has(address))
      end(ledger, binding, 'Its reservation changed.', now);
  }
  for (const fqdn of site.reservedNames.keys()) {
    for (const binding of bindings.atName(fqdn)) {
      const isInTheWay = hasName(binding) && obstacleAt(ledger, binding, fqdn)?.party.kind === 'reservation';
      if (isInTheWay) placeAgain(ledger, binding, 'Reserved for another device.', now);
    }
  }
  for (const [address, claim] of site.standingClaims) {
    const binding = bindings.live(address);
    const isStale =
      binding?.origin === 'reservation' &&
      (!isRenewal(ledger, binding, claim) || binding.ttlSeconds !== claim.ttlSeconds);
    if (binding === undefined || isStale) makeClaim(ledger, claim, false, now);
  }
}

/** Names whose holder may have been a reservation or a hand-made record that is now gone. */
function reopenContested(ledger: Ledger): void {
  for (const fqdn of new Set([...ledger.conflicts.contestedNames(), ...ledger.bindings.awaitedNames()])) {
    if (ledger.bindings.atName(fqdn).some(hasName)) continue;
    const [conflict] = ledger.conflicts.liveAt(fqdn);
    const wasReserved = conflict !== undefined && sides(conflict).winner.kind === 'reservation';
    if (wasReserved || ledger.site.zones.forName(fqdn)?.external !== true) ledger.vacated.add(fqdn);
    else ledger.rechecks.add(fqdn);
  }
}

/** `previous` is undefined at the start, when the stored bindings may be from any earlier configuration. */
export function reconfigure(ledger: Ledger, previous: Site | undefined, now: number): void {
  const zonesChanged = JSON.stringify(previous?.config.zones) !== JSON.stringify(ledger.site.config.zones);
  const all = zonesChanged ? ledger.bindings.all() : [];
  for (const binding of all) {
    if (binding.role !== 'waiting') rezone(ledger, binding, now);
  }
  const standing =
    previous?.standingClaims.keys() ??
    all.filter(({ origin }) => origin === 'reservation').map(({ address }) => address);
  enforceReservations(ledger, standing, now);
  reopenContested(ledger);
}
