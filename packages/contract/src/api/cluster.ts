import * as z from 'zod';
import { NodeName } from '../config/node.ts';
import { Time } from './common.ts';
import { Listener } from './status.ts';

export const ClusterNode = z
  .object({
    name: z.string(),
    state: z
      .enum(['active', 'standby', 'stopped', 'unreachable'])
      .describe('unreachable: it has not reported to the database lately, and did not say that it was stopping.'),
    version: z.string(),
    startedAt: Time,
    seenAt: Time,
    ready: z.boolean().describe('As /readyz has it, and with a working interface or address for DHCP.'),
    lagMs: z
      .int()
      .nullable()
      .describe('The age of the oldest change that it lacked at its last report. Null unless it runs.'),
    listeners: z.array(Listener),
    problems: z.array(z.string()),
  })
  .meta({ id: 'ClusterNode' });
export type ClusterNode = z.infer<typeof ClusterNode>;

export const Cluster = z
  .object({
    database: z.enum(['sqlite', 'postgresql']),
    self: z.string().describe('The node that answered.'),
    active: z.string().nullable(),
    activeSince: Time.nullable(),
    term: z.int().describe('Rises each time that a node becomes the active one. 0 on SQLite.'),
    nodes: z.array(ClusterNode),
  })
  .meta({ id: 'Cluster' });
export type Cluster = z.infer<typeof Cluster>;

export const HandOver = z
  .strictObject({ to: NodeName.optional().describe('Default: the ready standby with the least lag.') })
  .meta({ id: 'HandOver' });
