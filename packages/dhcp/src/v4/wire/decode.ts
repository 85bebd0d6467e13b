import { Buffer } from 'node:buffer';
import { asBuffer, decodeText } from '@leasehold/leases';
import { ipv4 } from '@leasehold/net';
import { MAGIC_COOKIE, type Message, MessageType, Offset, OptionCode, Overload } from './message.ts';

export type Decoded = { readonly ok: true; readonly value: Message } | { readonly ok: false; readonly reason: string };

/** Several times quicker than a Buffer's own `subarray`. */
function viewOf({ buffer, byteOffset }: Buffer, start: number, end: number): Uint8Array {
  return new Uint8Array(buffer, byteOffset + start, end - start);
}

/** Adds one area's options, joining repeats (RFC 3396 §7). False when the last one runs past the end. */
function readOptions(packet: Buffer, start: number, end: number, options: Map<number, Uint8Array>): boolean {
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
    const value = viewOf(packet, at + 1, valueEnd);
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
  const hlen = packet.readUInt8(Offset.hlen);
  if (hlen > Offset.sname - Offset.chaddr) {
    return { ok: false, reason: `its hardware address is said to have ${hlen} bytes, and the field holds 16` };
  }

  const options = new Map<number, Uint8Array>();
  const hasOptions = packet.length >= Offset.options && packet.readUInt32BE(Offset.cookie) === MAGIC_COOKIE;
  const isWhole = !hasOptions || readOptions(packet, Offset.options, packet.length, options);

  // RFC 2131 §4.1: `file` is read before `sname`.
  const overload = options.get(OptionCode.overload)?.[0] ?? 0;
  if (overload & Overload.file) readOptions(packet, Offset.file, Offset.cookie, options);
  if (overload & Overload.sname) readOptions(packet, Offset.sname, Offset.file, options);
  options.delete(OptionCode.overload);

  const type = options.get(OptionCode.messageType);
  if (type?.length === 0 || (type === undefined && !isWhole)) {
    return { ok: false, reason: 'its options are damaged, and the message type is lost' };
  }

  const value: Message = {
    op: packet.readUInt8(Offset.op),
    htype: packet.readUInt8(Offset.htype),
    hops: packet.readUInt8(Offset.hops),
    xid: packet.readUInt32BE(Offset.xid),
    secs: packet.readUInt16BE(Offset.secs),
    flags: packet.readUInt16BE(Offset.flags),
    ciaddr: ipv4(packet.readUInt32BE(Offset.ciaddr)),
    yiaddr: ipv4(packet.readUInt32BE(Offset.yiaddr)),
    siaddr: ipv4(packet.readUInt32BE(Offset.siaddr)),
    giaddr: ipv4(packet.readUInt32BE(Offset.giaddr)),
    chaddr: viewOf(packet, Offset.chaddr, Offset.chaddr + hlen),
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
