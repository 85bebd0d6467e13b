import { randomUUID } from 'node:crypto';
import type { Changes, IdentityRecord, Journal } from '@leasehold/contract';
import { hexBytes } from '@leasehold/leases';
import { canonicalHex } from '@leasehold/net';

const RECORD_NAME = 'duid';

/** What DHCPv6 clients know the server by: the DUID that is configured, or else one that it makes and keeps. */
export class ServerDuid {
  readonly #journal: Journal;
  #own: string;
  #isStored: boolean;
  #configured: string | undefined;
  #bytes: Uint8Array;

  constructor(stored: readonly IdentityRecord[], journal: Journal) {
    const known = stored.find(({ name }) => name === RECORD_NAME)?.value;
    this.#journal = journal;
    // RFC 8415 §11.5: a UUID ties it to no interface, so it moves with the database.
    this.#own = known ?? canonicalHex(`0004${randomUUID().replaceAll('-', '')}`) ?? '';
    this.#isStored = known !== undefined;
    this.#bytes = hexBytes(this.#own);
  }

  configure(configured: string | undefined): void {
    this.#configured = configured;
    this.#bytes = hexBytes(configured ?? this.#own);
  }

  /** It is on disk by the time that anything decided after this call is. */
  use(): Uint8Array {
    if (!this.#isStored) {
      this.#isStored = true;
      this.#journal.put('identities', { name: RECORD_NAME, value: this.#own });
      this.#journal.onUndo(() => (this.#isStored = false));
    }
    return this.#bytes;
  }

  /** A standby takes on the active node's, so that clients see one server whichever node answers. */
  follow({ put, remove }: Changes): void {
    if (remove.identities?.includes(RECORD_NAME)) this.#isStored = false;
    const duid = put.identities?.find(({ name }) => name === RECORD_NAME);
    if (duid === undefined) return;
    this.#own = duid.value;
    this.#isStored = true;
    this.configure(this.#configured);
  }

  storedNames(): string[] {
    return this.#isStored ? [RECORD_NAME] : [];
  }
}
