import {
  type ChangeResult,
  type Config,
  DEFAULT_HISTORY_DAYS,
  type EntryChange,
  type Finding,
  type Impact,
  LEASES_DROPPED,
  type Listener,
  MAX_CHANGES_IN_REPLY,
  type ParsedConfig,
  type Revision,
  reshape,
  type TokenScope,
} from '@leasehold/contract';
import type { Applied, EngineCommands, Log } from '@leasehold/engine';
import { oneAtATime } from '@leasehold/net';
import type { ConfigWriter, FileRecord, RevisionRecord, ScopeRecord, Store } from '@leasehold/store';
import type { Reach } from '../http/reach.ts';
import { entryChanges } from './entries/diff.ts';
import { firstPlan, type Plan, planChange, type Rename } from './entries/plan.ts';
import { summarise } from './entries/summary.ts';
import { type InForce, readInForce } from './in-force.ts';
import { areOwnErrors, ownImpact, ownWarnings } from './limited/findings.ts';
import { grantIn, lostIn, reachIn } from './limited/grants.ts';
import { ONLY_ITS_OWN, objectionTo } from './limited/judge.ts';
import type { Objection } from './limited/reservation-bounds.ts';
import { listenerWarnings } from './listener-warnings.ts';
import { Revisions } from './revisions.ts';
import { type Confine, type PastSecrets, validate } from './validate.ts';

export interface ConfigDependencies {
  readonly store: Pick<Store, 'config'>;
  readonly engine: Pick<EngineCommands, 'applyConfig' | 'previewConfig' | 'latestImport' | 'forgetImports'>;
  readonly log: Log;
  readonly onChange: (change: { revision: number; by: string }) => void;
  /** Extra checks that refuse a valid document. The demo uses them to stay on loopback. */
  readonly confine?: Confine | undefined;
  readonly now?: () => number;
}

export interface ChangeRequest {
  readonly by: string;
  /** That of a limited token. The change is refused unless it keeps to it. */
  readonly scope?: ScopeRecord | undefined;
  readonly dryRun?: boolean | undefined;
  /** The change is refused unless one of these revisions is in force when its turn comes. */
  readonly basedOn?: readonly number[] | undefined;
}

/** The document that a change proposes. */
export interface Draft {
  readonly document: unknown;
  readonly renames?: readonly Rename[];
  readonly pastSecrets?: PastSecrets;
  /** Default: `api`. */
  readonly source?: Revision['source'];
  /** Text that is put before the summary of the revision. */
  readonly reason?: string;
  /**
   * Gives the new record of the `--config` file, which is stored with the change, or alone if nothing differs. It is
   * called before anything is written, with the revision that will then be in force.
   */
  readonly fileRecord?: (plan: Plan, revision: number) => Promise<FileRecord | undefined>;
  /**
   * Stores leases under the new revision's number. They are kept only if the revision is, and they cause a revision
   * even if the document is unchanged.
   */
  readonly withLeases?: ((revision: number) => Promise<void>) | undefined;
}

export type ChangeOutcome =
  /** `warnings` are about the document alone. Those in `result` also cover sockets that could not be opened. */
  | { readonly ok: true; readonly result: ChangeResult; readonly config: Config; readonly warnings: Finding[] }
  | { readonly ok: false; readonly reason: 'invalid'; readonly errors: Finding[] }
  | { readonly ok: false; readonly reason: 'out-of-scope'; readonly objection: Objection }
  | { readonly ok: false; readonly reason: 'stale'; readonly revision: number };

const DAY_MS = 86_400_000;
/** How many revisions are kept, whatever their age. docs/configuration.md states these. */
export const keptRevisions = { atLeast: 100, atMost: 10_000 } as const;
/** In a rush of changes, old revisions are removed this often and not after each. */
const PRUNE_EVERY = { revisions: 100, ms: 60_000 } as const;

/** The one way by which the configuration changes: checked, stored, and put in force, one change at a time. */
export class ConfigService {
  readonly revisions: Revisions;
  readonly #deps: ConfigDependencies;
  readonly #now: () => number;
  #inForce: InForce;
  #listeners: Listener[] | undefined;
  #following: Promise<void> | undefined;
  readonly #inTurn = oneAtATime();
  #prunedAt = 0;

  constructor(deps: ConfigDependencies, inForce: InForce) {
    this.revisions = new Revisions(deps.store.config);
    this.#deps = deps;
    this.#now = deps.now ?? Date.now;
    this.#inForce = inForce;
  }

  get revision(): number {
    return this.#inForce.revision;
  }

  /** The document in force, secrets included. */
  current(): Config {
    return this.#inForce.config;
  }

  /** Makes a token's scope from the names of subnets and zones. */
  grant(wanted: Partial<TokenScope>): ScopeRecord {
    return grantIn(this.#inForce, wanted);
  }

  reachOf(scope: ScopeRecord): Reach {
    return reachIn(this.#inForce, scope);
  }

  lostOf(scope: ScopeRecord): TokenScope {
    return lostIn(this.#inForce, scope);
  }

  /** A valid draft comes back sharing every entry that it has in common with the document in force. */
  validateDraft(input: unknown, past?: PastSecrets): ParsedConfig {
    const parsed = validate(input, this.#inForce, this.#deps.confine, past);
    return parsed.ok ? { ...parsed, config: planChange(this.#inForce, parsed.config).document.config } : parsed;
  }

  /** Puts the stored document in force. `applyFile` may change it first, so that the engine is given only one. */
  async start(applyFile?: () => Promise<void>): Promise<Listener[]> {
    await this.takeOver();
    await applyFile?.();
    return this.apply();
  }

  /** Puts the stored document in force, unless one is already. */
  apply(): Promise<Listener[]> {
    return this.#inTurn(async () => this.#listeners ?? this.#tellEngine(this.#inForce));
  }

  /** For a node that has just become the active one. */
  takeOver(): Promise<void> {
    return this.#inTurn(() => this.#dropUnfinishedImport());
  }

  /** Puts in force whatever another node has changed. */
  follow(): Promise<void> {
    this.#following ??= this.#inTurn(() => {
      this.#following = undefined;
      return this.#catchUp();
    });
    return this.#following;
  }

  /** Changes the record of the `--config` file, between two changes of the configuration. */
  amendFileRecord(amend: (record: FileRecord | undefined) => FileRecord | undefined): Promise<void> {
    return this.#inTurn(async () => {
      const writer = await this.#beginChange();
      const amended = amend(await this.#deps.store.config.file());
      if (amended !== undefined) await writer.setFile(amended);
    });
  }

  /** What would differ if a document that `validateDraft` gave were put in force. */
  changesTo(config: Config): EntryChange[] {
    const plan = planChange(this.#inForce, config);
    return entryChanges(plan, plan.holders);
  }

  /** For a rollback: what takes back the imports that came after that revision, if there were any. */
  async withoutImportsAfter(revision: number): Promise<Draft['withLeases']> {
    const { engine } = this.#deps;
    return (await engine.latestImport()) > revision ? () => engine.forgetImports(revision) : undefined;
  }

  replace(document: unknown, request: ChangeRequest): Promise<ChangeOutcome> {
    return this.change(() => ({ document }), request);
  }

  /** `edit` gets the document that is in force when this change's turn comes, and must not alter it. */
  change(edit: (current: Config) => Draft | Promise<Draft>, request: ChangeRequest): Promise<ChangeOutcome> {
    return this.#inTurn(async () => {
      const writer = await this.#beginChange();
      const { revision, config } = this.#inForce;
      if (request.basedOn?.includes(revision) === false) return { ok: false, reason: 'stale', revision };
      return this.#carryOut(await edit(config), request, writer);
    });
  }

  async #tellEngine({ config, revision, at }: InForce): Promise<Listener[]> {
    this.#listeners = (await this.#deps.engine.applyConfig(config, { revision, at })).listeners;
    return this.#listeners;
  }

  async #catchUp(): Promise<void> {
    const stored = await readInForce(this.#deps.store.config, this.#inForce);
    if (stored === this.#inForce) return;
    if (this.#listeners !== undefined) await this.#tellEngine(stored);
    this.#inForce = stored;
    this.#deps.onChange({ revision: stored.revision, by: stored.by });
  }

  /** The node that was active before may have made a change that this one has not yet heard of. */
  async #beginChange(): Promise<ConfigWriter> {
    const writer = await this.#deps.store.config.writer();
    await this.#catchUp();
    return writer;
  }

  /** An import that was cut short has stored leases, but no revision. */
  async #dropUnfinishedImport(): Promise<void> {
    await this.#beginChange();
    await this.#deps.engine.forgetImports(this.revision);
  }

  /** A draft that oversteps is refused for that, valid or not, since its errors would tell what lies outside. */
  #objectionToInvalid({ document, renames }: Draft, errors: readonly Finding[], reach: Reach): Objection | undefined {
    const { config } = this.#inForce;
    const shaped = reshape(document, config);
    if (shaped === undefined) return ONLY_ITS_OWN;
    const objection = objectionTo(planChange(this.#inForce, shaped, renames), config, reach);
    if (objection || areOwnErrors(errors, config, shaped, reach)) return objection;
    return { field: '', message: "the change clashes with something outside this token's scope" };
  }

  async #carryOut(draft: Draft, request: ChangeRequest, writer: ConfigWriter): Promise<ChangeOutcome> {
    const { by, scope, dryRun = false } = request;
    const before = this.#inForce;
    const reach = scope && this.reachOf(scope);
    const parsed = validate(draft.document, this.#inForce, this.#deps.confine, draft.pastSecrets);
    if (!parsed.ok) {
      const objection = reach && this.#objectionToInvalid(draft, parsed.errors, reach);
      if (objection) return { ok: false, reason: 'out-of-scope', objection };
      return { ok: false, reason: 'invalid', errors: parsed.errors };
    }

    const plan = planChange(this.#inForce, parsed.config, draft.renames);
    const objection = reach && objectionTo(plan, before.config, reach);
    if (objection) return { ok: false, reason: 'out-of-scope', objection };
    const { config } = plan.document;
    const changes = entryChanges(plan, plan.holders);
    const summary = draft.reason === undefined ? summarise(changes) : `${draft.reason}. ${summarise(changes)}`;

    const changeCount = changes.length;
    const differs = plan.begun.length + plan.ended.length > 0;
    const applied = !dryRun && (differs || draft.withLeases !== undefined);
    let impact: Impact[] = [];
    const file = dryRun ? undefined : await draft.fileRecord?.(plan, this.revision + (applied ? 1 : 0));
    if (applied) {
      const record = { revision: this.revision + 1, at: this.#now(), by, source: draft.source ?? 'api' };
      impact = await this.#putInForce(
        plan,
        parsed.warnings,
        { ...record, summary, changeCount },
        { ...draft, file },
        writer,
      );
      await this.#pruneIfDue(writer);
    } else if (differs) {
      impact = await this.#deps.engine.previewConfig(config);
    } else if (file !== undefined) {
      await writer.setFile(file);
    }

    const warnings = reach
      ? ownWarnings(parsed.warnings, before, config, reach)
      : [...(applied ? listenerWarnings(this.#listeners ?? [], config) : []), ...parsed.warnings];
    const dropsLeases = draft.source === 'rollback' && draft.withLeases !== undefined;
    const result: ChangeResult = {
      revision: this.revision,
      applied,
      warnings: [...(dropsLeases ? [LEASES_DROPPED] : []), ...warnings].map(({ field, message }) => ({
        field,
        message,
      })),
      summary,
      changeCount,
      changes: changes.slice(0, MAX_CHANGES_IN_REPLY),
      impact: reach ? ownImpact(impact, reach) : impact,
    };
    return { ok: true, result, config, warnings: parsed.warnings };
  }

  /** The revision's row comes last, so a document that the engine could not take is not there at the next start. */
  async #putInForce(
    plan: Plan,
    warnings: readonly Finding[],
    record: RevisionRecord,
    { withLeases, file }: Pick<Draft, 'withLeases'> & { file: FileRecord | undefined },
    writer: ConfigWriter,
  ): Promise<Impact[]> {
    const { engine, log, onChange } = this.#deps;
    const { revision, at, by, summary } = record;
    await engine.forgetImports(this.revision);
    await writer.stage(revision, plan);
    let applied: Applied;
    try {
      applied = await engine.applyConfig(plan.document.config, { revision, at }, true);
      await withLeases?.(revision);
      await writer.commit(record, file);
    } catch (error) {
      // If this fails too, the next change or the next start drops the leases.
      await this.#dropUnfinishedImport().catch(() => undefined);
      if (this.#listeners !== undefined) await this.#tellEngine(this.#inForce);
      throw error;
    }
    this.#listeners = applied.listeners;
    this.#inForce = { ...plan.document, revision, at, by, warnings };
    log('info', 'config.changed', 'The configuration has changed', { revision, by, summary });
    onChange({ revision, by });
    return applied.impact;
  }

  async #pruneIfDue(writer: ConfigWriter): Promise<void> {
    const { revision, at, config } = this.#inForce;
    if (revision % PRUNE_EVERY.revisions !== 0 && Math.abs(at - this.#prunedAt) < PRUNE_EVERY.ms) return;
    this.#prunedAt = at;
    const days = config.retention?.historyDays ?? DEFAULT_HISTORY_DAYS;
    await writer.prune({ before: this.#now() - days * DAY_MS, ...keptRevisions }).catch((error: unknown) => {
      this.#deps.log('warn', 'config.prune-failed', 'Old revisions could not be removed', { error: String(error) });
    });
  }
}

/** Loads the stored document. It is not given to the engine until `start` is called. */
export async function openConfigService(deps: ConfigDependencies): Promise<ConfigService> {
  const { store, now = Date.now } = deps;
  if ((await store.config.latest()) === undefined) {
    const summary = 'The empty configuration of a new install';
    const first = { revision: 0, at: now(), by: 'leasehold', source: 'install', summary, changeCount: 0 } as const;
    await store.config.install(first, firstPlan().begun);
  }
  return new ConfigService(deps, await readInForce(store.config));
}
