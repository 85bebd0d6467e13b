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
import type { Upstreams } from './upstreams.ts';

type ServerTest = ZoneTest['servers'][number];

/** Deletes a record that is not there. An empty update would pass where the key is granted nothing. */
function harmlessUpdate(zone: string): Update {
  const isReverse = /(?:^|\.)(?:in-addr|ip6)\.arpa$/.test(zone);
  const type = isReverse ? RecordType.PTR : RecordType.A;
  // The root name, or 0.0.0.0.
  const data = new Uint8Array(isReverse ? 1 : 4);
  const absent = { name: `leasehold-test.${zone}`, type, class: RecordClass.IN, ttlSeconds: 0, data };
  return { zone, prerequisites: [], changes: [deleteRecord(absent)] };
}

/** Undefined when the server does not say. */
async function servesZone(
  upstreams: Upstreams,
  server: string,
  zone: string,
  key: TsigKey | undefined,
): Promise<boolean | undefined> {
  const result = await upstreams.ask(server, queryMessage(zone, RecordType.SOA), { key });
  if (result.kind === 'failure') return key && servesZone(upstreams, server, zone, undefined);
  const { message } = result;
  if (message.rcode === Rcode.SERVFAIL) return undefined;
  return hasFlag(message, Flag.AA) && ofType(message.answers, RecordType.SOA).some(({ name }) => name === zone);
}

export async function testServer(
  upstreams: Upstreams,
  server: string,
  zone: string,
  key: TsigKey | undefined,
): Promise<ServerTest> {
  const verdict = (result: ServerTest['result'], detail: string): ServerTest => ({
    server,
    result,
    detail: `${server} ${detail}`,
  });

  const reply = await upstreams.ask(server, updateMessage(harmlessUpdate(zone)), { key });
  if (reply.kind === 'reply' && reply.message.rcode === Rcode.NOERROR)
    return verdict('ok', `accepts updates to ${zone}`);
  if (reply.kind === 'failure' && (reply.cause === 'unreachable' || reply.cause === 'wrong-clock')) {
    return verdict(reply.cause, reply.detail);
  }

  // Servers differ in how they reject a zone that they do not have; some blame the key.
  if ((await servesZone(upstreams, server, zone, key)) === false) {
    return verdict(
      'wrong-zone',
      `does not serve a zone called ${zone}; check the zone's name and the server's address`,
    );
  }
  if (reply.kind === 'failure') return verdict(reply.cause === 'error' ? 'error' : 'wrong-key', reply.detail);

  const { rcode } = reply.message;
  if (rcode !== Rcode.REFUSED && rcode !== Rcode.NOTAUTH)
    return verdict('error', `answered ${rcodeName(rcode)}; see its log`);
  if (key === undefined) return verdict('refused', `refuses unsigned updates to ${zone}; give the zone a key`);
  return verdict('refused', `does not let the key ${key.name} update ${zone}; grant that there, on the zone's primary`);
}
