import { getSystemErrorMap } from 'node:util';

interface Failure {
  readonly name?: unknown;
  readonly code?: unknown;
  readonly syscall?: unknown;
  readonly cause?: unknown;
}

const MOST_CAUSES = 4;
const systemErrors = new Map(getSystemErrorMap().values());

function word(value: unknown): string | undefined {
  return typeof value === 'string' && /^\w{1,40}$/.test(value) ? value : undefined;
}

/**
 * Says what kind of failure an error is, from its code and its class. Its message is never used, since that may quote a
 * path, a query or a secret.
 */
export function causeOf(error: Failure): string {
  let failure: Failure | undefined = error;
  for (let depth = 0; failure && depth < MOST_CAUSES; depth++, failure = failure.cause as Failure | undefined) {
    const code = word(failure.code) ?? '';
    const meaning = systemErrors.get(code);
    if (meaning) return `the system refused ${word(failure.syscall) ?? 'a call'} with ${code} (${meaning})`;
    // These are the forms of Prisma's codes, SQLite's and PostgreSQL's.
    if (/^(?:P\d{4}|SQLITE_\w+|\d[\dA-Z]{4})$/.test(code)) return `the database gave the error ${code}`;
  }
  return `the server met an unexpected ${word(error.code) ?? word(error.name) ?? 'error'}`;
}
