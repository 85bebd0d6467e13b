import { parentName } from '@leasehold/net';
import { MAX_WIRE_NAME_BYTES } from './name.ts';

const BACKSLASH = 0x5c;
const MAX_POINTER_TARGET = 0x3f_ff;

/** Builds a message, or a part of one. */
export class Writer {
  #bytes = Buffer.allocUnsafe(256);
  /** Most messages have one name, the question's, so the index is made only when a second comes. */
  #first: { name: string; at: number } | undefined;
  #nameOffsets: Map<string, number> | undefined;
  length = 0;

  #reserve(count: number): void {
    if (this.length + count <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafe((this.length + count) * 2);
    larger.set(this.#bytes);
    this.#bytes = larger;
  }

  uint8(value: number): this {
    this.#reserve(1);
    this.#bytes[this.length++] = value;
    return this;
  }

  uint16(value: number): this {
    this.#reserve(2);
    this.setUint16(this.length, value);
    this.length += 2;
    return this;
  }

  uint32(value: number): this {
    return this.uint16(value >>> 16).uint16(value);
  }

  setUint16(offset: number, value: number): void {
    this.#bytes[offset] = value >>> 8;
    this.#bytes[offset + 1] = value;
  }

  bytes(bytes: Uint8Array): this {
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Writes the label that starts at `start`, and gives the start of the next. */
  #label(name: string, start: number): number {
    const dot = name.indexOf('.', start);
    const end = dot === -1 ? name.length : dot;
    this.#reserve(end - start + 1);
    const lengthAt = this.length++;
    for (let index = start; index < end; index++) {
      let byte = name.charCodeAt(index);
      if (byte === BACKSLASH) {
        byte = Number(name.slice(index + 1, index + 4));
        index += 3;
      }
      this.#bytes[this.length++] = byte;
    }
    this.#bytes[lengthAt] = this.length - lengthAt - 1;
    return end + 1;
  }

  name(name: string): this {
    for (let start = 0; start < name.length; ) start = this.#label(name, start);
    return this.uint8(0);
  }

  /** RFC 1035 §4.1.4: ends in a pointer as soon as the rest has been written before. */
  compressedName(name: string): this {
    const lowerCase = name.toLowerCase();
    if (this.#first === undefined && name !== '' && this.length <= MAX_POINTER_TARGET - MAX_WIRE_NAME_BYTES) {
      this.#first = { name: lowerCase, at: this.length };
      return this.name(name);
    }
    if (lowerCase === this.#first?.name) return this.uint16(0xc0_00 | this.#first.at);

    this.#nameOffsets ??= this.#indexFirst();
    for (let start = 0; start < name.length; start = this.#label(name, start)) {
      const rest = lowerCase.slice(start);
      const earlier = this.#nameOffsets.get(rest);
      if (earlier !== undefined) return this.uint16(0xc0_00 | earlier);
      if (this.length <= MAX_POINTER_TARGET) this.#nameOffsets.set(rest, this.length);
    }
    return this.uint8(0);
  }

  #indexFirst(): Map<string, number> {
    const offsets = new Map<string, number>();
    let at = this.#first?.at ?? 0;
    for (let rest = this.#first?.name; rest; rest = parentName(rest)) {
      offsets.set(rest, at);
      at += (this.#bytes[at] ?? 0) + 1;
    }
    return offsets;
  }

  /** A view of a shared buffer: for sending. */
  view(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }

  /** Bytes of their own: for keeping. */
  copy(): Uint8Array {
    return new Uint8Array(this.view());
  }
}
