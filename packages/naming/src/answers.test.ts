import { expect, it } from 'vitest';
import { mac, overIpv6, record, TestSite } from './testing/site.ts';

it('explain does not count on a lease that would stop asking for the name', () => {
  const records = { 'office.example': [{ name: 'desk', type: 'AAAA', data: overIpv6(1).address }] };
  const site = new TestSite('built-in', { records });
  site.bind(2, 'desk', { ...overIpv6(2), clientId: overIpv6(1).clientId.replace(':01:', ':02:') });
  site.bind(1, 'desk');
  expect(site.bind(1, undefined, overIpv6(1)).fqdn).toBe('desk.office.example');
  const explained = site.registry.explain(site.request(1, undefined)).fqdn;
  expect(explained).toMatch(/^desk-/);
  expect(site.bind(1, undefined).fqdn).toBe(explained);
});

it('explain passes a claim on between the hardware addresses of one reservation', () => {
  const site = new TestSite('built-in');
  site.bind(1, 'desk');
  site.bind(2, 'desk');
  const request = { ...site.request(3, 'desk', { address: '192.0.2.1' }), reservedMacs: [mac(1), mac(3)] };
  expect(site.registry.explain(request).fqdn).toBe('desk.office.example');
  site.end(1, 'replaced');
  expect(site.registry.claim(request, site.now).fqdn).toBe('desk.office.example');
});

it('explain names the device that would lose the name, though a hand-made record stands there too', () => {
  const records = { 'office.example': [{ name: 'desk', type: 'A', data: '192.0.2.50' }] };
  const site = new TestSite('built-in', { records, naming: { forwardUpdates: 'never' } });
  site.bind(1, 'desk');
  const request = site.request(2, 'desk');
  const { conflict } = site.registry.explain({ ...request, policy: { ...request.policy, onConflict: 'take-over' } });
  expect(conflict).toMatchObject({ outcome: 'took-over', holder: { mac: mac(1) } });
});

it("explain foretells a take-over from another server's owner record", () => {
  const site = new TestSite('built-in', { naming: { onConflict: 'take-over' } });
  site.update([
    record('desk.office.example A 192.0.2.50'),
    record('desk.office.example DHCID AAABxLmlskllE0MVjd57zHcWmEH3pCQ6VytcKD//7es/deY='),
  ]);
  const expected = { outcome: 'took-over', holder: { kind: 'foreign-owner' } };
  expect(site.registry.explain(site.request(1, 'desk')).conflict).toMatchObject(expected);
  site.bind(1, 'desk');
  expect(site.conflicts()).toMatchObject([expected]);
});
