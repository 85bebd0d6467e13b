import { Rcode, RecordClass, RecordType } from '../record.ts';
import type { Question } from '../wire/message.ts';
import { errorReply, type Outcome } from './outcome.ts';
import type { Replier } from './replier.ts';
import type { ServerState } from './state.ts';

export function answerUpdate({ zones, now, isStandby }: ServerState, question: Question, replier: Replier): Outcome {
  const { request, keyName } = replier;
  const zone = question.name.toLowerCase();
  // RFC 2136 §3.1.1
  if (question.type !== RecordType.SOA) return errorReply(replier, Rcode.FORMERR, 'dns.malformed');
  if (question.class !== RecordClass.IN || zones.zone(zone) === undefined) {
    return errorReply(
      replier,
      Rcode.NOTAUTH,
      'dns.update.refused',
      `update of ${zone}: there is no such built-in zone`,
    );
  }
  if (keyName === undefined) {
    const refusal = `update of ${zone}: it is not signed, and only updates that are signed with a key are taken`;
    return errorReply(replier, Rcode.REFUSED, 'dns.update.unsigned', refusal);
  }
  // §6: as a secondary does, but only for a key that we know.
  if (isStandby?.()) {
    return { kind: 'pass-on', counter: 'dns.update.passed-on', refuse: () => replier.reply({ rcode: Rcode.SERVFAIL }) };
  }

  const update = { zone, prerequisites: request.answers, changes: request.authorities };
  const { rcode, refusal } = zones.applySigned(update, keyName, now(), replier.client.address);
  if (refusal !== undefined) {
    return errorReply(replier, rcode, 'dns.update.refused', `update of ${zone} with the key ${keyName}: ${refusal}`);
  }
  // §3.5. A failed prerequisite waits too, since it may rest on a change that is not yet on disk.
  return {
    kind: 'commit',
    counter: rcode === Rcode.NOERROR ? 'dns.update.accepted' : 'dns.update.unmet',
    finish: (stored) => replier.reply({ rcode: stored ? rcode : Rcode.SERVFAIL }),
  };
}
