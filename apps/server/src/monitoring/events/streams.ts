import type { Writable } from 'node:stream';
import { limits } from '../../http/limits.ts';
import { ApiProblem } from '../../http/problem.ts';

const HEARTBEAT_MS = 15_000;

interface Reader {
  readonly caller: string;
  readonly stream: Writable;
  readonly isStillAllowed: () => Promise<boolean>;
}

/** The open event streams. Each lasts only as long as the credential that opened it. */
export class EventStreams {
  readonly #readers = new Set<Reader>();
  readonly #heartbeat = setInterval(() => this.#beat(), HEARTBEAT_MS).unref();

  get size(): number {
    return this.#readers.size;
  }

  add(reader: Reader): void {
    const own = [...this.#readers].filter(({ caller }) => caller === reader.caller).length;
    if (own >= limits.eventStreamsPerCaller || this.size >= limits.eventStreams) {
      const most = `${limits.eventStreamsPerCaller} for one caller, and ${limits.eventStreams} in all`;
      throw new ApiProblem('too-many-requests', `Too many event streams are open. The most is ${most}.`);
    }
    this.#readers.add(reader);
    reader.stream.once('close', () => this.#readers.delete(reader));
  }

  async endThoseRevoked(): Promise<void> {
    for (const { stream, isStillAllowed } of this.#readers) {
      if (!(await isStillAllowed().catch(() => false))) end(stream);
    }
  }

  close(): void {
    clearInterval(this.#heartbeat);
    for (const { stream } of this.#readers) end(stream);
  }

  /** A comment keeps a proxy from closing a quiet stream, and shows up a reader that has gone. */
  #beat(): void {
    for (const { stream } of this.#readers) {
      if (stream.writable && !stream.writableNeedDrain) stream.write(':\n\n');
    }
    void this.endThoseRevoked();
  }
}

/** A stream whose reader has stopped reading is destroyed, since `end` would wait for that reader for ever. */
function end(stream: Writable): void {
  if (stream.writableNeedDrain) stream.destroy();
  else stream.end();
}
