import type { LookupRequest, LookupResult } from '@leasehold/contract';
import {
  encodeQuestion,
  isMetaType,
  parsed,
  parseName,
  parseType,
  RecordType,
  readAnswer,
  typeName,
} from '@leasehold/dns';
import type { EngineCommands } from '@leasehold/engine';
import { canonicalAddress, reverseName } from '@leasehold/net';
import { fieldProblem } from '../http/problem.ts';

function readName(text: string): string {
  // DNS allows these in a name, but here they mean a pasted URL or an address that could not be read.
  if (/[:%]/.test(text))
    throw fieldProblem(
      'invalid-request',
      'name',
      'give a name or an IP address alone, with no scheme, port or interface',
    );
  const name = parsed(() => parseName(text, { zone: '' }));
  if (!name.ok) throw fieldProblem('invalid-request', 'name', name.reason);
  return name.value || '.';
}

function readType(text: string): number {
  const name = text.toUpperCase();
  const type = Object.hasOwn(RecordType, name) ? RecordType[name as keyof typeof RecordType] : parseType(name);
  if (type === undefined) {
    throw fieldProblem('invalid-request', 'type', `"${text}" is not a record type, such as A, MX or TYPE99`);
  }
  if (isMetaType(type) && type !== RecordType.ANY) {
    throw fieldProblem(
      'invalid-request',
      'type',
      `${name} cannot be looked up: it is a transfer or a part of a message, not a record`,
    );
  }
  return type;
}

/** Puts the question to this node's own DNS server, which alone decides whom to ask. */
export async function lookUp(engine: Pick<EngineCommands, 'lookUp'>, request: LookupRequest): Promise<LookupResult> {
  const address = canonicalAddress(request.name);
  const name = address === undefined ? readName(request.name) : reverseName(address);
  const type = readType(request.type ?? (address === undefined ? 'A' : 'PTR'));
  const { reply, ...origin } = await engine.lookUp(encodeQuestion(name, type));
  return { name, type: type === RecordType.ANY ? 'ANY' : typeName(type), ...readAnswer(reply), ...origin };
}
