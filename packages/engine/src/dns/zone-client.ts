import type { Key, Zone } from '@leasehold/contract';
import {
  EDNS_UDP_BYTES,
  Flag,
  hasFlag,
  type Message,
  ofType,
  queryMessage,
  Rcode,
  RecordType,
  type ResourceRecord,
  rcodeName,
  type TsigKey,
  tsigKey,
  type Update,
  updateMessage,
} from '@leasehold/dns';
import { isWithin } from '@leasehold/net';
import type { Reply, ZoneClient } from './types.ts';
import { Upstreams } from './upstreams.ts';
import { testServer } from './zone-test.ts';

/** Six sendings in under three seconds: with a fifth of all packets lost, one exchange in 450 fails. */
const WAITS_MS = [250, 250, 300, 400, 500, 1000];
const TRANSFER_LIMIT_MS = 30_000;
const MAX_TRANSFER_RECORDS = 2_000_000;

/** RFC 2136 §4.6: another server may do better. */
const serverRcodes: readonly number[] = [Rcode.SERVFAIL, Rcode.NOTIMP, Rcode.REFUSED];

type Records = Reply<{ records: ResourceRecord[] }>;

interface Remote {
  readonly zone: string;
  readonly key: TsigKey | undefined;
  readonly upstreams: Upstreams;
  readonly mayUpdate: (() => boolean) | undefined;
}

function failed(error: string): { ok: false; error: string } {
  return { ok: false, error };
}

async function sendUpdate(
  { zone, key, upstreams, mayUpdate }: Remote,
  update: Update,
): Promise<Reply<{ rcode: number }>> {
  const message = updateMessage(update);
  const declined: number[] = [];
  const reply = await upstreams.first<{ rcode: number }>(async (server) => {
    const result = await upstreams.ask(server, message, { key, maySend: mayUpdate });
    if (result.kind === 'failure') return failed(result.detail);
    const { rcode } = result.message;
    if (rcode === Rcode.NOTAUTH) return failed(`answered NOTAUTH; check that it is a primary for ${zone}, and the key`);
    if (!serverRcodes.includes(rcode)) return { ok: true, rcode };
    declined.push(rcode);
    return failed(`answered ${rcodeName(rcode)}`);
  });
  const [rcode] = declined;
  return rcode !== undefined && declined.length === upstreams.servers.length ? { ok: true, rcode } : reply;
}

async function queryServer(
  { zone, key, upstreams }: Remote,
  server: string,
  name: string,
  type: number,
): Promise<Records> {
  const edns = { udpBytes: EDNS_UDP_BYTES, version: 0, dnssecOk: false };
  const result = await upstreams.ask(server, queryMessage(name, type, { edns }), { key });
  if (result.kind === 'failure') return failed(result.detail);

  const { rcode, answers, authorities } = result.message;
  if (rcode !== Rcode.NOERROR && rcode !== Rcode.NXDOMAIN) return failed(`answered ${rcodeName(rcode)} to a query`);
  const isDelegated = ofType(authorities, RecordType.NS).some((ns) => ns.name !== zone && isWithin(ns.name, zone));
  if (!hasFlag(result.message, Flag.AA) && !isDelegated) return failed(`does not serve ${zone}`);
  return { ok: true, records: answers.filter((record) => record.name === name) };
}

/** RFC 5936 §2.2: the zone comes between two copies of its SOA. */
async function transferFrom({ zone, key, upstreams }: Remote, server: string): Promise<Records> {
  const records: ResourceRecord[] = [];
  const isSoa = (record: ResourceRecord | undefined): boolean =>
    record?.type === RecordType.SOA && record.name === zone;
  const isWhole = (): boolean => records.length > 1 && isSoa(records[0]) && isSoa(records.at(-1));
  const isLast = ({ rcode, answers }: Message): boolean => {
    records.push(...answers);
    return rcode !== Rcode.NOERROR || !isSoa(records[0]) || isWhole() || records.length > MAX_TRANSFER_RECORDS;
  };

  const message = queryMessage(zone, RecordType.AXFR);
  const result = await upstreams.stream(server, message, { key, isLast, limitMs: TRANSFER_LIMIT_MS });
  if (result.kind === 'failure') return failed(result.detail);
  const { rcode, signed } = result.message;
  if (rcode !== Rcode.NOERROR) return failed(`answered ${rcodeName(rcode)} to a transfer of ${zone}`);
  if (!isWhole()) return failed(`sent a transfer that is not all of ${zone}, or is too large`);
  // RFC 8945 §5.3.1
  if (key && signed === undefined) return failed('did not sign the end of the transfer');
  return { ok: true, records: records.slice(0, -1) };
}

/** `mayUpdate` is asked before each sending of an update, a repeated one too. */
export function createZoneClient(
  zone: Zone,
  key: Key | undefined,
  now: () => number,
  mayUpdate?: () => boolean,
): ZoneClient {
  const upstreams = new Upstreams(zone.servers ?? [], WAITS_MS, now);
  const remote: Remote = { zone: zone.name, key: key && tsigKey(key), upstreams, mayUpdate };
  return {
    update: (update) => sendUpdate(remote, update),
    query: (name, type) => upstreams.first((server) => queryServer(remote, server, name, type)),
    transfer: () => upstreams.first((server) => transferFrom(remote, server)),
    async test() {
      const servers = await Promise.all(
        upstreams.servers.map((server) => testServer(upstreams, server, zone.name, remote.key)),
      );
      return { ok: servers.every(({ result }) => result === 'ok'), servers };
    },
    close: () => upstreams.close(),
  };
}
