import { type Exchange, isoTime } from '@leasehold/contract';
import { type Address, type AddressKey, fromKey, keyOf, textOf } from '../address.ts';
import { type Client, ownName } from '../client.ts';
import { RecentByClient } from '../collections/recent-by-client.ts';
import { dropReasons, type Reason, reasons } from '../reasons.ts';

const dropCounters = new Map(Object.keys(dropReasons).map((reason) => [reason, `dhcp.dropped.${reason}`]));

/** What the log keeps of a message and its sender. */
export interface Sender extends Pick<Client, 'mac' | 'hostname' | 'fqdn' | 'interfaceName' | 'relay'> {
  /** Such as DISCOVER. */
  readonly messageName: string;
  /** Tells one client's exchanges from another's. */
  readonly logKey: string;
}

/** What became of a message. An Advertise is an offer, and a Reply is an ack unless it refuses. */
export interface Result {
  readonly outcome: Exchange['outcome'];
  readonly reason: Reason;
  readonly address?: Address | undefined;
  readonly subnet?: string | undefined;
  /** More than the reason says. Never a client's own text. */
  readonly note?: string;
}

/** Nothing is put into words until an admin looks. */
class Entry {
  at = 0;
  sequence = 0;
  mac: string | null = null;
  hostname: string | null = null;
  message = '';
  relay: AddressKey | undefined;
  interfaceName: string | undefined;
  outcome: Result['outcome'] = 'dropped';
  reason: Reason = 'malformed';
  address: AddressKey | undefined;
  subnet: string | undefined;
  note: string | undefined;
}

function view(entry: Entry): Exchange {
  const { at, mac, hostname, message, relay, interfaceName, outcome, reason, address, subnet, note } = entry;
  return {
    at: isoTime(at),
    sequence: entry.sequence,
    mac,
    hostname,
    message,
    outcome,
    reason,
    detail: note === undefined ? reasons[reason] : `${reasons[reason]} ${note}`,
    address: address === undefined ? null : textOf(fromKey(address)),
    subnet: subnet ?? null,
    interface: interfaceName ?? null,
    relay: relay === undefined ? null : textOf(fromKey(relay)),
  };
}

/** Counts what is dropped or refused, and keeps each client's last few messages with what became of them. */
export class ExchangeLog {
  readonly #recent = new RecentByClient(() => new Entry());
  readonly #count: (counter: string) => void;
  #sequence = 0;

  constructor(count: (counter: string) => void) {
    this.#count = count;
  }

  record(sender: Sender, result: Result, at: number): void {
    const { outcome, reason } = result;
    if (outcome === 'dropped') this.#count(dropCounters.get(reason) ?? `dhcp.dropped.${reason}`);
    if (outcome === 'nak') this.#count(`dhcp.refused.${reason}`);

    const entry = this.#recent.next(sender.logKey);
    entry.at = at;
    entry.sequence = ++this.#sequence;
    entry.mac = sender.mac;
    entry.hostname = ownName(sender);
    entry.message = sender.messageName;
    entry.relay = sender.relay && keyOf(sender.relay);
    entry.interfaceName = sender.interfaceName;
    entry.outcome = outcome;
    entry.reason = reason;
    entry.address = result.address && keyOf(result.address);
    entry.subnet = result.subnet;
    entry.note = result.note;
  }

  /** For a packet that could not be read. `problem` finishes the sentence "It came from there, and…". */
  malformed(interfaceName: string | undefined, from: Address, problem: string, at: number): void {
    const nobody = { mac: null, hostname: undefined, fqdn: undefined, relay: undefined, logKey: '' };
    const note = `It came from ${textOf(from)}, and ${problem}.`;
    this.record(
      { ...nobody, interfaceName, messageName: 'UNKNOWN' },
      { outcome: 'dropped', reason: 'malformed', note },
      at,
    );
  }

  /** Newest first. */
  list(mac?: string): Exchange[] {
    return this.#recent.list((entry) => mac === undefined || entry.mac === mac).map(view);
  }
}
