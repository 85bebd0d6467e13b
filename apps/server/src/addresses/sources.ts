import type { Config } from '@leasehold/contract';
import type { AddressCommands } from '@leasehold/engine';
import type { Sighting, Store } from '@leasehold/store';

/** Everything that knows of a use of an address. */
export interface AddressSources {
  /** The document in force. */
  readonly config: { current(): Config };
  readonly engine: AddressCommands;
  readonly store: {
    readonly leases: Pick<Store['leases'], 'scan'>;
    readonly sightings: Pick<Store['sightings'], 'at' | 'inSubnet'>;
  };
  /** The addresses of the interfaces of the machines that run the site. */
  readonly machineAddresses: (config: Config) => readonly string[];
}

/** The devices that a sweep found in the subnet, and that still count as using their addresses. */
export async function presentIn({ store }: AddressSources, cidr: string): Promise<Sighting[]> {
  return (await store.sightings.inSubnet(cidr)).filter(({ isPresent }) => isPresent);
}

/** For more addresses than this, reading all of a subnet's sightings is quicker than asking about each. */
export const MOST_ASKED_SINGLY = 16;

export async function presentAt({ store }: AddressSources, addresses: readonly string[]): Promise<Sighting[]> {
  const sightings = await Promise.all(addresses.map((address) => store.sightings.at(address)));
  return sightings.flatMap((sighting) => (sighting?.isPresent ? sighting : []));
}
