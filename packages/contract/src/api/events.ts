import type { Conflict } from './conflicts.ts';
import type { ImportProgress } from './imports.ts';
import type { Lease } from './leases.ts';
import type { Alert } from './status.ts';
import type { NewDevice, Sweep } from './sweeps.ts';

/** The server-sent events, by name. */
export interface LiveEvents {
  lease: Lease;
  conflict: Conflict;
  config: { revision: number; by: string };
  /** Every current alert, whenever the set changes. */
  alerts: { alerts: Alert[] };
  /** Another node is the active one now, or none is. */
  cluster: { active: string | null };
  /** How far the preview or the import that an admin has sent has come. */
  import: ImportProgress;
  /** A sweep has begun, come further or ended. */
  sweep: Sweep;
  'new-device': NewDevice;
  /** Events were missed, by a slow reader or across a restart: fetch everything afresh. */
  reset: { reason: string };
}
