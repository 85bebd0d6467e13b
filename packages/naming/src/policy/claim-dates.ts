/** A claim dates from the ACK at which the device began to send the name that it sends now. */
import type { LeaseEnding, LeaseRecord, NameRequest } from '@leasehold/contract';
import { type Identity, identifiersOf } from '@leasehold/leases';
import { isSameFamily } from '../state/binding.ts';
import type { Facts } from '../state/facts.ts';
import { askedFor } from './wish.ts';

/** A client that is refused its address asks for another within seconds, and must not lose its name over that. */
const KEPT_MS = 60_000;
const interruptions: readonly LeaseEnding[] = ['refused', 'declined', 'moved', 'replaced'];

/** Later than any date. */
export const NO_CLAIM = Number.MAX_SAFE_INTEGER;

interface Dated {
  readonly label: string | undefined;
  readonly date: number;
}

/** A lease of version 0.1.0 has no date, but its binding has. One that was imported with no name has claimed nothing. */
export function claimDateOf(
  { bindings }: Pick<Facts, 'bindings'>,
  lease: Pick<LeaseRecord, 'address' | 'claimedAt'>,
): number {
  if (lease.claimedAt !== null) return lease.claimedAt;
  const binding = bindings.live(lease.address);
  return binding === undefined || binding.origin === 'reservation' ? NO_CLAIM : binding.since;
}

/** A date after that of every claim so far, even within one millisecond or after the clock has been set back. */
export function nextDate({ bindings }: Pick<Facts, 'bindings'>, now: number): number {
  return Math.max(now, bindings.latestDate + 1);
}

/** The hardware addresses that one reservation lists are one device, so each may resume another's claim. */
function identifiers(lease: Identity & Pick<NameRequest, 'reservedMacs'>): string[] {
  return [...Object.values(identifiersOf(lease)).filter((each) => each !== null), ...(lease.reservedMacs ?? [])];
}

interface Interrupted extends Dated {
  readonly until: number;
  readonly address: string;
  readonly keys: readonly string[];
  /** The lease's client identifier, if its address went to another client. */
  readonly replacedId: string | null;
}

/** Whether the lease has passed between two clones, which have one client identifier. */
function isPassedOn({ address, replacedId }: Interrupted, lease: NameRequest): boolean {
  return address === lease.address && replacedId !== null && replacedId === lease.clientId;
}

export class ClaimDates {
  /** By identifier, oldest first: the claims of leases that ended against their client's will. */
  readonly #interrupted = new Map<string, Interrupted>();
  #latest = 0;

  /** `lease` is the record as it was while it was active. */
  ended(facts: Facts, lease: LeaseRecord, ending: LeaseEnding, now: number): void {
    if (!interruptions.includes(ending)) return;
    const fqdnOption = lease.clientFqdn === null ? undefined : { name: lease.clientFqdn };
    const label = askedFor({ hostname: lease.hostname ?? undefined, fqdnOption })?.label;
    const kept = {
      label,
      date: claimDateOf(facts, lease),
      until: now + KEPT_MS,
      address: lease.address,
      keys: identifiers(lease),
      replacedId: ending === 'replaced' ? lease.clientId : null,
    };
    for (const identifier of kept.keys) {
      this.#interrupted.delete(identifier);
      this.#interrupted.set(identifier, kept);
    }
  }

  /** `earlier` are the device's active leases, with the one that is being renewed first. It changes nothing. */
  dateFor(facts: Facts, lease: NameRequest, earlier: readonly NameRequest[], now: number): number {
    const fresh = Math.max(nextDate(facts, now), this.#latest + 1);
    if (earlier.length === 0 && this.#interrupted.size === 0) return fresh;

    const label = askedFor(lease)?.label;
    const same = earlier.filter((other) => askedFor(other)?.label === label);
    const renewed = same[0]?.address === lease.address ? same[0].claimedAt : null;
    if (renewed !== null) return renewed;
    const interrupted = identifiers(lease)
      .flatMap((identifier) => this.#interrupted.get(identifier) ?? [])
      .filter((kept) => kept.label === label && now < kept.until);
    // Such a lease keeps its date, or one clone would gain that of the other's older lease.
    const passedOn = interrupted.find((kept) => isPassedOn(kept, lease));
    if (passedOn) return Math.min(fresh, passedOn.date);
    return Math.min(fresh, ...same.map((other) => claimDateOf(facts, other)), ...interrupted.map(({ date }) => date));
  }

  /** A lease that has no name has no binding, yet later claims must come after it. */
  given(date: number): void {
    this.#latest = Math.max(this.#latest, date);
  }

  get hasInterrupted(): boolean {
    return this.#interrupted.size > 0;
  }

  /** The device has its new lease, which has the date from now on. */
  resumed(lease: NameRequest): void {
    const label = askedFor(lease)?.label;
    for (const identifier of identifiers(lease)) {
      const kept = this.#interrupted.get(identifier);
      if (kept === undefined || (kept.label !== label && !isSameFamily(kept, lease))) continue;
      // The clone that has lost the lease is still to take its new address.
      const spent = kept.label === label && isPassedOn(kept, lease) ? [identifier] : kept.keys;
      for (const key of spent) if (this.#interrupted.get(key) === kept) this.#interrupted.delete(key);
    }
  }

  forgetOld(now: number): void {
    for (const [identifier, { until }] of this.#interrupted) {
      if (now < until) return;
      this.#interrupted.delete(identifier);
    }
  }
}
