import * as z from 'zod';
import { Address, AddressRange, Mac, Tag } from '../config/scalars.ts';
import { Reservation } from '../config/subnet.ts';
import { anyOf, PageQuery, Time } from './common.ts';

/** In the order in which an address's uses are listed. */
export const AddressUseKind = z.enum([
  'router',
  'server',
  'static-host',
  'reservation',
  'lease',
  'declined',
  'record',
  'found',
  'exclusion',
  'unusable',
]);
export type AddressUseKind = z.infer<typeof AddressUseKind>;

export const AddressUse = z
  .object({
    kind: AddressUseKind.describe(
      'declined: a client or a probe found it in use. record: a hand-made record names it. found: it answered a sweep. ' +
        'unusable: no host may have it, such as the broadcast address.',
    ),
    name: z.string().nullable().describe("The device's or the record's name."),
    mac: z.string().nullable(),
    description: z.string().describe('In words, such as "Reserved for printer".'),
    zone: z.string().optional().describe('Of a record.'),
    finding: z
      .enum(['expected', 'unknown', 'clash'])
      .optional()
      .describe(
        'Of a found device. expected: another use of the address accounts for it. clash: in the latest sweep, several ' +
          'devices answered, or one that the lease or reservation is not for.',
      ),
    seenAt: Time.optional().describe('Of a found device: when it last answered.'),
  })
  .meta({ id: 'AddressUse' });
export type AddressUse = z.infer<typeof AddressUse>;

export const AddressRun = z
  .object({
    address: z.string().describe('The first address, or the only one.'),
    last: z.string(),
    count: z.number().describe('How many addresses. It is rounded above 2^53.'),
    free: z.boolean().describe('Nothing uses them.'),
    pool: z.string().nullable().describe('The range of the pool that they lie in.'),
    uses: z.array(AddressUse),
  })
  .describe('One address that is in use, or a run of addresses that are all free, all excluded or all unusable.')
  .meta({ id: 'AddressRun' });
export type AddressRun = z.infer<typeof AddressRun>;

export const AddressQuery = PageQuery.extend({
  range: AddressRange.optional().describe('Only this part of the subnet. Runs are cut to fit it.'),
  use: anyOf(['free', ...AddressUseKind.options]).describe('Only these, with commas between.'),
});
export type AddressQuery = z.output<typeof AddressQuery>;

export const AddressDetails = z
  .object({
    address: z.string(),
    subnet: z.string().nullable(),
    free: z.boolean(),
    pool: z.string().nullable(),
    uses: z.array(AddressUse),
  })
  .meta({ id: 'AddressDetails' });
export type AddressDetails = z.infer<typeof AddressDetails>;

export const ReservationQuery = PageQuery.extend({
  subnet: z.string().optional().describe("A subnet's name."),
  mac: Mac.optional(),
  address: Address.optional(),
  tag: Tag.optional(),
  static: z.stringbool().optional().describe('True for static hosts alone, and false for all the others.'),
});
export type ReservationQuery = z.output<typeof ReservationQuery>;

export const ListedReservation = z
  .object({ id: z.string(), subnet: z.string(), ...Reservation.shape })
  .meta({ id: 'ListedReservation' });
export type ListedReservation = z.infer<typeof ListedReservation>;
