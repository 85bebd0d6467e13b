import type { ClientClass, Config, Naming } from '@leasehold/contract';
import { ClassWriter, type Group } from '../classes.ts';
import { anyOf, type Condition } from '../conditions.ts';
import { type Level, overlay } from '../merge.ts';
import { OptionWriter } from '../options.ts';
import { emptyFragment, type Plan } from '../plan.ts';
import { cannot, NO_SUCH_SETTING } from '../problems.ts';
import { DhcpdOptions, type SpaceOption } from './options.ts';
import { readParameter, type Scope } from './scope.ts';
import { type Statement, subjectOf } from './syntax.ts';

const reasons: readonly [RegExp, string][] = [
  [
    /^failover$/,
    "Leasehold does not speak dhcpd's failover protocol; it serves the whole pool, and its own nodes share a PostgreSQL database",
  ],
  [
    /^(?:omapi|ldap|log|pid|lease-file|db-time|dhcpv6-(?:lease|pid)|(?:local|remote)-(?:port|address))/,
    'this is about running dhcpd, and has no meaning here',
  ],
  [/^(?:on|execute|set)$/, 'Leasehold runs no scripts; use a webhook or the event stream'],
];

/** What the parts of the reader of one dhcpd.conf share. */
export class Context {
  readonly plan: Plan;
  readonly fragment: Config = emptyFragment();
  readonly classes: ClassWriter;
  readonly options: DhcpdOptions;
  /** By the name in the file. */
  readonly groups = new Map<string, Group>();
  /** Classes that `if` statements of the outermost scope have made. */
  readonly globalBranches: ClientClass[] = [];
  /** A test for each host declaration. */
  readonly hosts: Condition[] = [];
  readonly unsent = new Set<SpaceOption>();
  #known: Group | undefined;

  constructor(plan: Plan) {
    this.plan = plan;
    this.classes = new ClassWriter(plan.report, this.fragment);
    this.options = new DhcpdOptions(new OptionWriter(plan, this.fragment));
  }

  attempt<Result>(statement: Statement, translate: () => Result): Result | undefined {
    return this.plan.report.attempt(statement, subjectOf(statement), translate);
  }

  /** The clients that have a host declaration. */
  known(place: Statement): Group & { condition: Condition } {
    this.#known ??= { name: 'known clients', place, condition: anyOf(this.hosts) };
    return this.#known as Group & { condition: Condition };
  }

  /** Reads what is a parameter or an option, and lists what is not. */
  readParameters(scope: Scope, statements: readonly Statement[]): void {
    for (const statement of statements) this.attempt(statement, () => this.#readParameter(scope, statement));
  }

  #readParameter(scope: Scope, statement: Statement): void {
    const { keyword, words } = statement;
    if (keyword !== 'option' && keyword !== 'supersede') {
      if (!readParameter(scope, statement))
        cannot(reasons.find(([pattern]) => pattern.test(keyword))?.[1] ?? NO_SUCH_SETTING);
    } else if (words[1]?.toLowerCase() === 'code') {
      this.options.define(words);
    } else if (words[0]?.toLowerCase() === 'dhcp6.rapid-commit') {
      scope.level.rapidCommit = true;
    } else if (words[0]?.toLowerCase() !== 'space') {
      const inSpace = this.options.set(scope.level, statement);
      if (inSpace === undefined) return;
      scope.spaceOptions.push(inSpace);
      this.unsent.add(inSpace);
    }
  }

  /** The settings of an entry that stands for these scopes, the last of which is its own. */
  settingsOf(scopes: readonly Scope[]): Level {
    const level = overlay(...scopes.map((scope) => scope.level));
    const own = scopes.at(-1);
    if (own === undefined) return level;
    const { flags, leaseSeconds, maxLeaseSeconds } = own.effective;
    const sets = (key: keyof Scope['flags']): boolean => scopes.some((scope) => key in scope.flags);

    // dhcpd cuts the default down to the maximum.
    const hasTime = (level.leaseSeconds ?? level.maxLeaseSeconds) !== undefined;
    if (hasTime && (leaseSeconds ?? 0) > (maxLeaseSeconds ?? Infinity)) level.leaseSeconds = maxLeaseSeconds;
    if (sets('vendorSpace') || scopes.some((scope) => scope.spaceOptions.length > 0))
      this.#sendSpaces(level, own, flags.vendorSpace);

    const naming: Naming = { ...level.naming };
    if (sets('forwardUpdates') || sets('clientUpdates') || sets('updateStyle')) {
      naming.forwardUpdates =
        flags.forwardUpdates === false ? 'never' : flags.clientUpdates === false ? 'always' : 'client-choice';
    }
    if (sets('updateStyle'))
      Object.assign(naming, {
        generate: 'never',
        onConflict: naming.onConflict ?? 'keep-owner',
        ownerRecord: flags.updateStyle === 'standard' ? 'dhcid' : 'isc-txt',
      });
    // A domain at the top could not be taken back in a subnet that wants no updates.
    if (sets('domain') && own.parent && own.publishes) naming.domain = flags.domain;
    delete level.naming;
    return (flags.updateStyle ?? 'none') === 'none' || Object.keys(naming).length === 0 ? level : { ...level, naming };
  }

  #sendSpaces(level: Level, scope: Scope, vendorSpace: string | undefined): void {
    for (const option of scope.chain.flatMap(({ spaceOptions }) => spaceOptions)) {
      if (
        this.plan.report.attempt(option.place, `option ${option.option.name}`, () =>
          this.options.send(level, option, vendorSpace),
        ) !== false
      )
        this.unsent.delete(option);
    }
  }
}
