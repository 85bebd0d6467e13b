import { JumpDetector, type Time } from '@leasehold/leases';
import type { ConfigStamp, Cursor, SharedLog } from '@leasehold/store/writer';
import type { Replica } from '../engine.ts';
import { asError } from '../errors.ts';
import type { Log } from '../log.ts';

export interface FollowerDependencies {
  readonly shared: SharedLog;
  /** The last change that the loaded state includes. */
  readonly cursor: Cursor;
  readonly replica: () => Replica;
  readonly log: Log;
}

export type Progress =
  | { readonly kind: 'failed'; readonly error: Error }
  | { readonly kind: 'behind' }
  | { readonly kind: 'caught-up'; readonly isVacant: boolean; readonly holder: string | null };

/** Brings a standby's memory up to what is stored: by the changes since its cursor, or else by loading everything. */
export class Follower {
  /** The last change that memory has. While the node is active, its writes move it on. */
  cursor: Cursor;
  readonly #deps: FollowerDependencies;
  readonly #jumps: JumpDetector;
  #isStale = false;

  constructor(deps: FollowerDependencies) {
    this.cursor = deps.cursor;
    this.#deps = deps;
    this.#jumps = new JumpDetector(this.#time());
  }

  /**
   * Call this when an active node becomes a standby. It has already dealt with any jump of the clock while it was
   * active.
   */
  resume(): void {
    this.#jumps.check(this.#time());
  }

  /** Rejects only for a bug. */
  async step(config: ConfigStamp | undefined): Promise<Progress> {
    // After a jump of the clock, everything is loaded again, since the leases in memory would end at the wrong time.
    if (this.#jumps.check(this.#time()) !== 0 || this.#isStale) return this.#reload();
    const reading = await this.#deps.shared.read(this.cursor, config).catch(asError);
    if (reading instanceof Error) return { kind: 'failed', error: reading };
    if (reading.kind === 'caught-up') return reading;
    if (reading.kind === 'gap') return this.#reload();

    for (const batch of reading.batches) this.#deps.replica().follow(batch);
    this.cursor = reading.cursor;
    // Whether the term is vacant is for the next reading to say.
    return reading.isAll ? { kind: 'caught-up', isVacant: false, holder: null } : { kind: 'behind' };
  }

  async #reload(): Promise<Progress> {
    const { shared, replica, log } = this.#deps;
    this.#isStale = true;
    const loaded = await shared.load().catch(asError);
    if (loaded instanceof Error) return { kind: 'failed', error: loaded };
    replica().reload(loaded.state);
    this.cursor = loaded.cursor;
    this.#isStale = false;
    log('info', 'node.reloaded', 'This node could not go on from its last change, and has loaded everything again');
    return { kind: 'behind' };
  }

  #time(): Time {
    return { wall: this.#deps.shared.clock.now(), steady: performance.now() };
  }
}
