import { type Changes, type Journal, ptrName } from '@leasehold/contract';
import { parentName } from '@leasehold/net';
import { type Binding, hasLost } from './binding.ts';
import { BindingIndex } from './binding-index.ts';
import { RankedLosers } from './ranked-losers.ts';

/** The lists are never changed in place, so one that is kept stays as it was. */
type Index = Map<string, readonly Binding[]>;

export interface BindingView {
  /** Every binding at the name but those that wait for it. */
  atName(fqdn: string): readonly Binding[];
  atAddress(address: string): readonly Binding[];
}

/** The names and addresses that a transaction changes, each with what it held before. */
export interface Changed {
  readonly names: Index;
  readonly addresses: Index;
}

/** All bindings, indexed, with every change journalled and a view of what is on disk. */
export class BindingTable implements BindingView {
  readonly #journal: Journal;
  readonly #onSettled: (changed: Changed) => void;
  readonly #names = new BindingIndex();
  readonly #addresses = new BindingIndex();
  readonly #losers = new RankedLosers();
  /** By id. They are few, and a node that takes over must find them without reading every binding. */
  readonly #superseded = new Map<number, Binding>();
  /** For each name, how many of its children have served records at or under them. */
  readonly #children = new Map<string, number>();
  /** Oldest first. */
  readonly #uncommitted: (Changed & { transaction: number })[] = [];
  /** Only a standby needs to find a binding by its id alone, so only a standby pays for this. */
  #followed: Map<number, Binding> | undefined;
  #lastId = 0;
  /** No binding has a later date. */
  latestDate = 0;

  /** `onSettled` is told what a transaction changed, once it is committed or undone. */
  constructor(stored: Iterable<Binding>, journal: Journal, onSettled: (changed: Changed) => void) {
    this.#journal = journal;
    this.#onSettled = onSettled;
    for (const binding of stored) {
      this.#index(binding, undefined, binding);
      this.#lastId = Math.max(this.#lastId, binding.id);
    }
  }

  follow({ put, remove }: Changes): void {
    const byId = (this.#followed ??= new Map(this.all().map((binding) => [binding.id, binding])));
    const drop = (binding: Binding | undefined): void => {
      if (binding && byId.delete(binding.id)) this.#index(binding, binding, undefined);
    };
    for (const id of remove.bindings ?? []) drop(byId.get(Number(id)));
    for (const binding of put.bindings ?? []) {
      const known = byId.get(binding.id);
      // After a restore, an id may be another binding's.
      if (known?.fqdn !== binding.fqdn || known.address !== binding.address) drop(known);
      this.#index(binding, byId.get(binding.id), binding);
      byId.set(binding.id, binding);
      this.#lastId = Math.max(this.#lastId, binding.id);
    }
  }

  readonly committed: BindingView = {
    atName: (fqdn) => this.#before('names', fqdn) ?? this.atName(fqdn),
    atAddress: (address) => this.#before('addresses', address) ?? this.atAddress(address),
  };

  atName(fqdn: string): readonly Binding[] {
    return this.#names.at(fqdn);
  }

  atAddress(address: string): readonly Binding[] {
    return this.#addresses.at(address);
  }

  /** The address's one binding that is not a tombstone. */
  live(address: string): Binding | undefined {
    return this.atAddress(address).find((binding) => binding.role !== 'ended');
  }

  /** The binding as it is now. */
  latest({ address, id }: Binding): Binding | undefined {
    return this.atAddress(address).find((binding) => binding.id === id);
  }

  /** Those that ask for the name and do not have it, the next in line first. The list changes with the table. */
  losersOf(fqdn: string): readonly Binding[] {
    return this.#losers.of(fqdn);
  }

  superseded(): Binding[] {
    return [...this.#superseded.values()];
  }

  contestedNames(): Iterable<string> {
    return this.#losers.names();
  }

  /** It may be read slowly while bindings change. */
  all(): IteratorObject<Binding, undefined> {
    return this.#addresses.all();
  }

  /** Those that `atName` finds bindings at. It may be read slowly while bindings change. */
  names(): IteratorObject<string, undefined> {
    return this.#names.firsts().map(({ fqdn }) => fqdn);
  }

  /** Each name or address that has a binding, or had one before a change that is not yet committed. */
  *keys(kind: keyof Changed): Generator<string, undefined> {
    const changing = new Set(this.#uncommitted.flatMap((changed) => [...changed[kind].keys()]));
    yield* changing;
    const present = kind === 'names' ? this.names() : this.#addresses.firsts().map(({ address }) => address);
    for (const key of present) if (!changing.has(key)) yield key;
  }

  /** A binding that begins from now on has a higher id. */
  get lastId(): number {
    return this.#lastId;
  }

  hasServedBelow(name: string): boolean {
    return this.#children.has(name);
  }

  isCommitted(kind: keyof Changed, key: string): boolean {
    return this.#before(kind, key) === undefined;
  }

  nextId(): number {
    return ++this.#lastId;
  }

  /** A binding keeps its name and address for life. */
  put(binding: Binding): void {
    this.#change(binding, binding);
    this.#journal.put('bindings', binding);
  }

  remove(binding: Binding): void {
    this.#change(binding, undefined);
    this.#journal.remove('bindings', binding.id);
  }

  #before(kind: keyof Changed, key: string): readonly Binding[] | undefined {
    for (const changed of this.#uncommitted) {
      const list = changed[kind].get(key);
      if (list !== undefined) return list;
    }
    return undefined;
  }

  #change(binding: Binding, next: Binding | undefined): void {
    this.#followed = undefined;
    const { names, addresses } = this.#openChanges();
    if (!names.has(binding.fqdn)) names.set(binding.fqdn, this.atName(binding.fqdn));
    if (!addresses.has(binding.address)) addresses.set(binding.address, this.atAddress(binding.address));

    const previous = this.latest(binding);
    this.#index(binding, previous, next);
    this.#journal.onUndo(() => this.#index(binding, next, previous));
  }

  #openChanges(): Changed {
    const { transaction } = this.#journal;
    const last = this.#uncommitted.at(-1);
    if (last?.transaction === transaction) return last;

    const changed = { transaction, names: new Map(), addresses: new Map() };
    const settle = (): void => {
      this.#uncommitted.splice(this.#uncommitted.indexOf(changed), 1);
      this.#onSettled(changed);
    };
    this.#uncommitted.push(changed);
    this.#journal.afterCommit(settle);
    this.#journal.onUndo(settle);
    return changed;
  }

  #index({ id, fqdn, address }: Binding, previous: Binding | undefined, next: Binding | undefined): void {
    this.#addresses.replace(address, id, next);
    this.#names.replace(fqdn, id, next?.role === 'waiting' ? undefined : next);

    if (previous && hasLost(previous)) this.#losers.remove(previous);
    if (next && hasLost(next)) this.#losers.add(next);
    if (next?.role === 'superseded') this.#superseded.set(id, next);
    else if (previous?.role === 'superseded') this.#superseded.delete(id);
    if (next && next.since > this.latestDate) this.latestDate = next.since;

    const forwardChange = Number(next?.forward === 'served') - Number(previous?.forward === 'served');
    if (forwardChange !== 0) this.#countUnderParent(fqdn, forwardChange);
    const zoneBefore = previous?.reverse === 'served' ? previous.reverseZone : null;
    const zoneAfter = next?.reverse === 'served' ? next.reverseZone : null;
    if (zoneBefore === zoneAfter) return;
    if (zoneBefore !== null) this.#countUnderParent(ptrName(address, zoneBefore), -1);
    if (zoneAfter !== null) this.#countUnderParent(ptrName(address, zoneAfter), 1);
  }

  #countUnderParent(name: string, change: number): void {
    const parent = parentName(name);
    if (parent === undefined) return;
    const before = this.#children.get(parent) ?? 0;
    const after = before + change;
    if (after === 0) this.#children.delete(parent);
    else this.#children.set(parent, after);
    if (before === 0 || after === 0) this.#countUnderParent(parent, change);
  }
}
