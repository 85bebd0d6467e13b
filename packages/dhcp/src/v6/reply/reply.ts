/** A reply's envelope, and the way that it travels. */
import type { Client } from '../client.ts';
import { encodeMessage, findOption, type Option, OptionCode } from '../wire/message.ts';

const CLIENT_PORT = 546;
const SERVER_PORT = 547;
const echoedByRelays: readonly number[] = [OptionCode.interfaceId, OptionCode.relaySourcePort];

/** RFC 8415 §18.3.10 and §19.3: it goes back by the way that it came. */
export function encodeReply(
  { message }: Client,
  type: number,
  serverDuid: Uint8Array,
  content: readonly Option[],
): Uint8Array {
  const clientId = findOption(message.options, OptionCode.clientId);
  const options: Option[] = clientId ? [[OptionCode.clientId, clientId]] : [];
  options.push([OptionCode.serverId, serverDuid], ...content);
  const relays = message.relays.map((relay) => ({
    ...relay,
    options: relay.options.filter(([code]) => echoedByRelays.includes(code)),
  }));
  return encodeMessage({ type, transactionId: message.transactionId, options, relays });
}

export function replyPort({ message }: Client, fromPort: number): number {
  const [nearest] = message.relays;
  if (nearest === undefined) return CLIENT_PORT;
  // RFC 8357 §5.2
  return findOption(nearest.options, OptionCode.relaySourcePort) ? fromPort : SERVER_PORT;
}
