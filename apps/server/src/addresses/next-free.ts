import type { Config, Subnet } from '@leasehold/contract';
import { overlapping } from '@leasehold/leases';
import {
  type AddressBits,
  type AddressPage,
  addressValue,
  bitsOfAddresses,
  pagesOfSpan,
  type Span,
  spanOf,
  withoutMembers,
} from '@leasehold/net';
import { addressIndexOf } from '../config/address-index/address-index.ts';
import { type Layout, layoutOf, searchedSpans } from '../config/address-index/layout.ts';
import type { AddressWish, TakenAddresses } from '../config/routes/free-addresses.ts';
import { routersAdded } from './draft-routers.ts';
import { type AddressSources, MOST_ASKED_SINGLY, presentAt, presentIn } from './sources.ts';

/** The engine is asked about this many pages at a time, which is a /16. */
const PAGES_AT_ONCE = 64;
/** Wishes are gathered for this many ranges of a subnet at a time. */
const MOST_GATHERED = 64;

/** Wishes that are met by one search. `places` are their indexes among all the wishes. */
interface Search {
  readonly spans: readonly Span[];
  readonly places: number[];
}

/** Wishes for the same range share a search, unless one between them could take an address that they would get. */
function searchesFor(wishes: readonly [place: number, wish: AddressWish][], layout: Layout): Search[] {
  const searches: Search[] = [];
  const gathering = new Map<string | undefined, Search>();
  for (const [place, { within }] of wishes) {
    const known = gathering.get(within);
    if (known) {
      known.places.push(place);
      continue;
    }
    const search = { spans: searchedSpans(layout, within === undefined ? undefined : spanOf(within)), places: [place] };
    if (gathering.size === MOST_GATHERED) gathering.clear();
    for (const [range, { spans }] of gathering) {
      if (search.spans.some((span) => overlapping(spans, span).length > 0)) gathering.delete(range);
    }
    gathering.set(within, search);
    searches.push(search);
  }
  return searches;
}

/** Chooses addresses for one change, and has the engine keep them from clients until it is disposed of. */
class Taking implements TakenAddresses {
  readonly addresses: (string | undefined)[];
  readonly #sources: AddressSources;
  readonly #used: readonly AddressBits[];
  readonly #held: string[] = [];
  /** By network. A subnet is here once its sightings have been read. */
  readonly #found = new Map<string, AddressBits>();
  #askedSingly = 0;

  constructor(sources: AddressSources, used: readonly AddressBits[], count: number) {
    this.addresses = Array.from({ length: count });
    this.#sources = sources;
    this.#used = used;
  }

  async meet({ spans, places }: Search, subnet: Subnet): Promise<void> {
    const chosen = await this.#choose(spans, places.length, subnet);
    for (const [at, place] of places.entries()) this.addresses[place] = chosen[at];
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#held.length > 0) await this.#sources.engine.releaseAddresses(this.#held.splice(0));
  }

  /** A swept subnet has a sighting for every device, so they are read only if a device was found at a chosen address. */
  async #choose(spans: readonly Span[], count: number, { cidr }: Subnet): Promise<string[]> {
    let chosen: string[] = [];
    if (!this.#found.has(cidr) && this.#askedSingly + count <= MOST_ASKED_SINGLY) {
      this.#askedSingly += count;
      chosen = await this.#hold(spans, count, this.#used);
      const present = new Set((await presentAt(this.#sources, chosen)).map(({ address }) => address));
      if (present.size === 0) return chosen;
      chosen = chosen.filter((address) => !present.has(address));
    }
    const found =
      this.#found.get(cidr) ??
      bitsOfAddresses((await presentIn(this.#sources, cidr)).map(({ address }) => addressValue(address)));
    this.#found.set(cidr, found);
    return chosen.concat(await this.#hold(spans, count - chosen.length, [...this.#used, found]));
  }

  async #hold(spans: readonly Span[], count: number, used: readonly AddressBits[]): Promise<string[]> {
    const candidates = spans
      .values()
      .flatMap(pagesOfSpan)
      .map((page) => withoutMembers(page, used))
      .filter(([, bits]) => bits !== 0n);
    const start = this.#held.length;
    for (let isDone = false; !isDone && this.#held.length - start < count; ) {
      const pages: AddressPage[] = [];
      while (!isDone && pages.length < PAGES_AT_ONCE) {
        const { value } = candidates.next();
        if (value) pages.push(value);
        else isDone = true;
      }
      const wanted = count - (this.#held.length - start);
      for (const address of await this.#sources.engine.holdAddresses(pages, wanted)) this.#held.push(address);
    }
    return this.#held.slice(start);
  }
}

export async function takeFree(
  sources: AddressSources,
  draft: Config,
  wishes: readonly AddressWish[],
): Promise<TakenAddresses> {
  const current = sources.config.current();
  const index = addressIndexOf(current).changedTo(draft);
  const others = [...sources.machineAddresses(draft), ...routersAdded(current, draft)];
  const taking = new Taking(sources, [index.claimed, bitsOfAddresses(others.map(addressValue))], wishes.length);
  const bySubnet = Map.groupBy(wishes.entries(), ([, { subnet }]) => subnet);
  try {
    for (const subnet of draft.subnets) {
      const own = bySubnet.get(subnet.name);
      if (own === undefined) continue;
      bySubnet.delete(subnet.name);
      for (const search of searchesFor(own, layoutOf(subnet, index))) await taking.meet(search, subnet);
    }
  } catch (error) {
    await taking[Symbol.asyncDispose]();
    throw error;
  }
  return taking;
}
