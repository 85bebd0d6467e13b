/** What the DHCP engine is told about a client's name. */
import type {
  LeaseName,
  NameAnswer,
  NameExplanation,
  NameRequest,
  Publication,
  UpdateResult,
} from '@leasehold/contract';
import { unnamed } from '@leasehold/contract';
import { Rcode } from '@leasehold/dns';
import type { ArbiterFacts, Verdict } from './arbiter.ts';
import { hasName, statusOf } from './binding.ts';
import { claimOf, foresee } from './claims.ts';
import { sides } from './conflict-book.ts';
import { explainName } from './explanation.ts';
import type { Failure, Ledger } from './ledger.ts';
import { replyFlags, type Wish, wishFor } from './wish.ts';

export function wishOf(ledger: Ledger, request: NameRequest): Wish {
  return wishFor(request, ledger.rules.of(request)?.fqdn ?? undefined);
}

export function leaseNameAt(ledger: Ledger, address: string): LeaseName {
  const binding = ledger.bindings.live(address);
  if (binding === undefined || binding.origin === 'reservation') return unnamed;
  const failure = ledger.failures.get(binding.id);
  const dnsStatus = statusOf(binding, failure !== undefined);
  const dnsError = dnsStatus === 'failed' ? (failure?.message ?? null) : null;
  return { fqdn: hasName(binding) ? binding.fqdn : null, dnsStatus, dnsError, claimedAt: null };
}

/** A client that lost its name is told, truthfully, that the server updates nothing for it. */
export function answer(request: NameRequest, wish: Wish, { fqdn, dnsStatus, dnsError }: LeaseName): NameAnswer {
  const lost = dnsStatus === 'conflict';
  const flags = replyFlags(request, lost ? 'none' : wish.updates);
  const flagsIfLost = request.policy.waitForDns ? replyFlags(request, 'none') : undefined;
  return {
    fqdn,
    dnsStatus,
    dnsError,
    claimedAt: null,
    replyName: lost ? undefined : (fqdn ?? wish.name),
    flags,
    flagsIfLost,
  };
}

function foreseenName(verdict: Verdict | undefined): LeaseName {
  if (verdict === undefined) return unnamed;
  return {
    fqdn: verdict.fqdn ?? null,
    dnsStatus: verdict.fqdn === undefined ? 'conflict' : 'pending',
    dnsError: null,
    claimedAt: null,
  };
}

export function previewName(ledger: Ledger, request: NameRequest): NameAnswer {
  const wish = wishOf(ledger, request);
  const claim = claimOf(request, wish);
  return answer(request, wish, foreseenName(claim && foresee(ledger, ledger.bindings.live(request.address), claim)));
}

/** `facts` are the ledger's own, or those of a draft configuration. */
export function explainRequest(ledger: Ledger, facts: ArbiterFacts, request: NameRequest): NameExplanation {
  const wish = wishOf(ledger, request);
  const claim = claimOf(request, wish);
  const current = ledger.bindings.live(request.address);
  let verdict = claim && foresee(facts, current, claim);

  // A client that only renews is in whatever conflict it was in before.
  const standing = ledger.conflicts.get(current?.conflictId ?? null);
  if (verdict && !verdict.clash && verdict.fqdn !== wish.name && standing && standing.status !== 'closed') {
    const obstacle = { party: sides(standing).winner, rivals: [] };
    verdict = { ...verdict, clash: { obstacle, outcome: verdict.fqdn === undefined ? 'kept-owner' : 'renamed' } };
  }
  const clash = verdict?.clash;
  return {
    ...answer(request, wish, foreseenName(verdict)),
    steps: explainName(request, wish, verdict, facts.site.zones),
    conflict:
      clash && claim ? { fqdn: claim.requestedFqdn, holder: clash.obstacle.party, outcome: clash.outcome } : null,
  };
}

/** The update was not made, or is not finished. RFC 4702 §2.2 would always send this. */
const NO_RESULT = 255;

function rcodeOf(side: Failure['side'], state: Publication | undefined, failure: Failure | undefined): number {
  if (state === 'held' || state === 'served') return Rcode.NOERROR;
  return failure?.side === side ? (failure.rcode ?? NO_RESULT) : NO_RESULT;
}

export function updateResultAt(ledger: Ledger, address: string): UpdateResult {
  const binding = ledger.bindings.live(address);
  if (binding?.role === 'waiting') {
    return {
      replyName: undefined,
      reverseRcode: NO_RESULT,
      forwardRcode: binding.wantsForward ? Rcode.YXDOMAIN : NO_RESULT,
    };
  }
  const named = binding?.origin === 'reservation' ? undefined : binding;
  const failure = named && ledger.failures.get(named.id);
  return {
    replyName: named?.fqdn,
    reverseRcode: rcodeOf('reverse', named?.reverse, failure),
    forwardRcode: rcodeOf('forward', named?.forward, failure),
  };
}
