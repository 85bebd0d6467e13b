import { answerAfter, type Journal, type NameAnswer, type NameService, type UpdateResult } from '@leasehold/contract';
import type { Facts } from '../decide/facts.ts';
import { continues } from '../decide/lease-record.ts';
import type { Terms } from '../decide/terms.ts';

/** With this many waiting, newcomers are turned away, so that those who already have an offer can finish. */
const BUSY_AT = 2048;
const FULL_AT = 8192;
/** Beyond this many, a reply goes without the result that `waitForDns` would have waited for. */
const MOST_WAITING_FOR_DNS = 4096;

/** What a reply tells the client of its name. */
export type ToldName = Pick<NameAnswer, 'replyName' | 'flags'> & Partial<UpdateResult>;

/** Holds replies back until their change is on disk, and where the policy says so, until it is in DNS. */
export class ReplyGate {
  readonly #journal: Journal;
  readonly #names: NameService;
  #waiting = 0;
  #waitingForDns = 0;

  constructor(journal: Journal, names: NameService) {
    this.#journal = journal;
    this.#names = names;
  }

  /** Whether a message must be dropped because too many wait for the disk. */
  isClosedTo(isNewcomer: boolean): boolean {
    return this.#waiting >= (isNewcomer ? BUSY_AT : FULL_AT);
  }

  /** Calls back once, when everything recorded so far is on disk or has been taken back. */
  afterCommit(done: (isStored: boolean) => void): void {
    this.#waiting++;
    const finish = (isStored = true): void => {
      this.#waiting--;
      done(isStored);
    };
    this.#journal.afterCommit(finish);
    this.#journal.onUndo(() => finish(false));
  }

  waitsForDns({ profile }: Terms): boolean {
    return profile.naming.waitForDns && this.#waitingForDns < MOST_WAITING_FOR_DNS;
  }

  /** Called after the commit. It gives the name as it ended up, or undefined if the lease has ended meanwhile. */
  afterDns(
    { inventory, client }: Facts,
    terms: Terms,
    name: NameAnswer,
    done: (told: ToldName | undefined) => void,
  ): void {
    this.#waitingForDns++;
    this.#names.awaitUpdates(terms.lease.address, (updates) => {
      this.#waitingForDns--;
      if (!continues(client, inventory.holdings.lease(terms.placement.address))) return done(undefined);
      // With nothing to publish there is no result, but the client still has the name that it was given.
      done(name.dnsStatus === 'none' ? name : answerAfter(name, updates));
    });
  }
}
