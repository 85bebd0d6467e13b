import { type Exchange, isoTime } from '@leasehold/contract';
import { RecentByClient } from '../recent-by-client.ts';
import { type Reason, reasons } from '../v4/decide/reasons.ts';
import type { Origin } from './leases.ts';
import { MessageType } from './wire/message.ts';

const messageNames = new Map<number | undefined, string>(
  Object.entries(MessageType).map(([name, type]) => [type, name]),
);
const receivedCounters = new Map(
  Array.from(messageNames, ([type, name]) => [type, `dhcp.received.v6-${name.toLowerCase()}`]),
);

/** What became of a message. An Advertise is an offer, and a Reply is an ack unless it refuses. */
export interface Result extends Pick<Exchange, 'outcome'> {
  readonly reason: Reason;
  readonly address?: string | undefined;
  readonly subnet?: string;
  readonly note?: string;
}

/** What the log needs of a message. */
export interface Sender {
  readonly type: number;
  readonly duid: string | null;
  readonly mac: string | null;
  readonly hostname: string | null;
}

interface Entry {
  at: number;
  type: number | undefined;
  mac: string | null;
  hostname: string | null;
  origin?: Origin;
  result?: Result;
}

/** Counts every message, and keeps each client's last few with what became of them. */
export class ExchangeLog {
  readonly #recent = new RecentByClient(
    (): Entry => ({ at: 0, type: undefined, mac: null, hostname: null, origin: undefined, result: undefined }),
  );
  readonly #count: (counter: string) => void;

  constructor(count: (counter: string) => void) {
    this.#count = count;
  }

  /** There is no client when the packet could not be read. */
  record(client: Sender | undefined, origin: Origin, result: Result, at: number): void {
    const { outcome, reason } = result;
    if (client) this.#count(receivedCounters.get(client.type) ?? 'dhcp.received.other');
    if (outcome === 'dropped') this.#count(`dhcp.dropped.${reason}`);
    else
      this.#count(
        client?.type === MessageType.SOLICIT && outcome !== 'ack' ? 'dhcp.sent.v6-advertise' : 'dhcp.sent.v6-reply',
      );
    if (outcome === 'nak') this.#count(`dhcp.refused.${reason}`);
    const entry = this.#recent.next(client?.duid ?? '');
    entry.at = at;
    entry.type = client?.type;
    entry.mac = client?.mac ?? null;
    entry.hostname = client?.hostname ?? null;
    entry.origin = origin;
    entry.result = result;
  }

  /** Newest first. */
  list(mac?: string): Exchange[] {
    return this.#recent
      .list((entry) => mac === undefined || entry.mac === mac)
      .map(({ at, type, origin, result, ...entry }) => {
        const { outcome = 'dropped', reason = 'malformed', address = null, subnet = null, note } = result ?? {};
        const message = messageNames.get(type) ?? (type === undefined ? 'UNKNOWN' : `TYPE ${type}`);
        const detail = note === undefined ? reasons[reason] : `${reasons[reason]} ${note}`;
        return {
          ...entry,
          at: isoTime(at),
          message,
          outcome,
          reason,
          detail,
          address,
          subnet,
          interface: origin?.interfaceName ?? null,
          relay: origin?.relay ?? null,
        };
      });
  }
}
