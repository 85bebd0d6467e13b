import { createHmac } from 'node:crypto';
import type { Webhook, WebhookTest } from '@leasehold/contract';
import { messageOf } from '../startup-error.ts';
import { VERSION } from '../version.ts';

const TIMEOUT_MS = 10_000;
const KEY_PREFIX = 'whsec_';

export interface Delivery {
  /** The same in every attempt, so that a receiver can tell a repeat. */
  readonly id: string;
  readonly body: string;
}

/**
 * Signs a delivery as the Standard Webhooks specification says. A secret without the `whsec_` prefix is used as plain
 * text.
 */
function signature(secret: string, { id, body }: Delivery, timestamp: string): string {
  const key = secret.startsWith(KEY_PREFIX) ? Buffer.from(secret.slice(KEY_PREFIX.length), 'base64') : secret;
  return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
}

/** One attempt. It follows no redirect, reads no reply, and never rejects. */
export async function deliver(
  { url, secret = '' }: Webhook,
  delivery: Delivery,
  stop?: AbortSignal,
): Promise<WebhookTest> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  try {
    const response = await fetch(url, {
      method: 'POST',
      body: delivery.body,
      redirect: 'manual',
      signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(stop ? [stop] : [])]),
      headers: {
        'content-type': 'application/json',
        'user-agent': `Leasehold/${VERSION}`,
        'webhook-id': delivery.id,
        'webhook-timestamp': timestamp,
        'webhook-signature': signature(secret, delivery, timestamp),
      },
    });
    await response.body?.cancel();
    return { ok: response.ok, detail: `The receiver answered with status ${response.status}.` };
  } catch (error) {
    const cause = error instanceof Error && error.cause !== undefined ? error.cause : error;
    return { ok: false, detail: `The receiver could not be reached (${messageOf(cause)}).` };
  }
}
