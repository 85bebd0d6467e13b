import { ip } from '@leasehold/net';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arpSender, checksum, decodeDatagram, encodeDatagram } from './frames.ts';

const seeded = { seed: 1071 };

describe('frames', () => {
  it('sums the example of RFC 1071 §3', () => {
    expect(checksum(Buffer.from('0001f203f4f5f6f7', 'hex'))).toBe(0xff_ff - 0xdd_f2);
  });

  it('reads back a datagram of any length, past the padding that Ethernet adds', async () => {
    const property = fc.property(fc.uint8Array({ maxLength: 1400 }), (bytes) => {
      const datagram = {
        from: ip('192.0.2.1'),
        fromPort: 67,
        to: ip('192.0.2.9'),
        toPort: 68,
        payload: Buffer.from(bytes),
      };
      const packet = encodeDatagram(datagram);
      expect(decodeDatagram(Buffer.concat([packet, Buffer.alloc(9)]))).toEqual(datagram);
      expect(checksum(packet, 0, 20)).toBe(0);
      expect(checksum(packet, 12, packet.length, 17 + packet.length - 20)).toBe(0);
    });
    await fc.assert(property, seeded);
  });

  it('never throws on what it is sent', async () => {
    const property = fc.property(fc.uint8Array({ maxLength: 90, size: 'max' }), (bytes) => {
      const packet = Buffer.from(bytes);
      if (packet.length > 9) packet[9] = 17;
      expect(() => [decodeDatagram(packet), arpSender(packet)]).not.toThrow();
    });
    await fc.assert(property, { ...seeded, numRuns: 2000 });
  });
});
