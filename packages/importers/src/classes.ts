import type { ClassMatch, ClientClass, Config, Pool } from '@leasehold/contract';
import type { Condition } from './conditions.ts';
import { keysOf } from './merge.ts';
import { cannot, type Place } from './problems.ts';
import type { Report } from './report.ts';

/** A set of clients that the other server has a name for. */
export interface Group {
  readonly name: string;
  readonly place: Place;
  /** Undefined when it could not be translated. */
  readonly condition: Condition | undefined;
}

type Body = Omit<ClientClass, 'name' | 'match' | 'except'>;

function spelled(match: ClassMatch): ClassMatch {
  return Object.keys(match).length > 0 ? match : { mac: [{ wildcard: '*' }] };
}

/** Makes one server's classes. A condition with alternatives takes one class for each. */
export class ClassWriter {
  readonly #report: Report;
  readonly #fragment: Config;
  readonly #names = new Set<string>();
  readonly #byMatch = new Map<string, string>();
  readonly #byRule = new Map<string | undefined, ClientClass[]>();
  readonly #byGroup = new Map<Group, string[]>();

  constructor(report: Report, fragment: Config) {
    this.#report = report;
    this.#fragment = fragment;
  }

  /** A condition that could not be translated gives a class that nobody is in, for the admin to finish. */
  add(group: Group, body: Body = {}): ClientClass[] {
    const { name, place, condition } = group;
    // The same rule, written out in many subnets, is one class.
    const rule = body.subnets && JSON.stringify([condition, { ...body, subnets: [] }]);
    const twins = this.#byRule.get(rule);
    for (const twin of twins ?? []) twin.subnets = [...new Set([twin.subnets ?? [], body.subnets ?? []].flat())];
    if (twins) return twins;

    const matches = condition?.any.length ? condition.any.map(spelled) : [undefined];
    const added = matches.map((match) =>
      this.#push(name, place, { ...(match && { match }), ...structuredClone(body) }),
    );
    const except = (condition?.none ?? []).map(spelled).map((match) => {
      const known = this.#byMatch.get(JSON.stringify(match));
      return known !== undefined && !added.some((own) => own.name === known)
        ? known
        : this.#push(`${name} exception`, place, { match }).name;
    });
    for (const entry of added) if (except.length > 0) entry.except = except;
    if (!this.#byGroup.has(group))
      this.#byGroup.set(
        group,
        added.map((entry) => entry.name),
      );
    if (rule) this.#byRule.set(rule, added);
    return added;
  }

  #push(wanted: string, place: Place, rest: Omit<ClientClass, 'name'>): ClientClass {
    const stem = wanted
      .replaceAll(/\p{Cc}/gu, ' ')
      .slice(0, 90)
      .trim()
      .replace(/^\.*$/, 'class');
    let name = stem;
    for (let count = 2; this.#names.has(name); count++) name = `${stem} ${count}`;
    this.#names.add(name);
    if (!this.#byMatch.has(JSON.stringify(rest.match))) this.#byMatch.set(JSON.stringify(rest.match), name);
    const entry = this.#report.from(place, { name, ...rest });
    this.#fragment.classes.push(entry);
    return entry;
  }

  #namesOf(group: Group): string[] {
    return this.#byGroup.get(group) ?? this.add(group).map(({ name }) => name);
  }

  /** The keys of a pool that serves any of `allowed` (with none, everybody) and none of `denied`. */
  restriction(allowed: readonly Group[], denied: readonly Group[]): Pick<Pool, 'classes' | 'denyClasses'> {
    const unknown = denied.find(({ condition }) => condition === undefined);
    if (unknown)
      cannot(`it keeps out "${unknown.name}", which could not be translated, and must not serve them by mistake`);
    const classes = allowed.flatMap((group) => this.#namesOf(group));
    const denyClasses = denied.flatMap((group) => this.#namesOf(group));
    return { ...(classes.length > 0 && { classes }), ...(denyClasses.length > 0 && { denyClasses }) };
  }

  /** For settings that the other server ranks below a subnet's. Call it once the subnets are there. */
  rankBelowSubnets(entries: readonly ClientClass[]): void {
    for (const entry of entries) if (this.clashesWithSubnets(entry)) entry.fallback = true;
  }

  clashesWithSubnets(settings: Body): boolean {
    const keys = keysOf(settings);
    const levels = this.#fragment.subnets.flatMap((subnet) => [subnet, ...(subnet.pools ?? [])]);
    return keys.length > 0 && levels.some((level) => keysOf(level).some((key) => keys.includes(key)));
  }
}
