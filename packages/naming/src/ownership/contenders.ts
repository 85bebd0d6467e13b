import { type Identity, isSameDevice, leasesOfDevice } from '@leasehold/leases';
import { type Binding, type Claim, hasName, isReserved, isStatic } from '../state/binding.ts';
import type { Facts } from '../state/facts.ts';
import { byPrecedence } from '../state/precedence.ts';

const nobody: readonly string[] = [];

/** The claims to one name: the stored ones, except where a fresh one stands at the same address. */
export class Contenders {
  readonly fqdn: string;
  readonly fresh: readonly Claim[];
  /** Those that have the name so far. */
  readonly holding: readonly Binding[];
  /** Only one lease asks for the name, as is nearly always so. */
  readonly isUncontested: boolean;
  readonly #facts: Facts;
  /** The fresh and the holding ones, by address. The losers may be thousands, and are read only as far as needed. */
  readonly #near = new Map<string, Claim>();
  readonly #gone: readonly string[];

  /** Explain asks how things would be, and then the bindings at the `withdrawn` addresses no longer ask for the name. */
  constructor(facts: Facts, fqdn: string, fresh: readonly Claim[], withdrawn = nobody) {
    const gone = facts.leaving === undefined ? withdrawn : [...withdrawn, facts.leaving];
    const isCurrent = (address: string): boolean => !gone.includes(address) && facts.rivals?.has(address) !== false;
    this.#gone = gone;
    this.fqdn = fqdn;
    this.fresh = fresh;
    this.holding = facts.bindings
      .atName(fqdn)
      .filter((each) => hasName(each) && each.requestedFqdn === fqdn && isCurrent(each.address));
    this.#facts = facts;
    for (const claim of this.holding) this.#near.set(claim.address, claim);
    for (const claim of fresh) this.#near.set(claim.address, claim);
    this.isUncontested = this.#near.size === 1 && this.#losers.length === 0;
  }

  get #losers(): readonly Binding[] {
    const { bindings, rivals } = this.#facts;
    const losers = rivals ? [] : bindings.losersOf(this.fqdn);
    return this.#gone.length === 0 ? losers : losers.filter(({ address }) => !this.#gone.includes(address));
  }

  get isEmpty(): boolean {
    return this.#near.size === 0 && this.#losers.length === 0;
  }

  at(address: string): Claim | undefined {
    const { bindings, rivals } = this.#facts;
    const claim =
      this.#near.get(address) ?? (rivals || this.#gone.includes(address) ? undefined : bindings.live(address));
    return claim?.requestedFqdn === this.fqdn ? claim : undefined;
  }

  /** The strongest claim that passes. */
  first(passes: (claim: Claim) => boolean): Claim | undefined {
    let best: Claim | undefined = this.#losers.find((loser) => !this.#near.has(loser.address) && passes(loser));
    for (const claim of this.#near.values()) {
      if ((best === undefined || byPrecedence(claim, best) < 0) && passes(claim)) best = claim;
    }
    return best;
  }

  /** All the claims that pass, where those outrank the ones that do not. */
  leading(passes: (claim: Claim) => boolean): Claim[] {
    const claims = [...this.#near.values()].filter(passes);
    for (const loser of this.#losers) {
      if (!passes(loser)) break;
      if (!this.#near.has(loser.address)) claims.push(loser);
    }
    return claims;
  }

  /** The claims of the same device, strongest first. */
  ofDevice(claim: Claim): Claim[] {
    return this.#gather([claim], [], false);
  }

  /** These claims, and those of their devices, of the identities, and of the devices that an admin joined to any. */
  sharing(claims: readonly Claim[], identities: readonly Identity[] = []): Claim[] {
    return this.#gather(claims, identities, true);
  }

  /** A reservation or a rule names one identifier of a device. The lease that asks for the name may have only another. */
  #withLeases(identities: readonly Identity[]): Identity[] {
    const { leases } = this.#facts;
    const known = identities.flatMap((identity) =>
      leases
        .sharing(identity)
        .flatMap((address) => leases.requestAt(address) ?? [])
        .filter((lease) => isSameDevice(identity, lease)),
    );
    return [...identities, ...known.flatMap((lease) => leasesOfDevice(lease, leases))];
  }

  /**
   * An address that is published without a lease has the first of its reservation's hardware addresses, and no other.
   * Static hosts have no identifier at all, so those of one name are one device.
   */
  #isListedWith(standing: Claim, other: Claim): boolean {
    const { address, origin } = other;
    if (isStatic(standing)) return isStatic(other);
    if (standing.origin !== 'reservation' || origin !== 'reserved-lease') return false;
    return this.#facts.leases.requestAt(address)?.reservedMacs?.some((mac) => mac === standing.mac) === true;
  }

  #gather(claims: readonly Claim[], identities: readonly Identity[], followsJoins: boolean): Claim[] {
    const { leases, rules } = this.#facts;
    const found = new Map(claims.map((claim) => [claim.address, claim]));
    // A reserved address that is published without a lease cannot be found through the leases.
    const others = new Set(
      [...this.#near.values(), ...this.leading(isReserved)].filter(({ address }) => !found.has(address)),
    );
    const addDevice = (device: readonly Identity[]): void => {
      for (const identity of followsJoins ? [...device, ...this.#withLeases(rules.joinedTo(device))] : device) {
        const indexed = leases.sharing(identity).flatMap((address) => this.at(address) ?? []);
        for (const claim of [...others, ...indexed].filter((each) => isSameDevice(identity, each))) {
          others.delete(claim);
          found.set(claim.address, claim);
        }
      }
    };

    addDevice(this.#withLeases(identities));
    // A map's iterator sees what is added meanwhile.
    for (const claim of found.values()) {
      const lease = claim.origin === 'reservation' ? undefined : leases.requestAt(claim.address);
      const device = lease ? leasesOfDevice(lease, leases) : [claim];
      // The lease that is being acknowledged is in no index yet.
      for (const own of device.flatMap(({ address }) => this.at(address) ?? [])) {
        // A static host is not the device that still has a lease of its address.
        if (!isStatic(own)) found.set(own.address, own);
      }
      addDevice(device);
      for (const other of others) {
        if (this.#isListedWith(claim, other) || this.#isListedWith(other, claim)) found.set(other.address, other);
      }
    }
    return [...found.values()].toSorted(byPrecedence);
  }
}
