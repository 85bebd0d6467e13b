import type { AddressDetails, AddressQuery, AddressRun, AddressUse, Config, Page, Subnet } from '@leasehold/contract';
import { rangeAt } from '@leasehold/leases';
import { addressValue } from '@leasehold/net';
import type { Sighting } from '@leasehold/store';
import { type AddressIndex, addressIndexOf } from '../config/address-index/address-index.ts';
import { type Layout, layoutOf } from '../config/address-index/layout.ts';
import type { AddressWish, FreeAddresses, TakenAddresses } from '../config/routes/free-addresses.ts';
import { ApiProblem } from '../http/problem.ts';
import { listAddresses } from './address-list.ts';
import { takeFree } from './next-free.ts';
import { type AddressSources, MOST_ASKED_SINGLY, presentAt, presentIn } from './sources.ts';
import { ownUses } from './survey.ts';
import { inOrder, leaseUse, usesOfRanges } from './uses.ts';

/** The engine is asked about this many addresses at a time, so that no reply takes it long to copy. */
const ADDRESSES_AT_ONCE = 1000;

/** The one answer to "what uses this address?". Addresses are given to it in their canonical spelling. */
export class AddressService implements FreeAddresses {
  readonly #sources: AddressSources;

  constructor(sources: AddressSources) {
    this.#sources = sources;
  }

  /** One for each address, in order. An address need not be in a subnet. */
  async detailsOf(addresses: readonly string[]): Promise<AddressDetails[]> {
    const index = addressIndexOf(this.#sources.config.current());
    const presences = {
      machineAddresses: new Set(this.#sources.machineAddresses(index.config)),
      sightings: new Map((await this.#present(addresses, index)).map((sighting) => [sighting.address, sighting])),
    };
    const layouts = new Map<Subnet, Layout>();
    const details: AddressDetails[] = [];
    for (let start = 0; start < addresses.length; start += ADDRESSES_AT_ONCE) {
      const slice = addresses.slice(start, start + ADDRESSES_AT_ONCE);
      const occupants = await this.#sources.engine.occupantsAt(slice);
      for (const [at, address] of slice.entries()) {
        const value = addressValue(address);
        const subnet = index.subnetAt(value);
        const layout = subnet && (layouts.get(subnet) ?? layoutOf(subnet, index));
        if (subnet && layout) layouts.set(subnet, layout);
        const uses = inOrder([
          ...ownUses(address, index, presences, (occupants[at] ?? []).map(leaseUse)),
          ...(subnet && layout ? usesOfRanges(subnet, layout, value) : []),
        ]);
        const pool = rangeAt(layout?.pools ?? [], value)?.range ?? null;
        details.push({ address, subnet: subnet?.name ?? null, free: uses.length === 0, pool, uses });
      }
    }
    return details;
  }

  async usesAt(addresses: readonly string[]): Promise<AddressUse[][]> {
    return (await this.detailsOf(addresses)).map(({ uses }) => uses);
  }

  async list(subnetName: string, query: AddressQuery): Promise<Page<AddressRun>> {
    const config = this.#sources.config.current();
    const subnet = config.subnets.find(({ name }) => name === subnetName);
    if (subnet === undefined) throw new ApiProblem('not-found', `There is no subnet ${subnetName}.`);
    return listAddresses(this.#sources, addressIndexOf(config), subnet, query);
  }

  take(draft: Config, wishes: readonly AddressWish[]): Promise<TakenAddresses> {
    return takeFree(this.#sources, draft, wishes);
  }

  async #present(addresses: readonly string[], index: AddressIndex): Promise<Sighting[]> {
    const bySubnet = Map.groupBy(addresses, (address) => index.subnetAt(addressValue(address)));
    const lists: Sighting[][] = [];
    for (const [subnet, own] of bySubnet) {
      if (subnet === undefined) continue;
      const areFew = own.length <= MOST_ASKED_SINGLY;
      lists.push(await (areFew ? presentAt(this.#sources, own) : presentIn(this.#sources, subnet.cidr)));
    }
    return lists.flat();
  }
}
