import { addressOfRecord } from '@leasehold/contract';
import { formatAddress } from '@leasehold/net';
import { expect, it } from 'vitest';
import { isAddressRecord } from '../record.ts';
import { readHandMade } from './hand-made.ts';

it.each([
  ['A', '192.0.2.7', '192.0.2.7'],
  ['A', '"192.0.2.7"', '192.0.2.7'],
  ['A', '( 192.0.2.7 ) ; was 192.0.2.8', '192.0.2.7'],
  ['A', '; was 192.0.2.8\n192.0.2.7', '192.0.2.7'],
  ['A', '\\# 4 C000 0207', '192.0.2.7'],
  ['TYPE1', '192.0.2.7', '192.0.2.7'],
  ['AAAA', '2001:DB8:0:0::07', '2001:db8::7'],
  ['TYPE28', '\\# 16 20010db8000000000000000000000007', '2001:db8::7'],
  ['A', '2001:db8::7', undefined],
  ['AAAA', '192.0.2.7', undefined],
  ['A', 'printer', undefined],
  ['TXT', '192.0.2.7', undefined],
  ['TYPE10', '\\# 4 C0000207', undefined],
])('finds in %s %j the address that the zone serves', (type, data, want) => {
  const entry = { name: 'host', type, data };
  const [read] = readHandMade({ name: 'office.example', records: [entry] }, []);
  const served = read.ok && isAddressRecord(read.record) ? formatAddress(read.record.data) : undefined;
  expect([addressOfRecord(entry), served]).toEqual([want, want]);
});
