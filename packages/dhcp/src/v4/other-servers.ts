/** Looking for other DHCP servers on a link, by asking as a client would. No offer is taken up. */
import type { OtherServer } from '@leasehold/contract';
import { formatIpv4, type Ipv4 } from '@leasehold/net';
import { decodeAddress, decodeAddresses } from '../wire/numbers.ts';
import { decodeMessage } from './wire/decode.ts';
import { encodeMessage } from './wire/encode.ts';
import { BROADCAST_FLAG, clientMessage, MessageType, messageType, NO_ADDRESS, Op, OptionCode } from './wire/message.ts';

export function searchRequest(chaddr: Uint8Array, xid: number): Uint8Array {
  const wanted = Uint8Array.of(OptionCode.subnetMask, OptionCode.routers);
  const options = [[OptionCode.parameterList, wanted] as const];
  return encodeMessage(clientMessage(MessageType.DISCOVER, { chaddr, xid, flags: BROADCAST_FLAG, options }));
}

/** Each server once. Answers to other clients are heard too, and give a server away just as well. */
export function serversIn(
  datagrams: readonly { from: Ipv4; payload: Uint8Array }[],
  xid: number,
  isOwn: (address: string) => boolean,
): OtherServer[] {
  const servers = new Map<string, OtherServer>();
  for (const { from, payload } of datagrams) {
    const decoded = decodeMessage(payload);
    if (!decoded.ok || decoded.value.op !== Op.reply) continue;
    const reply = decoded.value;
    const address = formatIpv4(decodeAddress(reply.options.get(OptionCode.serverId)) ?? from);
    const isOffer = reply.xid === xid && messageType(reply) === MessageType.OFFER && reply.yiaddr !== NO_ADDRESS;
    if (isOwn(address) || (servers.has(address) && !isOffer)) continue;
    servers.set(address, {
      address,
      offered: isOffer ? formatIpv4(reply.yiaddr) : null,
      routers: decodeAddresses(reply.options.get(OptionCode.routers)).map(formatIpv4),
    });
  }
  return [...servers.values()];
}
