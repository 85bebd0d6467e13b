import { counted } from '@leasehold/contract';
import { existingFile } from '@leasehold/store';
import { moveSite } from '@leasehold/store/postgres';
import { messageOf, StartupError } from '../startup-error.ts';
import { dataOf } from './data-location.ts';
import type { DataFlags } from './flags.ts';

export async function moveCommand(flags: DataFlags): Promise<void> {
  const { dataDir, databaseUrl } = dataOf(flags);
  if (databaseUrl === undefined)
    throw new StartupError('Give the PostgreSQL database to move to, with --database-url.');
  const source = existingFile(dataDir);
  const counts = await moveSite(dataDir, databaseUrl).catch((error: unknown) => {
    throw new StartupError(`Nothing was moved. ${messageOf(error)}`);
  });
  const rows = Object.values(counts).reduce((sum, count) => sum + count, 0);
  console.log(`The site is in PostgreSQL: ${counted(counts.Lease ?? 0, 'lease')}, and ${counted(rows, 'row')} in all.`);
  console.log(
    `Start each node with --database-url. ${source} is as it was; a server that ran on it now would give addresses twice.`,
  );
}
