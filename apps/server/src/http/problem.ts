import { type FieldFinding, MAX_ERRORS, type Problem } from '@leasehold/contract';
import type { Outcome } from '@leasehold/engine';
import { limits } from './limits.ts';

/** The last part of each problem's `type`, which clients may rely on. */
const kinds = {
  'invalid-request': { status: 400, title: 'The request is not valid' },
  'invalid-config': { status: 400, title: 'The configuration is not valid' },
  unauthenticated: { status: 401, title: 'Not signed in' },
  forbidden: { status: 403, title: 'Not allowed' },
  'cross-site': { status: 403, title: 'The request came from another site' },
  'not-found': { status: 404, title: 'Not found' },
  'already-exists': { status: 409, title: 'It exists already' },
  'not-possible': { status: 409, title: 'Not possible as things stand' },
  'stale-revision': { status: 412, title: 'The configuration has changed' },
  'too-large': { status: 413, title: 'The request is too large' },
  'unsupported-type': { status: 415, title: 'The body is not JSON' },
  'unknown-host': { status: 421, title: 'The server is not known by that name' },
  'too-many-requests': { status: 429, title: 'Too many requests' },
  internal: { status: 500, title: 'Internal error' },
  unavailable: { status: 503, title: 'Not available now' },
} as const;

export type ProblemKind = keyof typeof kinds;

/** A refusal that a route or a hook throws. The client receives it as an RFC 9457 problem. */
export class ApiProblem extends Error {
  readonly kind: ProblemKind;
  readonly findings: readonly FieldFinding[];

  constructor(kind: ProblemKind, detail: string, findings: readonly FieldFinding[] = []) {
    super(detail);
    this.kind = kind;
    this.findings = findings;
  }

  toJSON(): Problem {
    const errors = this.findings.slice(0, limits.findings).map(({ field, message }) => ({ field, message }));
    return {
      type: `urn:leasehold:problem:${this.kind}`,
      ...kinds[this.kind],
      detail: this.message,
      ...(errors[0] && { field: errors[0].field, errors }),
    };
  }
}

/** A problem whose detail is its first finding. */
export function findingsProblem(kind: ProblemKind, findings: readonly FieldFinding[]): ApiProblem {
  const [first] = findings;
  if (first === undefined) return new ApiProblem(kind, `${kinds[kind].title}.`);
  const place = first.field === '' ? '' : `${first.field}: `;
  const atLeast = findings.length >= MAX_ERRORS ? 'at least ' : '';
  const others = findings.length > 1 ? ` (and ${atLeast}${findings.length - 1} more)` : '';
  return new ApiProblem(kind, place + first.message + others, findings);
}

export function fieldProblem(kind: ProblemKind, field: string, message: string): ApiProblem {
  return new ApiProblem(kind, message, [{ field, message }]);
}

/** What the engine gave, or its refusal thrown as a problem. */
export function granted<Value>(outcome: Outcome<Value>): Value {
  if (outcome.ok) return outcome.value;
  const kind = outcome.reason === 'invalid' ? 'invalid-request' : outcome.reason;
  throw outcome.field ? fieldProblem(kind, outcome.field, outcome.message) : new ApiProblem(kind, outcome.message);
}
