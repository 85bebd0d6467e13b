import type { TsigSession } from '../tsig/session.ts';
import { encodeWithin } from '../wire/encode.ts';
import {
  createMessage,
  EDNS_UDP_BYTES,
  Flag,
  MAX_MESSAGE_BYTES,
  type Message,
  PLAIN_UDP_BYTES,
} from '../wire/message.ts';

export interface Client {
  readonly address: string;
  readonly transport: 'udp' | 'tcp';
  /** An admin's look-up, which is answered as for one of our own clients. */
  readonly isLookUp?: boolean;
}

/** Makes the replies to one request: with its id and question, of a size that it can take, signed as it was. */
export class Replier {
  readonly request: Message;
  readonly client: Client;
  readonly #now: () => number;
  readonly #session: TsigSession | undefined;

  constructor(request: Message, client: Client, now: () => number, session?: TsigSession) {
    this.request = request;
    this.client = client;
    this.#now = now;
    this.#session = session;
  }

  /** The key that the request is proven to be signed with. */
  get keyName(): string | undefined {
    return this.#session?.key.name;
  }

  /** RFC 6891 §6.2.3 and §6.2.5 */
  get #maxBytes(): number {
    if (this.client.transport === 'tcp') return MAX_MESSAGE_BYTES;
    return Math.min(EDNS_UDP_BYTES, Math.max(PLAIN_UDP_BYTES, this.request.edns?.udpBytes ?? 0));
  }

  reply(parts: Partial<Message>): Uint8Array {
    const { id, opcode, flags, questions, edns } = this.request;
    const message = createMessage({
      id,
      opcode,
      flags: Flag.QR | (flags & (Flag.RD | Flag.CD)) | (parts.flags ?? 0),
      rcode: parts.rcode,
      questions: parts.questions ?? (questions.length === 1 ? questions : []),
      answers: parts.answers,
      authorities: parts.authorities,
      additionals: parts.additionals,
      edns: edns && { udpBytes: EDNS_UDP_BYTES, version: 0, dnssecOk: edns.dnssecOk },
    });
    const bytes = encodeWithin(message, this.#maxBytes - (this.#session?.overheadBytes ?? 0));
    return this.#session?.sign(bytes, this.#now()) ?? bytes;
  }
}
