import {
  Config,
  type ConflictRecord,
  type Drift,
  type LeaseEnding,
  type LeaseName,
  type LeaseRecord,
  type NameAnswer,
  type NameExplanation,
  type NameRequest,
  type Publication,
  type Resolution,
  type UpdateResult,
} from '@leasehold/contract';
import type { LeasedNames, ResourceRecord } from '@leasehold/dns';
import { type ActionResult, deleteRule, renameDevice, resolveConflict } from './actions.ts';
import { answer, explainRequest, leaseNameAt, previewName, updateResultAt, wishOf } from './answers.ts';
import type { ArbiterFacts } from './arbiter.ts';
import { compare, type Expectation, expectationsIn, recheckStrangers, reportUnexpected } from './audit.ts';
import { type Claim, hasName } from './binding.ts';
import type { Changed } from './binding-table.ts';
import { convergeBuiltIn } from './built-in.ts';
import { claimOf, dropClaim, makeClaim } from './claims.ts';
import { derivedRecords, servedForward, servedReverse } from './derived-records.ts';
import { finishJob, forwardJob, type Job, type JobResult, reverseJob } from './jobs.ts';
import { Ledger, type LedgerDependencies } from './ledger.ts';
import { reconfigure } from './reconfigure.ts';
import { Site } from './site.ts';
import { passOn } from './succession.ts';

/** A name, or an address's PTR. One job at a time is out for each. */
export interface Subject {
  readonly kind: keyof Changed;
  readonly key: string;
}

export interface RegistryDependencies extends LedgerDependencies {
  /** The name or DNS status of the lease at the address may have changed. */
  readonly onLeaseName: (address: string, name: LeaseName) => void;
  /** The subject may have work in an external zone: ask `jobFor`, though not before this call has returned. */
  readonly onWork: (zone: string, subject: Subject) => void;
}

const endings: Record<LeaseEnding, string> = {
  released: 'The client released its lease.',
  expired: 'The lease expired.',
  declined: 'The client found its address in use.',
  refused: 'The client was refused its address.',
  moved: 'The client moved to another address.',
  replaced: 'The address went to another client.',
  deleted: 'An admin ended the lease.',
};

/** Naming's front door. Each call leaves built-in zones and the leases' names in line with the bindings. */
export class NameRegistry {
  readonly leased: LeasedNames;
  readonly #ledger: Ledger;
  readonly #dependencies: Pick<RegistryDependencies, 'journal' | 'onLeaseName' | 'onWork'>;
  #isConfigured = false;

  constructor(dependencies: RegistryDependencies) {
    const { journal, onLeaseName, onWork } = dependencies;
    this.#dependencies = { journal, onLeaseName, onWork };
    const ledger = new Ledger(new Site(Config.parse({})), dependencies, (changed) =>
      this.#announce(changed.names.keys(), changed.addresses.keys()),
    );
    this.#ledger = ledger;
    this.leased = {
      committed: derivedRecords(ledger.bindings, ledger.bindings.committed),
      current: derivedRecords(ledger.bindings, ledger.bindings),
      supersede: (name, now) => this.#supersede(name, now),
      vacated: (name) => {
        if (!ledger.bindings.atName(name).some(hasName)) ledger.vacated.add(name);
      },
    };
  }

  get conflictCounts(): { open: number; settled: number } {
    return { ...this.#ledger.conflicts.counts };
  }

  /** The built-in zones must have the configuration first. */
  configure(config: Config, now: number): void {
    const ledger = this.#ledger;
    const previous = this.#isConfigured ? ledger.site : undefined;
    ledger.site = new Site(config);
    this.#isConfigured = true;
    reconfigure(ledger, previous, now);
    // The changes may be undone while the configuration stays, so the next call must look at everything.
    this.#dependencies.journal.onUndo(() => {
      this.#isConfigured = false;
    });
    this.settle(now);

    this.#announce(ledger.rechecks, []);
  }

  /** For a standby: the configuration serves for answers, and the next `configure` looks at everything. */
  observe(config: Config): void {
    this.#ledger.site = new Site(config);
    this.#ledger.forgetWork();
    this.#isConfigured = false;
  }

  /** For a standby too. */
  get follower(): Pick<Ledger, 'follow' | 'heldKeys'> {
    return this.#ledger;
  }

  /** Calls `onWork` for everything that may have some, for a publisher that is new. */
  announceAll(): void {
    const all = this.#ledger.bindings.all();
    this.#announce(
      [...all.map(({ fqdn }) => fqdn), ...this.#ledger.rechecks],
      all.map(({ address }) => address),
    );
  }

  /** False when a failed commit took back what `configure` did, so that it must be called again. */
  get isConfigured(): boolean {
    return this.#isConfigured;
  }

  preview(request: NameRequest): NameAnswer {
    return previewName(this.#ledger, request);
  }

  explain(request: NameRequest, draft?: { config: Config; localZones: ArbiterFacts['localZones'] }): NameExplanation {
    const ledger = this.#ledger;
    const { bindings, rules, lastSeen } = ledger;
    const facts = draft
      ? { site: new Site(draft.config), localZones: draft.localZones, bindings, rules, lastSeen }
      : ledger;
    return explainRequest(ledger, facts, request);
  }

  claim(request: NameRequest, now: number): NameAnswer {
    const ledger = this.#ledger;
    const wish = wishOf(ledger, request);
    const claim = claimOf(request, wish);
    if (claim) makeClaim(ledger, claim, request.arrived, now);
    else dropClaim(ledger, request.address, 'The client no longer gets a name.', now);
    this.#converge(now, request.address);
    if (ledger.rechecks.has(wish.name ?? '')) this.#announce([wish.name ?? ''], []);
    return answer(request, wish, leaseNameAt(ledger, request.address));
  }

  release(address: string, ending: LeaseEnding, now: number): void {
    dropClaim(this.#ledger, address, endings[ending], now);
    this.#converge(now, address);
  }

  disown(address: string, now: number): void {
    const binding = this.#ledger.bindings.live(address);
    if (binding === undefined || binding.origin === 'reservation') return;
    const ours = (side: Publication): Publication => (side === 'served' ? side : 'none');
    this.#ledger.save({ ...binding, forward: ours(binding.forward), reverse: ours(binding.reverse) });
    dropClaim(this.#ledger, address, 'The import of its lease was taken back.', now);
    this.#converge(now, address);
  }

  /**
   * Passes on the names whose holders left. It runs last in a transaction, so that a client whose old
   * lease ends as its new one begins does not lose its name in between.
   */
  settle(now: number): void {
    const { vacated } = this.#ledger;
    do {
      this.#converge(now);
      const names = [...vacated];
      vacated.clear();
      for (const fqdn of names) passOn(this.#ledger, fqdn, now);
      this.#converge(now);
    } while (vacated.size > 0);
  }

  leaseName(address: string): LeaseName {
    return leaseNameAt(this.#ledger, address);
  }

  updateResult(address: string): UpdateResult {
    return updateResultAt(this.#ledger, address);
  }

  hasWork(subject: Subject): boolean {
    return this.#job(subject) !== undefined;
  }

  /** Undefined when nothing is to be done, and while a change waits for its commit: `onWork` follows that. */
  jobFor(subject: Subject): Job | undefined {
    return this.#ledger.bindings.isCommitted(subject.kind, subject.key) ? this.#job(subject) : undefined;
  }

  finish(job: Job, result: JobResult, now: number): void {
    finishJob(this.#ledger, job, result, now);
    this.#converge(now);
  }

  resolveConflict(id: string, resolution: Resolution, by: string, now: number): ActionResult<ConflictRecord> {
    return this.#settled(resolveConflict(this.#ledger, id, resolution, by, now), now);
  }

  renameLease(lease: LeaseRecord, name: string, by: string, now: number): ActionResult<string> {
    const claim = this.#ledger.bindings.live(lease.address) ?? this.#claimFor(lease);
    if (claim === undefined)
      return {
        ok: false,
        reason: 'not-possible',
        message: 'No domain is set for this lease, so it has no name in DNS.',
      };
    return this.#settled(renameDevice(this.#ledger, claim, name, by, now), now);
  }

  deleteRule(device: string, now: number): ActionResult<null> {
    return this.#settled(deleteRule(this.#ledger, device, now), now);
  }

  /** Begins an audit of an external zone. */
  expectations(zone: string): Expectation[] {
    this.#announce(recheckStrangers(this.#ledger, zone), []);
    return expectationsIn(this.#ledger, zone);
  }

  compare(expectation: Expectation, records: readonly ResourceRecord[], now: number): Drift | undefined {
    const drift = compare(this.#ledger, expectation, records, now);
    this.#converge(now);
    return drift;
  }

  reportUnexpected(name: string, records: readonly ResourceRecord[]): Drift | undefined {
    return reportUnexpected(this.#ledger, name, records);
  }

  /** Forgets up to `limit` ended conflicts that were last seen before that time. */
  prune(before: number, limit: number): void {
    this.#ledger.conflicts.prune(before, limit);
  }

  #settled<Result>(result: Result, now: number): Result {
    this.settle(now);
    return result;
  }

  /** The caller deals with the lease at `callersAddress` itself. */
  #converge(now: number, callersAddress?: string): void {
    const ledger = this.#ledger;
    if (ledger.touchedNames.size === 0 && ledger.touchedAddresses.size === 0) return;
    for (const address of convergeBuiltIn(ledger, now)) {
      if (address !== callersAddress) this.#dependencies.onLeaseName(address, leaseNameAt(ledger, address));
    }
  }

  #job({ kind, key }: Subject): Job | undefined {
    return kind === 'names' ? forwardJob(this.#ledger, key) : reverseJob(this.#ledger, key);
  }

  #announce(names: Iterable<string>, addresses: Iterable<string>): void {
    if (!this.#ledger.site.zones.hasExternal) return;
    const announce = (subject: Subject): void => {
      const zone =
        subject.kind === 'names'
          ? this.#ledger.site.zones.forName(subject.key)
          : this.#ledger.site.zones.forAddress(subject.key);
      if (zone?.external) this.#dependencies.onWork(zone.name, subject);
    };
    for (const key of names) announce({ kind: 'names', key });
    for (const key of addresses) announce({ kind: 'addresses', key });
  }

  #supersede(name: string, now: number): void {
    const ledger = this.#ledger;
    for (const binding of servedForward(ledger.bindings, name)) {
      ledger.save({ ...binding, role: binding.role === 'holder' ? 'superseded' : binding.role, forward: 'none' });
      ledger.tell(name, binding, 'moved', 'A signed update changed its records.', now);
    }
    const reverse = servedReverse(ledger.bindings, name);
    if (reverse) ledger.save({ ...reverse, reverse: 'skipped' });
  }

  /** For a lease that has no name: the claim that it would make if it had asked for one. */
  #claimFor(lease: LeaseRecord): Claim | undefined {
    const policy = this.#ledger.site.policyFor(lease);
    const leaseSeconds = Math.round((lease.expiresAt - lease.renewedAt) / 1000);
    const request = {
      ...lease,
      policy,
      leaseSeconds,
      hostname: 'device',
      fqdnOption: undefined,
      reservedName: undefined,
      arrived: true,
      isImported: false,
      isOutsideSubnets: false,
    };
    const claim = claimOf(request, wishOf(this.#ledger, request));
    return claim && { ...claim, hostname: lease.hostname };
  }
}
