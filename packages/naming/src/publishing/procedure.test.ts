import { Rcode, RecordType } from '@leasehold/dns';
import { nameToWire } from '@leasehold/net';
import { expect, it } from 'vitest';
import type { Binding } from '../state/binding.ts';
import { removeReverse } from './procedure.ts';

it('removes a PTR only while it names the client', () => {
  const binding = { fqdn: 'desk.example', address: '192.0.2.9', owner: 'id:01', ownerRecord: 'dhcid', ttlSeconds: 60 };
  const procedure = removeReverse([binding as Binding], '2.0.192.in-addr.arpa');
  expect(procedure.next().value).toMatchObject({
    prerequisites: [{ name: '9.2.0.192.in-addr.arpa', type: RecordType.PTR, data: nameToWire('desk.example') }],
  });
  expect(procedure.next({ rcode: Rcode.NXRRSET, records: [] })).toEqual({ done: true, value: { kind: 'done' } });
});

it('removes with a PTR every owner record that may stand beside it', () => {
  const binding = { fqdn: 'desk.example', address: '192.0.2.9', owner: 'id:01', ownerRecord: 'dhcid', ttlSeconds: 60 };
  const procedure = removeReverse(
    [binding as Binding, { ...binding, owner: 'id:02' } as Binding],
    '2.0.192.in-addr.arpa',
  );
  expect(procedure.next().value).toMatchObject({
    changes: [{ type: RecordType.PTR }, { type: RecordType.DHCID }, { type: RecordType.DHCID }],
  });
});
