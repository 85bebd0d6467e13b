import { Rcode, RecordType } from '../record.ts';
import { TsigSession } from '../tsig/session.ts';
import { decodeHeader, decodeMessage } from '../wire/decode.ts';
import { createMessage, Flag, hasFlag, Opcode } from '../wire/message.ts';
import { errorReply, type Outcome } from './outcome.ts';
import { answerQuery } from './query.ts';
import { rejectSignature } from './rejected-signature.ts';
import { type Client, Replier } from './replier.ts';
import type { ServerState } from './state.ts';
import { answerTransfer } from './transfer.ts';
import { answerUpdate } from './update.ts';

function dispatch(state: ServerState, replier: Replier): Outcome {
  const { zones, access } = state;
  const { opcode, questions, edns } = replier.request;
  // RFC 6891 §6.1.3
  if (edns && edns.version > 0) return errorReply(replier, Rcode.BADVERS, 'dns.query.unsupported');
  if (opcode !== Opcode.QUERY && opcode !== Opcode.UPDATE)
    return errorReply(replier, Rcode.NOTIMP, 'dns.query.unsupported');
  // RFC 9619 §4
  const [question] = questions;
  if (question === undefined || questions.length > 1) return errorReply(replier, Rcode.FORMERR, 'dns.malformed');

  if (opcode === Opcode.UPDATE) return answerUpdate(state, question, replier);
  if (question.type === RecordType.AXFR || question.type === RecordType.IXFR) {
    return answerTransfer(zones, question, replier, access);
  }
  const { address, transport, isLookUp = false } = replier.client;
  const mayForward = isLookUp || access.mayForward(address);
  const isOutside = !mayForward && transport === 'udp' && !access.isOwn(address);
  const verdict = isOutside ? access.outsideLimit.judge(address, state.now()) : 'answer';
  if (verdict === 'drop') return { kind: 'drop', counter: 'dns.query.limited' };
  if (verdict === 'truncate') {
    return { kind: 'reply', counter: 'dns.query.limited', bytes: replier.reply({ flags: Flag.TC }) };
  }
  return answerQuery(state, question, replier, mayForward);
}

/** Decides what one message gets. An accepted update is applied and journalled here. */
export function respond(state: ServerState, bytes: Uint8Array, client: Client): Outcome {
  const header = decodeHeader(bytes);
  // Answering a reply could keep two servers talking for ever.
  if (header === undefined || hasFlag(header, Flag.QR)) return { kind: 'drop', counter: 'dns.malformed' };

  const decoded = decodeMessage(bytes);
  if (!decoded.ok)
    return errorReply(new Replier(createMessage(header), client, state.now), Rcode.FORMERR, 'dns.malformed');

  const request = decoded.value;
  const unsigned = new Replier(request, client, state.now);
  if (request.signed === undefined) return dispatch(state, unsigned);

  const { signature } = request.signed;
  const key = state.access.keys.get(signature.keyName);
  const session = key && new TsigSession(key);
  const verdict = session?.verify(request, state.now()) ?? 'bad-key';
  if (verdict !== 'ok') return rejectSignature({ verdict, signature, session }, unsigned, state.now());
  return dispatch(state, new Replier(request, client, state.now, session));
}
