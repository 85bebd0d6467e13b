import type { Conflict, ConflictParty } from '@leasehold/contract';
import { expect, it } from 'vitest';
import { consequences } from './consequences.ts';

function party(host: number, fqdn: string | null) {
  return { kind: 'client', mac: `02:00:00:00:00:0${host}`, address: `192.0.2.${host}`, fqdn } as ConflictParty;
}

const fqdn = 'pc.office.example';
const renamed = {
  fqdn,
  outcome: 'renamed',
  holder: party(1, fqdn),
  claimant: party(2, 'pc-2.office.example'),
} as Conflict;
const tookOver = { fqdn, outcome: 'took-over', holder: party(1, null), claimant: party(2, fqdn) } as Conflict;

it('says that a transfer moves the name to the claimant and removes its stand-in', () => {
  expect(consequences(renamed, 'transfer', '').slice(0, 2)).toEqual([
    'pc.office.example will point to 192.0.2.2 in place of 192.0.2.1.',
    'pc-2.office.example will be removed.',
  ]);
});

it('turns the parties round after a take-over', () => {
  expect(consequences(tookOver, 'transfer', '')[0]).toBe(
    'pc.office.example will point to 192.0.2.1 in place of 192.0.2.2.',
  );
  expect(consequences(tookOver, 'rename', 'old')[0]).toContain('old.office.example will point to 192.0.2.1');
});

it('leaves a full name as it is given', () => {
  expect(consequences(renamed, 'rename', ' Desk.Lab.Example. ')[0]).toMatch(
    /^desk\.lab\.example will point to 192\.0\.2\.2/,
  );
});

it('says that two devices which are joined both have the name', () => {
  expect(consequences(renamed, 'same-device', '')[0]).toBe(
    'pc.office.example will point to both 192.0.2.1 and 192.0.2.2.',
  );
});
