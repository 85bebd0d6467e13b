import type { Settings } from '@leasehold/contract';
import { toHex } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import { hex, officeWith, optionOf, Site } from '../../testing/site.ts';
import { decodeDomainList } from '../../wire/domain-list.ts';
import { decodeUint32, encodeUint16, encodeUint32 } from '../../wire/numbers.ts';

const searchList = (count: number) => Array.from({ length: count }, (_, index) => `department-number-${index}.example`);

describe('any reply', () => {
  it('has 300 bytes, the type first, the mask before the routers, and zeros after End', () => {
    const { bytes, message } = new Site().bind({ options: { 55: hex('0301') } });
    expect(bytes).toHaveLength(300);
    expect([...message.options.keys()]).toEqual([53, 54, 51, 58, 59, 1, 3]);
    expect(toHex(bytes)).toMatch(/0304c00002feff(00)+$/);
  });

  it('has what was asked for and what is always sent, and no more', () => {
    const options = { 'ntp-servers': '192.0.2.5', wpad: 'x', 'interface-mtu': 1400 };
    const ack = new Site(officeWith({ options, alwaysSend: ['wpad'] })).bind({ options: { 55: hex('2a') } });
    expect([42, 252, 26].map((code) => optionOf(ack, code))).toEqual(['c0000205', '78', undefined]);
  });

  it('puts the boot file in its field too, and a zero after option 67', () => {
    const ack = new Site(officeWith({ boot: { file: 'a.efi', nextServer: '192.0.2.9' } })).bind();
    expect([ack.message.file, encodeUint32(ack.message.siaddr).join('.')]).toEqual(['a.efi', '192.0.2.9']);
    expect(toHex(ack.bytes.subarray(240))).toContain('4305612e65666900');
  });
});

describe('option values', () => {
  it.each<{ options: Settings['options']; code: number; bytes: string }>([
    { options: { 'domain-search': 'a.example, b.example' }, code: 119, bytes: '0161076578616d706c65000162c002' },
    { options: { 'time-offset': -3600 }, code: 2, bytes: 'fffff1f0' },
    { options: { 'ip-forwarding': false }, code: 19, bytes: '00' },
    {
      options: { 'classless-static-route': '10.17.0.0/16 via 192.0.2.9, 0.0.0.0/0 via 192.0.2.1' },
      code: 121,
      bytes: '100a11c000020900c0000201',
    },
    {
      options: { 'ms-classless-static-route': '10.229.0.128/25 via 192.0.2.9' },
      code: 249,
      bytes: '190ae50080c0000209',
    },
    {
      options: { 'vendor-encapsulated-options': [{ code: 1, type: 'ip', value: '192.0.2.9' }] },
      code: 43,
      bytes: '0104c0000209',
    },
    {
      options: { 'vivso-suboptions': [{ enterprise: 9, options: [{ code: 5, type: 'text', value: 'a' }] }] },
      code: 125,
      bytes: '0000000903050161',
    },
    { options: { ports: [80, 443] }, code: 224, bytes: '005001bb' },
  ])('option $code', ({ options, code, bytes }) => {
    const optionDefinitions = [{ name: 'ports', code: 224, type: 'uint16-list' as const }];
    expect(optionOf(new Site(officeWith({ options }, { optionDefinitions })).bind(), code)).toBe(bytes);
  });
});

describe('a long reply', () => {
  function replyWith(options: Settings['options'], limit?: number) {
    const ack = new Site(officeWith({ options })).bind({ options: limit ? { 57: encodeUint16(limit) } : {} });
    return { ...ack, names: decodeDomainList(ack.message.options.get(119) ?? hex('')) };
  }

  it.each([undefined, 300, 576])('overloads file and sname before it drops anything, with a limit of %s', (limit) => {
    const { bytes, names } = replyWith({ 'domain-search': searchList(16) }, limit);
    expect(bytes.length).toBeLessThanOrEqual(548);
    expect([names, bytes[108]]).toEqual([searchList(16), 119]);
  });

  it("uses the client's limit, and splits an option over 255 bytes (RFC 3396)", () => {
    const { bytes, names } = replyWith({ 'domain-search': searchList(40) }, 1500);
    expect([names, bytes[108]]).toEqual([searchList(40), 0]);
  });

  it('loses whole names from the end of a search list, and routes all or none', () => {
    const { names } = replyWith({ 'domain-search': searchList(40) });
    expect(names.length).toBeGreaterThan(15);
    expect(names).toEqual(searchList(names.length));
    const routes = Array.from({ length: 80 }, (_, index) => `10.0.${index}.0/24 via 192.0.2.9`);
    expect(optionOf(replyWith({ 'classless-static-route': routes }), 121)).toBeUndefined();
  });
});

describe('lease times', () => {
  it.each<{ settings: Settings; asked?: number; want: number[] }>([
    { settings: {}, want: [3600, 1800, 3150] },
    { settings: {}, asked: 99_999, want: [3600, 1800, 3150] },
    { settings: { maxLeaseSeconds: 8000 }, asked: 99_999, want: [8000, 4000, 7000] },
    { settings: { minLeaseSeconds: 800 }, asked: 1, want: [800, 400, 700] },
    { settings: { renewSeconds: 100, rebindSeconds: 200 }, want: [3600, 100, 200] },
    { settings: { renewSeconds: 1000, minLeaseSeconds: 800 }, asked: 800, want: [800, 400, 700] },
  ])('$settings, asked for $asked', ({ settings, asked, want }) => {
    const { message } = new Site(officeWith(settings)).bind({ options: asked ? { 51: encodeUint32(asked) } : {} });
    expect([51, 58, 59].map((code) => decodeUint32(message.options.get(code)))).toEqual(want);
  });
});
