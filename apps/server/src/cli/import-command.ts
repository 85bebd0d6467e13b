import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { Config, counted, type ImportNote } from '@leasehold/contract';
import { formatRecord } from '@leasehold/dns';
import type { Import } from '@leasehold/importers';
import { stringify } from 'yaml';
import { fileProblems } from '../config/file/read.ts';
import { hideSecrets } from '../config/secrets.ts';
import { limits } from '../http/limits.ts';
import { type RawFile, readFiles } from '../imports/read-files.ts';
import { StartupError } from '../startup-error.ts';
import { dataOf } from './data-location.ts';
import type { ImportFlags } from './flags.ts';
import { printable } from './logger.ts';

function readGiven(name: string): RawFile {
  try {
    if (statSync(name).size > limits.importBytes)
      throw new Error(`the file is larger than ${limits.importBytes / 2 ** 20} MiB`);
    return { name, bytes: readFileSync(name) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new StartupError(`${name}: error: ${fileProblems[code] ?? message}`);
  }
}

/**
 * Finds an included file in the including file's folder or below it, by the longest ending of its path that exists
 * there. Nothing outside that folder is read.
 */
function findBeside(wanted: string, beside: string): RawFile | undefined {
  const folder = dirname(beside);
  const parts = wanted.split(/[\\/]/);
  const path = parts
    .map((_, index) => join(folder, ...parts.slice(index)))
    .find(
      (each) =>
        statSync(each, { throwIfNoEntry: false })?.isFile() &&
        realpathSync(each).startsWith(join(realpathSync(folder), sep)),
    );
  return path === undefined ? undefined : readGiven(path);
}

async function baseOf(flags: ImportFlags): Promise<Config> {
  if (flags.dataDir === undefined && flags.databaseUrl === undefined) return Config.parse({});
  const { storedSite } = await import('./stored-site.ts');
  const site = await storedSite(dataOf({ ...flags, dataDir: flags.dataDir ?? '.' }));
  if (site instanceof Error) throw new StartupError(site.message);
  return hideSecrets(site.config);
}

function noteLine({ file, line, level, message, moreLines = [] }: ImportNote): string {
  return printable(
    `${file}:${line}: ${level}: ${message}${moreLines.length > 0 ? ` (and ${counted(moreLines.length, 'more line')})` : ''}`,
  );
}

function describe({ files, leases, names, notes }: Import, config: Config): string[] {
  const placed = leases.filter(({ subnet }) => subnet !== null).length;
  const remarks = [
    ...files.map(({ name, format }) => printable(`${name}: ${format}`)),
    `${counted(placed, 'lease')} and ${counted(names.length, 'name')} of clients would be added to the configuration above.`,
    ...notes.map(noteLine),
    'Nothing has been changed. To apply it, drop the files on the Import page, or POST them to /api/v1/import.',
  ];
  return [stringify(hideSecrets(config), { aliasDuplicateObjects: false }), ...remarks.map((remark) => `# ${remark}`)];
}

/** Prints what would be imported. */
export async function importCommand(paths: readonly string[], flags: ImportFlags): Promise<void> {
  const result = readFiles(
    [...new Set(paths)].map((path) => readGiven(join(path))),
    await baseOf(flags),
    findBeside,
  );
  const { config, leases, notes, files } = result;
  const names = result.names.flatMap(({ records }) => records.map(formatRecord));
  if (flags.json) console.log(JSON.stringify({ config: config ?? null, leases, notes, names, files }, null, 2));
  else if (config) console.log(describe(result, config).join('\n'));
  if (config === undefined)
    throw new StartupError(
      notes
        .filter(({ level }) => level === 'error')
        .map(noteLine)
        .join('\n'),
    );
}
