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
import { explainName } from './explanation.ts';
import { type Foreseen, foresee } from './ownership/foresee.ts';
import type { Prospect } from './policy/prospect.ts';
import { replyFlags, type Wish } from './policy/wish.ts';
import { hasName, statusOf } from './state/binding.ts';
import type { Failure, NameState } from './state/name-state.ts';

export function leaseNameAt(state: NameState, address: string): LeaseName {
  const binding = state.bindings.live(address);
  if (binding === undefined || binding.origin === 'reservation') return unnamed;
  const failure = state.failures.get(binding.id);
  const dnsStatus = statusOf(binding, failure !== undefined);
  const dnsError = dnsStatus === 'failed' ? (failure?.message ?? null) : null;
  return { fqdn: hasName(binding) ? binding.fqdn : null, dnsStatus, dnsError };
}

/** A client that lost its name is told, truthfully, that the server updates nothing for it. */
export function answer(lease: NameRequest, wish: Wish, { fqdn, dnsStatus, dnsError }: LeaseName): NameAnswer {
  const lost = dnsStatus === 'conflict';
  const flags = replyFlags(lease, lost ? 'none' : wish.updates);
  const flagsIfLost = lease.policy.waitForDns ? replyFlags(lease, 'none') : undefined;
  const replyName = lost ? undefined : (fqdn ?? wish.name);
  return { fqdn, dnsStatus, dnsError, claimedAt: lease.claimedAt, replyName, flags, flagsIfLost };
}

function foreseeProspect({ facts, asked: { claim }, siblings, unlinked }: Prospect): Foreseen | undefined {
  const others = [
    ...siblings,
    ...unlinked.filter((lease) => !siblings.some(({ address }) => address === lease.address)),
  ];
  const addresses = others.map(({ address }) => address);
  return claim && foresee(facts, claim, addresses);
}

function foreseenAnswer({ lease, asked }: Prospect, foreseen: Foreseen | undefined): NameAnswer {
  if (foreseen === undefined) return answer(lease, asked.wish, unnamed);
  const { fqdn = null } = foreseen;
  return answer(lease, asked.wish, { fqdn, dnsStatus: fqdn === null ? 'conflict' : 'pending', dnsError: null });
}

export function previewName(prospect: Prospect): NameAnswer {
  return foreseenAnswer(prospect, foreseeProspect(prospect));
}

export function explainProspect(prospect: Prospect): NameExplanation {
  const foreseen = foreseeProspect(prospect);
  return {
    ...foreseenAnswer(prospect, foreseen),
    steps: explainName(prospect.lease, prospect.asked, foreseen, prospect.facts.site.zones),
    conflict: foreseen?.conflict ?? null,
  };
}

/** The update was not made, or is not finished. RFC 4702 §2.2 would always send this. */
const NO_RESULT = 255;

function rcodeOf(side: Failure['side'], state: Publication | undefined, failure: Failure | undefined): number {
  if (state === 'held' || state === 'served') return Rcode.NOERROR;
  return failure?.side === side ? (failure.rcode ?? NO_RESULT) : NO_RESULT;
}

export function updateResultAt(state: NameState, address: string): UpdateResult {
  const binding = state.bindings.live(address);
  if (binding?.role === 'waiting') {
    return {
      replyName: undefined,
      reverseRcode: NO_RESULT,
      forwardRcode: binding.wantsForward ? Rcode.YXDOMAIN : NO_RESULT,
    };
  }
  const named = binding?.origin === 'reservation' ? undefined : binding;
  const failure = named && state.failures.get(named.id);
  return {
    replyName: named?.fqdn,
    reverseRcode: rcodeOf('reverse', named?.reverse, failure),
    forwardRcode: rcodeOf('forward', named?.forward, failure),
  };
}
