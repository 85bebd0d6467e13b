import { hasName, unpublished } from './binding.ts';
import { sides } from './conflict-book.ts';
import type { Ledger } from './ledger.ts';
import { placeAgain, supersedeOthers } from './placement.ts';

/**
 * How many of those who wait are told of a new holder at once. The others learn at their next renewal,
 * so that a name which thousands want costs the same to pass on as any other.
 */
const MOST_REPLACED = 32;

function isHeldInBuiltInZone({ site, localZones }: Ledger, fqdn: string): boolean {
  if (site.zones.forName(fqdn)?.external !== false) return false;
  return localZones.isHandMade(fqdn) || localZones.lookup(fqdn).length > 0;
}

/** If the name's holder has left, its conflicts close and the client that has waited longest gets it. */
export function passOn(ledger: Ledger, fqdn: string, now: number): void {
  const named = ledger.bindings.atName(fqdn).filter(hasName);
  const returning = named.every(({ role }) => role === 'superseded') ? named.at(-1) : undefined;
  if (returning) {
    const forward = returning.wantsForward ? unpublished(ledger.site.zones.named(returning.forwardZone)) : 'none';
    const holder = ledger.save({
      ...returning,
      role: 'holder',
      forward: returning.forward === 'served' ? 'served' : forward,
    });
    supersedeOthers(ledger, holder, now);
    ledger.tell(fqdn, holder, 'moved', "Went back to the client's other address.", now);
  }
  if (named.length > 0 || ledger.site.reservedNames.has(fqdn) || isHeldInBuiltInZone(ledger, fqdn)) return;

  for (const conflict of ledger.conflicts.liveAt(fqdn)) {
    const loser = ledger.bindings.live(sides(conflict).loser.address ?? '');
    if (loser?.role !== 'waiting' || loser.conflictId !== conflict.id) ledger.conflicts.close(conflict.id);
  }
  for (const binding of ledger.bindings.waitingFor(fqdn).take(MOST_REPLACED).toArray())
    placeAgain(ledger, binding, '', now);
}
