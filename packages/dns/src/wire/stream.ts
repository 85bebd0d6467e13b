/** Over TCP, each message follows its length in two bytes (RFC 1035 §4.2.2). */

export function frame(message: Uint8Array): Uint8Array {
  return Buffer.concat([Uint8Array.of(message.length >>> 8, message.length & 255), message]);
}

/** Cuts a stream into messages, however it was split on the way. */
export class Deframer {
  #chunks: Uint8Array[] = [];
  #held = 0;
  #needed = 2;

  push(chunk: Uint8Array): Uint8Array[] {
    this.#chunks.push(chunk);
    this.#held += chunk.length;
    if (this.#held < this.#needed) return [];

    const messages: Uint8Array[] = [];
    let rest = Buffer.concat(this.#chunks);
    for (;;) {
      this.#needed = rest.length < 2 ? 2 : 2 + rest.readUint16BE(0);
      if (rest.length < this.#needed) break;
      messages.push(rest.subarray(2, this.#needed));
      rest = rest.subarray(this.#needed);
    }
    this.#chunks = [rest];
    this.#held = rest.length;
    return messages;
  }
}
