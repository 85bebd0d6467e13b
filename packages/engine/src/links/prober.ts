import type { Ipv4 } from '@leasehold/net';
import type { ProbeResult } from './types.ts';

/** One way to ask whether an address is in use. */
export interface ProbeMethod {
  /** Gives the name of the error, if nothing could be sent. */
  ask(address: Ipv4): string | undefined;
  /** Reports every address that has been heard from since the last call. */
  collect(heard: (address: Ipv4, mac: string | undefined) => void): void;
  close(): void;
}

interface Pending extends PromiseWithResolvers<ProbeResult> {
  readonly startedAt: number;
  hasRepeated: boolean;
}

export const silent: ProbeResult = { inUse: false };

const COLLECT_INTERVAL_MS = 10;
/** One lost packet should not hide a host. */
const REPEAT_AFTER_MS = 150;
const SILENT_AFTER_MS = 450;

/** Any number of probes over one socket and one timer, which runs only while some are under way. */
export class Prober {
  readonly #method: ProbeMethod;
  readonly #pending = new Map<Ipv4, Pending>();
  #timer: NodeJS.Timeout | undefined;

  constructor(method: ProbeMethod) {
    this.#method = method;
  }

  probe(address: Ipv4): Promise<ProbeResult> {
    const running = this.#pending.get(address);
    if (running !== undefined) return running.promise;
    if (this.#timer === undefined) {
      // What arrived while nobody was asking says nothing about now.
      this.#method.collect(() => {});
      this.#timer = setInterval(() => this.#review(), COLLECT_INTERVAL_MS);
    }
    const pending = { ...Promise.withResolvers<ProbeResult>(), startedAt: performance.now(), hasRepeated: false };
    this.#pending.set(address, pending);
    this.#method.ask(address);
    return pending.promise;
  }

  #review(): void {
    this.#method.collect((address, mac) => this.#finish(address, { inUse: true, mac }));
    const now = performance.now();
    for (const [address, pending] of this.#pending) {
      const age = now - pending.startedAt;
      // The oldest come first.
      if (age < REPEAT_AFTER_MS) break;
      if (age >= SILENT_AFTER_MS) {
        this.#finish(address, silent);
      } else if (!pending.hasRepeated) {
        pending.hasRepeated = true;
        this.#method.ask(address);
      }
    }
  }

  #finish(address: Ipv4, result: ProbeResult): void {
    this.#pending.get(address)?.resolve(result);
    this.#pending.delete(address);
    if (this.#pending.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  close(): void {
    for (const address of this.#pending.keys()) this.#finish(address, silent);
    this.#method.close();
  }
}
