import type { Occupancy, Occupant } from '@leasehold/leases';
import type { Work } from '@leasehold/net';
import type { AddressCommands } from '../commands.ts';
import { inSlices } from '../slices.ts';

function* occupantsAt(occupancy: Occupancy, addresses: readonly string[]): Work<Occupant[][]> {
  const found: Occupant[][] = [];
  for (const address of addresses) yield void found.push(occupancy.at(address));
  return found;
}

export function addressCommands(occupancy: Occupancy): AddressCommands {
  return {
    occupiedIn: (span) => inSlices(occupancy.within(span)),
    occupantsAt: (addresses) => inSlices(occupantsAt(occupancy, addresses)),
    holdAddresses: (candidates, count) => inSlices(occupancy.hold(candidates, count)),
    releaseAddresses: (addresses) => inSlices(occupancy.release(addresses)),
  };
}
