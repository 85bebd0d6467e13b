import { createHmac } from 'node:crypto';
import { HIDDEN_SECRET, isUrlSecret, type Webhook, type WebhookTest, webhookFormatOf } from '@leasehold/contract';
import { KEY_PREFIX } from '../../config/entries/webhook-secrets.ts';
import { messageOf } from '../../startup-error.ts';
import { VERSION } from '../../version.ts';
import { formats, type WebhookEvent } from './formats.ts';

const TIMEOUT_MS = 10_000;
const LONGEST_RETRY_AFTER_MS = 3_600_000;

export interface Attempt extends WebhookTest {
  /** How long the receiver asked to be left alone. */
  readonly retryAfterMs?: number | undefined;
}

/**
 * Signs a delivery as the Standard Webhooks specification says. A secret without the `whsec_` prefix is used as plain
 * text.
 */
function signature(secret: string, id: string, timestamp: string, body: string): string {
  const key = secret.startsWith(KEY_PREFIX) ? Buffer.from(secret.slice(KEY_PREFIX.length), 'base64') : secret;
  return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
}

/** RFC 9110 §10.2.3: a number of seconds, or a date. */
export function readRetryAfter(header: string | null, now: number): number | undefined {
  if (header === null) return undefined;
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
  return ms > 0 ? Math.min(ms, LONGEST_RETRY_AFTER_MS) : undefined;
}

/** An error's message names the host or the whole URL, so for a secret URL its code is given where it has one. */
function causeOf(error: unknown, webhook: Webhook): string {
  const cause = error instanceof Error && error.cause !== undefined ? error.cause : error;
  const code = cause instanceof Error && 'code' in cause && typeof cause.code === 'string' ? cause.code : undefined;
  // The Fetch standard blocks the ports of some other protocols, and this is all that `fetch` says of it.
  if (messageOf(cause) === 'bad port') return 'its port is reserved for another protocol, so give it a different one';
  if (!isUrlSecret(webhook)) return messageOf(cause) || (code ?? 'no reason was given');
  return code ?? messageOf(cause).replaceAll(/\S+:\/\/\S+/g, HIDDEN_SECRET);
}

/**
 * One attempt. It follows no redirect, reads no reply, and never rejects. `id` is the same in every attempt, so that a
 * receiver can tell a repeat.
 */
export async function deliver(webhook: Webhook, id: string, event: WebhookEvent, stop?: AbortSignal): Promise<Attempt> {
  const { url, secret } = webhook;
  const timestamp = String(Math.floor(Date.now() / 1000));
  try {
    const { body, headers: ofFormat } = formats[webhookFormatOf(webhook)].render(event);
    const headers = new Headers({ 'user-agent': `Leasehold/${VERSION}`, ...ofFormat });
    for (const [name, value] of Object.entries(webhook.headers ?? {})) headers.set(name, value);
    headers.set('webhook-id', id);
    headers.set('webhook-timestamp', timestamp);
    if (secret !== undefined) headers.set('webhook-signature', signature(secret, id, timestamp, body));

    const signal = AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(stop ? [stop] : [])]);
    const response = await fetch(url, { method: 'POST', body, headers, redirect: 'manual', signal });
    await response.body?.cancel();
    return {
      ok: response.ok,
      detail: `The receiver answered with status ${response.status}.`,
      retryAfterMs: readRetryAfter(response.headers.get('retry-after'), Date.now()),
    };
  } catch (error) {
    return { ok: false, detail: `The receiver could not be reached (${causeOf(error, webhook)}).` };
  }
}
