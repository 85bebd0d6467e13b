/** Who gets which name. It reads the table and changes nothing, so explain can ask it too. */
import { hash } from 'node:crypto';
import type { ConflictOutcome, PartyRecord } from '@leasehold/contract';
import type { LocalZones } from '@leasehold/dns';
import { firstLabel, MAX_LABEL_LENGTH, MAX_NAME_LENGTH, parentName } from '@leasehold/net';
import { type Binding, type Claim, hasName, isWritten } from './binding.ts';
import type { BindingView } from './binding-table.ts';
import { deviceKey, hardwareKey, isSameMachine } from './device.ts';
import { addressesIn, occupantOf } from './occupant.ts';
import { clientParty, strangerParty } from './party.ts';
import type { RuleBook } from './rule-book.ts';
import type { Site } from './site.ts';

export interface ArbiterFacts {
  readonly site: Site;
  readonly bindings: BindingView;
  readonly rules: RuleBook;
  readonly localZones: Pick<LocalZones, 'lookup' | 'isHandMade'>;
  /** When the lease at the address was last renewed. */
  readonly lastSeen: (address: string) => number | undefined;
}

/** Whoever stands between a claim and a name. */
export interface Obstacle {
  readonly party: PartyRecord;
  /** Our own bindings, which must give way if the claim is to win. */
  readonly rivals: readonly Binding[];
}

export interface Verdict {
  /** Undefined when the claim must wait. */
  readonly fqdn: string | undefined;
  readonly clash?: { readonly obstacle: Obstacle; readonly outcome: ConflictOutcome };
}

/** The keys by which an owner record may name the client. */
export function deviceKeys(claim: Claim, rules: RuleBook): string[] {
  const keys = [deviceKey(claim)];
  if (claim.clientId !== null && claim.mac !== null) keys.push(hardwareKey(claim));
  const linked = rules.of(claim)?.sameAs;
  return linked ? [...keys, linked] : keys;
}

function reservationInTheWay(
  { site, rules, lastSeen }: ArbiterFacts,
  claim: Claim,
  fqdn: string,
): Obstacle | undefined {
  const reserved = claim.origin === 'lease' ? site.reservedNames.get(fqdn) : undefined;
  if (reserved === undefined) return undefined;
  const { identities, address, subnet } = reserved;
  if (identities.some((identity) => isSameMachine(identity, claim) || rules.areLinked(identity, claim)))
    return undefined;

  const { mac = null, clientId = null } = identities[0] ?? {};
  const seen = address === null ? null : (lastSeen(address) ?? null);
  const hostname = firstLabel(fqdn);
  return {
    party: { kind: 'reservation', mac, address, clientId, hostname, fqdn, subnet, classes: [], lastSeen: seen },
    rivals: [],
  };
}

/** What is known without asking another server. An external zone may hold more. */
export function obstacleAt(facts: ArbiterFacts, claim: Claim, fqdn: string): Obstacle | undefined {
  const { site, bindings, rules, localZones } = facts;
  const isBuiltIn = site.zones.forName(fqdn)?.external === false;

  if (isBuiltIn && localZones.isHandMade(fqdn)) {
    const addresses = addressesIn(localZones.lookup(fqdn));
    const party = strangerParty({ kind: 'hand-made', address: addresses[0] ?? null }, fqdn);
    if (!addresses.includes(claim.address)) return { party, rivals: [] };
  }

  const reserved = reservationInTheWay(facts, claim, fqdn);
  if (reserved) return reserved;

  // A claim replaces whatever is bound at its own address, so that is no rival.
  const present = bindings.atName(fqdn);
  const others = present.filter((binding) => hasName(binding) && binding.address !== claim.address);
  const rival = others.find((binding) => binding.role === 'holder') ?? others[0];
  if (rival && others.every((binding) => rules.relation(claim, binding) === 'rival')) {
    return { party: clientParty(rival, fqdn, facts.lastSeen(rival.address) ?? null), rivals: others };
  }

  if (!isBuiltIn || !claim.wantsForward || present.some(({ forward }) => isWritten(forward))) return undefined;
  const occupant = occupantOf(localZones.lookup(fqdn), claim.address, deviceKeys(claim, rules));
  if (occupant.kind !== 'hand-made' && occupant.kind !== 'foreign-owner') return undefined;
  return { party: strangerParty(occupant, fqdn), rivals: [] };
}

const SUFFIX_LENGTH = 6;
const ALTERNATIVES = 4;

/** Names made from the device's identity: the same every time, and found without counting past others. */
export function alternativeNames(claim: Claim): string[] {
  const domain = parentName(claim.requestedFqdn) ?? '';
  const room = Math.min(MAX_LABEL_LENGTH, MAX_NAME_LENGTH - domain.length - 1) - SUFFIX_LENGTH - 1;
  if (room < 1) return [];
  const stem = firstLabel(claim.requestedFqdn).slice(0, room).replace(/-+$/, '');
  const digest = hash('sha256', `${deviceKey(claim)} ${claim.requestedFqdn}`, 'hex');
  return Array.from({ length: ALTERNATIVES }, (_, index) => {
    return `${stem}-${digest.slice(index * SUFFIX_LENGTH, (index + 1) * SUFFIX_LENGTH)}.${domain}`;
  });
}

/** What a claim gets when it cannot have its name. `after` is an alternative that turned out to be taken. */
export function fallBack(facts: ArbiterFacts, claim: Claim, obstacle: Obstacle, after?: string): Verdict {
  const names = claim.onConflict === 'rename' ? alternativeNames(claim) : [];
  const untried = names.slice(names.indexOf(after ?? '') + 1);
  const fqdn = untried.find((name) => obstacleAt(facts, claim, name) === undefined);
  return { fqdn, clash: { obstacle, outcome: fqdn === undefined ? 'kept-owner' : 'renamed' } };
}

/** Only a new claim takes a name over, so two live clients never trade it at each renewal. */
export function mayTakeOver(claim: Claim, isNew: boolean): boolean {
  return claim.origin !== 'lease' || (isNew && claim.onConflict === 'take-over');
}

export function arbitrate(facts: ArbiterFacts, claim: Claim, isNew: boolean): Verdict {
  const obstacle = obstacleAt(facts, claim, claim.requestedFqdn);
  if (obstacle === undefined) return { fqdn: claim.requestedFqdn };

  const canGiveWay = obstacle.party.kind === 'client' || obstacle.party.kind === 'foreign-owner';
  if (canGiveWay && mayTakeOver(claim, isNew))
    return { fqdn: claim.requestedFqdn, clash: { obstacle, outcome: 'took-over' } };
  return fallBack(facts, claim, obstacle);
}
