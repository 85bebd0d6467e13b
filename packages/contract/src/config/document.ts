import * as z from 'zod';
import { OptionDefinition } from '../options/definition.ts';
import { ClientClass } from './client-class.ts';
import { DEFAULT_OUTSIDE_REPLIES_PER_SECOND, Forwarder, ForwardZone } from './forwarding.ts';
import { NodeSettings } from './node.ts';
import { BackupSettings, Webhook } from './operation.ts';
import {
  Comment,
  DhcpEndpoint,
  DnsEndpoint,
  Duid,
  InterfaceName,
  Ipv4Address,
  Mac,
  NetworkOrAddress,
  Seconds,
} from './scalars.ts';
import { LinkSettings, Settings } from './settings.ts';
import { Subnet } from './subnet.ts';
import { Key, Zone } from './zone.ts';

export const DhcpSettings = z
  .strictObject({
    interfaces: z
      .array(InterfaceName)
      .describe('Where direct and relayed clients are answered, on port 67, and on 547 once there is an IPv6 subnet.'),
    listen: z.array(DhcpEndpoint).describe('Plain UDP sockets, for relayed clients only.'),
    floatingAddresses: z
      .array(Ipv4Address)
      .describe('Addresses that move to the active node. Where it has one, clients know the server by it.'),
    trustedRelays: z.array(NetworkOrAddress).describe('Without any, every relay that names a subnet is served.'),
    serverDuid: Duid.describe('What DHCPv6 clients know the server by. Default: one that it makes and keeps.'),
    declineSeconds: Seconds.describe('How long an address that was found in use is set aside.'),
    poolWarningPercent: z.int().min(1).max(100).describe('Warn when a pool is this full.'),
  })
  .partial()
  .meta({ id: 'DhcpSettings' });
export type DhcpSettings = z.infer<typeof DhcpSettings>;

export const DnsSettings = z
  .strictObject({
    listen: z.array(DnsEndpoint).describe('Where queries are answered, over UDP and TCP.'),
    forwarders: z.array(Forwarder).describe('Who is asked about names outside the built-in zones, in this order.'),
    forwardZones: z.array(ForwardZone).describe('Domains that have forwarders of their own. The longest match wins.'),
    keepPrivate: z
      .boolean()
      .describe('Keeps private reverse names, bare names, .local and home.arpa from the forwarders. Default: false.'),
    bareNames: z.boolean().describe('Answers a name with no domain by the lease that has it. Default: false.'),
    rotateAddresses: z.boolean().describe("Gives a name's addresses in a new order each time. Default: true."),
    outsideRepliesPerSecond: z
      .int()
      .min(0)
      .max(1_000_000)
      .describe(
        `The most whole UDP replies to one network that is not ours; 0 is no limit. Default: ${DEFAULT_OUTSIDE_REPLIES_PER_SECOND}.`,
      ),
    queryLog: z.boolean().describe('Keeps the latest queries in memory, for the console. Default: false.'),
    allowForwarding: z
      .array(NetworkOrAddress)
      .describe(
        'Who may ask about them. Default: the subnets, their delegated prefixes, link-local addresses and loopback.',
      ),
    auditSeconds: z
      .int()
      .min(0)
      .max(2_000_000)
      .describe('How often external zones are compared with the leases; 0 is never.'),
  })
  .partial()
  .meta({ id: 'DnsSettings' });
export type DnsSettings = z.infer<typeof DnsSettings>;

export const Retention = z
  .strictObject({
    historyDays: z
      .int()
      .min(1)
      .max(3650)
      .describe('How long ended leases, name timelines and ended conflicts are kept.'),
    auditLogDays: z.int().min(1).max(3650).describe('How long the audit log is kept.'),
  })
  .partial()
  .meta({ id: 'Retention' });
export type Retention = z.infer<typeof Retention>;

export const DEFAULT_DECLINE_SECONDS = 3600;
export const DEFAULT_POOL_WARNING_PERCENT = 85;
export const DEFAULT_AUDIT_SECONDS = 3600;
export const DEFAULT_HISTORY_DAYS = 90;
export const DEFAULT_AUDIT_LOG_DAYS = 365;

export const BlockedClient = z.strictObject({ mac: Mac, comment: Comment.optional() }).meta({ id: 'BlockedClient' });
export type BlockedClient = z.infer<typeof BlockedClient>;

/** The shape of the document. `parseConfig` also checks what its parts say about each other. */
export const Config = z
  .strictObject({
    dhcp: DhcpSettings.default(() => ({})),
    dns: DnsSettings.default(() => ({})),
    retention: Retention.optional(),
    backups: BackupSettings.optional(),
    ...LinkSettings.shape,
    ...Settings.shape,
    keys: z.array(Key).default(() => []),
    zones: z.array(Zone).default(() => []),
    optionDefinitions: z.array(OptionDefinition).default(() => []),
    classes: z.array(ClientClass).default(() => []),
    subnets: z.array(Subnet).default(() => []),
    blockedClients: z.array(BlockedClient).default(() => []),
    webhooks: z.array(Webhook).default(() => []),
    nodes: z.array(NodeSettings).default(() => []),
  })
  .meta({ id: 'Config' });
export type Config = z.output<typeof Config>;
export type ConfigInput = z.input<typeof Config>;

/** What the first configuration is compared with. It is shared, so it must not be altered. */
export const emptyConfig: Config = Config.parse({});

/** The document as one node puts it in force. */
export function configOfNode(config: Config, name: string): Config {
  const own = config.nodes.find((node) => node.name === name);
  return own ? { ...config, dhcp: { ...config.dhcp, ...own.dhcp }, dns: { ...config.dns, ...own.dns } } : config;
}

/** Everything in the document that is not a list of entries. */
export const GlobalSettings = Config.omit({
  keys: true,
  zones: true,
  optionDefinitions: true,
  classes: true,
  subnets: true,
  blockedClients: true,
  webhooks: true,
  nodes: true,
}).meta({ id: 'GlobalSettings' });
export type GlobalSettings = z.output<typeof GlobalSettings>;
