import { isWithin } from '@leasehold/net';
import type { DerivedRecords, LeasedNames } from '../derived.ts';
import { NameTable } from '../zone/name-table.ts';
import { rr } from './records.ts';

/** Stands in for naming: records that a test says are leased, and what the zones said back. */
export class FakeLeases implements LeasedNames {
  readonly #table = new NameTable();
  readonly superseded: string[] = [];
  readonly updatedNames: string[] = [];
  readonly current: DerivedRecords = {
    at: (name) => this.#table.at(name),
    staticAt: () => [],
    hasBelow: (name) => this.#table.hasBelow(name),
    names: (zone) => Iterator.from(this.#table.names()).filter((name) => isWithin(name, zone)),
    ownerOf: () => ({ mac: '02:00:00:00:00:01', address: '192.0.2.100' }),
  };
  readonly committed = this.current;

  add(...lines: string[]) {
    for (const record of lines.map(rr)) this.#table.set(record.name, [...this.#table.at(record.name), record]);
  }

  supersede(name: string) {
    this.superseded.push(name);
    this.#table.set(name, []);
  }

  updated(name: string) {
    this.updatedNames.push(name);
  }
}
