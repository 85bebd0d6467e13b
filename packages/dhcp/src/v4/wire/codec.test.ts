import { ipv4, toHex } from '@leasehold/net';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compose, hex } from '../../testing/site.ts';
import { readClient } from '../client.ts';
import { decodeFqdn, encodeFqdn } from './client-fqdn.ts';
import { decodeMessage } from './decode.ts';
import { encodeMessage } from './encode.ts';
import type { Message } from './message.ts';
import { decodeRelayInformation, encodeRelayInformation } from './relay-information.ts';
import { decodeUserClasses, encodeUserClasses } from './user-class.ts';

const address = fc.nat(0xff_ff_ff_ff).map(ipv4);
const code = fc.integer({ min: 1, max: 254 }).filter((each) => each !== 52 && each !== 53);
const messages: fc.Arbitrary<Message> = fc.record({
  op: fc.constantFrom(1, 2),
  htype: fc.nat(255),
  hops: fc.nat(255),
  xid: fc.nat(0xff_ff_ff_ff),
  secs: fc.nat(0xff_ff),
  flags: fc.nat(0xff_ff),
  ciaddr: address,
  yiaddr: address,
  siaddr: address,
  giaddr: address,
  chaddr: fc.uint8Array({ maxLength: 16 }),
  sname: fc.constantFrom('', 'boot.example'),
  file: fc.constantFrom('', 'ipxe.efi'),
  options: fc
    .uniqueArray(fc.tuple(code, fc.oneof(fc.uint8Array(), fc.uint8Array({ maxLength: 600, size: 'max' }))), {
      selector: ([each]) => each,
    })
    .map((options) => new Map<number, Uint8Array>([[53, Uint8Array.of(1)], ...options])),
});

function plain({ chaddr, options, ...header }: Message) {
  const values = Object.fromEntries([...options].map(([each, value]) => [each, toHex(value)]));
  return { ...header, chaddr: toHex(chaddr), options: values };
}

function decoded(bytes: Uint8Array): Message {
  const result = decodeMessage(bytes);
  if (!result.ok) throw new Error(result.reason);
  return result.value;
}

describe('the DHCPv4 codec', () => {
  it('reads back any message', async () => {
    const property = fc.property(messages, (message) => {
      expect(plain(decoded(encodeMessage(message)))).toEqual(plain(message));
    });
    await fc.assert(property, { seed: 2131, numRuns: 1000 });
  });

  it('keeps to any size limit, and sends each option whole or not at all', async () => {
    const property = fc.property(messages, fc.integer({ min: 548, max: 1472 }), (message, limit) => {
      const bytes = encodeMessage(message, limit);
      const { 119: _searchList, ...sent } = plain(decoded(bytes)).options;
      expect(bytes.length).toBeLessThanOrEqual(limit);
      expect(plain(message).options).toMatchObject(sent);
    });
    await fc.assert(property, { seed: 3396, numRuns: 1000 });
  });

  it('reads or refuses any bytes, and never throws', async () => {
    const start = compose('DISCOVER').subarray(0, 240);
    const tails = fc.array(fc.oneof(fc.nat(8), fc.nat(255), fc.constantFrom(12, 52, 53, 77, 81, 82)), {
      size: 'large',
    });
    const packets = fc.oneof(
      fc.uint8Array({ maxLength: 600, size: 'max' }),
      tails.map((tail) => Uint8Array.of(...start, ...tail)),
    );
    const property = fc.property(packets, (bytes) => {
      const result = decodeMessage(bytes);
      expect(result.ok ? readClient(result.value).message : result.reason).toBeTruthy();
    });
    await fc.assert(property, { seed: 2132, numRuns: 5000 });
  });

  it('joins an option that goes on in file and then sname (RFC 3396)', () => {
    const bytes = Uint8Array.of(...compose('DISCOVER').subarray(0, 240), ...hex('350101 340103 0c0161 ff'));
    bytes.set(hex('0c0162ff'), 108);
    bytes.set(hex('0c0163ff'), 44);
    expect(plain(decoded(bytes))).toMatchObject({ file: '', sname: '', options: { 12: '616263' } });
  });
});

describe('option 81', () => {
  it.each([
    { from: 'dhclient', bytes: '050000 056465736b31 00', want: { name: 'desk1', encoding: 'wire' } },
    { from: 'dhcpcd', bytes: '050000 056465736b31', want: { name: 'desk1', encoding: 'wire' } },
    { from: 'udhcpc', bytes: '010000 6465736b31', want: { name: 'desk1', encoding: 'ascii' } },
    { from: 'a client with no name', bytes: '050000', want: { name: '', encoding: 'wire' } },
    { from: 'a client that sets reserved bits', bytes: '650000', want: { noUpdates: false, overridden: false } },
    { from: 'a client that sets E and sends text', bytes: '050000 6465736b31', want: { name: 'desk1' } },
  ])('is read from $from', ({ bytes, want }) => {
    expect(decodeFqdn(hex(bytes))).toMatchObject({ serverUpdates: true, ...want });
  });

  it('reads back any flags and name, with the reserved bits clear', async () => {
    const options = fc.record({
      name: fc.oneof(fc.constant(''), fc.domain(), fc.stringMatching(/^[a-z]{1,63}$/)),
      encoding: fc.constantFrom('wire' as const, 'ascii' as const),
      serverUpdates: fc.boolean(),
      overridden: fc.boolean(),
      noUpdates: fc.boolean(),
      rcode1: fc.nat(255),
      rcode2: fc.nat(255),
    });
    const property = fc.property(options, (option) => {
      expect(decodeFqdn(encodeFqdn(option))).toEqual(option);
      expect(encodeFqdn(option)[0]).toBeLessThan(16);
    });
    await fc.assert(property, { seed: 4702, numRuns: 1000 });
  });
});

describe('options 77 and 82', () => {
  const value = fc.uint8Array({ minLength: 1, maxLength: 60 });

  it('read back any classes', async () => {
    const property = fc.property(fc.array(value), (classes) => {
      expect(decodeUserClasses(encodeUserClasses(classes)).map((each) => toHex(each))).toEqual(
        classes.map((each) => toHex(each)),
      );
    });
    await fc.assert(property, { seed: 3004, numRuns: 500 });
  });

  it.each(['0361', '016100', '00'])('take %s, whose lengths do not add up or are zero, for one class', (bytes) => {
    expect(decodeUserClasses(hex(bytes))).toEqual([hex(bytes)]);
  });

  it('read back any relay information', async () => {
    const known = address.filter((each) => each !== 0);
    const fields = { circuitId: value, remoteId: value, linkSelection: known, serverIdOverride: known };
    const property = fc.property(fc.record({ ...fields, usesSourcePort: fc.boolean() }), (information) => {
      expect(decodeRelayInformation(Uint8Array.from(encodeRelayInformation(information)))).toEqual(information);
    });
    await fc.assert(property, { seed: 3046, numRuns: 500 });
  });
});
