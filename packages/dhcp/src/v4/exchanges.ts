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
class Entry {
  at = 0;
  mac: string | null = null;
  hostname: string | null = null;
  /** Null when the packet could not be read. */
  type: number | undefined | null = null;
  giaddr = NO_ADDRESS;
  interfaceName: string | undefined;
  outcome: Result['outcome'] = 'dropped';
  reason: Reason = 'malformed';
  address: Ipv4 | undefined;
  subnet: string | undefined;
  note: string | undefined;
}

function view(entry: Entry): Exchange {
  const { at, mac, hostname, type, giaddr, interfaceName, outcome, reason, address, subnet, note } = entry;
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
  readonly #recent = new RecentByClient(() => new Entry());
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
    if (result.outcome === 'nak') this.#count(`dhcp.refused.${result.reason}`);

    const entry = this.#recent.next(client?.mac ?? client?.clientId ?? '');
    entry.at = at;
    entry.mac = client?.mac ?? null;
    entry.hostname = client ? ownName(client) : null;
    entry.type = client ? client.type : null;
    entry.giaddr = client?.message.giaddr ?? NO_ADDRESS;
    entry.interfaceName = link.interfaceName;
    entry.outcome = result.outcome;
    entry.reason = result.reason;
    entry.address = result.address;
    entry.subnet = result.subnet;
    entry.note = result.note;
  }

  /** Newest first. */
  list(mac?: string): Exchange[] {
    return this.#recent.list((entry) => mac === undefined || entry.mac === mac).map(view);
  }
}
