import type { Changes, Journal, NameRuleRecord } from '@leasehold/contract';
import type { Claim } from './binding.ts';
import { deviceKey, hardwareKey, type Identity, isSameMachine } from './device.ts';

/**
 * How two claims to one name stand to each other.
 * `same`: one client, whose latest address is the name's. `shared`: the name has both addresses.
 */
export type Relation = 'same' | 'shared' | 'rival';

/** What admins have decided about devices' names. */
export class RuleBook {
  readonly #journal: Journal;
  readonly #rules = new Map<string, NameRuleRecord>();

  constructor(stored: Iterable<NameRuleRecord>, journal: Journal) {
    this.#journal = journal;
    for (const rule of stored) this.#rules.set(rule.device, rule);
  }

  follow({ put, remove }: Changes): void {
    for (const device of remove.nameRules ?? []) this.#rules.delete(String(device));
    for (const rule of put.nameRules ?? []) this.#rules.set(rule.device, rule);
  }

  devices(): Iterable<string> {
    return this.#rules.keys();
  }

  get(device: string): NameRuleRecord | undefined {
    return this.#rules.get(device);
  }

  of(identity: Identity): NameRuleRecord | undefined {
    return this.#rules.size === 0 ? undefined : this.#rules.get(deviceKey(identity));
  }

  /** Changes some of what is decided about the device, and keeps the rest. */
  decide(identity: Identity, decision: Partial<Pick<NameRuleRecord, 'fqdn' | 'sameAs'>>, by: string, at: number): void {
    const device = deviceKey(identity);
    const rule = {
      fqdn: null,
      sameAs: null,
      followsDomain: false,
      transferred: null,
      ...this.#rules.get(device),
      ...decision,
      device,
      mac: identity.mac,
      by,
      at,
    };
    this.#replace(device, rule);
    this.#journal.put('nameRules', rule);
  }

  remove(device: string): void {
    this.#replace(device, undefined);
    this.#journal.remove('nameRules', device);
  }

  /** Whether an admin said that these are one device. */
  areLinked(left: Identity, right: Identity): boolean {
    const leftTarget = this.of(left)?.sameAs ?? undefined;
    const rightTarget = this.of(right)?.sameAs ?? undefined;
    const names = (target: string | undefined, other: Identity): boolean =>
      target !== undefined && (target === deviceKey(other) || target === hardwareKey(other));
    return (
      names(leftTarget, right) || names(rightTarget, left) || (leftTarget !== undefined && leftTarget === rightTarget)
    );
  }

  relation(left: Claim, right: Claim): Relation {
    // An admin who reserves one name twice means both addresses to have it.
    const bothReserved = left.origin !== 'lease' && right.origin !== 'lease';
    const needsNoLease = left.origin === 'reservation' || right.origin === 'reservation';
    if (isSameMachine(left, right)) return bothReserved && needsNoLease ? 'shared' : 'same';
    return bothReserved || this.areLinked(left, right) ? 'shared' : 'rival';
  }

  #replace(device: string, next: NameRuleRecord | undefined): void {
    const set = (rule: NameRuleRecord | undefined): void => {
      if (rule === undefined) this.#rules.delete(device);
      else this.#rules.set(device, rule);
    };
    const previous = this.#rules.get(device);
    set(next);
    this.#journal.onUndo(() => set(previous));
  }
}
