/**
 * Finds a server that sends our questions back to us. A question that comes again while it is being asked may only be
 * another client's, so the server is asked about a random name in the same place. If that comes to us, it is a loop.
 */
import { randomBytes } from 'node:crypto';
import type { Alert } from '@leasehold/contract';
import { type ForwardedQuery, RecordType } from '@leasehold/dns';
import { MAX_NAME_LENGTH, parentName } from '@leasehold/net';
import type { EngineContext } from '../../context.ts';
import type { Upstream } from './upstream.ts';

const MOST_PROBES = 32;
const PROBE_MS = 2000;
/** The alert clears once no loop has been seen for this long. */
const ALERT_MS = 600_000;

export const LOOP_DETAIL = 'sends the question back to this server, so it would go round in a loop';

function probeName(asked: string): string {
  const label = `loop-${randomBytes(8).toString('hex')}`;
  let under = asked;
  while (label.length + under.length >= MAX_NAME_LENGTH) under = parentName(under) ?? '';
  return under === '' ? label : `${label}.${under}`;
}

export class LoopFinder {
  readonly #log: EngineContext['log'];
  /** What to do if that name comes back. */
  readonly #probes = new Map<string, () => void>();
  readonly #found = new Map<string, { alert: Alert; at: number }>();

  constructor(log: EngineContext['log']) {
    this.#log = log;
  }

  probe(server: Upstream, query: ForwardedQuery, onLoop: () => void): void {
    if (this.#probes.size >= MOST_PROBES) return;
    const name = probeName(query.name);
    const exchange = server.ask({ ...query, name, type: RecordType.A }, () => end());
    const timer = setTimeout(() => end(), PROBE_MS).unref();
    const end = (): void => {
      clearTimeout(timer);
      exchange.cancel();
      this.#probes.delete(name);
    };
    this.#probes.set(name, () => {
      this.#report(server.address, query.name);
      onLoop();
    });
  }

  /** Whether the name is one of our probes, come back. */
  hasReturned(name: string): boolean {
    const onReturn = this.#probes.size === 0 ? undefined : this.#probes.get(name);
    onReturn?.();
    return onReturn !== undefined;
  }

  alerts(): Alert[] {
    const now = performance.now();
    for (const [address, { at }] of this.#found) if (now - at > ALERT_MS) this.#found.delete(address);
    return Array.from(this.#found.values(), ({ alert }) => alert);
  }

  /** For a change of the forwarders or the zones, which may have mended it. */
  forget(): void {
    this.#found.clear();
  }

  #report(address: string, name: string): void {
    const message =
      `Questions that are forwarded to ${address} come back to this server, in a loop. ` +
      'Either that is an address of this server, or it forwards here. Change one of the two.';
    if (!this.#found.has(address)) this.#log('error', 'dns.forwarding-loop', message, { forwarder: address, name });
    this.#found.set(address, {
      alert: { kind: 'forwarding-loop', severity: 'error', subject: address, message },
      at: performance.now(),
    });
  }
}
