/** A reply's header (RFC 2131 §4.3.1, table 3), and the way that it travels (§4.1). */
import type { Subnet } from '@leasehold/leases';
import type { Ipv4 } from '@leasehold/net';
import { decodeUint16 } from '../../wire/numbers.ts';
import type { Client } from '../client.ts';
import type { Location } from '../decide/locate.ts';
import type { Arrival, Link } from '../link.ts';
import { writeMessage } from '../wire/encode.ts';
import { layOut } from '../wire/layout.ts';
import {
  BROADCAST_FLAG,
  CLIENT_PORT,
  DEFAULT_MAX_MESSAGE_BYTES,
  ETHERNET,
  type Header,
  type Message,
  MessageType,
  NO_ADDRESS,
  Op,
  OptionCode,
  SERVER_PORT,
} from '../wire/message.ts';
import { OptionList, PlainWriter } from '../wire/option-sink.ts';
import { addReplyOptions, type Content } from './options.ts';

const IP_AND_UDP_HEADER_BYTES = 28;
/** What Ethernet carries whole. A client with no address may not reassemble fragments. */
const LARGEST_REPLY_BYTES = 1500 - IP_AND_UDP_HEADER_BYTES;

/** Where a client is, and how its message came. */
export interface Origin {
  readonly arrival: Arrival;
  readonly kind: Location['kind'];
  readonly addressInUse: Ipv4 | undefined;
}

/** RFC 2132 §9.10. */
export function largestReply({ message }: Client): number {
  const limit = (decodeUint16(message.options.get(OptionCode.maxMessageSize)) ?? 0) - IP_AND_UDP_HEADER_BYTES;
  return Math.min(LARGEST_REPLY_BYTES, Math.max(DEFAULT_MAX_MESSAGE_BYTES, limit));
}

/** RFC 5107 §4, or else our address in the client's subnet, or else the first on the link. */
export function serverIdFor({ relayOptions }: Client, { addresses }: Link, subnet: Subnet): Ipv4 {
  const own = addresses.find(({ address }) => subnet.holds(address)) ?? addresses[0];
  return relayOptions.serverIdOverride ?? own?.address ?? NO_ADDRESS;
}

function replyHeader(client: Client, content: Content): Header {
  const { message } = client;
  const { type, yiaddr, settings } = content;
  return {
    op: Op.reply,
    htype: message.htype,
    hops: 0,
    xid: message.xid,
    secs: 0,
    // RFC 2131 §4.3.2: with no yiaddr to send to, the relay has to broadcast.
    flags: client.isRelayed && yiaddr === undefined ? message.flags | BROADCAST_FLAG : message.flags,
    ciaddr: type === MessageType.OFFER || type === MessageType.NAK ? NO_ADDRESS : message.ciaddr,
    yiaddr: yiaddr ?? NO_ADDRESS,
    siaddr: settings?.siaddr ?? NO_ADDRESS,
    giaddr: message.giaddr,
    chaddr: message.chaddr,
    sname: settings?.boot.serverName ?? '',
    file: settings?.file ?? '',
  };
}

export function buildReply(client: Client, content: Content): Message {
  const list = new OptionList();
  addReplyOptions(list, client, content);
  return { ...replyHeader(client, content), options: list.options };
}

const writer = new PlainWriter();
const nothing: readonly number[] = [];

/** The payload is good until the next call. `dropped` are the options that did not fit. */
export function encodeReply(client: Client, content: Content): { payload: Uint8Array; dropped: readonly number[] } {
  const maxBytes = largestReply(client);
  writer.begin(replyHeader(client, content), maxBytes);
  addReplyOptions(writer, client, content);
  const payload = writer.finish();
  if (payload) return { payload, dropped: nothing };

  const reply = buildReply(client, content);
  const layout = layOut(reply, maxBytes);
  return { payload: writeMessage(reply, layout), dropped: layout.dropped };
}

export function deliver(payload: Uint8Array, client: Client, origin: Origin, content: Content): void {
  const { message, relayOptions } = client;
  const { link, fromPort } = origin.arrival;
  const { addressInUse } = origin;
  const { type, serverId, yiaddr } = content;

  if (origin.kind === 'relayed') {
    link.sendTo(payload, message.giaddr, relayOptions.usesSourcePort ? fromPort : SERVER_PORT);
    return;
  }
  // The RFC broadcasts every NAK, but no broadcast of ours reaches a client that is behind a router.
  const isReachable =
    origin.kind === 'routed' || (type !== MessageType.NAK && (yiaddr ?? addressInUse) === addressInUse);
  if (addressInUse !== undefined && isReachable) {
    link.sendTo(payload, addressInUse, CLIENT_PORT);
    return;
  }
  const isEthernet = message.htype === ETHERNET && message.chaddr.length === 6 && client.mac !== null;
  if (yiaddr === undefined || message.flags & BROADCAST_FLAG || !isEthernet) link.broadcast(payload, serverId);
  else link.sendToHardware(payload, serverId, yiaddr, message.chaddr);

  // A renewing client may listen only at its own address, and would go on using an address that we have taken back.
  if (type === MessageType.NAK && addressInUse !== undefined && isEthernet && !link.isBroadcast) {
    link.sendToHardware(payload, serverId, addressInUse, message.chaddr);
  }
}
