/** The failures of PostgreSQL and of the way to it, in words that say what to do. */
import pg from 'pg';
import { StoreDamaged, StoreError, StoreUnavailable } from '../errors.ts';
import { reported } from '../failure-reports.ts';
import type { DriverCause } from '../guard-adapter.ts';
import { describeUrl } from './url.ts';

/**
 * The SQLSTATEs of temporary failures: a lost connection, a server that is starting, stopping, full or read-only, an
 * ended session, and a lock timeout.
 */
const temporaryCodes = /^(08|53|57|58|25006|25P03|55P03)/;
/** A damaged table, and a damaged index. */
const damageCodes = ['XX001', 'XX002'];
/** A prepared statement that is missing, or is there already: the session is not the one that we had. */
const swappedSessionCodes = ['26000', '42P05'];

export const POOLER_ADVICE =
  'Leasehold needs sessions of its own: set pool_mode = session for its database, or connect to PostgreSQL directly.';

export function unavailable(url: string, cause: string): StoreUnavailable {
  return new StoreUnavailable(`PostgreSQL (${describeUrl(url)}) is not available: ${cause}.`);
}

/** Undefined for an error that is the statement's own fault. */
export function failureOfServer(url: string, { code, message }: DriverCause): StoreUnavailable | undefined {
  const server = `PostgreSQL (${describeUrl(url)})`;
  if (damageCodes.includes(code)) {
    const wayOut = 'Mend it or restore a backup into a new database, and then restart the nodes.';
    return reported(url, new StoreDamaged(`${server} is damaged (${message}). ${wayOut}`));
  }
  if (swappedSessionCodes.includes(code)) {
    const cause = `seems to be behind a pooler in transaction mode, such as PgBouncer (${message})`;
    return new StoreUnavailable(`${server} ${cause}. ${POOLER_ADVICE}`);
  }
  return temporaryCodes.test(code) ? unavailable(url, message) : undefined;
}

function certificateAdvice(code: string): string {
  const toTrust =
    code === 'ERR_TLS_CERT_ALTNAME_INVALID'
      ? 'Use a host name that the certificate has, with sslrootcert=FILE if its authority is private'
      : 'Add sslrootcert=FILE to the URL, naming that certificate or its authority';
  return `Unlike psql, Leasehold verifies it under sslmode=require too. ${toTrust}; or use sslmode=no-verify, which encrypts without verifying.`;
}

export function inPlainWords(url: string, error: unknown): StoreError {
  const { message, code = '', syscall } = error as NodeJS.ErrnoException;
  const server = `PostgreSQL (${describeUrl(url)})`;
  const refusal = new StoreError(`${server} refused: ${message}.`);
  if (error instanceof pg.DatabaseError) return failureOfServer(url, { code, message }) ?? refusal;
  if (syscall === 'open') return new StoreError(`A file that --database-url names cannot be read (${message}).`);
  if (/CERT|UNABLE_TO_VERIFY/.test(code) && !code.startsWith('ERR_SSL')) {
    // After a semicolon, Node suggests flags of its own.
    const [reason] = message.split(';');
    return new StoreError(`The certificate of ${server} is not trusted (${reason}). ${certificateAdvice(code)}`);
  }
  return /SASL|SSL|certificate/.test(message) ? refusal : unavailable(url, message || code);
}
