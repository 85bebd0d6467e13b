/** Reads an upload on a thread of its own, so that the console stays alive, and the memory is given back afterwards. */
import { parentPort } from 'node:worker_threads';
import type { Config } from '@leasehold/contract';
import type { ImportSlice } from '@leasehold/engine';
import type { Import } from '@leasehold/importers';
import { type RawFile, readFiles } from './read-files.ts';

export interface Order {
  readonly files: RawFile[];
  readonly base: Config;
}

export interface Reading extends Pick<Import, 'config' | 'notes' | 'files'> {
  readonly examples: Import['leases'];
  readonly slices: number;
}

/** Leases or names in one slice. Storing a slice keeps the engine from its packets for a few milliseconds. */
const SLICE = 250;
const EXAMPLES = 20;

parentPort?.once('message', ({ files, base }: Order) => {
  const { leases: all, names, ...rest } = readFiles(files, base);
  const leases = all.filter(({ subnet }) => subnet !== null);
  const leaseSlices = Math.ceil(leases.length / SLICE);
  const part = <Item>(list: Item[], index: number): Item[] =>
    index < 0 ? [] : list.slice(index * SLICE, (index + 1) * SLICE);

  // Leases come first, so that a name which a lease has is not stored a second time.
  parentPort?.on('message', (index: number) => {
    parentPort?.postMessage({
      leases: part(leases, index),
      names: part(names, index - leaseSlices),
    } satisfies ImportSlice);
  });
  parentPort?.postMessage({
    ...rest,
    examples: leases.slice(0, EXAMPLES),
    slices: leaseSlices + Math.ceil(names.length / SLICE),
  } satisfies Reading);
});
