import type { LeaseSource, NameExplanation, NameRequest } from '@leasehold/contract';
import type { Work } from '@leasehold/net';
import { explainProspect } from './answers.ts';
import { claimAt } from './policy/claim.ts';
import type { ClaimDates } from './policy/claim-dates.ts';
import { prospectOf } from './policy/prospect.ts';
import type { Facts } from './state/facts.ts';

/** Names as they would be under a configuration that is not in force. It changes nothing. */
export class Draft {
  readonly #rivals = new Set<string>();
  readonly #facts: Facts & { readonly leases: LeaseSource };
  readonly #dates: ClaimDates;

  constructor(facts: Facts & { readonly leases: LeaseSource }, dates: ClaimDates) {
    this.#facts = { ...facts, rivals: this.#rivals };
    this.#dates = dates;
  }

  /** Reads every lease for those that would ask for the name. */
  *findRivals(fqdn: string): Work {
    const facts = this.#facts;
    for (const addresses of [facts.site.standingClaims.keys(), facts.leases.addresses()]) {
      for (const address of addresses) {
        if (claimAt(facts, address)?.requestedFqdn === fqdn) this.#rivals.add(address);
        yield;
      }
    }
  }

  explain(request: NameRequest): NameExplanation {
    return explainProspect(prospectOf(this.#facts, this.#dates, request, undefined, request.renewedAt));
  }
}
