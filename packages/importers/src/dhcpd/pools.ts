import { AddressRange, type Pool, type Subnet } from '@leasehold/contract';
import { formatSpan, parseSpan, spanHolds, spanOf } from '@leasehold/net';
import type { Group } from '../classes.ts';
import { not } from '../conditions.ts';
import { settingsOnly } from '../merge.ts';
import { cannot, valid, wholeNumber } from '../problems.ts';
import { isBranch, readConditionals } from './classes.ts';
import type { Context } from './context.ts';
import { Scope } from './scope.ts';
import { type Statement, textOf } from './syntax.ts';

export const isRange = ({ keyword }: Statement): boolean => /^(?:range6?|prefix6)$/.test(keyword);
const isPermit = ({ keyword, words }: Statement): boolean =>
  /^(?:allow|deny|ignore)$/.test(keyword) && !/^(?:booting|bootp|client-updates)$/i.test(words[0] ?? '');

function rangeOf({ keyword, words }: Statement): Pick<Pool, 'range' | 'delegatedLength'> {
  if (words.includes('temporary')) cannot('Leasehold gives no temporary addresses');
  if (keyword === 'prefix6') {
    const [low, high, length] = words.join(' ').split(/[\s/]+/);
    const [first, last] = [low, high].map(
      (end) => parseSpan(`${end}/${length}`) ?? cannot(`${end}/${length} is not a prefix`),
    );
    return {
      range: valid(AddressRange, first && last && formatSpan({ first: first.first, last: last.last })),
      delegatedLength: wholeNumber(length),
    };
  }
  const ends = words.filter((word) => word.toLowerCase() !== 'dynamic-bootp');
  // dhcpd takes the two ends in either order.
  return { range: AddressRange.safeParse(ends.toReversed().join('-')).data ?? valid(AddressRange, ends.join('-')) };
}

/** dhcpd.conf(5): a client must be in one of the allow list, if there is one, and in none of the deny list. */
function restrictionOf(context: Context, permits: readonly Statement[], scope: Scope): Omit<Pool, 'range'> {
  const { flags } = scope.effective;
  if (flags.booting === false) cannot('booting is denied here');
  const allowed: (Group | 'known' | 'all')[] = [];
  const denied = scope.chain.flatMap((each) => each.denied);
  let knownClientsOnly = flags.unknownClients === false;
  for (const permit of permits) {
    const [, name] = /^members of (.*)$/is.exec(permit.words.join(' ')) ?? [];
    const whom = permit.words
      .join('-')
      .toLowerCase()
      .replace(/-clients$/, '');
    const unknown = { name: permit.words.join(' '), place: permit, condition: undefined };
    const group = name === undefined ? unknown : (context.groups.get(textOf(name)) ?? unknown);
    if (permit.keyword !== 'allow') {
      if (whom === 'all') cannot('it denies all clients');
      if (whom === 'unknown') knownClientsOnly = true;
      // No BOOTP client is served from a pool here, and dhcpd authenticates nobody.
      else if (whom !== 'dynamic-bootp' && whom !== 'authenticated')
        denied.push(whom === 'known' ? context.known(permit) : group);
    } else if (whom === 'unknown') {
      allowed.push({ name: 'unknown clients', place: permit, condition: not(context.known(permit).condition) });
    } else if (whom === 'known' || whom === 'all' || whom === 'unauthenticated') {
      allowed.push(whom === 'known' ? whom : 'all');
    } else {
      if (group === unknown) context.attempt(permit, () => cannot('the pool serves nobody on that account'));
      allowed.push(group);
    }
  }
  const [first] = permits;
  const isForKnown = allowed.length === 1 && allowed[0] === 'known';
  const groups =
    isForKnown || allowed.includes('all') || !first
      ? []
      : allowed.map((group) => (typeof group === 'string' ? context.known(first) : group));
  return {
    ...context.classes.restriction(groups, denied),
    ...((knownClientsOnly || isForKnown) && { knownClientsOnly: true }),
  };
}

/** A pool of a shared network goes to whichever of its subnets holds each range. `statement` may be a bare range. */
export function readPool(context: Context, statement: Statement, outer: Scope, subnets: readonly Subnet[]): void {
  const block = statement.block ?? [statement];
  const scope = new Scope(outer);
  context.readParameters(
    scope,
    block.filter((inner) => !isRange(inner) && !isPermit(inner) && !isBranch(inner)),
  );
  const made = readConditionals(context, scope, block.filter(isBranch), { any: [{}], none: [] })(
    subnets.map(({ name }) => name),
  );
  if (made.length > 0)
    context.plan.report.note('changed', statement, 'pool: what its conditions set applies to the whole subnet');
  const shared = {
    ...restrictionOf(context, block.filter(isPermit), scope),
    ...settingsOnly(context.settingsOf([scope])),
  };

  for (const inner of block.filter(isRange)) {
    context.attempt(inner, () => {
      const pool = { ...rangeOf(inner), ...structuredClone(shared) };
      const home =
        subnets.length === 1
          ? subnets[0]
          : subnets.find(({ cidr }) => spanHolds(spanOf(cidr), spanOf(pool.range).first));
      if (home === undefined) cannot('no subnet here holds it');
      (home.pools ??= []).push(context.plan.report.from(inner, pool));
      if (inner.words.includes('dynamic-bootp'))
        context.plan.report.note('changed', inner, `range ${pool.range}: BOOTP clients are served only by reservation`);
    });
  }
}
