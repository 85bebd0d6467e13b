/** AXFR (RFC 5936), and IXFR answered with the whole zone (RFC 1995 §4). */
import { ofType, Rcode, RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import { Flag, type Question } from '../wire/message.ts';
import type { BuiltInZones } from '../zone/built-in-zones.ts';
import { isLaterSerial, serialOf } from '../zone/soa.ts';
import type { ZoneView } from '../zone/view.ts';
import type { Access } from './access.ts';
import { errorReply, type Outcome } from './outcome.ts';
import type { Replier } from './replier.ts';

/** As far as a compression pointer reaches, and about a millisecond's work. */
const BYTES_PER_MESSAGE = 16_000;
/** A small zone's names may be few among those of other zones. */
const PASSED_AT_ONCE = 2000;

function* recordsBetweenSoas(zones: BuiltInZones, view: ZoneView): Generator<ResourceRecord | undefined> {
  // What changes meanwhile moves the serial past this one, so the secondary comes back for it.
  const { soa } = view;
  let passed = 0;
  for (const records of zones.recordsByName(view)) {
    yield* records;
    if (records.length === 0 && ++passed % PASSED_AT_ONCE === 0) yield undefined;
  }
  yield soa;
}

function* messages(records: Iterable<ResourceRecord | undefined>, replier: Replier): Generator<Uint8Array | undefined> {
  let answers: ResourceRecord[] = [];
  let size = 0;
  for (const record of records) {
    if (record === undefined) {
      yield undefined;
      continue;
    }
    const recordSize = record.name.length + 12 + record.data.length;
    if (size + recordSize > BYTES_PER_MESSAGE) {
      yield replier.reply({ flags: Flag.AA, answers });
      answers = [];
      size = 0;
    }
    answers.push(record);
    size += recordSize;
  }
  yield replier.reply({ flags: Flag.AA, answers });
}

export function answerTransfer(zones: BuiltInZones, question: Question, replier: Replier, access: Access): Outcome {
  const { client, request, keyName } = replier;
  const zone = question.name.toLowerCase();
  const view = question.class === RecordClass.IN ? zones.zone(zone) : undefined;
  if (view === undefined) {
    return errorReply(
      replier,
      Rcode.NOTAUTH,
      'dns.transfer.refused',
      `transfer of ${zone}: there is no such built-in zone`,
    );
  }
  if (!access.mayTransfer(zone, client.address, keyName)) {
    const refusal = `transfer of ${zone}: neither the address nor a key of the sender is in allowTransfer`;
    return errorReply(replier, Rcode.REFUSED, 'dns.transfer.refused', refusal);
  }

  if (question.type === RecordType.IXFR) {
    const theirs = ofType(request.authorities, RecordType.SOA).find((soa) => soa.class === RecordClass.IN);
    if (theirs === undefined) return errorReply(replier, Rcode.FORMERR, 'dns.malformed');
    // RFC 1995 §2: the SOA alone says "nothing new", or over UDP "ask again over TCP".
    if (client.transport === 'udp' || !isLaterSerial(serialOf(view.soa), serialOf(theirs))) {
      return {
        kind: 'reply',
        counter: 'dns.query.answered',
        bytes: replier.reply({ flags: Flag.AA, answers: [view.soa] }),
      };
    }
  }
  // RFC 5936 §4.2
  if (client.transport === 'udp') return errorReply(replier, Rcode.FORMERR, 'dns.malformed');
  return {
    kind: 'transfer',
    counter: 'dns.transfer.served',
    messages: messages(recordsBetweenSoas(zones, view), replier),
  };
}
