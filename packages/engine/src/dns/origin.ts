import type { AnswerOrigin, AnswerSource } from '@leasehold/contract';
import { type DerivedRecords, isAddressRecord, type Message, type Outcome, sameData } from '@leasehold/dns';
import type { Forwarded } from './forwarding/forwarder.ts';

function localSource({ answers }: Message, leased: DerivedRecords): AnswerSource {
  const last = answers.at(-1);
  // Only a lease answers for a name with no domain.
  const isBare = last !== undefined && isAddressRecord(last) && !last.name.includes('.');
  return last && (isBare || leased.at(last.name).some((twin) => sameData(twin, last))) ? 'lease' : 'record';
}

/** Where the end of a reply came from. `forwarded` is what other servers last said, if any were asked. */
export function originOf(
  reply: Message,
  { counter, refusal }: Outcome,
  forwarded: Forwarded | undefined,
  leased: DerivedRecords,
): Omit<AnswerOrigin, 'tookMs'> {
  if (counter === 'dns.query.forwarded' && forwarded) {
    const { source, forwarder, detail } = forwarded;
    return { source, forwarder, detail };
  }
  const source =
    counter === 'dns.query.answered'
      ? localSource(reply, leased)
      : counter === 'dns.query.special'
        ? 'special'
        : 'none';
  return { source, forwarder: null, detail: refusal ?? null };
}
