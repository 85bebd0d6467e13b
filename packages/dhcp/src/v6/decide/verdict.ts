import type { Address, DropReason, Reason, Terms } from '@leasehold/leases';
import type { Facts } from './facts.ts';

/** What one association is told. */
export interface Answer {
  readonly facts: Facts;
  readonly reason: Reason;
  /** What it is given. */
  readonly terms?: Terms;
  /** What it is told to stop using, by a lifetime of zero. */
  readonly revoked?: readonly Address[];
  /** Its leases that end, on whatever link they were given. */
  readonly endings?: readonly Address[];
  readonly status?: number;
}

export type Verdict =
  | { readonly kind: 'drop'; readonly reason: DropReason }
  | { readonly kind: 'status'; readonly status: number; readonly reason: Reason; readonly endings: readonly Address[] }
  | { readonly kind: 'inform' }
  | { readonly kind: 'advertise' | 'lease' | 'release' | 'decline'; readonly answers: readonly Answer[] };

export function drop(reason: DropReason): Verdict {
  return { kind: 'drop', reason };
}

/** The answer whose options and name a reply carries: the first address that is given, or else the first prefix. */
export function leadingAnswer(answers: readonly Answer[]): Answer | undefined {
  return answers.find(({ terms }) => terms?.nameRequest) ?? answers.find(({ terms }) => terms);
}
