import { type Checkup, Config, configOfNode } from '@leasehold/contract';
import { StoreError } from '@leasehold/store';
import { examine } from '../monitoring/doctor/examine.ts';
import { lockHolder } from '../monitoring/doctor/processes.ts';
import { checkDatabase, checkDataDirectory } from '../monitoring/doctor/storage.ts';
import { dataOf, nodeNameOf } from './data-location.ts';
import type { NodeFlags } from './flags.ts';
import { printable } from './logger.ts';
import { storedSite } from './stored-site.ts';

/** It works whether or not the server runs, and exits with 1 if it finds an error. */
export async function doctorCommand(flags: NodeFlags): Promise<void> {
  const data = dataOf(flags);
  const site = await storedSite(data, checkDatabase);
  const failed = (message: string): Checkup[] => [{ check: 'store', result: 'error', message }];
  const { config, checkups } =
    site instanceof StoreError ? { config: Config.parse({}), checkups: failed(site.message) } : site;
  checkups.push(...(await checkDataDirectory(data, site instanceof StoreError ? undefined : config)));
  const ofMachine = await examine(configOfNode(config, nodeNameOf(flags)), lockHolder(data.dataDir));
  // Without the configuration, it is not known which interfaces are meant to be served.
  checkups.push(...ofMachine.filter(({ check }) => check !== 'interface' || !(site instanceof StoreError)));
  for (const { result, message } of checkups) console.log(`${result.toUpperCase().padEnd(8)}${printable(message)}`);
  if (checkups.some(({ result }) => result === 'error')) process.exitCode = 1;
}
