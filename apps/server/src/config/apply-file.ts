import type { Finding } from '@leasehold/contract';
import type { Log } from '@leasehold/engine';
import { ConfigFileError } from './check-file.ts';
import { digestOf, parseFile, readBytes } from './file/read.ts';

export interface ConfigFile {
  readonly document: unknown;
  readonly digest: string;
  readonly by: string;
}

export type FileOutcome =
  | { readonly kind: 'unchanged' }
  | { readonly kind: 'refused'; readonly errors: Finding[] }
  | { readonly kind: 'applied'; readonly warnings: Finding[]; readonly impact: string[] };

/** Reads what `--config` names, has the active node `adopt` it, and reports by line. Throws `ConfigFileError`. */
export async function applyConfigFile(
  path: string,
  lastDigest: string | undefined,
  adopt: (file: ConfigFile) => Promise<FileOutcome>,
  log: Log,
): Promise<void> {
  const bytes = await readBytes(path);
  if (!Buffer.isBuffer(bytes)) throw new ConfigFileError(path, bytes.lines);
  const digest = digestOf(bytes);
  const logUnchanged = (): void =>
    log('info', 'config.file-unchanged', 'The file is as last applied, so the stored configuration stays', { path });
  // Parsing a large file would take longer than all the rest of a start.
  if (digest === lastDigest) return logUnchanged();

  const file = parseFile(path, bytes);
  if (!file.ok) throw new ConfigFileError(path, file.lines);
  const { document } = file;
  // A file that was cut short by accident must not wipe a site.
  const outcome = document === undefined ? undefined : await adopt({ document, digest, by: `file:${path}` });
  if (outcome?.kind === 'unchanged') return logUnchanged();
  for (const line of file.notes) log('warn', 'config.file-warning', line);
  if (outcome === undefined) return;
  if (outcome.kind === 'refused') throw new ConfigFileError(path, file.report('error', outcome.errors));
  for (const line of file.report('warning', outcome.warnings)) log('warn', 'config.file-warning', line);
  for (const message of outcome.impact) log('warn', 'config.impact', message);
}
