import { X509Certificate } from 'node:crypto';
import type { Alert } from '@leasehold/contract';
import type { Certificate } from '../http/tls.ts';
import type { AlertList } from './alert-list.ts';

/** By then, whatever renews a certificate of 45 days or more has missed its turn. */
const WARNING_MS = 14 * 86_400_000;
const INTERVAL_MS = 60_000;

function alertsFor(endsAt: Date): Alert[] {
  const leftMs = endsAt.getTime() - Date.now();
  if (leftMs > WARNING_MS) return [];
  const when = `${endsAt.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  const [severity, verb] = leftMs > 0 ? (['warning', 'expires'] as const) : (['error', 'expired'] as const);
  const message = `The console's certificate ${verb} at ${when}. Renew the file that --tls-cert names, and send SIGHUP.`;
  return [{ kind: 'certificate-expiring', severity, subject: 'certificate', message }];
}

/** Raises an alert while the certificate that is being served is near its end, or past it. */
export class CertificateWatch {
  readonly #alerts: Pick<AlertList, 'post'>;
  #timer: NodeJS.Timeout | undefined;

  constructor(alerts: Pick<AlertList, 'post'>) {
    this.#alerts = alerts;
  }

  /** Takes the place of the certificate that was followed before. */
  follow({ cert }: Pick<Certificate, 'cert'>): void {
    const endsAt = new X509Certificate(cert).validToDate;
    const check = (): void => this.#alerts.post('certificate', alertsFor(endsAt));
    clearInterval(this.#timer);
    this.#timer = setInterval(check, INTERVAL_MS).unref();
    check();
  }

  [Symbol.dispose](): void {
    clearInterval(this.#timer);
  }
}
