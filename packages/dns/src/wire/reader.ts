import { Malformed } from '../malformed.ts';
import { labelText, MAX_WIRE_NAME_BYTES, plainName } from './name.ts';

/** A name has at most this many labels, so no honest one needs more pointers. */
const MAX_POINTERS = 127;

/** Reads forwards through a message, and throws `Malformed` rather than pass `end`. */
export class Reader {
  readonly #bytes: Uint8Array;
  offset: number;
  end: number;

  constructor(bytes: Uint8Array, offset = 0) {
    this.#bytes = bytes;
    this.offset = offset;
    this.end = bytes.length;
  }

  get remaining(): number {
    return this.end - this.offset;
  }

  uint8(): number {
    if (this.offset >= this.end) throw new Malformed('the data ends too soon');
    return this.#bytes[this.offset++] ?? 0;
  }

  uint16(): number {
    return this.uint8() * 0x1_00 + this.uint8();
  }

  uint32(): number {
    return this.uint16() * 0x1_00_00 + this.uint16();
  }

  /** A copy, so that what is kept does not hold on to the whole message. */
  bytes(length: number): Uint8Array {
    if (length > this.remaining) throw new Malformed('the data ends too soon');
    this.offset += length;
    return new Uint8Array(this.#bytes.subarray(this.offset - length, this.offset));
  }

  name(): string {
    return this.spelledName().toLowerCase();
  }

  /** RFC 1035 §4.1.4, keeping the sender's capitals. */
  spelledName(): string {
    const plain = plainName(this.#bytes, this.offset, this.end);
    if (plain === undefined) return this.#anyName();
    this.offset += plain.length + 2;
    return plain;
  }

  #anyName(): string {
    let name = '';
    let size = 1;
    let pointers = 0;
    let resumeAt: number | undefined;
    for (let length = this.uint8(); length !== 0; length = this.uint8()) {
      if (length >= 0xc0) {
        const target = (length & 0x3f) * 0x1_00 + this.uint8();
        if (target >= this.offset - 2 || ++pointers > MAX_POINTERS)
          throw new Malformed('a name points forwards or loops');
        resumeAt ??= this.offset;
        this.offset = target;
        continue;
      }
      size += length + 1;
      if (length > 63) throw new Malformed('a label is longer than 63 bytes');
      if (size > MAX_WIRE_NAME_BYTES) throw new Malformed('a name is longer than 255 bytes');
      if (length > this.remaining) throw new Malformed('the data ends too soon');
      const label = labelText(this.#bytes, this.offset, this.offset + length);
      name = name === '' ? label : `${name}.${label}`;
      this.offset += length;
    }
    this.offset = resumeAt ?? this.offset;
    return name;
  }
}
