import * as z from 'zod';
import { Time } from './common.ts';

export const Backup = z
  .object({
    name: z.string(),
    kind: z.enum(['manual', 'scheduled', 'uploaded', 'before-restore', 'before-upgrade', 'before-file']),
    createdAt: Time,
    bytes: z.int(),
  })
  .meta({ id: 'Backup' });
export type Backup = z.infer<typeof Backup>;

export const Checkup = z
  .object({
    check: z.enum([
      'container',
      'capabilities',
      'port',
      'interface',
      'zone',
      'store',
      'disk',
      'backups',
      'router-advertisements',
    ]),
    result: z.enum(['ok', 'note', 'warning', 'error']),
    message: z.string().describe('What was found and, unless all is well, what to do.'),
  })
  .meta({ id: 'Checkup' });
export type Checkup = z.infer<typeof Checkup>;

export const WebhookTest = z.object({ ok: z.boolean(), detail: z.string() }).meta({ id: 'WebhookTest' });
export type WebhookTest = z.infer<typeof WebhookTest>;

export const ClassPreview = z
  .object({
    matching: z.int(),
    present: z.int().describe('The clients with an active lease.'),
    examples: z.array(z.string()).describe('The addresses of the first few that match.'),
    ignored: z.array(z.string()).describe('Keys that could not be tried, because leases do not record what they test.'),
  })
  .meta({ id: 'ClassPreview' });
export type ClassPreview = z.infer<typeof ClassPreview>;
