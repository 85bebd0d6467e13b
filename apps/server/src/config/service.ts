import {
  type ChangeResult,
  type Config,
  DEFAULT_HISTORY_DAYS,
  type Finding,
  type Listener,
  MAX_CHANGES_IN_REPLY,
  type ParsedConfig,
  type Revision,
} from '@leasehold/contract';
import type { RevisionRecord, Store, StoredEntry } from '@leasehold/store';
import type { EngineCommands } from '../engine/commands.ts';
import type { Log } from '../log.ts';
import { ConfigFileError } from './check-file.ts';
import { assemble } from './entries/assemble.ts';
import { entryChanges } from './entries/diff.ts';
import { firstPlan, type Plan, planChange, type Rename } from './entries/plan.ts';
import { summarise } from './entries/summary.ts';
import { readConfigFile } from './file/read.ts';
import { assessImpact } from './impact/assess.ts';
import { listenerWarnings } from './listener-warnings.ts';
import { Revisions } from './revisions.ts';
import { type Confine, validate } from './validate.ts';

export interface ConfigDependencies {
  readonly store: Pick<Store, 'config' | 'leases'>;
  readonly engine: Pick<EngineCommands, 'applyConfig' | 'latestImport' | 'forgetImports'>;
  readonly log: Log;
  readonly onChange: (change: { revision: number; by: string }) => void;
  /** Finds what this server must not do, though it is valid. */
  readonly confine?: Confine | undefined;
  readonly now?: () => number;
}

export interface ChangeRequest {
  readonly by: string;
  readonly dryRun?: boolean | undefined;
  /** The change is refused unless one of these revisions is in force when its turn comes. */
  readonly basedOn?: readonly number[] | undefined;
}

/** What a change would like the document to be. */
export interface Draft {
  readonly document: unknown;
  readonly rename?: Rename | undefined;
  /** Default: `api`. */
  readonly source?: Revision['source'];
  /** Goes before the summary. */
  readonly reason?: string;
  readonly fileDigest?: string;
  /** Stores leases under the new revision's number. They stand or fall with it, and make one even if nothing else differs. */
  readonly withLeases?: ((revision: number) => Promise<void>) | undefined;
}

export type ChangeOutcome =
  /** `warnings` are those about the document alone. The result's also tell of listeners. */
  | { readonly ok: true; readonly result: ChangeResult; readonly config: Config; readonly warnings: Finding[] }
  | { readonly ok: false; readonly reason: 'invalid'; readonly errors: Finding[] }
  | { readonly ok: false; readonly reason: 'stale'; readonly revision: number };

interface InForce {
  readonly revision: number;
  readonly config: Config;
  readonly entries: readonly StoredEntry[];
}

const DAY_MS = 86_400_000;
/** However old they are, and however new. docs/configuration.md states these. */
export const keptRevisions = { atLeast: 100, atMost: 10_000 } as const;

/** The one way by which the configuration changes: checked whole, stored, and put in force, one change at a time. */
export class ConfigService {
  readonly revisions: Revisions;
  readonly #deps: ConfigDependencies;
  readonly #now: () => number;
  #inForce: InForce;
  #listeners: Listener[] | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(deps: ConfigDependencies, inForce: InForce) {
    this.revisions = new Revisions(deps.store.config);
    this.#deps = deps;
    this.#now = deps.now ?? Date.now;
    this.#inForce = inForce;
  }

  get revision(): number {
    return this.#inForce.revision;
  }

  /** With its secrets. */
  current(): Config {
    return this.#inForce.config;
  }

  validateDraft(input: unknown): ParsedConfig {
    return validate(input, this.current(), this.#deps.confine);
  }

  /** Puts the stored document in force, or the file if that is not the one last applied. Throws `ConfigFileError`. */
  async start(file?: string): Promise<Listener[]> {
    // An import that was cut short has stored leases, but no revision.
    await this.#deps.engine.forgetImports(this.revision);
    if (file !== undefined) await this.#applyFile(file);
    return this.#inTurn(async () => {
      this.#listeners ??= await this.#deps.engine.applyConfig(this.current());
      return this.#listeners;
    });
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
      const { revision, config } = this.#inForce;
      if (request.basedOn?.includes(revision) === false) return { ok: false, reason: 'stale', revision };
      return this.#carryOut(await edit(config), request);
    });
  }

  #inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #carryOut(draft: Draft, { by, dryRun = false }: ChangeRequest): Promise<ChangeOutcome> {
    const parsed = this.validateDraft(draft.document);
    if (!parsed.ok) return { ok: false, reason: 'invalid', errors: parsed.errors };

    const { config } = parsed;
    const plan = planChange(this.#inForce.entries, config, draft.rename);
    const changes = entryChanges(plan, plan.entries);
    const summary = draft.reason === undefined ? summarise(changes) : `${draft.reason}. ${summarise(changes)}`;
    const impact = await assessImpact(this.current(), config, this.#deps.store.leases);

    const changeCount = changes.length;
    const applied = !dryRun && (plan.begun.length + plan.ended.length > 0 || draft.withLeases !== undefined);
    if (applied) {
      const record = { revision: this.revision + 1, at: this.#now(), by, source: draft.source ?? 'api' };
      await this.#putInForce(config, plan, { ...record, summary, changeCount }, draft);
    }

    const warnings = [...(applied ? listenerWarnings(this.#listeners ?? [], config) : []), ...parsed.warnings];
    const result: ChangeResult = {
      revision: this.revision,
      applied,
      warnings: warnings.map(({ field, message }) => ({ field, message })),
      summary,
      changeCount,
      changes: changes.slice(0, MAX_CHANGES_IN_REPLY),
      impact,
    };
    return { ok: true, result, config, warnings: parsed.warnings };
  }

  /** The revision's row comes last, so a document that the engine could not take is not there at the next start. */
  async #putInForce(config: Config, plan: Plan, record: RevisionRecord, draft: Draft): Promise<void> {
    const { store, engine, log, onChange } = this.#deps;
    const { revision, by, summary } = record;
    await engine.forgetImports(this.revision);
    await store.config.stage(revision, plan);
    try {
      const listeners = await engine.applyConfig(config);
      await draft.withLeases?.(revision);
      await store.config.commit(record, draft.fileDigest);
      this.#listeners = listeners;
    } catch (error) {
      // If this fails too, the next change or start sees to it.
      await engine.forgetImports(this.revision).catch(() => undefined);
      if (this.#listeners !== undefined) this.#listeners = await engine.applyConfig(this.current());
      throw error;
    }
    this.#inForce = { revision, config, entries: plan.entries };
    log('info', 'config.changed', 'The configuration has changed', { revision, by, summary });
    onChange({ revision, by });

    const days = config.retention?.historyDays ?? DEFAULT_HISTORY_DAYS;
    await store.config.prune({ before: this.#now() - days * DAY_MS, ...keptRevisions }).catch((error: unknown) => {
      log('warn', 'config.prune-failed', 'Old revisions could not be removed', { error: String(error) });
    });
  }

  async #applyFile(path: string): Promise<void> {
    const { store, log } = this.#deps;
    const file = await readConfigFile(path);
    if (!file.ok) throw new ConfigFileError(path, file.lines);
    const { document, digest: fileDigest } = file;
    if (fileDigest === (await store.config.fileDigest())) {
      return log('info', 'config.file-unchanged', 'The file is as last applied, so the stored configuration stays', {
        path,
      });
    }
    for (const line of file.notes) log('warn', 'config.file-warning', line);
    // A file that was cut short by accident must not wipe a site.
    if (document === undefined) return;

    const outcome = await this.change(() => ({ document, source: 'file', fileDigest }), { by: `file:${path}` });
    if (!outcome.ok) throw new ConfigFileError(path, file.report('error', 'errors' in outcome ? outcome.errors : []));
    if (!outcome.result.applied) await store.config.setFileDigest(fileDigest);
    for (const line of file.report('warning', outcome.warnings)) log('warn', 'config.file-warning', line);
    for (const { message } of outcome.result.impact) log('warn', 'config.impact', message);
  }
}

/** Loads the stored document. The engine hears nothing until `start`. */
export async function openConfigService(deps: ConfigDependencies): Promise<ConfigService> {
  const { store, now = Date.now } = deps;
  const latest = await store.config.latest();
  if (latest === undefined) {
    const summary = 'The empty configuration of a new install';
    await store.config.stage(0, firstPlan());
    await store.config.commit({ revision: 0, at: now(), by: 'leasehold', source: 'install', summary, changeCount: 0 });
  }
  const revision = latest?.revision ?? 0;
  const entries = await store.config.entriesAt(revision);
  return new ConfigService(deps, { revision, entries, config: assemble(entries) });
}
