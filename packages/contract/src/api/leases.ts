import * as z from 'zod';
import { Address, AddressRange, HexBytes, Mac } from '../config/scalars.ts';
import { anyOf, PageQuery, Time } from './common.ts';

/** `declined`: a client or a probe found the address in use, so it is set aside until `expiresAt`. */
export const LeaseState = z.enum(['active', 'released', 'expired', 'declined']);
export type LeaseState = z.infer<typeof LeaseState>;

export const DnsStatus = z
  .enum(['none', 'pending', 'published', 'client-updates', 'conflict', 'superseded', 'no-zone', 'failed'])
  .describe(
    'none: nothing is to be published. client-updates: the client writes its own A record. ' +
      'conflict: somebody else holds the name. superseded: the name points to another address of this client. ' +
      'no-zone: no zone holds the name. failed: the last attempt failed, and it will be made again.',
  );
export type DnsStatus = z.infer<typeof DnsStatus>;

export const Lease = z
  .object({
    address: z.string(),
    mac: z.string().nullable(),
    maker: z.string().nullable().describe("Whom the IEEE's registry has for the hardware address."),
    clientId: z.string().nullable().describe('Option 61; for IPv6, the DUID.'),
    duid: z.string().nullable(),
    iaid: z.int().nullable(),
    prefixLength: z
      .int()
      .nullable()
      .describe('Set when the lease is of a delegated prefix, which starts at `address`.'),
    hostname: z.string().nullable().describe('What the client calls itself, as it sent it.'),
    fqdn: z.string().nullable().describe('The name that it was given.'),
    state: LeaseState,
    startedAt: Time,
    renewedAt: Time,
    expiresAt: Time.describe('For a lease that has ended, when it did.'),
    subnet: z.string(),
    pool: z.string().nullable(),
    reserved: z.boolean(),
    overflowed: z.boolean().describe("The pools of the client's classes were full, so another served it."),
    classes: z.array(z.string()),
    userClasses: z.array(z.string()).describe('As sent: text, or bytes after "0x".'),
    vendorClass: z.string().nullable(),
    interface: z.string().nullable(),
    relay: z.string().nullable(),
    circuitId: z.string().nullable().describe('Text, or bytes after "0x".'),
    remoteId: z.string().nullable().describe('Text, or bytes after "0x".'),
    dnsStatus: DnsStatus,
    dnsError: z.string().nullable(),
  })
  .meta({ id: 'Lease' });
export type Lease = z.infer<typeof Lease>;

export const LeaseSort = z.enum(['address', 'hostname', 'fqdn', 'mac', 'renewedAt', 'expiresAt']);
export type LeaseSort = z.infer<typeof LeaseSort>;

export const LeaseQuery = PageQuery.extend({
  state: anyOf(LeaseState.options),
  dnsStatus: anyOf(DnsStatus.options),
  subnet: z.string().optional(),
  range: AddressRange.optional(),
  class: z.string().optional(),
  mac: Mac.optional(),
  duid: HexBytes.optional(),
  sort: LeaseSort.default('address'),
  order: z.enum(['asc', 'desc']).default('asc'),
});
export type LeaseQuery = z.output<typeof LeaseQuery>;

export const LeaseEnding = z.enum(['released', 'expired', 'declined', 'refused', 'moved', 'replaced', 'deleted']);
export type LeaseEnding = z.infer<typeof LeaseEnding>;

/** One client's unbroken time at one address. */
export const Tenure = z
  .object({
    address: z.string(),
    mac: z.string().nullable(),
    clientId: z.string().nullable(),
    hostname: z.string().nullable(),
    fqdn: z.string().nullable(),
    subnet: z.string(),
    startedAt: Time,
    endedAt: Time.nullable().describe('Null while the lease lasts.'),
    ending: LeaseEnding.nullable(),
  })
  .meta({ id: 'Tenure' });
export type Tenure = z.infer<typeof Tenure>;

export const HistoryQuery = PageQuery.extend({
  address: Address.optional(),
  mac: Mac.optional(),
  from: z.iso.datetime({ offset: true }).optional().describe('Only tenures that lasted until this time or later.'),
  to: z.iso.datetime({ offset: true }).optional().describe('Only tenures that began at this time or earlier.'),
});
export type HistoryQuery = z.output<typeof HistoryQuery>;

/** One message from a client, and what became of it. */
export const Exchange = z
  .object({
    at: Time,
    sequence: z.int().describe('It rises with each message since the node started.'),
    mac: z.string().nullable(),
    hostname: z.string().nullable(),
    message: z.string().describe('Such as DISCOVER or REQUEST.'),
    outcome: z.enum(['offer', 'ack', 'nak', 'accepted', 'dropped']),
    reason: z.string().describe('A stable identifier, such as pool-full.'),
    detail: z.string().describe('The reason in plain words.'),
    address: z.string().nullable(),
    subnet: z.string().nullable(),
    interface: z.string().nullable(),
    relay: z.string().nullable(),
  })
  .meta({ id: 'Exchange' });
export type Exchange = z.infer<typeof Exchange>;

export const ExchangeQuery = PageQuery.extend({ mac: Mac.optional(), outcome: anyOf(Exchange.shape.outcome.options) });
export type ExchangeQuery = z.output<typeof ExchangeQuery>;

export const SeenUserClass = z
  .object({
    value: z.string().describe('Text, or bytes after "0x".'),
    firstSeen: Time,
    lastSeen: Time,
    lastMac: z.string().nullable(),
    classes: z.array(z.string()).describe('The classes that match it. Empty when it is not defined.'),
  })
  .meta({ id: 'SeenUserClass' });
export type SeenUserClass = z.infer<typeof SeenUserClass>;
