import { describe, expect, it } from 'vitest';
import { read } from '../testing/read.ts';

describe('an exported zone', () => {
  const nas = { name: 'nas', type: 'A', data: '192.0.2.20', ptr: true };
  const reverse =
    '$ORIGIN 2.0.192.in-addr.arpa.\n20 3600 IN PTR nas.office.example. ; leasehold: from an address record\n';

  it("makes an address record's PTR a hand-made one only where that record does not give it", () => {
    const withRecords = (...records) => ({
      zones: [{ name: 'office.example', records }, { name: '2.0.192.in-addr.arpa' }],
    });
    expect(read(reverse, withRecords(nas)).config.zones[1]).toEqual({ name: '2.0.192.in-addr.arpa' });
    expect(read(reverse, withRecords({ ...nas, name: 'other' })).config.zones[1]?.records).toMatchObject([
      { type: 'PTR' },
    ]);
  });

  it("keeps a hand-made record beside a static host's address hand-made, and that address not", () => {
    const { config, names } = read(`$ORIGIN office.example.
ups 3600 IN TXT "asset"
ups 3600 IN A 192.0.2.5 ; leasehold: from a static host
pdu 3600 IN A 192.0.2.6 ; leasehold: from a static host
`);
    expect(config.zones[0]?.records).toMatchObject([{ name: 'ups', type: 'TXT' }]);
    expect(names.map(({ name }) => name)).toEqual(['pdu.office.example']);
  });
});
