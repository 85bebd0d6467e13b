/** The leases that naming reads, kept as their clients asked for them. Their settings come from the configuration in force. */
import { type LeaseSource, reservationMacs, resolveNaming } from '@leasehold/contract';
import { isSameDevice } from '@leasehold/leases';

export class TestLeases implements LeaseSource {
  config;
  /** Counts the leases that naming has read. */
  reads = 0;
  readonly byAddress = new Map();
  readonly #journal;

  constructor(journal) {
    this.#journal = journal;
  }

  /** `naming` stands for the settings of the client's class. */
  requestFor({ naming, ...lease }) {
    const subnet = this.config.subnets.find(({ cidr }) => cidr.includes(':') === lease.address.includes(':'));
    const reservation = subnet.reservations?.find((each) => reservationMacs(each).includes(lease.mac));
    const policy = resolveNaming([reservation?.naming, naming, subnet.naming, this.config.naming]);
    const reservedMacs = reservation && reservationMacs(reservation);
    return { subnet: subnet.name, reservedName: reservation?.hostname, reservedMacs, ...lease, policy };
  }

  requestAt(address) {
    this.reads++;
    const lease = this.byAddress.get(address);
    return lease && this.requestFor(lease);
  }

  sharing(identity) {
    return this.byAddress
      .values()
      .filter((lease) => isSameDevice(identity, lease))
      .map(({ address }) => address)
      .toArray();
  }

  addresses() {
    return this.byAddress.keys();
  }

  set(address, lease) {
    const write = (value) => (value ? this.byAddress.set(address, value) : this.byAddress.delete(address));
    const before = this.byAddress.get(address);
    write(lease);
    this.#journal().onUndo(() => write(before));
  }
}
