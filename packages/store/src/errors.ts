/** The store cannot be opened. The message is one line for an admin, and says what to do. */
export class StoreError extends Error {
  /** An error from another thread arrives without its class, and is known by this. */
  override readonly name = 'StoreError';
}

/** A cursor that this list never gave out. */
export class InvalidCursor extends Error {
  constructor() {
    super('this is not a cursor of this list; send back nextCursor as it came, with the same sort');
  }
}

/**
 * The database cannot be used just now, or not by this node. A later attempt may succeed. The message is for an admin.
 */
export class StoreUnavailable extends StoreError {}

/** Part of the database cannot be read, and only a restore mends that. */
export class StoreDamaged extends StoreUnavailable {}
