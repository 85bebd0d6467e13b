import { stat } from 'node:fs/promises';
import { type Config, type ConfigFileStatus, type Finding, MAX_CHANGES_IN_REPLY } from '@leasehold/contract';
import type { Log } from '@leasehold/engine';
import { oneAtATime } from '@leasehold/net';
import type { ConfigStore } from '@leasehold/store';
import { ConfigFileError } from '../check-file.ts';
import { readBytes } from '../file/read.ts';
import { explainUnset, mustBeSet } from '../file/variables.ts';
import type { ConfigService } from '../service.ts';
import { type ConfigFile, type FileOutcome, isNew } from './adoption.ts';
import { sourceDigestOf } from './digests.ts';
import { openFile } from './open-file.ts';

export interface SourceDependencies {
  readonly store: { readonly config: ConfigStore };
  readonly config: ConfigService;
  /** Has the active node apply the file, if it is new. */
  readonly adopt: (file: ConfigFile) => Promise<FileOutcome>;
  readonly node: string | undefined;
  readonly log: Log;
  readonly environment?: NodeJS.ProcessEnv;
}

/** A file that is valid. Its document shares with the one in force every entry that is the same. */
export interface ValidFile extends Omit<ConfigFile, 'by'> {
  readonly document: Config;
  /** Its keys and webhooks as written. Where they hide a secret, the document has the one that was stored at the time. */
  readonly written: Record<'keys' | 'webhooks', unknown>;
}

/** What some bytes gave while a revision was in force. */
interface Checked {
  readonly sourceDigest: string;
  readonly revision: number;
  readonly file: ValidFile | ConfigFileError;
}

export type Comparison = Pick<ConfigFileStatus, 'state' | 'pending' | 'problems' | 'changeCount' | 'changes'>;

/** The file that `--config` names, as this node has it. */
export class FileSource {
  readonly path: string;
  readonly #deps: SourceDependencies;
  readonly #environment: NodeJS.ProcessEnv;
  readonly #inTurn = oneAtATime();
  #hasRead = false;
  /** Kept so that looking at an untouched file costs no parse. */
  #checked: Checked | undefined;

  constructor(path: string, deps: SourceDependencies) {
    this.path = path;
    this.#deps = deps;
    this.#environment = deps.environment ?? process.env;
  }

  /** Applies the file if it says something else than the one last applied. Throws `ConfigFileError`. */
  apply(): Promise<FileOutcome['kind']> {
    return this.#inTurn(async () => {
      const { bytes, sourceDigest } = await this.#read();
      const record = await this.#deps.store.config.file();
      // Parsing a large file would take longer than all the rest of a start.
      const { node } = this.#deps;
      const known = node === undefined ? record?.contentDigest : record?.copies.get(node);
      if (record?.sourceDigest === sourceDigest && known !== undefined && known === record.contentDigest)
        return this.#logUnchanged();
      return this.#parseAndAdopt(bytes, sourceDigest);
    });
  }

  /** The file as it is on disk now. Throws `ConfigFileError`. */
  check(): Promise<ValidFile> {
    return this.#inTurn(async () => {
      const { bytes, sourceDigest } = await this.#read();
      const { config } = this.#deps;
      const known = this.#checked?.sourceDigest === sourceDigest ? this.#checked : undefined;
      const checked =
        known?.revision === config.revision
          ? known
          : {
              sourceDigest,
              revision: config.revision,
              file: this.#validateAgain(known?.file) ?? (await this.#parseAndValidate(bytes, sourceDigest)),
            };
      this.#checked = checked;
      if (checked.file instanceof ConfigFileError) throw checked.file;
      return checked.file;
    });
  }

  async compare(): Promise<Comparison> {
    try {
      const file = await this.check();
      const record = await this.#deps.store.config.file();
      const changes = this.#deps.config.changesTo(file.document);
      return {
        state: changes.length === 0 ? 'same' : 'differs',
        pending: isNew(record, file),
        problems: [],
        changeCount: changes.length,
        changes: changes.slice(0, MAX_CHANGES_IN_REPLY),
      };
    } catch (error) {
      if (!(error instanceof ConfigFileError)) throw error;
      return { state: 'unusable', pending: false, problems: [...error.lines], changeCount: 0, changes: [] };
    }
  }

  #refusal(lines: readonly string[]): ConfigFileError {
    return new ConfigFileError(this.path, lines);
  }

  async #read(): Promise<{ bytes: Buffer; sourceDigest: string }> {
    // Opening a pipe again would wait for ever for a writer.
    const kind = this.#hasRead ? await stat(this.path).catch(() => undefined) : undefined;
    if (kind && !kind.isFile() && !kind.isDirectory()) {
      throw this.#refusal([`${this.path}: error: this is not an ordinary file, so it can be read only at the start`]);
    }
    this.#hasRead = true;
    const bytes = await readBytes(this.path);
    if (!Buffer.isBuffer(bytes)) throw this.#refusal(bytes.lines);
    return { bytes, sourceDigest: sourceDigestOf(bytes, this.#environment) };
  }

  #logUnchanged(): 'unchanged' {
    const message = 'The file says what it said when it was last read, so the stored configuration stays';
    this.#deps.log('info', 'config.file-unchanged', message, { path: this.path });
    return 'unchanged';
  }

  async #parseAndAdopt(bytes: Buffer, sourceDigest: string): Promise<FileOutcome['kind']> {
    const { adopt, node, log } = this.#deps;
    const { path } = this;
    await using file = await openFile(path, bytes, this.#environment);
    const { parsed } = file;
    if (!parsed.ok) throw this.#refusal(parsed.lines);
    const { document, contentDigest, notes, unset } = parsed;
    const refuse = async (errors: readonly Finding[]): Promise<never> => {
      throw this.#refusal(await file.report('error', explainUnset(errors, unset)));
    };
    if (unset.some(mustBeSet)) await refuse(unset.filter(mustBeSet));

    // A file that was cut short by accident must not wipe a site.
    const outcome =
      document === undefined
        ? undefined
        : await adopt({ document, sourceDigest, contentDigest, node, by: `file:${path}` });
    if (outcome?.kind === 'unchanged') return this.#logUnchanged();
    if (outcome?.kind === 'restored' || outcome?.kind === 'old-copy') return outcome.kind;
    for (const line of notes) log('warn', 'config.file-warning', line);
    if (outcome === undefined) return 'unchanged';
    if (outcome.kind === 'refused') return await refuse(outcome.errors);
    for (const line of await file.report('warning', [...unset, ...outcome.warnings])) {
      log('warn', 'config.file-warning', line);
    }
    for (const message of outcome.impact) log('warn', 'config.impact', message);
    log('info', 'config.file-applied', 'The file has been applied', { path });
    return 'applied';
  }

  async #parseAndValidate(bytes: Buffer, sourceDigest: string): Promise<ValidFile | ConfigFileError> {
    await using file = await openFile(this.path, bytes, this.#environment);
    const { parsed } = file;
    if (!parsed.ok) return this.#refusal(parsed.lines);
    const { document, contentDigest, notes, unset } = parsed;
    if (document === undefined) return this.#refusal(notes);
    if (unset.some(mustBeSet)) return this.#refusal(await file.report('error', unset.filter(mustBeSet)));
    const { config } = this.#deps;
    const draft = config.validateDraft(document, await config.revisions.pastSecrets());
    if (!draft.ok) return this.#refusal(await file.report('error', explainUnset(draft.errors, unset)));
    const { keys, webhooks } = document as ValidFile['written'];
    return { document: draft.config, written: { keys, webhooks }, sourceDigest, contentDigest, node: this.#deps.node };
  }

  #validateAgain(file: Checked['file'] | undefined): ValidFile | undefined {
    if (file === undefined || file instanceof ConfigFileError) return undefined;
    const draft = this.#deps.config.validateDraft({ ...file.document, ...file.written });
    return draft.ok ? { ...file, document: draft.config } : undefined;
  }
}
