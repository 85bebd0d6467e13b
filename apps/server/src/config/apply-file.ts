import type { Finding } from '@leasehold/contract';
import type { Log } from '@leasehold/engine';
import { ConfigFileError } from './check-file.ts';
import { readConfigFile } from './file/read.ts';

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
  adopt: (file: ConfigFile) => Promise<FileOutcome>,
  log: Log,
): Promise<void> {
  const file = await readConfigFile(path);
  if (!file.ok) throw new ConfigFileError(path, file.lines);
  const { document, digest } = file;
  // A file that was cut short by accident must not wipe a site.
  const outcome = document === undefined ? undefined : await adopt({ document, digest, by: `file:${path}` });
  if (outcome?.kind === 'unchanged') {
    return log('info', 'config.file-unchanged', 'The file is as last applied, so the stored configuration stays', {
      path,
    });
  }
  for (const line of file.notes) log('warn', 'config.file-warning', line);
  if (outcome === undefined) return;
  if (outcome.kind === 'refused') throw new ConfigFileError(path, file.report('error', outcome.errors));
  for (const line of file.report('warning', outcome.warnings)) log('warn', 'config.file-warning', line);
  for (const message of outcome.impact) log('warn', 'config.impact', message);
}
