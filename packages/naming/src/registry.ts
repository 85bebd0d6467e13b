import {
  type Config,
  type ConflictRecord,
  type Drift,
  type LeaseEnding,
  type LeaseName,
  type LeaseRecord,
  type LeaseSource,
  type NameAnswer,
  type NameExplanation,
  type NameRequest,
  type Publication,
  type Resolution,
  type UpdateResult,
} from '@leasehold/contract';
import type { CompiledZones, LeasedNames, ResourceRecord } from '@leasehold/dns';
import { atOnce, type Work } from '@leasehold/net';
import { answer, explainProspect, leaseNameAt, previewName, updateResultAt } from './answers.ts';
import { Draft } from './draft.ts';
import { type ActionResult, deleteRule, renameDevice, resolveConflict } from './ownership/actions.ts';
import { type Acknowledged, deriveMarked, hasMarks } from './ownership/derive.ts';
import { upgradeStoredNames } from './ownership/upgrade.ts';
import { ruledNameAt, standingClaimAt } from './policy/claim.ts';
import { ClaimDates } from './policy/claim-dates.ts';
import { changeSite, emptySite, type SiteChange } from './policy/compile-site.ts';
import { prospectOf } from './policy/prospect.ts';
import { compare, type Expectation, expectationsIn, recheckOccupied, reportUnexpected } from './publishing/audit.ts';
import { publishBuiltIn } from './publishing/built-in.ts';
import { leasedNames } from './publishing/derived-records.ts';
import { finishJob } from './publishing/job-results.ts';
import { forwardJob, type Job, type JobResult, reverseJob } from './publishing/jobs.ts';
import { type ReviewScope, reviewReserved } from './reconfigure.ts';
import { Reviews } from './reviews.ts';
import type { Changed } from './state/binding-table.ts';
import type { Facts } from './state/facts.ts';
import { NameState, type StateDependencies } from './state/name-state.ts';
import type { Site } from './state/site.ts';
import { whyUnresolved } from './unresolved.ts';

/** A name, or an address's PTR. One job at a time is out for each. */
export interface Subject {
  readonly kind: keyof Changed;
  readonly key: string;
}

export interface RegistryDependencies extends StateDependencies {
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

/** Names settle in two or three rounds. The bound keeps a mistake from holding the packet thread for ever. */
const MOST_ROUNDS = 50;
const MOST_REVIEWS = 200;
const ANNOUNCED_AT_ONCE = 200;

/** Naming as the engine sees it. Each event marks what it bears on, and `settle` works that out again. */
export class NameRegistry {
  readonly leased: LeasedNames;
  readonly #state: NameState;
  readonly #dates = new ClaimDates();
  readonly #dependencies: Pick<RegistryDependencies, 'journal' | 'onLeaseName' | 'onWork'>;
  readonly #reviews: Reviews;
  #isConfigured = false;
  #hasSite = false;

  constructor(dependencies: RegistryDependencies) {
    const { journal, onLeaseName, onWork } = dependencies;
    this.#dependencies = { journal, onLeaseName, onWork };
    this.#state = new NameState(emptySite, dependencies, ({ names, addresses }) => this.#announce(names, addresses));
    // The changes may be undone while the configuration stays, and then everything must be looked at again.
    this.#reviews = new Reviews(this.#state, journal, () => {
      this.#isConfigured = false;
    });
    this.leased = leasedNames(this.#state);
  }

  get conflictCounts(): { open: number; settled: number } {
    return { ...this.#state.conflicts.counts };
  }

  /** False when a failed commit took back what a review did, or on a standby. `resume` must then be called. */
  get isConfigured(): boolean {
    return this.#isConfigured;
  }

  /** Compiles what differs from the configuration in force. Nothing is changed. */
  prepare(config: Config): Work<SiteChange> {
    return changeSite(this.#state.site, config);
  }

  /**
   * The built-in zones and DHCP must have the configuration first. With no scope, every name is looked at again. In a
   * large site, `tick` finishes the work.
   */
  switchTo(change: SiteChange, scope: ReviewScope | undefined, now: number): void {
    const state = this.#state;
    const reviews = this.#reviews;
    state.site = change.after;
    // Each review keeps a version of the configuration in memory.
    if (!this.#isConfigured || reviews.count > MOST_REVIEWS) return this.resume(now);

    if (scope === undefined || change.areZonesChanged) reviews.addEverything();
    else reviews.addScope(scope);
    // Reserved names are the ones that admins wait for, so they come before the rest.
    reviews.add(reviewReserved(state, change.names, change.addresses));
    this.#runSlice(now);
  }

  configure(config: Config, now: number): void {
    this.switchTo(atOnce(this.prepare(config)), undefined, now);
  }

  /** Looks at everything, since the stored bindings may be from any earlier configuration or version. */
  resume(now: number): void {
    const state = this.#state;
    const reviews = this.#reviews;
    this.#isConfigured = true;
    this.#hasSite = true;
    reviews.clear();
    reviews.add(this.#announceEach(), 'announcements');
    reviews.addEverything();
    upgradeStoredNames(state, now);
    this.#runSlice(now);
  }

  /** Does a slice of the reviews that follow a change of configuration, once the last is on disk. True when more is due. */
  tick(now: number): boolean {
    this.#dates.forgetOld(now);
    if (!this.#reviews.isDue || !this.#isConfigured) return false;
    this.#runSlice(now);
    return this.#reviews.count > 0;
  }

  /** For a standby: the configuration serves for answers, and nothing is worked out. */
  observe(change?: SiteChange): void {
    if (change) this.#state.site = change.after;
    this.#state.forgetWork();
    this.#reviews.clear();
    this.#isConfigured = false;
  }

  /** For a standby too. */
  get follower(): Pick<NameState, 'follow' | 'heldKeys'> {
    return this.#state;
  }

  preview(request: NameRequest): NameAnswer {
    return previewName(prospectOf(this.#state, this.#dates, request, undefined, request.renewedAt));
  }

  explain(request: NameRequest): NameExplanation {
    return explainProspect(prospectOf(this.#state, this.#dates, request, undefined, request.renewedAt));
  }

  /** `leases` and `localZones` are as that configuration would have them. */
  draft(site: Site, leases: LeaseSource, localZones: Facts['localZones']): Draft {
    const { rules, bindings, occupied } = this.#state;
    return new Draft({ site, leases, localZones, rules, bindings, occupied }, this.#dates);
  }

  claim(request: NameRequest, now: number): NameAnswer {
    const state = this.#state;
    const { address } = request;
    const { facts, lease, previous, siblings, asked } = prospectOf(
      state,
      this.#dates,
      request,
      request.arrived ? 'arrived' : 'renewed',
      now,
    );
    this.#dates.given(lease.claimedAt ?? 0);
    if (this.#dates.hasInterrupted) this.#dependencies.journal.afterCommit(() => this.#dates.resumed(lease));
    state.mark(address);
    for (const sibling of siblings) state.mark(sibling.address);
    if (previous && (previous.mac !== lease.mac || previous.clientId !== lease.clientId)) state.markDevice(previous);
    this.#derive(facts, now, { address, claim: asked.claim ?? standingClaimAt(facts, address, lease) });

    // Strangers leave without telling us, so a client that wants one's name has it looked at again.
    if (asked.claim && state.occupied.get(asked.claim.requestedFqdn)) state.recheck(asked.claim.requestedFqdn);
    return answer(lease, asked.wish, leaseNameAt(state, address));
  }

  /** The name goes at the next `claim` or `settle`, so a client whose lease ends as its next begins keeps it throughout. */
  release(lease: LeaseRecord, ending: LeaseEnding, now: number): void {
    if (lease.prefixLength !== null) return;
    this.#dates.ended(this.#state, lease, ending, now);
    this.#state.mark(lease.address, endings[ending]);
    this.#state.markDevice(lease);
  }

  disown(lease: LeaseRecord): void {
    const state = this.#state;
    const binding = state.bindings.live(lease.address);
    if (binding && binding.origin !== 'reservation') {
      const ours = (side: Publication): Publication => (side === 'served' ? side : 'none');
      state.save({ ...binding, forward: ours(binding.forward), reverse: ours(binding.reverse) });
    }
    state.mark(lease.address, 'The import of its lease was taken back.');
    state.markDevice(lease);
  }

  /** Works out whatever has been marked. It must run before a transaction is sealed. */
  settle(now: number): void {
    this.#derive(this.#state, now);
  }

  leaseName(address: string): LeaseName {
    return leaseNameAt(this.#state, address);
  }

  /** Of the static host at the address. `zones` are the built-in zones in force. */
  whyUnresolved(address: string, zones: CompiledZones): string | undefined {
    return whyUnresolved(this.#state, zones, address);
  }

  ruledName(address: string): string | undefined {
    return ruledNameAt(this.#state, address);
  }

  /** Those of the leases that have the name. */
  addressesAt(fqdn: string): string[] {
    return this.#state.bindings.atName(fqdn).map(({ address }) => address);
  }

  updateResult(address: string): UpdateResult {
    return updateResultAt(this.#state, address);
  }

  resolveConflict(id: string, resolution: Resolution, by: string, now: number): ActionResult<ConflictRecord> {
    this.settle(now);
    return resolveConflict(this.#state, id, resolution, { by, now, derive: () => this.settle(now) });
  }

  renameLease(address: string, name: string, by: string, now: number): ActionResult<string> {
    return this.#betweenSettles(() => renameDevice(this.#state, address, name, by, now), now);
  }

  deleteRule(device: string, now: number): ActionResult<null> {
    return this.#betweenSettles(() => deleteRule(this.#state, device), now);
  }

  /** Forgets up to `limit` ended conflicts that were last seen before that time. */
  prune(before: number, limit: number): void {
    this.#state.conflicts.prune(before, limit);
  }

  /** Calls `onWork` for everything that may have some, for a publisher that is new. */
  announceAll(): void {
    const work = this.#announceEach();
    for (let count = 0; count < ANNOUNCED_AT_ONCE; count++) if (work.next().done) return;
    this.#reviews.add(work, 'announcements');
  }

  hasWork(subject: Subject): boolean {
    return this.#job(subject) !== undefined;
  }

  /** Undefined when nothing is to be done, and while a change waits for its commit: `onWork` follows that. */
  jobFor(subject: Subject): Job | undefined {
    return this.#state.bindings.isCommitted(subject.kind, subject.key) ? this.#job(subject) : undefined;
  }

  finish(job: Job, result: JobResult, now: number): void {
    this.#betweenSettles(() => finishJob(this.#state, job, result, now), now);
  }

  /** Begins an audit of an external zone. */
  expectations(zone: string): Work<Expectation[]> {
    recheckOccupied(this.#state, zone);
    return expectationsIn(this.#state, zone);
  }

  compare(expectation: Expectation, records: readonly ResourceRecord[], now: number): Drift | undefined {
    return this.#betweenSettles(() => compare(this.#state, expectation, records, now), now);
  }

  reportUnexpected(name: string, records: readonly ResourceRecord[]): Drift | undefined {
    return reportUnexpected(this.#state, name, records);
  }

  #runSlice(now: number): void {
    this.#reviews.runSlice(now);
    this.settle(now);
  }

  *#announceEach(): Work {
    const { site, rechecks, bindings } = this.#state;
    if (!site.zones.hasExternal) return;
    this.#announce([...rechecks], []);
    for (const { fqdn, address } of bindings.all()) yield this.#announce([fqdn], [address]);
  }

  #betweenSettles<Result>(act: () => Result, now: number): Result {
    this.settle(now);
    const result = act();
    this.settle(now);
    return result;
  }

  /** The caller stores the acknowledged lease's name itself. */
  #derive(facts: Facts, now: number, acknowledged?: Acknowledged): void {
    const state = this.#state;
    if (!this.#hasSite || !(hasMarks(state) || state.touchedAddresses.size > 0)) return;
    const changed = new Set<string>();
    for (let round = 0; round < MOST_ROUNDS && (round === 0 || hasMarks(state)); round++) {
      // Only the first round hears of the ACK, so that it counts once.
      if (hasMarks(state)) deriveMarked(state, facts, now, round === 0 ? acknowledged : undefined);
      if (!hasMarks(state)) publishBuiltIn(state, changed, now);
    }
    for (const address of changed) {
      if (address !== acknowledged?.address) this.#dependencies.onLeaseName(address, leaseNameAt(state, address));
    }
  }

  #job({ kind, key }: Subject): Job | undefined {
    return kind === 'names' ? forwardJob(this.#state, key) : reverseJob(this.#state, key);
  }

  #announce(names: Iterable<string>, addresses: Iterable<string>): void {
    const { zones } = this.#state.site;
    if (!zones.hasExternal) return;
    const announce = (subject: Subject): void => {
      const zone = subject.kind === 'names' ? zones.forName(subject.key) : zones.forAddress(subject.key);
      if (zone?.external) this.#dependencies.onWork(zone.name, subject);
    };
    for (const key of names) announce({ kind: 'names', key });
    for (const key of addresses) announce({ kind: 'addresses', key });
  }
}
