import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RecordType } from '../record.ts';
import { anyMessage, damaged } from '../testing/arbitraries.ts';
import { rr } from '../testing/records.ts';
import { decoded } from '../testing/site.ts';
import { deleteRecord, deleteRrset, nameIsNotInUse } from '../update.ts';
import { decodeMessage } from './decode.ts';
import { encodeMessage } from './encode.ts';
import { createMessage, queryMessage, updateMessage } from './message.ts';
import { Deframer, frame } from './stream.ts';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const oneQuestion = '0001 0000 0001 0000 0000 0000';
const oneAnswer = '0001 8000 0000 0001 0000 0000';
const opt = '00 0029 1000 00000000 0000';

describe('the message codec', () => {
  it('reads back whatever it writes', async () => {
    const property = fc.property(anyMessage, (message) => {
      expect(decoded(encodeMessage(message))).toEqual(message);
    });
    await fc.assert(property, { seed: 1035, numRuns: 500 });
  });

  it('never throws, and can write again whatever it reads', async () => {
    const inputs = fc.oneof(fc.uint8Array({ maxLength: 80 }), damaged(anyMessage.map(encodeMessage)));
    const property = fc.property(inputs, (bytes) => {
      const result = decodeMessage(bytes);
      const again = result.ok ? decoded(encodeMessage(result.value)) : undefined;
      expect(again?.answers).toEqual(result.ok ? result.value.answers : undefined);
    });
    await fc.assert(property, { seed: 1035, numRuns: 3000 });
  });

  it('keeps the classes and the empty data of an UPDATE', () => {
    const changes = [
      deleteRrset('a.example', RecordType.A),
      deleteRecord(rr('a.example PTR b.example.')),
      rr('a.example A 192.0.2.1'),
    ];
    const message = updateMessage({ zone: 'example', prerequisites: [nameIsNotInUse('a.example')], changes });
    expect(decoded(encodeMessage(message))).toEqual(message);
  });

  it('compresses owners and MX data, but not SRV data (RFC 3597 §4)', () => {
    const answers = [rr('a.b 0 MX 1 m.b.'), rr('a.b 0 SRV 1 2 3 m.b.')];
    expect(encodeMessage(queryMessage('A.b', RecordType.ANY, { id: 1, answers }))).toEqual(
      hex(
        '0001 0000 0001 0002 0000 0000  0141 0162 00 00ff 0001' +
          'c00c 000f 0001 00000000 0006 0001 016d c00e' +
          'c00c 0021 0001 00000000 000b 0001 0002 0003 016d 0162 00',
      ),
    );
  });

  it('points at no name beyond the reach of a pointer', () => {
    const answers = Array.from({ length: 2000 }, (_, index) => rr(`host-${index >> 1}.example A 192.0.2.1`));
    expect(decoded(encodeMessage(createMessage({ answers }))).answers).toEqual(answers);
  });

  it('escapes a dot, a newline and a backslash in a label, so that they cannot pose as syntax', () => {
    expect(decoded(hex(`${oneQuestion} 05 61 2e 0a 5c ff 01 62 00 0001 0001`)).questions[0]?.name).toBe(
      'a\\046\\010\\092\\255.b',
    );
  });

  it.each([
    { name: 'a pointer to itself', bytes: `${oneQuestion} c00c 0001 0001`, reason: 'loops' },
    { name: 'a loop through a label', bytes: `${oneQuestion} 0161 c00c 0001 0001`, reason: /loops|longer than 255/ },
    {
      name: 'a label of 70 bytes',
      bytes: `${oneQuestion} 46 ${'61'.repeat(70)} 00 0001 0001`,
      reason: 'longer than 63',
    },
    {
      name: 'a name of 256 bytes',
      bytes: `${oneQuestion} ${'0161'.repeat(126)} 026161 00 0001 0001`,
      reason: 'longer than 255',
    },
    {
      name: 'an A record of three bytes',
      bytes: `${oneAnswer} 00 0001 0001 00000000 0003 01020304`,
      reason: 'too soon',
    },
    {
      name: 'an A record of five bytes',
      bytes: `${oneAnswer} 00 0001 0001 00000000 0005 0102030405`,
      reason: 'longer than its type',
    },
    { name: 'two OPT records', bytes: `0001 0000 0000 0000 0000 0002 ${opt} ${opt}`, reason: 'two OPT' },
    { name: 'an OPT record as an answer', bytes: `${oneAnswer} ${opt}`, reason: 'outside the additional' },
  ])('refuses $name', ({ bytes, reason }) => {
    expect(decodeMessage(hex(bytes))).toEqual({ ok: false, reason: expect.stringMatching(reason) });
  });
});

describe('a TCP stream', () => {
  it('gives the same messages however it is split', async () => {
    const property = fc.property(
      fc.array(fc.uint8Array({ maxLength: 300 })),
      fc.integer({ min: 1, max: 40 }),
      (messages, step) => {
        const stream = Buffer.concat(messages.map(frame));
        const deframer = new Deframer();
        const read = [];
        for (let at = 0; at < stream.length; at += step) read.push(...deframer.push(stream.subarray(at, at + step)));
        expect(read.map((message) => new Uint8Array(message))).toEqual(messages);
      },
    );
    await fc.assert(property, { seed: 7766 });
  });
});
