/** How a standby's memory is kept equal to what the active node has stored. */
import { type Changes, type EngineState, type HeldKeys, type RowKey, rowKey, type Tables } from '@leasehold/contract';
import type { Parts } from './parts.ts';

function followersOf({ dhcp, dns, naming }: Parts): { follow(changes: Changes): void; heldKeys(): HeldKeys }[] {
  return [dhcp, dns.zones, naming.registry.follower];
}

export function followChanges(parts: Parts, changes: Changes): void {
  for (const follower of followersOf(parts)) follower.follow(changes);
}

function keysIn<Table extends keyof Tables>(state: EngineState, table: Table): Set<RowKey> {
  return new Set(state[table].map(rowKey[table]));
}

/**
 * The changes that turn what is in memory into that stored state. Applying them closes no socket, so DNS is answered
 * throughout.
 */
export function changesToReach(parts: Parts, state: EngineState): Changes {
  const remove: Changes['remove'] = {};
  for (const follower of followersOf(parts)) {
    for (const [table, held] of Object.entries(follower.heldKeys()) as [keyof Tables, Iterable<RowKey>][]) {
      const stored = keysIn(state, table);
      remove[table] = Iterator.from(held)
        .filter((key) => !stored.has(key))
        .toArray();
    }
  }
  return { put: state, remove };
}
