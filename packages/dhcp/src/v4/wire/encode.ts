import { Buffer } from 'node:buffer';
import { type Layout, layOut, type Piece, pieceBytes } from './layout.ts';
import { MAGIC_COOKIE, type Message, MIN_MESSAGE_BYTES, Offset, OptionCode } from './message.ts';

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

function writeField(packet: Buffer, start: number, end: number, text: string, pieces: readonly Piece[]): void {
  if (pieces.length > 0) writeOptions(packet, start, pieces);
  else if (text !== '') packet.write(text, start, end - start - 1);
}

/** For a caller that also wants to know what `layOut` dropped. */
export function writeMessage(message: Message, layout: Layout): Buffer {
  let length = Offset.options + 1;
  for (const piece of layout.options) length += pieceBytes(piece);

  const packet = Buffer.allocUnsafe(Math.max(length, MIN_MESSAGE_BYTES)).fill(0);
  packet[Offset.op] = message.op;
  packet[Offset.htype] = message.htype;
  packet[Offset.hlen] = message.chaddr.length;
  packet[Offset.hops] = message.hops;
  packet.writeUInt32BE(message.xid, Offset.xid);
  packet.writeUInt16BE(message.secs, Offset.secs);
  packet.writeUInt16BE(message.flags, Offset.flags);
  packet.writeUInt32BE(message.ciaddr, Offset.ciaddr);
  packet.writeUInt32BE(message.yiaddr, Offset.yiaddr);
  packet.writeUInt32BE(message.siaddr, Offset.siaddr);
  packet.writeUInt32BE(message.giaddr, Offset.giaddr);
  packet.set(message.chaddr, Offset.chaddr);
  writeField(packet, Offset.sname, Offset.file, message.sname, layout.sname);
  writeField(packet, Offset.file, Offset.cookie, message.file, layout.file);
  packet.writeUInt32BE(MAGIC_COOKIE, Offset.cookie);
  writeOptions(packet, Offset.options, layout.options);
  return packet;
}

/** Writes a message from either side, of at least 300 bytes and at most `maxBytes`. */
export function encodeMessage(message: Message, maxBytes = MAX_UDP_PAYLOAD_BYTES): Buffer {
  return writeMessage(message, layOut(message, maxBytes));
}
