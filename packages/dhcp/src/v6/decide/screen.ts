/** RFC 8415 §16 and §18.4: the messages that are not fit to be answered. */
import type { Client } from '../client.ts';
import { findOption, MessageType, OptionCode, Status } from '../wire/message.ts';
import { drop, type Verdict } from './verdict.ts';

const toAnyServer: readonly number[] = [MessageType.SOLICIT, MessageType.CONFIRM, MessageType.REBIND];
const toOneServer: readonly number[] = [
  MessageType.REQUEST,
  MessageType.RENEW,
  MessageType.RELEASE,
  MessageType.DECLINE,
];

/** Undefined when the message is fit to be answered. */
export function screen(
  { message, duid, associations, temporaryIaids }: Client,
  serverDuid: Uint8Array,
  isMulticast: boolean,
): Verdict | undefined {
  const { type, options, relays } = message;
  const isInquiry = type === MessageType['INFORMATION-REQUEST'];
  const serverId = findOption(options, OptionCode.serverId);
  if (!isInquiry && !toAnyServer.includes(type) && !toOneServer.includes(type)) return drop('not-a-request');
  if (duid === null && !isInquiry) return drop('no-duid');
  const asksForAddresses = associations.length + temporaryIaids.length > 0;
  const namesServerWrongly = toOneServer.includes(type) !== (serverId !== undefined);
  if (isInquiry ? asksForAddresses : namesServerWrongly) return drop('wrong-identifiers');
  if (serverId && Buffer.compare(serverId, serverDuid) !== 0) return drop('other-server');
  if (isMulticast || relays.length > 0) return undefined;
  return toOneServer.includes(type)
    ? { kind: 'status', status: Status.UseMulticast, reason: 'not-multicast', endings: [] }
    : drop('not-multicast');
}
