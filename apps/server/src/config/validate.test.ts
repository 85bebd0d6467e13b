import { expect, it } from 'vitest';
import { checkDocument } from './validate.ts';

const range = '2001:db8:8000::/48';
const six = { name: 'six', cidr: '2001:db8::/64' };
const inside = { name: 'inside', cidr: '2001:db8:8000:7::/64' };

it.each([
  { subnet: { ...six, pools: [{ range, delegatedLength: 56 }] }, field: 'subnets[0].pools[0].range' },
  {
    subnet: { ...six, reservations: [{ mac: '02:00:00:00:00:01', prefix: range }] },
    field: 'subnets[0].reservations[0].prefix',
  },
])('warns at $field of a delegated prefix that another subnet lies in', ({ subnet, field }) => {
  const message = expect.stringContaining('overlaps the subnet "inside"');
  expect(checkDocument({ subnets: [subnet, inside] })).toMatchObject({ ok: true, warnings: [{ field, message }] });
});
