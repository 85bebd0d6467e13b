/** A client's side of RFC 8415, and what a relay adds to it. */
import { addressBytes, addressText, hexBytes, textBytes, uint16 } from './addresses.ts';
import { nameBytes, readName } from './dns.ts';
import type { Grant, Reply, Sender } from './message.ts';

const types = { solicit: 1, request: 3, renew: 5, rebind: 6, release: 8, decline: 9 };
/** RFC 4704 §4.1. DHCPv6 has no other option for a name. */
const fqdnFlags = { 'host-name': 1, 'server-updates': 1, 'client-updates': 0, 'no-updates': 4 };
const ADVERTISE = 2;
const RELAY_FORWARD = 12;
const RELAY_REPLY = 13;
const RELAY_HEADER_BYTES = 34;
const NOT_ON_LINK = 4;
const IA_NA = 3;
const IA_PD = 25;
const zeros = (count: number) => Array<number>(count).fill(0);

export interface Message6 {
  type: keyof typeof types;
  /** Each has an address or a prefix, or `::/56` as a hint, or nothing. */
  associations: { isForPrefix: boolean; item: string | undefined }[];
  serverId?: number[] | undefined;
  wantsRapidCommit?: boolean;
}

const option = (code: number, bytes: number[] | undefined) =>
  bytes ? uint16(code).concat(uint16(bytes.length), bytes) : [];

function association(iaid: number[], { isForPrefix, item }: Message6['associations'][number]): number[] {
  const [address = '::', length] = item?.split('/') ?? [];
  const inner = isForPrefix
    ? option(26, zeros(8).concat(Number(length), addressBytes(address)))
    : option(5, addressBytes(address).concat(zeros(8)));
  return option(isForPrefix ? IA_PD : IA_NA, iaid.concat(zeros(8), item === undefined ? [] : inner));
}

/** `tellsMac` says whether the relay adds the option of RFC 6939. */
export function encode6(sender: Sender, message: Message6, tellsMac: boolean): Buffer {
  const { mac, name, nameOption, userClass, relay } = sender;
  const identity = hexBytes(sender.clientId!);
  const labels = name === undefined ? undefined : nameBytes(name).slice(0, name.includes('.') ? undefined : -1);
  const inner = [types[message.type], 0, 0, 1].concat(
    option(1, identity.slice(5)),
    option(2, message.serverId),
    option(6, [0, 24, 0, 39]),
    option(14, message.wantsRapidCommit ? [] : undefined),
    option(15, userClass === undefined ? undefined : uint16(userClass.length).concat(textBytes(userClass))),
    option(39, labels && [fqdnFlags[nameOption], ...labels]),
    ...message.associations.map((each) => association(identity.slice(1, 5), each)),
  );
  if (relay === undefined) return Buffer.from(inner);
  return Buffer.from(
    [RELAY_FORWARD, 0].concat(
      addressBytes(relay.address),
      addressBytes('fe80::1234'),
      option(18, textBytes(relay.circuitId)),
      option(79, tellsMac ? [0, 1, ...hexBytes(mac!)] : undefined),
      option(9, inner),
    ),
  );
}

function optionsIn(bytes: Buffer, from: number): [number, Buffer][] {
  const options: [number, Buffer][] = [];
  for (let at = from; at < bytes.length; at += 4 + bytes.readUInt16BE(at + 2))
    options.push([bytes.readUInt16BE(at), bytes.subarray(at + 4, at + 4 + bytes.readUInt16BE(at + 2))]);
  return options;
}

function itemsIn([code, bytes]: [number, Buffer]): Grant[] {
  if (code === IA_NA || code === IA_PD) return optionsIn(bytes, 12).flatMap(itemsIn);
  if (code === 5) return [{ address: addressText(bytes.subarray(0, 16)), seconds: bytes.readUInt32BE(20) }];
  if (code !== 26) return [];
  return [{ address: `${addressText(bytes.subarray(9, 25))}/${bytes[8]}`, seconds: bytes.readUInt32BE(4) }];
}

const isNotOnLink = ([code, bytes]: [number, Buffer]) =>
  code === IA_NA && new Map(optionsIn(bytes, 12)).get(13)?.readUInt16BE() === NOT_ON_LINK;

export function decode6(packet: Buffer, asked: Message6): Reply {
  if (packet[0] === RELAY_REPLY) return decode6(new Map(optionsIn(packet, RELAY_HEADER_BYTES)).get(9)!, asked);
  const all = optionsIn(packet, 4);
  const options = new Map(all);
  const items = all.flatMap(itemsIn);
  const address = asked.associations.find(({ isForPrefix }) => !isForPrefix)?.item;
  if (address && all.some(isNotOnLink)) items.push({ address, seconds: 0 });
  return {
    kind: packet[0] === ADVERTISE ? 'offer' : 'ack',
    serverId: [...options.get(2)!],
    grants: items.filter(({ seconds }) => seconds > 0),
    refused: items.filter(({ seconds }) => seconds === 0).map(({ address }) => address),
    searchDomain: options.get(24) && readName(options.get(24)!, 0)[0],
  };
}
