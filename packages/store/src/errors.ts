/** The store cannot be opened. The message is one line for an admin, and says what to do. */
export class StoreError extends Error {}

/** A cursor that this list never gave out. */
export class InvalidCursor extends Error {
  constructor() {
    super('this is not a cursor of this list; send back nextCursor as it came, with the same sort');
  }
}
