/** dnsmasq's tags. One that a range sets stands for a place, and any other for a set of clients. */
import type { Pool, Subnet } from '@leasehold/contract';
import { formatOpaque } from '@leasehold/dhcp';
import type { Group } from '../classes.ts';
import { and, anyOf, type Condition, fieldEquals, fieldMatches, macsMatching, matching, not } from '../conditions.ts';
import { hexBytes } from '../options.ts';
import { cannot, type Place } from '../problems.ts';
import { type Line, unquoted } from './lines.ts';
import { optionIn, valueOf } from './options.ts';

export interface Range {
  readonly subnet: Subnet;
  readonly pool: Pool | undefined;
  readonly tag: string | undefined;
}

const containing = (text: string): { wildcard: string } => ({ wildcard: `*${unquoted(text)}*` });
const opaque = (text: string): string =>
  /^[\da-f]{1,2}(?::[\da-f]{1,2})+$/i.test(text) ? formatOpaque(hexBytes(text)) : unquoted(text);

function optionTest([name, ...values]: readonly string[]): Condition {
  const option = optionIn(name);
  if (values.length === 0) return fieldMatches(option);
  const [typed, bytes] = valueOf(option, values);
  return typed.type === 'text'
    ? fieldMatches(option, containing(Buffer.from(bytes).toString()))
    : fieldEquals({ source: option, offset: 0 }, bytes);
}

/** The keys that set a tag on the clients that pass a test. */
export const taggers: ReadonlyMap<string, (values: readonly string[]) => Condition> = new Map<
  string,
  (values: readonly string[]) => Condition
>([
  [
    'dhcp-vendorclass',
    (values) =>
      matching({ vendorClass: [containing(values.filter((value) => !value.startsWith('enterprise:')).join())] }),
  ],
  ['dhcp-userclass', (values) => matching({ userClass: [containing(values.join())] })],
  ['dhcp-mac', macsMatching],
  ['dhcp-circuitid', ([id = '']) => matching({ circuitId: [opaque(id)] })],
  ['dhcp-remoteid', ([id = '']) => matching({ remoteId: [opaque(id)] })],
  ['dhcp-name-match', ([name = '']) => matching({ hostname: [name.endsWith('*') ? { wildcard: name } : name] })],
  ['dhcp-match', optionTest],
]);

/** Takes `tag:` and `set:` off the values. `net:` is the old word for either. */
export function splitTags({ key, values }: Line): { needs: string[]; sets: string[]; rest: string[] } {
  const isSetting = key === 'dhcp-range' || key === 'dhcp-host' || taggers.has(key);
  const named = (pattern: RegExp): string[] =>
    values.filter((value) => pattern.test(value)).map((value) => value.slice(4).trim().replace(/^#/, '!'));
  return {
    needs: named(isSetting ? /^tag:/ : /^(?:tag|net):/),
    sets: named(isSetting ? /^(?:set|net):/ : /^set:/),
    rest: values.filter((value) => !/^(?:tag|set|net):/.test(value)),
  };
}

export class Tags {
  readonly ranges: Range[] = [];
  /** Undefined in a list: a rule that could not be translated. */
  readonly #rules = new Map<string, (Condition | undefined)[]>([['known', []]]);
  readonly #groups = new Map<string, Group>();

  set(tags: readonly string[], condition: Condition | undefined): void {
    for (const tag of tags) (this.#rules.get(tag) ?? this.#rules.set(tag, []).get(tag))?.push(condition);
  }

  condition(needs: readonly string[]): Condition {
    const each = needs.map((need) => {
      const tag = need.replace(/^!/, '');
      const rules =
        this.#rules.get(tag) ??
        cannot(`nothing in the files sets the tag ${tag}; if it names an interface, use that subnet`);
      const condition = anyOf(rules.map((rule) => rule ?? cannot(`a rule for the tag ${tag} could not be translated`)));
      return need === tag ? condition : not(condition);
    });
    return and(...each);
  }

  group(needs: readonly string[], place: Place): Group {
    const name = needs.map((need) => need.replace(/^!/, 'not ')).join(' and ');
    const group = this.#groups.get(name) ?? { name, place, condition: this.condition(needs) };
    this.#groups.set(name, group);
    return group;
  }

  /** Parts the tags into the ranges that they select, if they name any, and those that test the client. */
  locate(needs: readonly string[]): { ranges: Range[] | undefined; others: string[] } {
    const ofRanges = needs.filter((need) => this.ranges.some(({ tag }) => tag === need.replace(/^!/, '')));
    const fits = ({ tag }: Range): boolean =>
      ofRanges.every((need) => (need.startsWith('!') ? need.slice(1) !== tag : need === tag));
    return {
      ranges: ofRanges.length > 0 ? this.ranges.filter(fits) : undefined,
      others: needs.filter((need) => !ofRanges.includes(need)),
    };
  }
}
