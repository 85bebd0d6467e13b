import { type Alert, type ConfigFileStatus, isoTime } from '@leasehold/contract';
import type { Log } from '@leasehold/engine';
import { type ConfigStore, type RemovalRecord, StoreUnavailable } from '@leasehold/store';
import { messageOf } from '../../startup-error.ts';
import { ConfigFileError } from '../check-file.ts';
import type { ChangeOutcome, ChangeRequest, ConfigService } from '../service.ts';
import { type ConfigFile, FileAdoption, FileConflict, type FileOutcome, MOST_REMOVALS } from './adoption.ts';
import { leftOutAlert, refusalAlert, removalAlert } from './alerts.ts';
import { type Comparison, FileSource } from './file-source.ts';

const noFile: Comparison = { state: 'none', pending: false, problems: [], changeCount: 0, changes: [] };

export interface FileDependencies {
  /** Undefined without `--config`. */
  readonly path: string | undefined;
  /** This node's name, if there are several. */
  readonly node: string | undefined;
  readonly store: { readonly config: ConfigStore };
  readonly config: ConfigService;
  readonly backups: {
    create(kind: 'before-file'): Promise<{ name: string }>;
    keep(count: number, kind: 'before-file'): Promise<void>;
  };
  readonly alerts: { post(source: string, alerts: readonly Alert[]): void };
  readonly log: Log;
  /** With several nodes, has the active one call its own `adopt`. */
  readonly askActiveNode?: ((file: ConfigFile) => Promise<FileOutcome>) | undefined;
  readonly environment?: NodeJS.ProcessEnv;
}

/** Everything about `--config`: applying it at the start and on a reload, comparing it, and its alerts. */
export class ConfigFileService {
  readonly #deps: FileDependencies;
  readonly #adoption: FileAdoption;
  readonly #source: FileSource | undefined;

  constructor(deps: FileDependencies) {
    const { path, askActiveNode } = deps;
    this.#deps = deps;
    this.#adoption = new FileAdoption({ ...deps, backUp: () => this.#backUp() });
    const adopt = askActiveNode ?? ((file) => this.adopt(file));
    this.#source = path === undefined ? undefined : new FileSource(path, { ...deps, adopt });
  }

  /** Throws `ConfigFileError`. A file that is sound but cannot be stored, as on a full disk, does not stop the start. */
  async applyAtStart(): Promise<void> {
    await this.#applyIfNew().catch((error: unknown) => {
      if (!(error instanceof StoreUnavailable)) throw error;
      this.#reportRefusal(error);
    });
  }

  /** Never rejects. After a failure the configuration is as it was, and the log and an alert say why. */
  async reload(): Promise<void> {
    await this.#applyIfNew().catch((error: unknown) => this.#reportRefusal(error));
  }

  /** For the active node, whichever node has read the file. */
  async adopt(file: ConfigFile): Promise<FileOutcome> {
    const outcome = await this.#adoption.adopt(file);
    await this.raiseRemovals();
    return outcome;
  }

  async status(): Promise<ConfigFileStatus> {
    const removals = (await this.#removals()).map(({ since: _, at, ...rest }) => ({ ...rest, at: isoTime(at) }));
    return { path: this.#source?.path ?? null, ...((await this.#source?.compare()) ?? noFile), removals };
  }

  /** Applies the file as it is on disk, changed or not. Throws `ConfigFileError` or `FileConflict`. */
  async apply(request: ChangeRequest): Promise<ChangeOutcome> {
    if (this.#source === undefined) throw new FileConflict('This server was started without --config.');
    const outcome = await this.#adoption.apply(await this.#source.check(), request);
    if (outcome.ok && !request.dryRun) this.#deps.alerts.post('config-file', []);
    await this.raiseRemovals();
    return outcome;
  }

  async removal(revision: number): Promise<RemovalRecord | undefined> {
    return (await this.#removals()).find((removal) => removal.revision === revision);
  }

  /** Throws `FileConflict`. */
  async putBack(removal: RemovalRecord, request: ChangeRequest): Promise<ChangeOutcome> {
    const outcome = await this.#adoption.putBack(removal, request);
    await this.raiseRemovals();
    return outcome;
  }

  async dismiss(removal: RemovalRecord): Promise<void> {
    await this.#adoption.dismiss(removal);
    await this.raiseRemovals();
  }

  /** Brings the alerts into line with the stored record. Only the active node calls it, so that each is raised once. */
  async raiseRemovals(): Promise<void> {
    this.#deps.alerts.post('removals', (await this.#removals()).map(removalAlert));
  }

  /** A file that is left out for a reason that the admin may not expect gets an alert, unless it makes no difference. */
  async #applyIfNew(): Promise<void> {
    const { alerts, log } = this.#deps;
    if (this.#source === undefined) return;
    const { path } = this.#source;
    const outcome = await this.#source.apply();
    const isLeftOut =
      (outcome === 'restored' || outcome === 'old-copy') && (await this.#source.compare()).state !== 'same';
    const alert = isLeftOut ? leftOutAlert(path, outcome) : undefined;
    if (alert) log('warn', 'config.file-left-out', alert.message, { path });
    alerts.post('config-file', alert ? [alert] : []);
  }

  #reportRefusal(error: unknown): void {
    const { alerts, log, path = '' } = this.#deps;
    const isMistake = error instanceof ConfigFileError;
    const lines = isMistake ? error.lines : [messageOf(error)];
    for (const line of lines) log('error', 'config.file-refused', line, { path });
    alerts.post('config-file', [refusalAlert(path, lines, isMistake)]);
  }

  async #removals(): Promise<readonly RemovalRecord[]> {
    return (await this.#deps.store.config.file())?.removals ?? [];
  }

  async #backUp(): Promise<string> {
    const { backups } = this.#deps;
    const { name } = await backups.create('before-file').catch((error: unknown) => {
      const why = 'The file would remove entries that were made elsewhere, and no backup could be made';
      throw new StoreUnavailable(`${why}: ${messageOf(error)}`);
    });
    await backups.keep(MOST_REMOVALS, 'before-file');
    return name;
  }
}
