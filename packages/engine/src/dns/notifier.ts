import type { Config } from '@leasehold/contract';
import { isLoopback, keyRing, notifyMessage, Rcode, type ResourceRecord, rcodeName } from '@leasehold/dns';
import { addressFamily } from '@leasehold/net';
import type { EngineContext } from '../context.ts';
import { dnsEndpoint } from './sockets.ts';
import { type AskOptions, Upstreams } from './upstreams.ts';

/** Changes within this time share a NOTIFY, and so a transfer. */
const GATHER_MS = 500;
const WAITS_MS = [1000];
/** RFC 1996 §3.6. After the last, the secondary's own refresh timer takes over. */
const RETRY_DELAYS_MS = [1000, 2000, 4000, 8000, 16_000, 32_000];

interface Secondary extends AskOptions {
  readonly zone: string;
  readonly server: string;
  timer?: NodeJS.Timeout;
  isBusy: boolean;
  isBehind: boolean;
  failures: number;
}

/** A secondary heeds only its primary's address. Where we listen on just one that can reach it, we send from that. */
function sourceFor(server: string, listen: readonly string[]): string | undefined {
  const { address } = dnsEndpoint(server);
  const own = new Set(listen.map((endpoint) => dnsEndpoint(endpoint).address));
  const usable = [...own].filter(
    (from) => addressFamily(from) === addressFamily(address) && isLoopback(from) === isLoopback(address),
  );
  return usable.length === 1 ? usable[0] : undefined;
}

/** Tells secondaries that a zone has changed (RFC 1996). A new one is made for each configuration. */
export class Notifier {
  readonly #context: Omit<EngineContext, 'journal'>;
  readonly #soaOf: (zone: string) => ResourceRecord | undefined;
  readonly #upstreams: Upstreams;
  readonly #secondaries = new Map<string, Secondary[]>();

  constructor(
    config: Config,
    soaOf: (zone: string) => ResourceRecord | undefined,
    context: Omit<EngineContext, 'journal'>,
  ) {
    this.#context = context;
    this.#soaOf = soaOf;
    this.#upstreams = new Upstreams([], WAITS_MS, context.now);
    const keys = keyRing(config.keys);
    for (const { name: zone, key: keyName, notify = [] } of config.zones) {
      const key = keyName === undefined ? undefined : keys.get(keyName);
      const secondaries = notify.map((server): Secondary => {
        const localAddress = sourceFor(server, config.dns.listen ?? []);
        return { zone, server, key, localAddress, isBusy: false, isBehind: false, failures: 0 };
      });
      this.#secondaries.set(zone, secondaries);
    }
  }

  changed(zone: string): void {
    for (const secondary of this.#secondaries.get(zone) ?? []) {
      if (secondary.isBehind) continue;
      secondary.isBehind = true;
      if (!secondary.isBusy) this.#schedule(secondary, GATHER_MS);
    }
  }

  #schedule(secondary: Secondary, delayMs: number): void {
    clearTimeout(secondary.timer);
    secondary.timer = setTimeout(() => void this.#send(secondary), delayMs);
  }

  async #send(secondary: Secondary): Promise<void> {
    const { zone, server } = secondary;
    const soa = this.#soaOf(zone);
    if (soa === undefined) return;
    secondary.isBehind = false;
    secondary.isBusy = true;
    const result = await this.#upstreams.ask(server, notifyMessage(soa), secondary);
    secondary.isBusy = false;
    if (!this.#secondaries.has(zone)) return;

    const isTaken = result.kind === 'reply' && result.message.rcode === Rcode.NOERROR;
    secondary.failures = isTaken ? 0 : secondary.failures + 1;
    this.#context.count(isTaken ? 'dns.notify.acknowledged' : 'dns.notify.failed');
    if (secondary.failures === 1) {
      const cause = result.kind === 'failure' ? result.detail : `answered ${rcodeName(result.message.rcode)}`;
      this.#context.log('warn', 'dns.notify-failed', `The secondary ${server} ${cause}`, { zone, server });
    }

    // §3.6: any reply ends the retries, a refusal too.
    const retryMs = result.kind === 'failure' ? RETRY_DELAYS_MS[secondary.failures - 1] : undefined;
    const delayMs = secondary.isBehind ? GATHER_MS : retryMs;
    if (delayMs !== undefined) this.#schedule(secondary, delayMs);
  }

  close(): void {
    for (const { timer } of [...this.#secondaries.values()].flat()) clearTimeout(timer);
    this.#secondaries.clear();
    this.#upstreams.close();
  }
}
