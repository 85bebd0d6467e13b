import type { ConfigInput } from '@leasehold/contract';
import { assert, describe, expect, it } from 'vitest';
import { checkDocument } from '../validate.ts';

const [one, two, three] = ['02:00:00:00:00:01', '02:00:00:00:00:02', '02:00:00:00:00:03'];
const duid = '00:03:00:01:02:00:00:00:00:09';

function site(a: object[], { b = [], c = [], ...rest }: Record<string, unknown> = {}): ConfigInput {
  return {
    naming: { domain: 'office.example' },
    zones: [{ name: 'office.example' }],
    dns: { listen: ['127.0.0.1'] },
    subnets: [
      { name: 'a', cidr: '192.0.2.0/24', options: { routers: '192.0.2.1' }, reservations: a },
      { name: 'b', cidr: '198.51.100.0/24', reservations: b },
      { name: 'c', cidr: '2001:db8::/64', reservations: c },
    ],
    ...rest,
  };
}

function warningsOf(input: ConfigInput, own: string[] = []): string[] {
  const checked = checkDocument(input, undefined, () => own);
  expect(checked.errors).toBeUndefined();
  return checked.warnings.map(({ field, message }) => `${field}: ${message}`);
}

describe('reserving the address of a router or of the server', () => {
  const route = { 'classless-static-routes': '10.0.0.0/8 via 192.0.2.7' };
  it.each([
    { address: '192.0.2.1', says: "a router's address" },
    { address: '192.0.2.7', says: "a router's address", rest: { options: route } },
    { address: '192.0.2.7', says: "the server's own", rest: { dns: { listen: ['192.0.2.7'] } } },
    { address: '192.0.2.7', says: "the server's own", own: ['192.0.2.7'] },
  ])('draws a warning at $address, which is $says, unless for a static host', ({ address, says, rest, own }) => {
    expect(warningsOf(site([{ mac: one, address }], rest), own)).toEqual([
      expect.stringContaining(`subnets[0].reservations[0].address: ${address} is ${says}`),
    ]);
    expect(warningsOf(site([{ address }], rest), own)).toEqual([]);
    expect(warningsOf(site([{ mac: one, address: '192.0.2.8' }], rest), own)).toEqual([]);
  });
});

describe('a host name that is reserved twice', () => {
  const nas = { mac: one, address: '192.0.2.10', hostname: 'nas' };

  it.each([
    ['another device', site([nas, { mac: two, hostname: 'nas' }]), 'subnets[0].reservations[1]'],
    ['a static host', site([nas, { address: '192.0.2.11', hostname: 'nas' }]), 'subnets[0].reservations[1]'],
    ['its full form', site([nas], { b: [{ mac: two, hostname: 'NAS.office.example' }] }), 'subnets[1].reservations[0]'],
  ])('draws a warning for %s', (_, input, entry) => {
    expect(warningsOf(input)).toEqual([
      `${entry}.hostname: nas.office.example is also the name of the reservation 192.0.2.10 in "a", so the two share it`,
    ]);
  });

  it.each([
    ['one device in two subnets', { b: [{ mac: [three, one], hostname: 'nas' }] }],
    ['the other family', { c: [{ duid, hostname: 'nas' }] }],
    ['a device that a third entry ties', { b: [{ duid, hostname: 'nas' }], c: [{ duid, mac: one, hostname: 'nas' }] }],
    ['another domain', { b: [{ mac: two, hostname: 'nas', naming: { domain: 'lab.office.example' } }] }],
  ])('draws none for %s', (_, rest) => {
    expect(warningsOf(site([nas], rest))).toEqual([]);
  });

  it('does not crowd out other warnings when many share a name', () => {
    const many = Array.from({ length: 200 }, (_, index) => ({ address: `192.0.2.${index + 2}`, hostname: 'web' }));
    const warnings = warningsOf(site(many));
    expect(warnings).toHaveLength(101);
    expect(warnings.at(-1)).toContain('199 in all');

    const earlier = checkDocument(site(many));
    assert(earlier.ok);
    const [a, b, c] = earlier.config.subnets;
    const reservations = [{ address: '198.51.100.9', hostname: 'web' }];
    const changed = checkDocument({ ...earlier.config, subnets: [a, { ...b, reservations }, c] }, earlier);
    expect(changed).toHaveProperty('warnings.0.field', 'subnets[1].reservations[0].hostname');
  });
});
