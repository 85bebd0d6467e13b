/** An answer is a chain of aliases from the name that was asked, and then the records that were wanted (RFC 1034 §4.3.2). */
import { isWithin } from '@leasehold/net';
import { targetOf } from '../rdata/wire.ts';
import { RecordType, type ResourceRecord, withEvenTtls } from '../record.ts';
import { createMessage, type Message } from '../wire/message.ts';

const MAX_ALIASES = 16;
const proofTypes: readonly number[] = [RecordType.NSEC, RecordType.NSEC3];

/** A signature belongs with the records of the type that it covers (RFC 4034 §3.1). */
function coveredType({ type, data }: ResourceRecord): number {
  return type === RecordType.RRSIG ? (data[0] ?? 0) * 256 + (data[1] ?? 0) : type;
}

export interface Chain {
  /** With their signatures, and any DNAME that they were made from. */
  readonly aliases: readonly ResourceRecord[];
  readonly end: string;
  readonly wanted: readonly ResourceRecord[];
}

/** `stopsAt` can end the chain early, at an alias's target. Undefined when the aliases go round in a loop. */
export function followChain(
  answers: readonly ResourceRecord[],
  asked: string,
  type: number,
  stopsAt?: (name: string) => boolean,
): Chain | undefined {
  const aliases: ResourceRecord[] = [];
  for (let name = asked, steps = 0; steps <= MAX_ALIASES; steps++) {
    if (steps > 0 && stopsAt?.(name)) return { aliases, end: name, wanted: [] };
    const here = answers.filter((record) => record.name === name);
    const wanted = here.filter(
      (record) => type === RecordType.ANY || record.type === type || coveredType(record) === type,
    );
    const alias = here.find((record) => record.type === RecordType.CNAME);
    if (alias === undefined) return { aliases, end: name, wanted };

    const isAbove = (record: ResourceRecord): boolean =>
      coveredType(record) === RecordType.DNAME &&
      record.name !== name &&
      isWithin(name, record.name) &&
      !aliases.includes(record);
    aliases.push(...answers.filter(isAbove));
    if (wanted.length > 0) return { aliases, end: name, wanted };
    aliases.push(...here.filter((record) => coveredType(record) === RecordType.CNAME));
    name = targetOf(alias) ?? name;
  }
  return undefined;
}

/** DNSSEC's proofs of what does not exist, which an answer from a wildcard needs too (RFC 4035 §3.1.3). */
export function proofsIn(authorities: readonly ResourceRecord[]): ResourceRecord[] {
  return authorities.filter((record) => proofTypes.includes(coveredType(record)));
}

/**
 * The reply with only what the question called for (RFC 5452 §6), so that a server cannot slip in a record of another
 * name. Undefined when its aliases go round in a loop.
 */
export function withoutUnasked(
  { flags, rcode, answers, authorities }: Message,
  name: string,
  type: number,
): Message | undefined {
  const [only] = answers;
  // Most answers are just this.
  if (answers.length === 1 && only?.name === name && only.type === type && authorities.length === 0) {
    return createMessage({ flags, rcode, answers });
  }
  const chain = followChain(answers, name, type);
  if (chain === undefined) return undefined;
  const { aliases, end, wanted } = chain;
  const isItsZone = (record: ResourceRecord): boolean =>
    wanted.length === 0 && coveredType(record) === RecordType.SOA && (record.name === '' || isWithin(end, record.name));
  return createMessage({
    flags,
    rcode,
    answers: [...aliases, ...withEvenTtls(wanted)],
    authorities: [...authorities.filter(isItsZone), ...proofsIn(authorities)],
  });
}
