import { Buffer } from 'node:buffer';
import { asBuffer, decodeText } from '@leasehold/leases';
import { ipv4 } from '@leasehold/net';
import { MAGIC_COOKIE, type Message, MessageType, Offset, OptionCode, Overload } from './message.ts';

export type Decoded = { readonly ok: true; readonly value: Message } | { readonly ok: false; readonly reason: string };

/** A packet, with where it lies in memory. Asking a Buffer for that is slow, so it is asked once. */
interface Source {
  readonly packet: Buffer;
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
}

/** Several times quicker than a Buffer's own `subarray`. */
function viewOf({ buffer, byteOffset }: Source, start: number, end: number): Uint8Array {
  return new Uint8Array(buffer, byteOffset + start, end - start);
}

function uint16At(packet: Buffer, at: number): number {
  return ((packet[at] ?? 0) << 8) | (packet[at + 1] ?? 0);
}

function uint32At(packet: Buffer, at: number): number {
  return uint16At(packet, at) * 0x1_00_00 + uint16At(packet, at + 2);
}

/** Adds one area's options, joining repeats (RFC 3396 §7). False when the last one runs past the end. */
function readOptions(source: Source, start: number, end: number, options: Map<number, Uint8Array>): boolean {
  const { packet } = source;
  let at = start;
  while (at < end) {
    const code = packet[at++] ?? OptionCode.end;
    if (code === OptionCode.end) return true;
    if (code === OptionCode.pad) continue;

    const valueEnd = at + 1 + (packet[at] ?? 0);
    if (valueEnd > end) {
      options.delete(code);
      return false;
    }
    const value = viewOf(source, at + 1, valueEnd);
    const earlier = options.get(code);
    options.set(code, earlier === undefined ? value : Buffer.concat([earlier, value]));
    at = valueEnd;
  }
  return true;
}

function readField(packet: Buffer, start: number, end: number): string {
  return packet[start] === 0 ? '' : decodeText(packet.subarray(start, end));
}

/**
 * Reads a message from either side, and never throws. An option that is cut short is left out and a missing End is
 * forgiven. The values are views of `bytes`, not copies.
 */
export function decodeMessage(bytes: Uint8Array): Decoded {
  const packet = asBuffer(bytes);
  if (packet.length < Offset.cookie) {
    return { ok: false, reason: `it has ${packet.length} bytes, and the header alone needs ${Offset.cookie}` };
  }
  const hlen = packet[Offset.hlen] ?? 0;
  if (hlen > Offset.sname - Offset.chaddr) {
    return { ok: false, reason: `its hardware address is said to have ${hlen} bytes, and the field holds 16` };
  }

  const source = { packet, buffer: packet.buffer, byteOffset: packet.byteOffset };
  const options = new Map<number, Uint8Array>();
  const hasOptions = packet.length >= Offset.options && uint32At(packet, Offset.cookie) === MAGIC_COOKIE;
  const isWhole = !hasOptions || readOptions(source, Offset.options, packet.length, options);

  // RFC 2131 §4.1: `file` is read before `sname`.
  const overload = options.get(OptionCode.overload)?.[0] ?? 0;
  if (overload & Overload.file) readOptions(source, Offset.file, Offset.cookie, options);
  if (overload & Overload.sname) readOptions(source, Offset.sname, Offset.file, options);
  options.delete(OptionCode.overload);

  const type = options.get(OptionCode.messageType);
  if (type?.length === 0 || (type === undefined && !isWhole)) {
    return { ok: false, reason: 'its options are damaged, and the message type is lost' };
  }

  const value: Message = {
    op: packet[Offset.op] ?? 0,
    htype: packet[Offset.htype] ?? 0,
    hops: packet[Offset.hops] ?? 0,
    xid: uint32At(packet, Offset.xid),
    secs: uint16At(packet, Offset.secs),
    flags: uint16At(packet, Offset.flags),
    ciaddr: ipv4(uint32At(packet, Offset.ciaddr)),
    yiaddr: ipv4(uint32At(packet, Offset.yiaddr)),
    siaddr: ipv4(uint32At(packet, Offset.siaddr)),
    giaddr: ipv4(uint32At(packet, Offset.giaddr)),
    chaddr: viewOf(source, Offset.chaddr, Offset.chaddr + hlen),
    sname: overload & Overload.sname ? '' : readField(packet, Offset.sname, Offset.file),
    file: overload & Overload.file ? '' : readField(packet, Offset.file, Offset.cookie),
    options,
  };
  return { ok: true, value };
}

/** A quick look, for sorting what has not been read yet. Clients put the message type first, with few exceptions. */
export function looksLikeDiscover(packet: Uint8Array): boolean {
  return packet[Offset.options] === OptionCode.messageType && packet[Offset.options + 2] === MessageType.DISCOVER;
}
