import * as z from 'zod';
import { Time } from './common.ts';

/** Something that needs an admin. It goes away with its cause. */
export const Alert = z
  .object({
    kind: z.enum([
      'pool-filling',
      'pool-full',
      'class-overflow',
      'cloned-client-id',
      'no-subnet',
      'address-clash',
      'sweep-failing',
      'clock-jump',
      'listener-down',
      'reply-failing',
      'zone-failing',
      'forwarders-failing',
      'forwarding-loop',
      'store-failing',
      'store-damaged',
      'disk-full',
      'backup-failing',
      'backup-overdue',
      'certificate-expiring',
      'config-file',
      'entries-removed',
      'webhook-failing',
      'node-down',
      'node-clock',
    ]),
    severity: z.enum(['warning', 'error']),
    subject: z.string().describe('The pool, subnet, interface, zone, node or client concerned.'),
    message: z.string(),
  })
  .meta({ id: 'Alert' });
export type Alert = z.infer<typeof Alert>;

export const PoolUsage = z
  .object({
    subnet: z.string(),
    range: z.string(),
    size: z
      .int()
      .describe('Addresses that it may give out: exclusions and reservations are not counted. At most 2^53 - 1.'),
    active: z.int(),
    offered: z.int(),
    declined: z.int(),
    fullInDays: z
      .int()
      .optional()
      .describe(
        'When its daily peak will reach its size; 0 is today. Only for a pool whose use has been rising steadily.',
      ),
  })
  .meta({ id: 'PoolUsage' });
export type PoolUsage = z.infer<typeof PoolUsage>;

export const Listener = z
  .object({
    service: z.enum(['dhcp', 'dns']),
    name: z.string().describe('An interface, or an address and port.'),
    state: z.enum(['listening', 'waiting', 'failed']).describe('waiting: its interface or address is not there yet.'),
    problem: z.string().nullable().describe('What is wrong and what to do about it.'),
  })
  .meta({ id: 'Listener' });
export type Listener = z.infer<typeof Listener>;

export const ZoneStatus = z
  .object({
    name: z.string(),
    kind: z.enum(['built-in', 'external']),
    health: z.enum(['ok', 'failing', 'untried']),
    serial: z.int().nullable(),
    pending: z.int().describe('Names whose records are still to be written or removed.'),
    lastError: z.string().nullable(),
    lastSuccess: Time.nullable(),
  })
  .meta({ id: 'ZoneStatus' });
export type ZoneStatus = z.infer<typeof ZoneStatus>;

export const NodeRole = z
  .enum(['active', 'standby'])
  .describe('Only the active node answers DHCP and publishes names.');
export type NodeRole = z.infer<typeof NodeRole>;

export const Status = z
  .object({
    version: z.string(),
    demo: z.boolean(),
    startedAt: Time,
    node: z.string().describe('The name of the node that answered.'),
    role: NodeRole,
    ready: z.boolean(),
    activeLeases: z.int(),
    conflicts: z.object({ open: z.int(), settled: z.int() }),
    alerts: z.array(Alert),
    listeners: z.array(Listener),
    pools: z.array(PoolUsage),
    zones: z.array(ZoneStatus),
    counters: z.record(z.string(), z.int()).describe('Since the start, such as dhcp.dropped.malformed.'),
  })
  .meta({ id: 'Status' });
export type Status = z.infer<typeof Status>;

export const Activity = z
  .object({ node: z.string(), role: NodeRole, problems: z.array(z.string()) })
  .meta({ id: 'Activity' });

export const Health = z
  .object({ status: z.enum(['ok', 'not-ready']), problems: z.array(z.string()) })
  .meta({ id: 'Health' });
export type Health = z.infer<typeof Health>;
