/** All that the oracle knows, and its check of a state. */
import type { Config, ConflictRecord, LeaseRecord, NameRuleRecord } from '@leasehold/contract';
import type { DnsRecord } from '../wire/dns.ts';
import { recordsAlongside } from './alongside.ts';
import { checkConflicts, isLive, loserIn, sidesOf } from './check-conflicts.ts';
import { allHoldings, checkNames } from './check-names.ts';
import { checkGone, checkRecords, hasZone, type Observed } from './check-records.ts';
import { type Expected, expectedNames } from './expected-names.ts';
import { ForeignNames } from './foreign-names.ts';
import { Ledger, type View } from './ledger.ts';
import { fail, note } from './statements.ts';
import { type Rule, type Wishes, wishesOf } from './wishes.ts';

export interface State {
  config: Config;
  leases: LeaseRecord[];
  conflicts: ConflictRecord[];
  records: DnsRecord[];
}

const isAmong = (records: DnsRecord[], { name, data }: DnsRecord) =>
  records.some((each) => each.name === name && each.data === data);

function partiesOf(conflict: ConflictRecord): string {
  return [
    conflict.fqdn,
    ...[conflict.holder, conflict.claimant].map(({ kind, address }) => `${kind} ${address}`),
  ].join();
}

export class Oracle {
  readonly ledger: Ledger;
  readonly foreign = new ForeignNames();
  handMade: DnsRecord[] = [];
  rules: Rule[] = [];
  /** Conflicts that were dismissed, for as long as the same two parties repeat them. */
  dismissed: ConflictRecord[] = [];
  readonly #view: View;
  #checkedAt = 0;

  constructor(view: View) {
    this.#view = view;
    this.ledger = new Ledger(view);
  }

  wishes(): Wishes {
    return wishesOf(this.#view.config(), this.ledger.leases, this.rules);
  }

  /** Whether the manual says who has every name now. */
  isSettled(): boolean {
    const all = this.wishes();
    expectedNames(all, [...this.handMade, ...this.foreign.records]);
    return all.doubts.length === 0;
  }

  /** Whether the name is hand-made, or another server's client has it. */
  isOccupied(fqdn: string | null | undefined): boolean {
    return this.handMade.some(({ name }) => name === fqdn) || this.foreign.names.has(fqdn ?? '');
  }

  /** Call it after each reply, change and action. */
  watch(): void {
    this.foreign.watch(() => this.wishes());
    for (const lease of this.ledger.leases) if (lease.kept?.isFinal === false) lease.kept.age++;
  }

  /** Takes the stored rules after an admin's action, and notes when each of their names was given. */
  readRules(stored: NameRuleRecord[]): void {
    const now = this.#view.now();
    this.rules = stored.map((rule) => {
      const before = this.rules.find(({ device, mac }) => device === rule.device || (mac !== null && mac === rule.mac));
      const timeOf = (field: 'fqdn' | 'transferred', earlier = now) =>
        before?.[field] === rule[field] && before?.at === rule.at ? earlier : now;
      const isSame = (field: 'fqdn' | 'transferred') => before?.[field] === rule[field];
      // A rule that was written again with nothing new in it repeats the name that the admin gave.
      const isRepeat = isSame('fqdn') && isSame('transferred') && before?.sameAs === rule.sameAs;
      return {
        ...rule,
        renamedAt: isSame('fqdn') && !isRepeat ? before!.renamedAt : timeOf('fqdn', before?.renamedAt),
        transferredAt:
          isSame('transferred') && !isRepeat ? before!.transferredAt : timeOf('transferred', before?.transferredAt),
      };
    });
    this.watch();
  }

  #checkDismissed(conflicts: ConflictRecord[], expected: Expected): void {
    this.dismissed = this.dismissed.filter((conflict) => {
      const { fqdn } = conflict;
      const { kind, address } = sidesOf(conflict).named;
      const isHeld =
        kind === 'client'
          ? expected.holdings.some((each) => each.fqdn === fqdn && each.address === address)
          : kind !== 'reservation' && kind !== 'static-host' && this.isOccupied(fqdn);
      return isHeld && loserIn(expected, conflict);
    });
    for (const dismissed of this.dismissed) {
      if (conflicts.some((conflict) => isLive(conflict) && partiesOf(conflict) === partiesOf(dismissed)))
        fail(9, `The conflict over ${dismissed.fqdn} was dismissed, and is back with the same two parties.`);
    }
  }

  /** Notes the name that each lease would keep if its subnet were removed now. */
  #keepNames(all: Wishes, expected: Expected): void {
    for (const { address, subnet } of all.members) {
      const lease = this.ledger.at(address)!;
      const wish = all.wishes.find((each) => each.lease.address === address);
      const hasLost = expected.losers.some(({ wishes }) => wishes.includes(wish!));
      if (all.doubts.length > 0 || hasLost || wish === undefined) lease.kept = undefined;
      else lease.kept = { fqdn: wish.fqdn, writesForward: wish.writesForward, isFinal: !subnet, age: 0 };
      if (lease.kept?.isFinal) note('lease outside every subnet kept its name');
    }
  }

  /** Checks every statement that is about a state. The engine must be at rest. */
  check({ config, leases, conflicts, records }: State): void {
    const { ledger, handMade } = this;
    ledger.check(leases);
    const all = this.wishes();
    this.foreign.check(records, all);
    for (const record of handMade)
      if (!isAmong(records, record)) fail(5, `The hand-made record at ${record.name} is gone.`);
    const untouched = [...handMade, ...this.foreign.records];
    const ours = records.filter((record) => !isAmong(untouched, record));
    const observed: Observed = { config, untouched, records: ours, stored: this.#view.stored };

    for (const [{ address }, at] of ledger.lost) {
      const isReserved = all.reservedNames.some(({ reservation }) => reservation.address === address);
      if (at > this.#checkedAt && !ledger.at(address) && !isReserved) checkGone(observed, address);
    }
    this.#checkedAt = this.#view.now();
    const alongside = recordsAlongside(config, all, handMade);
    checkRecords(all, { ...observed, records: ours.filter((record) => !isAmong(alongside, record)) });

    const expected = expectedNames(all, untouched, alongside);
    if (all.wishes.some(({ fqdn }) => !hasZone(config, fqdn))) all.doubts.push('no zone holds a name');
    const holdings = all.doubts.length === 0 ? allHoldings(expected, all, observed) : [];
    this.#keepNames(all, expected);
    note('state');
    if (all.doubts.length > 0) {
      this.dismissed = [];
      note(`unsettled: ${all.doubts[0]}`);
      return note('state that the manual does not settle');
    }
    checkNames(holdings, all, observed);
    checkConflicts(conflicts, expected, all, observed);
    this.#checkDismissed(conflicts, expected);
  }
}
