import type { LeaseSource, NameRequest } from '@leasehold/contract';
import type { LocalZones } from '@leasehold/dns';
import { isSameDevice } from '@leasehold/leases';
import type { BindingTable } from './binding-table.ts';
import type { RowTable } from './row-table.ts';
import type { Rules } from './rules.ts';
import type { Site } from './site.ts';

export type Leases = Omit<LeaseSource, 'addresses'>;

/** Everything that names are worked out from. Code that is given only this changes nothing, so explain can run it too. */
export interface Facts {
  readonly site: Site;
  readonly leases: Leases;
  readonly rules: Rules;
  readonly bindings: BindingTable;
  readonly occupied: RowTable<'occupiedNames'>;
  readonly localZones: Pick<LocalZones, 'lookup' | 'isHandMade' | 'hasRoomFor' | 'isUnused'>;
  /** Under a draft, the bindings do not tell who asks for a name. The leases at these addresses are those that do. */
  readonly rivals?: ReadonlySet<string> | undefined;
  /** The address of a lease that is about to end, though its binding still stands. */
  readonly leaving?: string | undefined;
}

/** The leases as they will be once one more has been given or renewed. */
export class LeasesWith implements Leases {
  readonly #leases: Leases;
  readonly #added: NameRequest;

  constructor(leases: Leases, added: NameRequest) {
    this.#leases = leases;
    this.#added = added;
  }

  requestAt(address: string): NameRequest | undefined {
    if (address === this.#added.replaces) return undefined;
    return address === this.#added.address ? this.#added : this.#leases.requestAt(address);
  }

  sharing(identity: Parameters<Leases['sharing']>[0]): readonly string[] {
    const addresses = this.#leases.sharing(identity);
    const isShared = identity !== this.#added && isSameDevice(identity, this.#added);
    return isShared ? [...addresses, this.#added.address] : addresses;
  }
}
