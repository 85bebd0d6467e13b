import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import {
  decodeMessage,
  deleteRrset,
  encodeMessage,
  Opcode,
  Rcode,
  RecordType,
  rrsetDoesNotExist,
} from '@leasehold/dns';
import { rr } from '@leasehold/dns/testing';
import { describe, expect, it } from 'vitest';
import { missing } from '../lab/needs.ts';

function messagesIn(capture: string) {
  const path = join(process.env.LEASEHOLD_SAMPLES ?? '', 'pcap-dns', capture);
  const payloads = execFileSync('tshark', ['-n', '-r', path, '-T', 'fields', '-e', 'udp.payload'], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return payloads
    .trim()
    .split('\n')
    .map((line) => {
      const bytes = Buffer.from(line, 'hex');
      const decoded = decodeMessage(bytes);
      if (!decoded.ok) throw new Error(decoded.reason);
      return { bytes, message: decoded.value };
    });
}

describe.skipIf(missing('samples', 'tshark'))('captured DNS traffic', () => {
  it("reads a client's update, and a reply that has bytes left over", () => {
    const [request, reply] = messagesIn('arkime/dns-update.pcap');
    const name = request!.message.answers[0]!.name;
    expect(request!.message).toMatchObject({
      opcode: Opcode.UPDATE,
      answers: [rrsetDoesNotExist(name, RecordType.CNAME)],
      authorities: [deleteRrset(name, RecordType.AAAA), deleteRrset(name, RecordType.A), rr(`${name} 1200 A 10.0.0.1`)],
    });
    expect(reply!.message.rcode).toBe(Rcode.NOTIMP);
  });

  it('reads a signed query, and writes its reply again byte for byte', () => {
    const [request, reply] = messagesIn('zeek/dns-tsig.pcap');
    expect(request!.message.signed?.signature).toMatchObject({
      keyName: 'secret-key',
      algorithmName: 'hmac-md5.sig-alg.reg.int',
      signedAtSeconds: Date.UTC(2014, 8, 2, 18, 39, 14) / 1000,
      fudgeSeconds: 300,
      originalId: 9703,
    });
    expect(encodeMessage(reply!.message)).toEqual(reply!.bytes);
  });
});
