import type { Alert } from '@leasehold/contract';
import type { EngineContext } from '../context.ts';

const WARNING_INTERVAL_MS = 60_000;
/** The alert clears once every reply has been sent for this long. */
const ALERT_MS = 300_000;

/** Reports the replies that one listener could not send: each in a counter, and the first of a minute in the log and an alert. */
export class SendFailures {
  readonly #listener: string;
  readonly #context: Pick<EngineContext, 'log' | 'count'>;
  #message = '';
  #warnedAt = Number.NEGATIVE_INFINITY;
  #failedAt = Number.NEGATIVE_INFINITY;

  constructor(listener: string, context: Pick<EngineContext, 'log' | 'count'>) {
    this.#listener = listener;
    this.#context = context;
  }

  /** `code` is such as ENETUNREACH, and `to` is the address that the reply was for. */
  readonly report = (code: string, to: string): void => {
    const listener = this.#listener;
    this.#context.count('dhcp.send-failed');
    this.#failedAt = performance.now();
    if (this.#failedAt - this.#warnedAt < WARNING_INTERVAL_MS) return;
    this.#warnedAt = this.#failedAt;
    this.#message = `A DHCP reply to ${to} could not be sent from ${listener} (${code}); check the routes and the firewall`;
    this.#context.log('warn', 'dhcp.send-failed', this.#message, { listener, code, to });
  };

  alerts(): Alert[] {
    if (performance.now() - this.#failedAt >= ALERT_MS) return [];
    return [{ kind: 'reply-failing', severity: 'warning', subject: this.#listener, message: this.#message }];
  }
}
