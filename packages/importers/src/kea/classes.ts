import type { Subnet } from '@leasehold/contract';
import type { ClassWriter, Group } from '../classes.ts';
import { anyOf, type Condition, everybody, fieldMatches, nobody, not } from '../conditions.ts';
import { keysOf, settingsOnly } from '../merge.ts';
import { cannot, type Place, quietly } from '../problems.ts';
import type { Report } from '../report.ts';
import { readTest } from './expression.ts';
import type { KeaObject } from './json.ts';
import type { KeaOptions } from './options.ts';
import { readLevel } from './settings.ts';

const VENDOR_CLASS = 'VENDOR_CLASS_';

/** Kea's classes. They are made once the subnets and their reservations are known, and before the pools. */
export class KeaClasses {
  readonly #writer: ClassWriter;
  readonly #groups = new Map<string, Group>();
  /** By class: the reservations that put their clients in it. All of them are in KNOWN. */
  readonly #members = new Map<string, Condition[]>();
  /** By class: the subnets that ask for it to be evaluated. */
  readonly #requiredIn = new Map<string, string[]>();

  constructor(writer: ClassWriter) {
    this.#writer = writer;
  }

  enrol(names: readonly string[], client: Condition): void {
    for (const name of ['KNOWN', ...names])
      (this.#members.get(name) ?? this.#members.set(name, []).get(name))?.push(client);
  }

  require(names: readonly string[], { name: subnet }: Subnet): void {
    for (const name of names) this.#requiredIn.set(name, [...(this.#requiredIn.get(name) ?? []), subnet]);
  }

  #builtIn(name: string): Condition {
    if (name === 'ALL') return everybody;
    if (name === 'UNKNOWN') return not(this.#builtIn('KNOWN'));
    if (name.startsWith(VENDOR_CLASS)) return fieldMatches({ code: 60 }, name.slice(VENDOR_CLASS.length));
    return anyOf(this.#members.get(name) ?? []);
  }

  group(name: string, place: Place): Group {
    const group = this.#groups.get(name) ?? { name, place, condition: quietly(() => this.#builtIn(name)) };
    this.#groups.set(name, group);
    return group;
  }

  /** Kea answers no member of DROP. */
  get dropped(): Group[] {
    const group = this.#groups.get('DROP');
    return group ? [group] : [];
  }

  read(entry: KeaObject, options: KeaOptions, report: Report): void {
    const name = entry.text('name') ?? '';
    const { place } = entry;
    const test = entry.text('test');
    const member = (other: string): Condition =>
      this.group(other, place).condition ?? cannot(`it depends on ${other}, which could not be translated`);
    const condition = report.attempt(entry.placeOf('test'), `class ${name} has no members here`, () => {
      if (entry.text('template-test')) cannot('Leasehold spawns no subclasses');
      const parts = [test === undefined ? nobody : readTest(test, options, member), this.#builtIn(name)];
      return anyOf(parts.filter(({ any }) => any.length > 0));
    });
    const group = { name, place, condition };
    this.#groups.set(name, group);
    if (name === 'DROP')
      report.note(
        'changed',
        place,
        'class DROP: every pool keeps its members out, but one that has a reserved address still gets it',
      );

    const isRequired =
      ['only-if-required', 'only-in-additional-list'].filter((key) => entry.value(key) === true).length > 0;
    const subnets = isRequired ? this.#requiredIn.get(name) : undefined;
    const { options: own, alwaysSend, ...rest } = settingsOnly(readLevel(entry, options));
    const common = { ...entry.comment, ...(subnets && { subnets }), ...(alwaysSend && { alwaysSend }) };
    if (isRequired && subnets === undefined) {
      report.skip(place, `class ${name}`, 'no subnet asks for it, so its settings are left out');
    } else if (own && this.#writer.clashesWithSubnets({ options: own })) {
      // Kea ranks a class's options below a subnet's, but its times and boot fields above.
      if (keysOf(rest).length > 0) this.#writer.add(group, { ...common, ...rest });
      this.#writer.add(keysOf(rest).length > 0 ? { ...group, name: `${name} options` } : group, {
        ...common,
        fallback: true,
        options: own,
      });
    } else {
      this.#writer.add(group, { ...common, ...(own && { options: own }), ...rest });
    }
    entry.finish();
  }
}
