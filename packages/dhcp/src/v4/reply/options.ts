/** The options of a reply, most important first: when it is too long, the last are dropped. */
import type { NameAnswer, UpdateResult } from '@leasehold/contract';
import { firstLabel, type Ipv4 } from '@leasehold/net';
import { encodeText } from '../../client-text.ts';
import type { LeaseTimes } from '../../lease-times.ts';
import { asksFor, type Client } from '../client.ts';
import type { Profile } from '../policy/profile.ts';
import { encodeFqdn } from '../wire/client-fqdn.ts';
import { MessageType, OptionCode } from '../wire/message.ts';
import { encodeUint32 } from '../wire/numbers.ts';

/** RFC 4702 §2.2: the update is not finished. */
const NO_RESULT = 255;
const EMPTY = new Uint8Array();
const DO_NOT_AUTO_CONFIGURE = Uint8Array.of(0);

type Options = Map<number, Uint8Array>;

export type ReplyName = Pick<NameAnswer, 'replyName' | 'flags'> & Partial<UpdateResult>;

export interface Content {
  /** Undefined for BOOTP. */
  readonly type: number | undefined;
  readonly serverId: Ipv4;
  readonly yiaddr?: Ipv4;
  readonly profile?: Profile;
  readonly times?: LeaseTimes;
  readonly name?: ReplyName;
  /** Option 56. */
  readonly text?: string;
}

function addTimes(options: Options, { leaseSeconds, renewSeconds, rebindSeconds }: LeaseTimes): void {
  options.set(OptionCode.leaseTime, encodeUint32(leaseSeconds));
  if (renewSeconds === 0) return;
  options.set(OptionCode.renewalTime, encodeUint32(renewSeconds));
  options.set(OptionCode.rebindingTime, encodeUint32(rebindSeconds));
}

function echo(options: Options, { message }: Client, code: number): void {
  const value = message.options.get(code);
  if (value !== undefined) options.set(code, value);
}

/** RFC 4702 §4: in the encoding that the client used. One that sent no option 81 is told in option 12. */
function addName(options: Options, client: Client, name: ReplyName, profile: Profile | undefined): void {
  const { replyName, flags, reverseRcode = NO_RESULT, forwardRcode = NO_RESULT } = name;
  if (client.fqdn) {
    const { serverUpdates, overridden, noUpdates } = flags;
    const option = encodeFqdn({
      name: replyName ?? '',
      encoding: client.fqdn.encoding,
      serverUpdates,
      overridden,
      noUpdates,
      rcode1: reverseRcode,
      rcode2: forwardRcode,
    });
    options.set(OptionCode.clientFqdn, option);
  }
  if (replyName === undefined || (client.fqdn && !asksFor(client, OptionCode.hostName))) return;
  const configured = profile?.options.get(OptionCode.hostName)?.bytes;
  options.set(OptionCode.hostName, configured ?? encodeText(firstLabel(replyName)));
}

/** RFC 2132 §9.8: what the client asked for, in its order. One that asks for nothing in particular gets everything. */
function addConfigured(options: Options, client: Client, profile: Profile): void {
  const asked = client.message.options.get(OptionCode.parameterList);
  const add = (code: number): void => {
    const option = profile.options.get(code);
    // RFC 8925 §3.3: only a client that asks may be told to do without IPv4.
    if (option && (code !== OptionCode.ipv6OnlyPreferred || asked?.includes(code))) options.set(code, option.bytes);
  };
  for (const code of asked?.length ? asked : profile.options.keys()) add(code);
  for (const code of profile.alwaysSend) add(code);
}

function addProtocolAnswers(options: Options, client: Client, { type, yiaddr }: Content): void {
  if (client.clientId !== null) echo(options, client, OptionCode.clientId); // RFC 6842 §3
  if (client.isRelayed) echo(options, client, OptionCode.subnetSelection); // RFC 3011 §3
  if (client.type !== MessageType.DISCOVER) return;

  if (type === MessageType.ACK) options.set(OptionCode.rapidCommit, EMPTY); // RFC 4039 §3.1
  if (yiaddr === undefined && client.message.options.has(OptionCode.autoConfigure)) {
    options.set(OptionCode.autoConfigure, DO_NOT_AUTO_CONFIGURE); // RFC 8925 §3.3.1
  }
}

export function replyOptions(client: Client, content: Content): Options {
  const { type, serverId, profile, times, name, text } = content;
  const options: Options = new Map();
  if (type !== undefined) {
    options.set(OptionCode.messageType, Uint8Array.of(type));
    options.set(OptionCode.serverId, encodeUint32(serverId));
    if (times) addTimes(options, times);
  }

  // RFC 2132 §3.3: the mask comes before the routers. Routers come early so that no long name can push them out.
  const mask = profile?.options.get(OptionCode.subnetMask);
  const routers = asksFor(client, OptionCode.routers) ? profile?.options.get(OptionCode.routers) : undefined;
  if (mask) options.set(OptionCode.subnetMask, mask.bytes);
  if (routers) options.set(OptionCode.routers, routers.bytes);

  addProtocolAnswers(options, client, content);
  if (name) addName(options, client, name, profile);
  if (profile) addConfigured(options, client, profile);
  if (text !== undefined) options.set(OptionCode.message, encodeText(text));
  echo(options, client, OptionCode.relayInformation); // RFC 3046 §2.2
  return options;
}
