import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Lab } from '../lab/index.ts';

interface Orders {
  readonly clockOffsetMs?: number;
  /** 1 is the engine, and 2 the writer. */
  readonly endThread?: number;
}

/** A server's clock and threads, in the test's hands. Start the server with `env`. */
export function sabotage(lab: Pick<Lab, 'directory'>) {
  const file = join(lab.directory('saboteur'), 'orders');
  function order(orders: Orders): void {
    writeFileSync(`${file}.new`, JSON.stringify(orders));
    renameSync(`${file}.new`, file);
  }
  order({});
  return {
    order,
    env: { SABOTEUR_ORDERS: file, NODE_OPTIONS: `--import ${join(import.meta.dirname, 'saboteur.js')}` },
  };
}
