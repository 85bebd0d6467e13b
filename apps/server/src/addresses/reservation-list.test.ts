import { expect, it } from 'vitest';
import { listReservations } from './reservation-list.ts';

const subnets = [
  { name: 'office', cidr: '192.0.2.0/24', reservations: [{ address: '192.0.2.5', hostname: 'ups' }] },
  {
    name: 'lab',
    cidr: '198.51.100.0/24',
    naming: { domain: 'lab.example' },
    reservations: [{ address: '198.51.100.5', hostname: 'ups' }],
  },
];

it.each([
  [{ q: 'ups' }, ['lab', 'office']],
  [{ q: 'UPS.office.example.' }, ['office']],
  [{ q: 'ups.lab' }, ['lab']],
  [{ q: 'example' }, []],
  [{ subnet: 'office' }, ['office']],
  [{ subnet: 'office', q: 'ups.lab' }, []],
])('finds by %j those of %j', (query, expected) => {
  const { items } = listReservations(subnets, { limit: 10, ...query }, 'office.example');
  expect(items.map(({ subnet }) => subnet)).toEqual(expected);
});
