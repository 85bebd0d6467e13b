import { parseAddress } from '@leasehold/net';

/** Beyond this many networks in one second, the rest share one count. */
const MOST_NETWORKS = 10_000;

/** A /24 or a /56, since a forged address can be any of its victim's. */
function networkOf(address: string): string {
  const bytes = parseAddress(address.replace(/%.*/, '')) ?? new Uint8Array(0);
  return String.fromCharCode(...bytes.subarray(0, bytes.length === 4 ? 3 : 7));
}

/**
 * Keeps us from amplifying a flood towards a forged address. Over the limit, every second query gets an empty reply
 * that sends a real client to TCP, and the others get none.
 */
export class ReplyLimit {
  readonly #perSecond: number;
  readonly #counts = new Map<string, number>();
  #second = 0;

  /** Zero is no limit. */
  constructor(perSecond: number) {
    this.#perSecond = perSecond;
  }

  judge(address: string, now: number): 'answer' | 'truncate' | 'drop' {
    if (this.#perSecond === 0) return 'answer';
    const second = Math.floor(now / 1000);
    if (second !== this.#second) this.#counts.clear();
    this.#second = second;

    const own = networkOf(address);
    const network = this.#counts.size < MOST_NETWORKS || this.#counts.has(own) ? own : '';
    const count = (this.#counts.get(network) ?? 0) + 1;
    this.#counts.set(network, count);
    if (count <= this.#perSecond) return 'answer';
    return (count - this.#perSecond) % 2 === 1 ? 'truncate' : 'drop';
  }
}
