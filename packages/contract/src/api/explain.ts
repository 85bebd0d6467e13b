import * as z from 'zod';
import { HexBytes, Mac } from '../config/scalars.ts';
import { Boot } from '../config/settings.ts';
import { OptionValue } from '../options/value.ts';
import { ConflictOutcome, ConflictParty } from './conflicts.ts';

/** Text, or bytes after "0x". */
const Sent = z.string().min(1).max(767);

export const ExplainRequest = z
  .strictObject({
    subnet: z.string().optional().describe('Its name or its network. May be left out when there is one subnet.'),
    mac: Mac.optional(),
    clientId: HexBytes.optional(),
    duid: HexBytes.optional().describe('For an IPv6 subnet.'),
    iaid: z.uint32().optional().describe('With the DUID, it finds the lease that the device has.'),
    hostname: z.string().max(255).optional().describe('Option 12.'),
    fqdn: z.string().max(255).optional().describe('The name in option 81.'),
    fqdnUpdates: z.enum(['server', 'client', 'none']).optional().describe('What option 81 asks for. Default: server.'),
    userClass: z.union([Sent, z.array(Sent).max(32)]).optional(),
    vendorClass: Sent.optional(),
    architecture: z.int().min(0).max(65_535).optional(),
    circuitId: Sent.optional(),
    remoteId: Sent.optional(),
    requestedOptions: z
      .array(z.int().min(1).max(65_535))
      .max(254)
      .optional()
      .describe('Option 55. Default: every option.'),
    config: z.record(z.string(), z.unknown()).optional().describe('A draft document to use in place of the live one.'),
  })
  .meta({ id: 'ExplainRequest' });
export type ExplainRequest = z.infer<typeof ExplainRequest>;

export const ExplainStep = z
  .object({
    stage: z.enum([
      'subnet',
      'client',
      'class',
      'reservation',
      'pool',
      'address',
      'lease-time',
      'options',
      'name',
      'conflict',
    ]),
    result: z.enum(['used', 'skipped', 'refused', 'noted']),
    detail: z.string(),
  })
  .meta({ id: 'ExplainStep' });
export type ExplainStep = z.infer<typeof ExplainStep>;

export const SettingSource = z.object({
  level: z.enum(['reservation', 'class', 'pool', 'subnet', 'top', 'automatic']),
  name: z.string().nullable(),
});
export type SettingSource = z.infer<typeof SettingSource>;

export const Explanation = z
  .object({
    prefix: z.string().nullish().describe('IPv6: the prefix that it would be delegated, if it asked.'),
    address: z.string().nullable().describe('Null when the device would get none; the steps say why.'),
    fqdn: z.string().nullable(),
    options: z.record(z.string(), OptionValue).describe('By name, as in the configuration.'),
    optionSources: z.record(z.string(), SettingSource),
    steps: z.array(ExplainStep),
    subnet: z.string().nullable(),
    pool: z.string().nullable(),
    classes: z.array(z.string()),
    leaseSeconds: z.int().nullable(),
    boot: Boot.nullable(),
    conflict: z.object({ fqdn: z.string(), holder: ConflictParty, outcome: ConflictOutcome }).nullable(),
  })
  .meta({ id: 'Explanation' });
export type Explanation = z.infer<typeof Explanation>;
