/** Where a reply's options go. Of two with one code, the first counts. */
import { Buffer } from 'node:buffer';
import { encodeUint32 } from '../../wire/numbers.ts';
import { writeHeader, writeUint32 } from './encode.ts';
import { MAX_PIECE_BYTES, overhead } from './layout.ts';
import { type Header, MIN_MESSAGE_BYTES, Offset, OptionCode } from './message.ts';

export interface OptionSink {
  add(code: number, value: Uint8Array): void;
  addUint32(code: number, value: number): void;
}

/** For a message that must be laid out with care. */
export class OptionList implements OptionSink {
  readonly options = new Map<number, Uint8Array>();

  add(code: number, value: Uint8Array): void {
    if (!this.options.has(code)) this.options.set(code, value);
  }

  addUint32(code: number, value: number): void {
    this.add(code, encodeUint32(value));
  }
}

const ROOM_BYTES = 2048;

/** Writes options one after another, which serves for nearly every reply. It has one buffer for them all. */
export class PlainWriter implements OptionSink {
  readonly #memory = new ArrayBuffer(ROOM_BYTES);
  readonly #packet = Buffer.from(this.#memory);
  readonly #isWritten = new Uint8Array(256);
  #length = 0;
  #limit = 0;
  #fits = true;

  begin(header: Header, maxBytes: number): void {
    this.#packet.fill(0, 0, Math.max(this.#length, MIN_MESSAGE_BYTES));
    this.#isWritten.fill(0);
    this.#length = Offset.options;
    this.#limit = Math.min(maxBytes, ROOM_BYTES);
    this.#fits = true;
    writeHeader(this.#packet, header);
  }

  add(code: number, value: Uint8Array): void {
    const start = this.#open(code, value.length);
    if (start === undefined) return;
    for (let index = 0; index < value.length; index++) this.#packet[start + index] = value[index] ?? 0;
  }

  addUint32(code: number, value: number): void {
    const start = this.#open(code, 4);
    if (start !== undefined) writeUint32(this.#packet, start, value);
  }

  /** Good until the next `begin`. Undefined when something did not fit. */
  finish(): Uint8Array | undefined {
    if (!this.#fits) return undefined;
    this.#packet[this.#length++] = OptionCode.end;
    return new Uint8Array(this.#memory, 0, Math.max(this.#length, MIN_MESSAGE_BYTES));
  }

  /** Where the value goes. A byte is kept for End. */
  #open(code: number, size: number): number | undefined {
    if (this.#isWritten[code]) return undefined;
    const start = this.#length;
    const end = start + overhead(code) + size;
    this.#fits &&= size <= MAX_PIECE_BYTES && end < this.#limit;
    if (!this.#fits) return undefined;
    this.#isWritten[code] = 1;
    this.#packet[start] = code;
    this.#packet[start + 1] = size;
    this.#length = end;
    return start + 2;
  }
}
