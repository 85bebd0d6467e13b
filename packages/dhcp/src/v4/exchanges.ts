import { type Exchange, isoTime } from '@leasehold/contract';
import { formatIpv4, type Ipv4 } from '@leasehold/net';
import { RecentByClient } from '../recent-by-client.ts';
import { type Client, ownName } from './client.ts';
import { dropReasons, type Reason, reasons } from './decide/reasons.ts';
import type { Link } from './link.ts';
import { MessageType, NO_ADDRESS } from './wire/message.ts';

const messageNames = new Map<number | undefined, string>([
  ...Object.entries(MessageType).map(([name, type]) => [type, name] as const),
  [undefined, 'BOOTP'],
]);

const receivedCounters = new Map(
  [...messageNames].map(([type, name]) => [type, `dhcp.received.${name.toLowerCase()}`]),
);
const dropCounters = new Map(Object.keys(dropReasons).map((reason) => [reason, `dhcp.dropped.${reason}`]));
const sentCounters = { offer: 'dhcp.sent.offer', ack: 'dhcp.sent.ack', nak: 'dhcp.sent.nak', accepted: undefined };

/** What became of a message. */
export interface Result {
  readonly outcome: Exchange['outcome'];
  readonly reason: Reason;
  readonly address?: Ipv4;
  readonly subnet?: string;
  /** More than the reason says. Never a client's own text. */
  readonly note?: string;
}

/** Nothing is put into words until an admin looks. */
interface Entry {
  readonly at: number;
  readonly mac: string | null;
  readonly hostname: string | null;
  readonly type: number | undefined | null;
  readonly giaddr: Ipv4;
  readonly interfaceName: string | undefined;
  readonly result: Result;
}

function view({ at, mac, hostname, type, giaddr, interfaceName, result }: Entry): Exchange {
  const { outcome, reason, address, subnet, note } = result;
  return {
    at: isoTime(at),
    mac,
    hostname,
    message: type === null ? 'UNKNOWN' : (messageNames.get(type) ?? `TYPE ${type}`),
    outcome,
    reason,
    detail: note === undefined ? reasons[reason] : `${reasons[reason]} ${note}`,
    address: address === undefined ? null : formatIpv4(address),
    subnet: subnet ?? null,
    interface: interfaceName ?? null,
    relay: giaddr === NO_ADDRESS ? null : formatIpv4(giaddr),
  };
}

/** Counts every message, and keeps each client's last few with what became of them. */
export class ExchangeLog {
  readonly #recent = new RecentByClient<Entry>();
  readonly #count: (counter: string) => void;

  constructor(count: (counter: string) => void) {
    this.#count = count;
  }

  received({ type }: Client): void {
    this.#count(receivedCounters.get(type) ?? 'dhcp.received.other');
  }

  /** There is no client when the packet could not be read. */
  record(client: Client | undefined, link: Link, result: Result, at: number): void {
    const counter = result.outcome === 'dropped' ? dropCounters.get(result.reason) : sentCounters[result.outcome];
    if (counter !== undefined) this.#count(counter);
    this.#recent.add(client?.mac ?? client?.clientId ?? '', {
      at,
      mac: client?.mac ?? null,
      hostname: client ? ownName(client) : null,
      type: client ? client.type : null,
      giaddr: client?.message.giaddr ?? NO_ADDRESS,
      interfaceName: link.interfaceName,
      result,
    });
  }

  /** Newest first. */
  list(mac?: string): Exchange[] {
    return this.#recent.list(mac).map(view);
  }
}
