import { describe, expect, it } from 'vitest';
import { Rcode, RecordType } from '../record.ts';
import { rr } from '../testing/records.ts';
import { decoded, NOW, SECRET } from '../testing/site.ts';
import { tsigKey } from '../tsig/key.ts';
import { TsigSession } from '../tsig/session.ts';
import { encodeMessage } from '../wire/encode.ts';
import { Flag, type Message, queryMessage } from '../wire/message.ts';
import { Request } from './request.ts';

const key = tsigKey({ name: 'ddns', secret: SECRET });

function exchange(type: number = RecordType.A) {
  const request = new Request(queryMessage('a.example', type), key, NOW);
  const received = decoded(request.bytes);
  const server = new TsigSession(key);
  server.verify(received, NOW);
  const unsigned = (parts: Partial<Message> = {}) => encodeMessage({ ...received, flags: Flag.QR, ...parts });
  return { request, server, unsigned, id: received.id };
}

describe('a reply', () => {
  it('is stray with another id or question', () => {
    const { request, unsigned, id } = exchange();
    const others = [
      { id: id ^ 1 },
      { questions: queryMessage('b.example', 1).questions },
      { questions: [] },
      { flags: 0 },
    ];
    expect(others.map((parts) => request.readDatagram(unsigned(parts), NOW).kind)).toEqual(others.map(() => 'stray'));
  });

  it('is not believed without the right signature, and the true one is still taken after it', () => {
    const { request, server, unsigned } = exchange();
    expect(request.readDatagram(unsigned(), NOW).kind).toBe('suspect');
    expect(request.readDatagram(new TsigSession(key).sign(unsigned(), NOW), NOW).kind).toBe('suspect');
    expect(request.readDatagram(server.sign(unsigned(), NOW), NOW).kind).toBe('reply');
  });

  it('that is an unsigned NOTAUTH says to check the key and the clock', () => {
    const { request, unsigned } = exchange();
    expect(request.readDatagram(unsigned({ rcode: Rcode.NOTAUTH }), NOW)).toMatchObject({
      kind: 'failure',
      detail: 'answered NOTAUTH without a signature; check the key and the clock',
    });
  });

  it.each([
    { address: '192.0.2.1', want: 'reply' },
    { address: '192.0.2.66', want: 'suspect' },
  ])('inside a transfer may be unsigned, and the next signature covers it: $want', ({ address, want }) => {
    const { request, server, unsigned } = exchange(RecordType.AXFR);
    request.readNext(server.sign(unsigned(), NOW), NOW);
    server.passUnsigned(unsigned({ answers: [rr('a.example A 192.0.2.1')] }));
    request.readNext(unsigned({ answers: [rr(`a.example A ${address}`)] }), NOW);
    expect(request.readNext(server.sign(unsigned(), NOW), NOW).kind).toBe(want);
  });
});
