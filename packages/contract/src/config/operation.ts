/** Settings for looking after the server itself. */
import * as z from 'zod';
import { Alert } from '../api/status.ts';
import { Comment, EntryName } from './scalars.ts';
import { WebhookHeaders } from './webhook-headers.ts';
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

export const WebhookTopic = z.enum([
  'conflict',
  'new-device',
  ...Alert.shape.kind.exclude(['webhook-failing']).options,
]);
export type WebhookTopic = z.infer<typeof WebhookTopic>;

export const defaultWebhookTopics: readonly WebhookTopic[] = ['conflict', 'pool-full', 'zone-failing'];

const MIN_SECRET_LENGTH = 16;

/** Stands for a secret URL in whatever leaves the server. It is a URL itself, for programs that expect one. */
export const HIDDEN_URL = `https://${HIDDEN_SECRET}`;

export const WebhookFormat = z.enum(['json', 'slack', 'teams', 'ntfy']);
export type WebhookFormat = z.infer<typeof WebhookFormat>;

export const Webhook = z
  .strictObject({
    name: EntryName,
    comment: Comment.optional(),
    url: z
      .url({ protocol: /^https?$/, error: 'expected an http:// or https:// URL', abort: true })
      .max(2048)
      .refine((url) => !/^https?:\/\/[^/?#]*@/i.test(url), 'a URL cannot hold a user or a password')
      .describe(`A secret one is given back as ${HIDDEN_URL}. Send that back to keep the stored one.`),
    secretUrl: z
      .boolean()
      .optional()
      .describe('Whether the URL is a secret. Default: true for Slack, Teams and ntfy, and otherwise false.'),
    format: WebhookFormat.optional().describe('The body that the receiver wants. Default: by the URL, or else json.'),
    headers: WebhookHeaders.optional(),
    secret: z
      .string()
      .max(1024)
      .refine(
        (secret) => secret === '' || secret === HIDDEN_SECRET || secret.length >= MIN_SECRET_LENGTH,
        `use at least ${MIN_SECRET_LENGTH} characters`,
      )
      .optional()
      .describe(
        'Signs each delivery. Never given back; leave it out, or send back the stars, to keep the stored one. Empty text removes it.',
      ),
    events: z
      .array(WebhookTopic)
      .min(1)
      .optional()
      .describe(`Default: ${defaultWebhookTopics.join(', ')}.`),
  })
  .meta({ id: 'Webhook' });
export type Webhook = z.infer<typeof Webhook>;

/** The services whose URL is all that it takes to post. */
const knownUrls: readonly { readonly format: WebhookFormat; readonly pattern: RegExp }[] = [
  { format: 'slack', pattern: /^https?:\/\/hooks\.slack(?:-gov)?\.com\.?(?::\d+)?\/services\//i },
  // A Slack workflow takes whatever fields it was set up for.
  { format: 'json', pattern: /^https?:\/\/hooks\.slack(?:-gov)?\.com\.?[:/]/i },
  {
    format: 'teams',
    pattern:
      /^https?:\/\/(?:[\w-]+\.)*(?:logic\.azure\.(?:com|us)|api\.powerplatform\.com|(?:webhook|outlook)\.office(?:365)?\.com)\.?[:/]/i,
  },
  { format: 'ntfy', pattern: /^https?:\/\/ntfy\.sh\.?[:/]/i },
];

function serviceAt(url: string): WebhookFormat | undefined {
  return knownUrls.find(({ pattern }) => pattern.test(url))?.format;
}

/**
 * A flow behind a Teams URL, or a subscriber of an ntfy topic, may have been written for the JSON that release 0.1.0
 * sent. Every webhook of that release has a signing secret, so one with a secret keeps its JSON until it names a format.
 */
export function webhookFormatOf({ format, url, secret }: Webhook): WebhookFormat {
  const service = serviceAt(url);
  return format ?? (service === 'slack' || secret === undefined ? service : undefined) ?? 'json';
}

export function isUrlSecret({ secretUrl, format = 'json', url }: Webhook): boolean {
  return secretUrl ?? (format !== 'json' || serviceAt(url) !== undefined);
}
