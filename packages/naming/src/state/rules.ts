import type { Journal, NameRuleRecord } from '@leasehold/contract';
import { type Identity, identifiersOf, isSameDevice } from '@leasehold/leases';
import { identityOf } from '../records/owner-key.ts';
import { RowTable } from './row-table.ts';

const noRules: readonly NameRuleRecord[] = [];

/** The device that a rule is about. */
export function subjectOf({ device, mac, clientIdOnly }: NameRuleRecord): Identity {
  const identity = identityOf(device);
  if (clientIdOnly) return identity;
  return { mac: mac ?? identity.mac, clientId: identity.clientId };
}

function indexKeys(identity: Identity): string[] {
  const { mac, machineId } = identifiersOf(identity);
  return [mac && `mac ${mac}`, machineId && `id ${machineId}`].filter((key) => key !== null);
}

/** What admins have decided about devices' names. */
export class Rules {
  readonly rows: RowTable<'nameRules'>;
  readonly #byIdentifier = new Map<string, readonly NameRuleRecord[]>();
  /** The two devices of each rule that lets one share another's name. */
  readonly #joins = new Map<string, readonly Identity[]>();

  constructor(stored: readonly NameRuleRecord[], journal: Journal) {
    this.rows = new RowTable('nameRules', stored, journal, (before, after) => this.#index(before, after));
  }

  /** The rules about a device, given its leases with the one in question first. The latest comes first. */
  about(device: readonly Identity[]): readonly NameRuleRecord[] {
    if (this.rows.size === 0) return noRules;
    const rules = device.flatMap(indexKeys).flatMap((key) => this.#byIdentifier.get(key) ?? noRules);
    return [...new Set(rules)]
      .filter((rule) =>
        (rule.clientIdOnly ? device.slice(0, 1) : device).some((lease) => isSameDevice(subjectOf(rule), lease)),
      )
      .toSorted((left, right) => right.at - left.at);
  }

  /** The devices that admins have joined to this one, directly or through others. */
  joinedTo(device: readonly Identity[]): Identity[] {
    const known = [...device];
    const unused = new Set(this.#joins.values());
    for (const identity of known) {
      for (const pair of unused) {
        if (!pair.some((each) => isSameDevice(each, identity))) continue;
        unused.delete(pair);
        known.push(...pair);
      }
    }
    return known.slice(device.length);
  }

  #index(before: NameRuleRecord | undefined, after: NameRuleRecord | undefined): void {
    if (before) {
      this.#joins.delete(before.device);
      for (const key of indexKeys(subjectOf(before))) {
        const others = (this.#byIdentifier.get(key) ?? noRules).filter((rule) => rule !== before);
        if (others.length > 0) this.#byIdentifier.set(key, others);
        else this.#byIdentifier.delete(key);
      }
    }
    if (after === undefined) return;
    if (after.sameAs !== null) this.#joins.set(after.device, [subjectOf(after), identityOf(after.sameAs)]);
    for (const key of indexKeys(subjectOf(after))) {
      this.#byIdentifier.set(key, [...(this.#byIdentifier.get(key) ?? noRules), after]);
    }
  }
}
