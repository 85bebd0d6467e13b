/** Fits options into a message of limited size: overload (RFC 2131 §4.1), splitting (RFC 3396), and only then loss. */
import { Buffer } from 'node:buffer';
import { nameToWire } from '@leasehold/net';
import { decodeDomainList } from '../../wire/domain-list.ts';
import { lastItemEnd } from './items.ts';
import { type Message, Offset, OptionCode } from './message.ts';

export const MAX_PIECE_BYTES = 255;
const OVERLOAD_OPTION_BYTES = 3;
/** The message type, the server identifier, the three times and the mask outrank even the relay's own option. */
const ESSENTIAL_BYTES = 33;

export interface Piece {
  readonly code: number;
  readonly value: Uint8Array;
}

export interface Layout {
  readonly options: readonly Piece[];
  readonly file: readonly Piece[];
  readonly sname: readonly Piece[];
  /** Options that did not fit. A search list that lost some of its names is among them. */
  readonly dropped: readonly number[];
}

interface Area {
  room: number;
  readonly pieces: Piece[];
}

/** Old boot ROMs read these up to a zero byte, so a Pad option follows each. */
export function overhead(code: number): number {
  return code === OptionCode.bootFileName || code === OptionCode.tftpServerName ? 3 : 2;
}

export function pieceBytes({ code, value }: Piece): number {
  return overhead(code) + value.length;
}

function put(area: Area, piece: Piece): void {
  area.pieces.push(piece);
  area.room -= pieceBytes(piece);
}

/** Spreads the value over the areas in order. It changes nothing unless all of it fits. */
function putSplit(areas: readonly Area[], code: number, value: Uint8Array, keepsItems: boolean): boolean {
  const plan: [Area, Piece][] = [];
  let start = 0;
  for (const area of areas) {
    let room = area.room - overhead(code);
    while (room > 0 && start < value.length) {
      const limit = Math.min(value.length, start + Math.min(room, MAX_PIECE_BYTES));
      const end = keepsItems ? lastItemEnd(code, value, limit) : limit;
      if (end <= start) break;
      plan.push([area, { code, value: value.subarray(start, end) }]);
      room -= end - start + overhead(code);
      start = end;
    }
  }
  if (start < value.length || plan.length === 0) return false;
  for (const [area, piece] of plan) put(area, piece);
  return true;
}

/** RFC 3396 §4: not every client joins pieces, so an option is split only when it fits nowhere whole. */
function place(areas: readonly Area[], code: number, value: Uint8Array): boolean {
  const piece = { code, value };
  const area = value.length <= MAX_PIECE_BYTES ? areas.find(({ room }) => room >= pieceBytes(piece)) : undefined;
  if (area === undefined) return putSplit(areas, code, value, true) || putSplit(areas, code, value, false);
  put(area, piece);
  return true;
}

/** The first names of a search list are of use alone. Some of a list of routes are not: the default may be lost. */
function placeFirstNames(areas: readonly Area[], list: Uint8Array): void {
  const code = OptionCode.domainSearch;
  const room = areas.reduce((sum, area) => sum + area.room, 0);
  let end = lastItemEnd(code, list, room);
  while (end > 0 && !place(areas, code, list.subarray(0, end))) end = lastItemEnd(code, list, end - 1);
}

function fill(message: Message, room: number, fileRoom: number, snameRoom: number): Layout {
  const main: Area = { room, pieces: [] };
  const file: Area = { room: fileRoom, pieces: [] };
  const sname: Area = { room: snameRoom, pieces: [] };
  const areas = [main, file, sname];
  const dropped: number[] = [];

  // RFC 3046 §2.2: the relay's option goes whole and last, in the options field, or not at all.
  const last: Area = { room: room - ESSENTIAL_BYTES, pieces: [] };
  const relayInformation = message.options.get(OptionCode.relayInformation);
  if (relayInformation && !place([last], OptionCode.relayInformation, relayInformation)) {
    dropped.push(OptionCode.relayInformation);
  }
  main.room = last.room + ESSENTIAL_BYTES;

  let searchList: Uint8Array | undefined;
  for (const [code, value] of message.options) {
    if (code === OptionCode.relayInformation || place(areas, code, value)) continue;
    dropped.push(code);
    if (code === OptionCode.domainSearch) searchList = value;
  }
  if (searchList) placeFirstNames(areas, searchList);

  const overload = Number(file.pieces.length > 0) + 2 * Number(sname.pieces.length > 0);
  if (overload > 0) main.pieces.push({ code: OptionCode.overload, value: Uint8Array.of(overload) });
  main.pieces.push(...last.pieces);
  return { options: main.pieces, file: file.pieces, sname: sname.pieces, dropped };
}

/** Some readers, Wireshark among them, take an overloaded field's part of a search list alone, and lose its pointers. */
function withSpilledNamesInFull(message: Message, layout: Layout): Message | undefined {
  const code = OptionCode.domainSearch;
  const list = message.options.get(code);
  if (list === undefined) return undefined;
  const head = Buffer.concat(layout.options.flatMap((piece) => (piece.code === code ? [piece.value] : [])));
  if (head.length === 0 || head.length === list.length || lastItemEnd(code, list, head.length) < head.length)
    return undefined;
  const spilled = decodeDomainList(list).slice(decodeDomainList(head).length);
  return { ...message, options: new Map(message.options).set(code, Buffer.concat([head, ...spilled.map(nameToWire)])) };
}

/** Each area keeps a byte for its End option. */
export function layOut(message: Message, maxBytes: number): Layout {
  const room = maxBytes - Offset.options - 1;
  const plain = fill(message, room, 0, 0);
  const isBootp = !message.options.has(OptionCode.messageType);
  if (plain.dropped.length === 0 || isBootp || (message.file !== '' && message.sname !== '')) return plain;

  const fileRoom = message.file === '' ? Offset.cookie - Offset.file - 1 : 0;
  const snameRoom = message.sname === '' ? Offset.file - Offset.sname - 1 : 0;
  const overloaded = fill(message, room - OVERLOAD_OPTION_BYTES, fileRoom, snameRoom);
  const spelt = withSpilledNamesInFull(message, overloaded);
  const alternative = spelt && fill(spelt, room - OVERLOAD_OPTION_BYTES, fileRoom, snameRoom);
  return alternative?.dropped.join() === overloaded.dropped.join() ? alternative : overloaded;
}
