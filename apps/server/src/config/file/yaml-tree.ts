import { Config, type FieldPath } from '@leasehold/contract';
import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Scalar,
  visit,
  type YAMLMap,
} from 'yaml';
import { Expected } from './expected.ts';

/** Far more than a real file gets from its aliases, and reached in well under a second. */
const MOST_ALIASED_VALUES = 1_000_000;
const DEEPEST = 32;
const MERGE_KEY = '<<';

export class YamlMistake extends Error {
  readonly offset: number;

  constructor(node: unknown, message: string) {
    super(message);
    this.offset = offsetOf(node) ?? 0;
  }
}

function offsetOf(node: unknown): number | undefined {
  return isNode(node) ? node.range?.[0] : undefined;
}

function keyText(key: unknown): string | undefined {
  return isScalar(key) ? (key.source ?? String(key.value)) : undefined;
}

/**
 * Reads a scalar as the type that the schema expects there. By itself, YAML takes `001122334455` for a number and `yes`
 * for text.
 */
function scalarValue({ value, source, type }: Scalar, expected: Expected): unknown {
  if (value === null || type !== 'PLAIN' || source === undefined) return value;
  if (expected.text) return source;
  return expected.boolean && /^(?:yes|on|no|off)$/i.test(source) ? /^(?:yes|on)$/i.test(source) : value;
}

interface Place {
  readonly expected: Expected;
  readonly depth: number;
  /** The outermost alias that led here. */
  readonly alias: Alias | undefined;
}

/** A parsed file as a configuration document, and the way back from a field to its place in the text. */
export class YamlTree {
  readonly #root: unknown;
  readonly #targets = new Map<Alias, unknown>();
  #aliasedValues = 0;

  constructor(document: Document) {
    this.#root = document.contents;
    const anchors = new Map<string, unknown>();
    visit(document, {
      Node: (_key, node, above) => {
        if (above.length > DEEPEST * 2) throw new YamlMistake(node, `this nests more than ${DEEPEST} levels deep`);
        if (isAlias(node)) this.#targets.set(node, anchors.get(node.source));
        else if (node.anchor !== undefined) anchors.set(node.anchor, node);
      },
    });
  }

  /** Null when the file holds nothing. Throws `YamlMistake`. */
  toValue(): unknown {
    return this.#read(this.#root, { expected: new Expected([Config]), depth: 0, alias: undefined });
  }

  /** Where the field is, or else the nearest thing that would hold it. */
  offsetOf(path: FieldPath): number {
    let node = this.#root;
    let offset = offsetOf(node) ?? 0;
    for (const part of path) {
      const holder = isAlias(node) ? this.#targets.get(node) : node;
      const pair = isMap(holder) ? holder.items.find(({ key }) => keyText(key) === part) : undefined;
      node = isSeq(holder) ? holder.items[Number(part)] : pair?.value;
      offset = offsetOf(pair?.key ?? node) ?? offset;
    }
    return offset;
  }

  #read(node: unknown, place: Place): unknown {
    const { expected, depth, alias } = place;
    if (alias && (++this.#aliasedValues > MOST_ALIASED_VALUES || depth > DEEPEST)) {
      throw new YamlMistake(alias, 'the aliases expand without end, or to more than a million values');
    }
    if (isAlias(node)) {
      const target = this.#targets.get(node);
      if (target === undefined)
        throw new YamlMistake(node, 'a value that starts with * must be in quotes, unless it names an earlier anchor');
      return this.#read(target, { expected, depth, alias: alias ?? node });
    }
    if (isSeq(node))
      return node.items.map((item) => this.#read(item, { expected: expected.item, depth: depth + 1, alias }));
    if (isMap(node)) return this.#readMap(node, place);
    return isScalar(node) ? scalarValue(node, expected) : null;
  }

  #readMap(map: YAMLMap, { expected, depth, alias }: Place): unknown {
    const values = new Map<string, unknown>();
    const merged: object[] = [];
    for (const { key, value } of map.items) {
      const name = keyText(key);
      if (name === undefined)
        throw new YamlMistake(key ?? map, 'a value that starts with { or [ must be in quotes here');
      if (values.has(name)) throw new YamlMistake(key, `"${name}" is given twice here`);
      if (name !== MERGE_KEY) {
        // `{ name:value }` is one key with no value. It stays, so that the mistake is reported.
        const given = value === null ? '' : this.#read(value, { expected: expected.at(name), depth: depth + 1, alias });
        values.set(name, given);
        continue;
      }
      for (const part of isSeq(value) ? value.items : [value]) {
        const other = this.#read(part, { expected, depth: depth + 1, alias });
        if (typeof other !== 'object' || other === null || Array.isArray(other)) {
          throw new YamlMistake(key, `${MERGE_KEY} takes an alias of a group of settings, or a list of them`);
        }
        merged.unshift(other);
      }
    }
    // A setting with nothing after its colon is not set.
    const all = new Map([...merged.flatMap((other) => Object.entries(other)), ...values]);
    return Object.fromEntries([...all].filter(([name, value]) => value !== null || !expected.at(name).known));
  }
}
