import type { Alert, Cluster, ImportProgress, LiveEvents, ZoneStatus } from '@leasehold/contract';
import type { Outcome } from '@leasehold/engine';
import type { ActiveNodeCalls } from './active-node-calls.ts';

/** A live event that only the active node can know of, on its way to the others. */
export interface EventNotice {
  readonly kind: 'event';
  readonly name: 'sweep' | 'new-device';
  readonly data: LiveEvents[EventNotice['name']];
}

/** What one node tells all the others, beyond what they can read in the database. */
export type Notice =
  /** The configuration or a node's role has changed. */
  | { readonly kind: 'changed' }
  | { readonly kind: 'revoked' }
  /** What sweeps have found has changed. */
  | { readonly kind: 'sightings' }
  | { readonly kind: 'import'; readonly progress: ImportProgress }
  | EventNotice;

/** What only the active node can know. */
export interface ActiveFacts {
  readonly alerts: readonly Alert[];
  readonly zones: readonly ZoneStatus[];
}

/** This server as one of its site's nodes. On SQLite it is the only one. */
export interface SiteNode {
  readonly name: string;
  readonly isActive: boolean;
  /** On a standby, what the active node last reported. Empty on the active node. */
  readonly activeFacts: ActiveFacts;
  /** The addresses of the other nodes' interfaces, as they last reported them. */
  readonly otherAddresses: readonly string[];
  /** Undefined when there is no other node to talk to. */
  readonly activeNode: ActiveNodeCalls | undefined;
  view(): Promise<Cluster>;
  /** Makes a standby the active node, and resolves once it is. Only the active node can do this. */
  handOver(to: string | undefined): Promise<Outcome<Cluster>>;
  forget(name: string): Promise<Outcome<null>>;
  /** Resolves once this node shows whatever the active one had done before the call. */
  catchUp(): Promise<void>;
  announce(notice: Notice): void;
  onNotice(listener: (notice: Notice) => void): void;
}

export const noFacts: ActiveFacts = { alerts: [], zones: [] };
