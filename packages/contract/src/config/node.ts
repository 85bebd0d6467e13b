import * as z from 'zod';
import { Comment, DhcpEndpoint, DnsEndpoint, InterfaceName } from './scalars.ts';

export const NodeName = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[a-z\d][\w.-]{0,62}$/, 'a node name has 1 to 63 letters, digits, dots, hyphens or underscores');

/** Where one node listens. Each list that is given stands in for the site's. */
export const NodeSettings = z
  .strictObject({
    name: NodeName.describe('As in its --node-name.'),
    comment: Comment.optional(),
    dhcp: z
      .strictObject({
        interfaces: z.array(InterfaceName).describe('In place of dhcp.interfaces.'),
        listen: z.array(DhcpEndpoint).describe('In place of dhcp.listen.'),
      })
      .partial()
      .optional(),
    dns: z
      .strictObject({ listen: z.array(DnsEndpoint).describe('In place of dns.listen.') })
      .partial()
      .optional(),
  })
  .meta({ id: 'NodeSettings' });
export type NodeSettings = z.infer<typeof NodeSettings>;
