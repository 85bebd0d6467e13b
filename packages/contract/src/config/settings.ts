import * as z from 'zod';
import { OptionValue } from '../options/value.ts';
import { Naming } from './naming.ts';
import { Ipv4Address, Seconds } from './scalars.ts';

function headerText(maxBytes: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1)
    .refine((text) => new TextEncoder().encode(text).length <= maxBytes, `at most ${maxBytes} bytes fit`);
}

export const Boot = z
  .strictObject({
    nextServer: Ipv4Address.describe('The server that holds the boot file (siaddr).'),
    serverName: headerText(63).describe("That server's name (sname, and option 66)."),
    file: headerText(255).describe('The boot file or URL (file, and option 67). A URL is DHCPv6 option 59 too.'),
  })
  .partial()
  .meta({ id: 'Boot' });
export type Boot = z.infer<typeof Boot>;

/** These may stand at any level. The first wins: reservation, class, pool, subnet, top level. */
export const Settings = z
  .strictObject({
    options: z.record(z.string(), OptionValue).describe('DHCP options by name.'),
    alwaysSend: z.array(z.string()).describe('Options sent even unasked. The lists of all levels add up.'),
    leaseSeconds: Seconds.describe('The lease time.'),
    minLeaseSeconds: Seconds.describe('The shortest time a client may ask for. Default: leaseSeconds.'),
    maxLeaseSeconds: Seconds.describe('The longest time a client may ask for. Default: leaseSeconds.'),
    renewSeconds: Seconds.describe('T1. Default: half the lease time.'),
    rebindSeconds: Seconds.describe('T2. Default: seven eighths of the lease time.'),
    preferredSeconds: Seconds.describe('IPv6: how long an address is preferred. Default: the lease time.'),
    boot: Boot,
    naming: Naming,
  })
  .partial();
export type Settings = z.infer<typeof Settings>;

/** These may stand in a subnet, or at the top level for every subnet. */
export const LinkSettings = z
  .strictObject({
    probe: z.boolean().describe('Check that an address is silent before offering it.'),
    authoritative: z.boolean().describe('NAK an unknown client that asks for an address of another network.'),
    rapidCommit: z
      .boolean()
      .describe('Give the lease at once to a client that asks for that (RFC 4039, RFC 8415 §18.3.1).'),
    matchClientId: z.boolean().describe('Know clients by option 61. When false, by hardware address alone.'),
    bootp: z.boolean().describe('Answer BOOTP clients that have a reserved address.'),
  })
  .partial();
export type LinkSettings = z.infer<typeof LinkSettings>;

export const DEFAULT_LEASE_SECONDS = 86_400;

export const defaultLinkSettings: Required<LinkSettings> = {
  probe: false,
  authoritative: true,
  rapidCommit: false,
  matchClientId: true,
  bootp: true,
};
