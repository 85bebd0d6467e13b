import { describe, expect, it } from 'vitest';
import { isSameDevice } from './device.ts';

const [mac, other, third] = ['02:00:00:00:00:01', '02:00:00:00:00:02', '02:00:00:00:00:03'];
const uuid = (iaid: string) => `ff:00:00:00:${iaid}:00:04:aa:bb`;
const madeOf = (address: string) => `ff:00:00:00:01:00:03:00:01:${address}`;

describe('two leases are one device', () => {
  it.each([
    { when: 'a boot ROM and a system share a card', a: [mac, null], b: [mac, `01:${mac}`], want: true },
    { when: 'the families have only the card in common', a: [mac, `01:${mac}`], b: [mac, uuid('01')], want: true },
    { when: 'the DUID is made of another of its cards', a: [mac, `01:${mac}`], b: [mac, madeOf(other)], want: true },
    { when: 'two cards share a DUID', a: [mac, uuid('01')], b: [other, uuid('02')], want: true },
    { when: 'a relay hides the card', a: [mac, uuid('01')], b: [null, uuid('02')], want: true },
    { when: 'a repeater lends both its address', a: [mac, madeOf(other)], b: [mac, madeOf(third)], want: false },
    { when: 'neither has a client identifier', a: [mac, null], b: [other, null], want: false },
    { when: 'neither has a hardware address', a: [null, '00:01'], b: [null, '00:02'], want: false },
  ])('when $when: $want', ({ a, b, want }) => {
    const [left, right] = [a, b].map(([hardware, clientId]) => ({ mac: hardware, clientId }));
    expect([isSameDevice(left, right), isSameDevice(right, left)]).toEqual([want, want]);
  });
});
