/** The options of a reply, most important first: when it is too long, the last are dropped. */

import { repeatsSentName } from '@leasehold/contract';
import { encodeText, type LeaseTimes, type ToldName } from '@leasehold/leases';
import { firstLabel, type Ipv4 } from '@leasehold/net';
import { asksFor, type Client } from '../client.ts';
import type { ReplySettings } from '../settings.ts';
import { encodeFqdn } from '../wire/client-fqdn.ts';
import { MessageType, OptionCode } from '../wire/message.ts';
import type { OptionSink } from '../wire/option-sink.ts';

/** What RFC 4702 §2.2 has a server send. Only `waitForDns` gives real results, as the 1999 draft does. */
const NO_RESULT = 255;
const EMPTY = new Uint8Array();
const oneByte = Array.from({ length: MessageType.INFORM + 1 }, (_, value) => Uint8Array.of(value));
const DO_NOT_AUTO_CONFIGURE = Uint8Array.of(0);

export interface Content {
  /** Undefined for BOOTP. */
  readonly type: number | undefined;
  readonly serverId: Ipv4;
  readonly yiaddr?: Ipv4;
  readonly settings?: ReplySettings;
  readonly times?: LeaseTimes;
  readonly name?: ToldName | undefined;
  /** Option 56. */
  readonly text?: string;
}

function addTimes(options: OptionSink, { leaseSeconds, renewSeconds, rebindSeconds }: LeaseTimes): void {
  options.addUint32(OptionCode.leaseTime, leaseSeconds);
  if (renewSeconds === 0) return;
  options.addUint32(OptionCode.renewalTime, renewSeconds);
  options.addUint32(OptionCode.rebindingTime, rebindSeconds);
}

function echo(options: OptionSink, { message }: Client, code: number): void {
  const value = message.options.get(code);
  if (value !== undefined) options.add(code, value);
}

/** RFC 4702 §4: in the encoding that the client used. One that sent no option 81 is told in option 12. */
function addName(options: OptionSink, client: Client, name: ToldName, settings: ReplySettings | undefined): void {
  const { replyName, flags, reverseRcode = NO_RESULT, forwardRcode = NO_RESULT } = name;
  if (client.sentFqdn) {
    const { serverUpdates, overridden, noUpdates } = flags;
    const isCopied = repeatsSentName(client.sentFqdn.name, replyName);
    const option = encodeFqdn(
      {
        name: replyName ?? '',
        encoding: client.sentFqdn.encoding,
        serverUpdates,
        overridden,
        noUpdates,
        rcode1: reverseRcode,
        rcode2: forwardRcode,
      },
      isCopied ? client.message.options.get(OptionCode.clientFqdn) : undefined,
    );
    options.add(OptionCode.clientFqdn, option);
  }
  if (replyName === undefined || (client.sentFqdn && !asksFor(client, OptionCode.hostName))) return;
  const configured = settings?.options.get(OptionCode.hostName)?.bytes;
  options.add(OptionCode.hostName, configured ?? encodeText(firstLabel(replyName)));
}

/** RFC 2132 §9.8: what the client asked for, in its order. One that asks for nothing in particular gets everything. */
function addConfigured(options: OptionSink, client: Client, settings: ReplySettings): void {
  const asked = client.message.options.get(OptionCode.parameterList);
  const add = (code: number): void => {
    const option = settings.options.get(code);
    // RFC 8925 §3.3: only a client that asks may be told to do without IPv4.
    if (option && (code !== OptionCode.ipv6OnlyPreferred || asked?.includes(code))) options.add(code, option.bytes);
  };
  for (const code of asked?.length ? asked : settings.options.keys()) add(code);
  for (const code of settings.alwaysSend) add(code);
}

function addProtocolAnswers(options: OptionSink, client: Client, { type, yiaddr }: Content): void {
  if (client.clientId !== null) echo(options, client, OptionCode.clientId); // RFC 6842 §3
  if (client.isRelayed) echo(options, client, OptionCode.subnetSelection); // RFC 3011 §3
  if (client.type !== MessageType.DISCOVER) return;

  if (type === MessageType.ACK) options.add(OptionCode.rapidCommit, EMPTY); // RFC 4039 §3.1
  if (yiaddr === undefined && client.message.options.has(OptionCode.autoConfigure)) {
    options.add(OptionCode.autoConfigure, DO_NOT_AUTO_CONFIGURE); // RFC 8925 §3.3.1
  }
}

export function addReplyOptions(options: OptionSink, client: Client, content: Content): void {
  const { type, serverId, settings, times, name, text } = content;
  if (type !== undefined) {
    options.add(OptionCode.messageType, oneByte[type] ?? EMPTY);
    options.addUint32(OptionCode.serverId, serverId);
    if (times) addTimes(options, times);
  }

  // RFC 2132 §3.3: the mask comes before the routers. Routers come early so that no long name can push them out.
  const mask = settings?.options.get(OptionCode.subnetMask);
  const routers = asksFor(client, OptionCode.routers) ? settings?.options.get(OptionCode.routers) : undefined;
  if (mask) options.add(OptionCode.subnetMask, mask.bytes);
  if (routers) options.add(OptionCode.routers, routers.bytes);

  addProtocolAnswers(options, client, content);
  if (name) addName(options, client, name, settings);
  if (settings) addConfigured(options, client, settings);
  if (text !== undefined) options.add(OptionCode.message, encodeText(text));
  echo(options, client, OptionCode.relayInformation); // RFC 3046 §2.2
}
