/** Classes, subclasses and `if`, all of which become classes. */
import type { ClientClass } from '@leasehold/contract';
import type { Group } from '../classes.ts';
import { and, anyOf, type Condition, everybody, nobody, not } from '../conditions.ts';
import { keysOf, overlay, settingsOnly } from '../merge.ts';
import { cannot } from '../problems.ts';
import type { Context } from './context.ts';
import { readCondition, readSubclassTest } from './expression.ts';
import { refusesAnybody, Scope } from './scope.ts';
import { type Statement, textOf } from './syntax.ts';

export const isBranch = ({ keyword }: Statement): boolean => /^(?:if|elsif|else|switch)$/.test(keyword);

interface Branch {
  readonly group: Group;
  readonly scope: Scope;
  readonly inner: readonly Statement[];
  /** An `else` whose settings every branch before it overrides, so that they can stand in the scope around it. */
  readonly isDefault: boolean;
}

/** Such as "iPXE", from `option user-class = "iPXE"`. */
function branchName({ keyword, words }: Statement, before: readonly Branch[]): string {
  if (keyword === 'else' && words.length === 0) return `not ${before.map(({ group }) => group.name).join(' or ')}`;
  const values = words.flatMap((word, index) => (/[=~]$/.test(words[index - 1] ?? '') ? textOf(word) : []));
  return values.join(' ') || words.filter((word) => !'()'.includes(word)).join(' ');
}

function readBranches(
  context: Context,
  outer: Scope,
  statements: readonly Statement[],
  within: Condition | undefined,
): Branch[][] {
  const chains: Branch[][] = [];
  let earlier: Condition[] | undefined = [];
  for (const statement of statements) {
    const { keyword, words, block = [] } = statement;
    if (keyword === 'if' || keyword === 'switch' || chains.length === 0) {
      chains.push([]);
      earlier = [];
    }
    const chain = chains.at(-1) ?? [];
    const test = keyword === 'else' ? words.slice(1) : words;
    const condition = context.attempt(statement, () => {
      if (keyword === 'switch') cannot('write it with if and elsif, or as classes');
      if (earlier === undefined || within === undefined)
        cannot('it depends on a condition that could not be translated');
      const own =
        test.length === 0 ? everybody : readCondition(test, context.options, () => context.known(statement).condition);
      const whole = and(within, own, ...earlier.map(not));
      earlier.push(own);
      return whole;
    });
    if (condition === undefined) earlier = undefined;

    const scope = new Scope(outer);
    if (condition)
      context.readParameters(
        scope,
        block.filter((inner) => !isBranch(inner)),
      );
    const group = { name: branchName(statement, chain), place: statement, condition };
    const inner = condition ? block.filter(isBranch) : [];
    const refuses = condition
      ? scope.flags.booting === false || scope.flags.unknownClients === false
      : refusesAnybody(block);
    if (refuses) outer.denied.push(group);
    const isCovered = (key: string): boolean => chain.every((branch) => keysOf(branch.scope.level).includes(key));
    chain.push({
      group,
      scope,
      inner,
      isDefault: condition !== undefined && test.length === 0 && keysOf(scope.level).every(isCovered),
    });
  }
  return chains;
}

/**
 * Reads the `if` statements of a scope. What they refuse is known at once. The function that is returned makes their
 * classes, once it is known which subnets and hosts the scope holds.
 */
export function readConditionals(
  context: Context,
  scope: Scope,
  statements: readonly Statement[],
  within: Condition | undefined,
): (subnets?: string[]) => ClientClass[] {
  // A later statement overrides an earlier one, and an inner one the branch that it is in. Classes go the other way.
  const branches = readBranches(context, scope, statements, within).reverse().flat();
  const makers = branches.map(({ group, scope: own, inner, isDefault }) => {
    const makeInner = readConditionals(context, own, inner, group.condition);
    scope.denied.push(...own.denied);
    const settings = settingsOnly(context.settingsOf([own]));
    const isFolded = isDefault && within === everybody;
    if (isFolded) Object.assign(scope.level, overlay(scope.level, settings));
    return (subnets?: string[]): ClientClass[] => {
      const made = makeInner(subnets);
      if (isFolded || group.condition === undefined || keysOf(settings).length === 0) return made;
      return [...made, ...context.classes.add(group, { ...(subnets && { subnets }), ...settings })];
    };
  });
  return (subnets) => makers.flatMap((make) => make(subnets));
}

function addClass(context: Context, group: Group, block: readonly Statement[], top: Scope): void {
  const scope = new Scope(top);
  context.readParameters(
    scope,
    block.filter((inner) => !isBranch(inner) && inner.keyword !== 'match' && inner.keyword !== 'spawn'),
  );
  readConditionals(context, scope, block.filter(isBranch), group.condition && { ...group.condition })();
  context.classes.add(group, settingsOnly(context.settingsOf([scope])));
  top.denied.push(...scope.denied);
  if (scope.flags.booting === false || scope.flags.unknownClients === false) {
    top.denied.push(group);
    context.plan.report.note(
      'changed',
      group.place,
      `class ${group.name}: every pool keeps its members out, but one that has a reserved address still gets it`,
    );
  }
}

export function readClass(context: Context, statement: Statement, subclasses: readonly Statement[], top: Scope): void {
  const { block = [], words } = statement;
  const name = textOf(words[0]);
  const isTest = ({ keyword, words: [first] }: Statement): boolean =>
    keyword === 'match' && first?.toLowerCase() === 'if';
  const test = block.find(isTest);
  const data = block.find((inner) => inner.keyword === 'match' && !isTest(inner));
  const spawn = block.find(({ keyword }) => keyword === 'spawn');

  const members = new Map<Statement, Condition>();
  const condition = context.plan.report.attempt(
    test ?? data ?? spawn ?? statement,
    `class ${name} has no members here`,
    () => {
      const tested = test
        ? readCondition(test.words.slice(1), context.options, () => context.known(test).condition)
        : everybody;
      if (spawn && !test) cannot('Leasehold spawns no subclasses');
      if (data === undefined) return test ? tested : nobody;
      const conditionOf = readSubclassTest(data.words, context.options);
      for (const subclass of subclasses) members.set(subclass, conditionOf(subclass.words[1] ?? ''));
      const all = anyOf([...members.values()]);
      for (const [subclass, own] of members) members.set(subclass, and(tested, own));
      return and(tested, all);
    },
  );
  for (const subclass of subclasses) {
    const own = condition && members.get(subclass);
    if (own === undefined) context.attempt(subclass, () => cannot('its class could not be translated'));
    else if (subclass.block?.length)
      addClass(
        context,
        { name: `${name} ${textOf(subclass.words[1])}`, place: subclass, condition: own },
        subclass.block,
        top,
      );
  }
  const group = { name, place: statement, condition };
  context.groups.set(name, group);
  addClass(context, group, block, top);
}
