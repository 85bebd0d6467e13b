import type { BuiltInZones } from '../zone/built-in-zones.ts';
import type { Access } from './access.ts';

export interface ServerState {
  readonly zones: BuiltInZones;
  readonly access: Access;
  readonly now: () => number;
  /** Whether another node is the one that may change the zones. */
  readonly isStandby?: () => boolean;
}
