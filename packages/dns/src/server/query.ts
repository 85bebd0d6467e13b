import { isMetaType, Rcode, RecordClass, RecordType } from '../record.ts';
import { Flag, hasFlag, type Question } from '../wire/message.ts';
import type { BuiltInZones } from '../zone/built-in-zones.ts';
import { errorReply, type Outcome } from './outcome.ts';
import type { Replier } from './replier.ts';
import { type Resolution, resolve } from './resolve.ts';

function forward(replier: Replier, name: string, type: number, { answers: aliases }: Resolution): Outcome {
  const { request } = replier;
  const dnssecOk = request.edns?.dnssecOk ?? false;
  // RFC 6840 §5.8: AD goes to a client that shows it understands. Our own aliases are not authenticated.
  const passedFlags = aliases.length === 0 && (dnssecOk || hasFlag(request, Flag.AD)) ? Flag.AD : 0;
  return {
    kind: 'forward',
    counter: 'dns.query.forwarded',
    query: { name, type, dnssecOk, checkingDisabled: hasFlag(request, Flag.CD) },
    finish(upstream) {
      if (upstream === undefined) return replier.reply({ flags: Flag.RA, rcode: Rcode.SERVFAIL });
      return replier.reply({
        flags: Flag.RA | (aliases.length > 0 ? Flag.AA : 0) | (upstream.flags & passedFlags),
        rcode: upstream.rcode,
        answers: [...aliases, ...upstream.answers],
        authorities: upstream.authorities,
      });
    },
  };
}

export function answerQuery(zones: BuiltInZones, question: Question, replier: Replier, mayForward: boolean): Outcome {
  const { type } = question;
  if (isMetaType(type) && type !== RecordType.ANY) return errorReply(replier, Rcode.NOTIMP, 'dns.query.unsupported');
  if (question.class !== RecordClass.IN && question.class !== RecordClass.ANY) {
    return errorReply(replier, Rcode.REFUSED, 'dns.query.refused');
  }

  const resolution = resolve(zones, question.name.toLowerCase(), type);
  const { rcode, answers, authorities, additionals, elsewhere, authoritative } = resolution;
  if (elsewhere !== undefined && mayForward && hasFlag(replier.request, Flag.RD)) {
    return forward(replier, elsewhere, type, resolution);
  }
  if (!authoritative && authorities.length === 0) {
    const cause = mayForward
      ? 'the sender did not ask for recursion'
      : 'there is no forwarder, or the sender is not in allowForwarding';
    const refusal = `query for ${question.name}: the name is in no built-in zone, and ${cause}`;
    return errorReply(replier, Rcode.REFUSED, 'dns.query.refused', refusal);
  }

  const flags = (authoritative ? Flag.AA : 0) | (mayForward ? Flag.RA : 0);
  const bytes = replier.reply({ flags, rcode, answers, authorities, additionals });
  return { kind: 'reply', counter: 'dns.query.answered', bytes };
}
