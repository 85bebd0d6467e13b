import { Config } from '@leasehold/contract';
import { StoreError } from '@leasehold/store';
import { examine } from '../doctor/examine.ts';
import { lockHolder } from '../doctor/processes.ts';
import { dataDirOf } from './data-dir.ts';
import type { DataFlags } from './flags.ts';
import { printable } from './logger.ts';
import { storedConfig } from './stored-config.ts';

/** It works whether or not the server runs, and exits with 1 if it finds an error. */
export async function doctorCommand(flags: DataFlags): Promise<void> {
  const dataDir = dataDirOf(flags);
  const config = await storedConfig(dataDir);
  const checkups = await examine(config instanceof StoreError ? Config.parse({}) : config, lockHolder(dataDir));
  if (config instanceof StoreError) checkups.unshift({ check: 'store', result: 'error', message: config.message });
  for (const { result, message } of checkups) console.log(`${result.toUpperCase().padEnd(8)}${printable(message)}`);
  if (checkups.some(({ result }) => result === 'error')) process.exitCode = 1;
}
