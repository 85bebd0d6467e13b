/** This engine's role among the nodes that share its database. */
export interface NodeRole {
  readonly isShared: boolean;
  /** Whether it takes on work that changes what is stored. A standby only follows. */
  readonly isActive: boolean;
  /** Whether no other node can have taken over yet. Ask just before sending what only the active node may send. */
  holdsTerm(): boolean;
  /** The clock by which leases begin and end. Nodes that share a database all go by its clock. */
  leaseClock(): number;
  /** Why the shared database cannot be used. */
  readonly failure: string | undefined;
}

/** The role on SQLite, where the lock on the data directory makes this the only node, and always the active one. */
export const singleNode: NodeRole = {
  isShared: false,
  isActive: true,
  holdsTerm: () => true,
  leaseClock: () => Date.now(),
  failure: undefined,
};
