import type { ZoneTest } from '@leasehold/contract';
import {
  deleteRecord,
  Flag,
  hasFlag,
  ofType,
  queryMessage,
  Rcode,
  RecordClass,
  RecordType,
  rcodeName,
  type TsigKey,
  type Update,
  updateMessage,
} from '@leasehold/dns';
import type { TcpResult } from './tcp-exchange.ts';
import type { Upstreams } from './upstreams.ts';

const MAX_FUDGE_SECONDS = 0xff_ff;

type ServerTest = ZoneTest['servers'][number];
type Diagnosis = readonly [result: ServerTest['result'], detail: string];

/** Deletes a record that is not there. An empty update would pass where the key is granted nothing. */
function harmlessUpdate(zone: string): Update {
  const isReverse = /(?:^|\.)(?:in-addr|ip6)\.arpa$/.test(zone);
  const type = isReverse ? RecordType.PTR : RecordType.A;
  // The root name, or 0.0.0.0.
  const data = new Uint8Array(isReverse ? 1 : 4);
  const absent = { name: `leasehold-test.${zone}`, type, class: RecordClass.IN, ttlSeconds: 0, data };
  return { zone, prerequisites: [], changes: [deleteRecord(absent)] };
}

function disownsZone(reply: TcpResult, zone: string): boolean {
  if (reply.kind === 'failure' || reply.message.rcode === Rcode.SERVFAIL) return false;
  const { message } = reply;
  return !hasFlag(message, Flag.AA) || !ofType(message.answers, RecordType.SOA).some(({ name }) => name === zone);
}

function refusal(zone: string, key: TsigKey | undefined): Diagnosis {
  if (key === undefined) return ['refused', `refuses unsigned updates to ${zone}; give the zone a key`];
  return ['refused', `does not let the key ${key.name} update ${zone}; grant that there, on the zone's primary`];
}

async function diagnose(
  upstreams: Upstreams,
  server: string,
  zone: string,
  key: TsigKey | undefined,
): Promise<Diagnosis> {
  const update = await upstreams.ask(server, updateMessage(harmlessUpdate(zone)), { key });
  if (update.kind === 'reply' && update.message.rcode === Rcode.NOERROR) return ['ok', `accepts updates to ${zone}`];
  if (update.kind === 'failure' && (update.cause === 'unreachable' || update.cause === 'wrong-clock')) {
    return [update.cause, update.detail];
  }

  // Servers blame the key for a zone that they lack and for a grant that they lack. Queries tell those apart.
  const question = queryMessage(zone, RecordType.SOA);
  const signed = await upstreams.ask(server, question, { key });
  const soa = signed.kind === 'reply' ? signed : await upstreams.ask(server, question);
  if (disownsZone(soa, zone)) {
    return ['wrong-zone', `does not serve a zone called ${zone}; check the zone's name and the server's address`];
  }
  if (signed.kind === 'failure' && signed.cause === 'wrong-clock') return [signed.cause, signed.detail];

  if (key && signed.kind === 'failure') {
    // PowerDNS rejects a wrong clock as it does a wrong key, until it is told to be lenient about the time.
    const lenient = await upstreams.ask(server, question, { key: { ...key, fudgeSeconds: MAX_FUDGE_SECONDS } });
    if (lenient.kind === 'reply' || lenient.cause === 'wrong-clock') {
      return ['wrong-clock', 'has a clock that differs from ours by more than five minutes; set both by NTP'];
    }
  }

  if (update.kind === 'failure') {
    if (update.cause === 'error') return ['error', update.detail];
    return signed.kind === 'reply' ? refusal(zone, key) : ['wrong-key', update.detail];
  }
  const { rcode } = update.message;
  if (rcode === Rcode.REFUSED || rcode === Rcode.NOTAUTH) return refusal(zone, key);
  return ['error', `answered ${rcodeName(rcode)}; see its log`];
}

export async function testServer(
  upstreams: Upstreams,
  server: string,
  zone: string,
  key: TsigKey | undefined,
): Promise<ServerTest> {
  const [result, detail] = await diagnose(upstreams, server, zone, key);
  return { server, result, detail: `${server} ${detail}` };
}
