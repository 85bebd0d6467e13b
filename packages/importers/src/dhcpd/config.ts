/** dhcpd.conf(5). */
import { Cidr, DnsEndpoint, DomainName, EntryName, familyOf, optionTable, type Subnet } from '@leasehold/contract';
import { everybody, macsMatching } from '../conditions.ts';
import { tsigKey } from '../keys.ts';
import { forFamily, merge } from '../merge.ts';
import { prefixOf } from '../networks.ts';
import type { Plan } from '../plan.ts';
import { cannot, valid } from '../problems.ts';
import { NOT_GIVEN, type SourceFile } from '../sources.ts';
import { isBranch, readClass, readConditionals } from './classes.ts';
import { Context } from './context.ts';
import { hostTest, readHost } from './hosts.ts';
import { isRange, readPool } from './pools.ts';
import { Scope } from './scope.ts';
import { type Statement, statementsOf, subjectOf, textOf } from './syntax.ts';

const DEFAULT_LEASE_SECONDS = 43_200;
const isPool = (statement: Statement): boolean => /^pool6?$/.test(statement.keyword) || isRange(statement);
const isDeclaration = (statement: Statement): boolean =>
  /^(?:subnet6?|shared-network|group|host|class|subclass|key|zone)$/.test(statement.keyword) ||
  isPool(statement) ||
  isBranch(statement);

/** Where a declaration stands. */
interface Position {
  readonly scope: Scope;
  /** The groups since the last subnet or shared network. */
  readonly groups: readonly Scope[];
  readonly sharedNetwork?: string;
  /** Those that a pool here may belong to. */
  readonly subnets: Subnet[];
  readonly family: 4 | 6;
}

function withIncludes(plan: Plan, statements: Iterable<Statement>): Statement[] {
  return [...statements].flatMap((statement) => {
    if (statement.keyword !== 'include')
      return { ...statement, block: statement.block && withIncludes(plan, statement.block) };
    const included = plan.sources.include(textOf(statement.words[0]), statement, (file) =>
      withIncludes(plan, statementsOf(file)),
    );
    if (included === undefined) plan.report.skip(statement, subjectOf(statement), NOT_GIVEN);
    return included ?? [];
  });
}

function everyStatement(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => [statement, ...everyStatement(statement.block ?? [])]);
}

function readKeyOrZone({ plan, fragment }: Context, statement: Statement): void {
  const { keyword, words, block = [] } = statement;
  const wordsOf = (pattern: RegExp): string[] =>
    block
      .filter((inner) => pattern.test(inner.keyword))
      .flatMap((inner) => inner.words.filter((word) => word !== ',').map(textOf));
  if (keyword === 'key') {
    fragment.keys.push(
      plan.report.from(
        statement,
        tsigKey(textOf(words[0]), wordsOf(/^algorithm$/).join(''), wordsOf(/^secret$/).join('')),
      ),
    );
    return;
  }
  const servers = [...wordsOf(/^primary6?$/), ...wordsOf(/^secondary6?$/)].map((text) =>
    valid(DnsEndpoint, text === 'localhost' ? '127.0.0.1' : text),
  );
  const [key] = wordsOf(/^key$/);
  if (servers.length === 0) cannot('it names no server');
  fragment.zones.push(
    plan.report.from(statement, {
      name: valid(DomainName, textOf(words[0])),
      servers,
      ...(key && { key: valid(DomainName, key) }),
    }),
  );
}

function finishSubnet(context: Context, subnet: Subnet, scope: Scope): void {
  const level = context.settingsOf(scope.chain.slice(1));
  const { flags, options } = scope.effective;
  const domain = flags.domain ?? options?.['domain-name'];
  if (scope.publishes && typeof domain === 'string') level.naming = { ...level.naming, domain };
  const table = optionTable([...context.plan.document.optionDefinitions, ...context.fragment.optionDefinitions]);
  Object.assign(subnet, forFamily(level, familyOf(subnet), table), flags.interface && { interface: flags.interface });
}

function readDeclaration(context: Context, statement: Statement, at: Position): void {
  const { keyword, words, block = [] } = statement;
  const scope = new Scope(at.scope);
  if (keyword === 'host') {
    readHost(context, statement, at.scope, at.groups, at.family);
  } else if (keyword === 'key' || keyword === 'zone') {
    readKeyOrZone(context, statement);
  } else if (keyword === 'group') {
    readScope(context, block, { ...at, scope, groups: [...at.groups, scope] });
  } else if (keyword === 'shared-network') {
    readScope(context, block, {
      ...at,
      scope,
      groups: [],
      subnets: [],
      sharedNetwork: valid(EntryName, textOf(words[0])),
    });
  } else if (keyword === 'subnet' || keyword === 'subnet6') {
    const cidr = keyword === 'subnet' ? prefixOf(words[0], words[2]) : valid(Cidr, words.join(''));
    const subnet = context.plan.report.from(statement, {
      name: cidr,
      cidr,
      ...(at.sharedNetwork && { sharedNetwork: at.sharedNetwork }),
    });
    context.fragment.subnets.push(subnet);
    at.subnets.push(subnet);
    for (const each of scope.chain) each.subnets.push(cidr);
    readScope(context, block, { ...at, scope, groups: [], subnets: [subnet] });
    finishSubnet(context, subnet, scope);
  }
}

/** Parameters hold for the whole of their scope, so they are read first. Pools need the subnets, so they come last. */
function readScope(context: Context, statements: readonly Statement[], at: Position, readClasses?: () => void): void {
  const { scope } = at;
  context.readParameters(
    scope,
    statements.filter((statement) => !isDeclaration(statement)),
  );
  const fixedName = scope.flags.hostname ? statements.find(({ keyword }) => keyword === 'ddns-hostname') : undefined;
  if (fixedName) context.attempt(fixedName, () => cannot('only a host can have a fixed name'));
  readClasses?.();

  const branches = statements.filter(isBranch);
  const isForHosts =
    at.groups.length > 0 && !everyStatement(statements).some(({ keyword }) => keyword.startsWith('subnet'));
  const makeClasses = isForHosts ? undefined : readConditionals(context, scope, branches, everybody);
  for (const statement of statements) context.attempt(statement, () => readDeclaration(context, statement, at));
  for (const statement of statements.filter(isPool))
    context.attempt(statement, () => readPool(context, statement, scope, at.subnets));

  if (makeClasses === undefined) readConditionals(context, scope, branches, macsMatching(scope.macs))();
  else if (scope.parent === undefined) context.globalBranches.push(...makeClasses());
  else if (scope.subnets.length > 0) makeClasses(scope.subnets);
}

function translate(plan: Plan, statements: readonly Statement[]): void {
  const context = new Context(plan);
  const all = everyStatement(statements);
  const ofKind = (kind: string): Statement[] => all.filter(({ keyword }) => keyword === kind);
  const family = ofKind('subnet6').length > 0 ? 6 : 4;
  const top = new Scope();
  if (all.some(({ keyword }) => keyword.startsWith('subnet'))) {
    Object.assign(top.level, { leaseSeconds: DEFAULT_LEASE_SECONDS }, family === 4 && { authoritative: false });
  }
  for (const host of ofKind('host')) context.hosts.push(hostTest(host));

  readScope(context, statements, { scope: top, groups: [], subnets: [], family }, () => {
    const subclasses = Map.groupBy(ofKind('subclass'), ({ words }) => textOf(words[0]));
    for (const statement of ofKind('class'))
      readClass(context, statement, subclasses.get(textOf(statement.words[0])) ?? [], top);
    for (const statement of ofKind('subclass')) {
      if (!context.groups.has(textOf(statement.words[0])))
        context.attempt(statement, () => cannot('there is no such class'));
    }
  });
  Object.assign(context.fragment, context.settingsOf([top]));
  context.classes.rankBelowSubnets(context.globalBranches);
  for (const { place, space, option } of context.unsent)
    plan.report.skip(place, `option ${space}.${option.name}`, 'no option carries its space');
  merge(plan, context.fragment);
}

export function readDhcpdConfig(plan: Plan, file: SourceFile): void {
  translate(plan, withIncludes(plan, statementsOf(file)));
}

/** Hosts that were made over OMAPI, which dhcpd keeps among its leases. */
export function readHosts(plan: Plan, hosts: readonly Statement[]): void {
  translate(plan, hosts);
}
