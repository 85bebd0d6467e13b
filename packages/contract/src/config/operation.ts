/** Settings for looking after the server itself. */
import * as z from 'zod';
import { Alert } from '../api/status.ts';
import { Comment, EntryName } from './scalars.ts';
import { HIDDEN_SECRET } from './zone.ts';

export const BackupSettings = z
  .strictObject({
    everyHours: z.int().min(0).max(8760).describe('How often a backup is made; 0 is never.'),
    keep: z.int().min(1).max(1000).describe('How many of those are kept.'),
  })
  .partial()
  .meta({ id: 'BackupSettings' });
export type BackupSettings = z.infer<typeof BackupSettings>;

export const defaultBackups: Required<BackupSettings> = { everyHours: 24, keep: 7 };

export const WebhookTopic = z.enum(['conflict', ...Alert.shape.kind.exclude(['webhook-failing']).options]);
export type WebhookTopic = z.infer<typeof WebhookTopic>;

export const defaultWebhookTopics: readonly WebhookTopic[] = ['conflict', 'pool-full', 'zone-failing'];

const MIN_SECRET_LENGTH = 16;

export const Webhook = z
  .strictObject({
    name: EntryName,
    comment: Comment.optional(),
    url: z
      .url({ protocol: /^https?$/, error: 'expected an http:// or https:// URL', abort: true })
      .max(2048)
      .refine((url) => !/^https?:\/\/[^/?#]*@/i.test(url), 'a URL cannot hold a user or a password'),
    secret: z
      .string()
      .max(1024)
      .refine(
        (secret) => secret === HIDDEN_SECRET || secret.length >= MIN_SECRET_LENGTH,
        `use at least ${MIN_SECRET_LENGTH} characters`,
      )
      .optional()
      .describe('Signs each delivery. Never given back; leave it out, or send back the stars, to keep the stored one.'),
    events: z
      .array(WebhookTopic)
      .min(1)
      .optional()
      .describe(`Default: ${defaultWebhookTopics.join(', ')}.`),
  })
  .meta({ id: 'Webhook' });
export type Webhook = z.infer<typeof Webhook>;
