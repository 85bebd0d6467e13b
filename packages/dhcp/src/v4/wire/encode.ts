import { Buffer } from 'node:buffer';
import { type Layout, layOut, type Piece, pieceBytes } from './layout.ts';
import { type Header, MAGIC_COOKIE, type Message, MIN_MESSAGE_BYTES, Offset, OptionCode } from './message.ts';

const MAX_UDP_PAYLOAD_BYTES = 65_507;

/** Whether `file` can hold the text and the zero byte that ends it. */
export function fitsFileField(text: string): boolean {
  return Buffer.byteLength(text) < Offset.cookie - Offset.file;
}

function writeOptions(packet: Buffer, start: number, pieces: readonly Piece[]): void {
  let at = start;
  for (const piece of pieces) {
    packet[at] = piece.code;
    packet[at + 1] = piece.value.length;
    packet.set(piece.value, at + 2);
    at += pieceBytes(piece);
  }
  packet[at] = OptionCode.end;
}

/** Quicker than a Buffer's own `writeUInt32BE`, which checks its arguments each time. */
export function writeUint32(packet: Buffer, at: number, value: number): void {
  packet[at] = value >>> 24;
  packet[at + 1] = value >>> 16;
  packet[at + 2] = value >>> 8;
  packet[at + 3] = value;
}

/** Into bytes that are zero. */
export function writeHeader(packet: Buffer, header: Header): void {
  packet[Offset.op] = header.op;
  packet[Offset.htype] = header.htype;
  packet[Offset.hlen] = header.chaddr.length;
  packet[Offset.hops] = header.hops;
  writeUint32(packet, Offset.xid, header.xid);
  packet.writeUInt16BE(header.secs, Offset.secs);
  packet.writeUInt16BE(header.flags, Offset.flags);
  writeUint32(packet, Offset.ciaddr, header.ciaddr);
  writeUint32(packet, Offset.yiaddr, header.yiaddr);
  writeUint32(packet, Offset.siaddr, header.siaddr);
  writeUint32(packet, Offset.giaddr, header.giaddr);
  packet.set(header.chaddr, Offset.chaddr);
  if (header.sname !== '') packet.write(header.sname, Offset.sname, Offset.file - Offset.sname - 1);
  if (header.file !== '') packet.write(header.file, Offset.file, Offset.cookie - Offset.file - 1);
  writeUint32(packet, Offset.cookie, MAGIC_COOKIE);
}

/** For a caller that also wants to know what `layOut` dropped. */
export function writeMessage(message: Message, layout: Layout): Buffer {
  let length = Offset.options + 1;
  for (const piece of layout.options) length += pieceBytes(piece);

  const packet = Buffer.allocUnsafe(Math.max(length, MIN_MESSAGE_BYTES)).fill(0);
  writeHeader(packet, message);
  if (layout.sname.length > 0) writeOptions(packet, Offset.sname, layout.sname);
  if (layout.file.length > 0) writeOptions(packet, Offset.file, layout.file);
  writeOptions(packet, Offset.options, layout.options);
  return packet;
}

/** Writes a message from either side, of at least 300 bytes and at most `maxBytes`. */
export function encodeMessage(message: Message, maxBytes = MAX_UDP_PAYLOAD_BYTES): Buffer {
  return writeMessage(message, layOut(message, maxBytes));
}
