/** The name that `onConflict: rename` gives. It is made from the device's identity, so it is the same every time. */
import { hash } from 'node:crypto';
import { type Identity, identifiersOf } from '@leasehold/leases';
import { firstLabel, MAX_LABEL_LENGTH, MAX_NAME_LENGTH, parentName } from '@leasehold/net';
import type { Occupant } from '../records/occupant.ts';
import { deviceKey } from '../records/owner-key.ts';
import { type Binding, type Claim, hasName } from '../state/binding.ts';
import type { Facts } from '../state/facts.ts';
import { mayStandBeside, occupantAt, strangerTo } from './allot.ts';

const SUFFIX_LENGTH = 6;
const ALTERNATIVES = 4;

/** The hardware address is the one identifier that both families share. It is written as most clients send it (RFC 2132 §9.14). */
function seedOf(device: readonly Identity[]): string {
  const [mac] = device.flatMap((each) => each.mac ?? []).toSorted();
  const [machineId] = device.flatMap((each) => identifiersOf(each).machineId ?? []).toSorted();
  return mac === undefined ? `id:${machineId}` : `id:01:${mac}`;
}

function namesFrom(seed: string, fqdn: string): string[] {
  const domain = parentName(fqdn) ?? '';
  const room = Math.min(MAX_LABEL_LENGTH, MAX_NAME_LENGTH - domain.length - 1) - SUFFIX_LENGTH - 1;
  if (room < 1) return [];
  const stem = firstLabel(fqdn).slice(0, room).replace(/-+$/, '');
  const digest = hash('sha256', `${seed} ${fqdn}`, 'hex');
  return Array.from({ length: ALTERNATIVES }, (_, index) => {
    return `${stem}-${digest.slice(index * SUFFIX_LENGTH, (index + 1) * SUFFIX_LENGTH)}.${domain}`;
  });
}

/** Version 0.1.0 made the name from the client identifier. A device that has such a name keeps it. */
function earlierNames({ bindings }: Facts, device: readonly Claim[], fqdn: string): string[] {
  return device.flatMap((claim) => {
    const name = bindings.live(claim.address)?.fqdn ?? fqdn;
    const isEarlier = name !== fqdn && deviceKey(claim) !== seedOf([claim]);
    return isEarlier && namesFrom(deviceKey(claim), fqdn).includes(name) ? name : [];
  });
}

/** The names that a device may be given in place of `fqdn`, best first. */
export function candidatesFor(facts: Facts, device: readonly Claim[], fqdn: string): string[] {
  return [...earlierNames(facts, device, fqdn), ...namesFrom(seedOf(device), fqdn)];
}

/** Whether a binding that has an alternative name is about to give it up. */
type GivesUp = (binding: Binding) => boolean;

/** Whoever asks for such a name outright goes before whoever is given it. */
function isWantedByOthers(
  { site, bindings, leaving }: Facts,
  name: string,
  device: readonly Claim[],
  givesUp?: GivesUp,
): boolean {
  if (site.reservedNames.has(name) || bindings.losersOf(name).length > 0) return true;
  return bindings
    .atName(name)
    .some(
      (each) =>
        hasName(each) &&
        each.address !== leaving &&
        (each.requestedFqdn === name || !(device.some(({ address }) => address === each.address) || givesUp?.(each))),
    );
}

export interface Alternative {
  readonly name: string;
  /** Records there that the device leaves be. */
  readonly occupant: Occupant | undefined;
}

/** For the claims of one device that has lost `fqdn`. Undefined when it goes without a name. */
export function alternativeFor(
  facts: Facts,
  device: readonly Claim[],
  fqdn: string,
  givesUp?: GivesUp,
): Alternative | undefined {
  if (!device.some(({ onConflict }) => onConflict === 'rename')) return undefined;
  for (const name of candidatesFor(facts, device, fqdn)) {
    if (isWantedByOthers(facts, name, device, givesUp)) continue;
    const occupant = occupantAt(facts, name);
    if (device.some((claim) => mayStandBeside(occupant, claim)))
      return { name, occupant: strangerTo(occupant, device) };
  }
  return undefined;
}

/** The name that this one may be an alternative to. */
export function originalOf(name: string): string {
  return name.replace(/^([^.]+)-[\da-f]{6}\./, '$1.');
}
