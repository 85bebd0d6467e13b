/** Kea's JSON, with its comments and includes. It keeps track of what has been read, so that the rest can be listed. */
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Plan } from '../plan.ts';
import { cannot, NO_SUCH_SETTING, type Place, Unreadable } from '../problems.ts';
import type { Report } from '../report.ts';
import { lastAtOrBelow, lineFinder, NOT_GIVEN, type SourceFile } from '../sources.ts';

const MOST_NESTED = 32;
const special =
  /"(?:[^"\\\n]|\\.){0,65535}"|(?:\/\/|#)[^\n]*|\/\*[^]*?(?:\*\/|$)|<\?\s*include\s+"([^"\n]*)"\s*\?>|[[\]{}]/g;

/** Of the text with the includes in place. */
interface Stretch {
  readonly text: string;
  readonly placeAt: (offset: number) => Place;
}

function expand(plan: Plan, { name: file, text }: SourceFile): Stretch[] {
  const lineAt = lineFinder(text);
  const stretches: Stretch[] = [];
  let [start, depth] = [0, 0];
  const close = (end: number, from = start): void => {
    stretches.push({ text: text.slice(from, end), placeAt: (offset) => ({ file, line: lineAt(from + offset) }) });
  };
  for (const { 0: found, 1: wanted, index } of text.matchAll(special)) {
    depth += Number('[{'.includes(found)) - Number(']}'.includes(found));
    const place = (): Place => ({ file, line: lineAt(index) });
    if (depth > MOST_NESTED) throw new Unreadable(place(), 'this nests too deeply');
    if (wanted === undefined && !found.startsWith('#')) continue;
    close(index);
    start = index + found.length;
    if (wanted === undefined) continue;
    const inner = plan.sources.include(wanted, place(), (included) => expand(plan, included));
    if (inner === undefined) throw new Unreadable(place(), `include "${wanted}": ${NOT_GIVEN}`);
    for (const stretch of inner) stretches.push(stretch);
    stretches.push({ text: '\n', placeAt: place });
  }
  close(text.length);
  return stretches;
}

interface Source {
  readonly report: Report;
  readonly placeAt: (offset: number) => Place;
}

type Scalar = string | number | boolean;

export class KeaObject {
  readonly place: Place;
  readonly #source: Source;
  readonly #members = new Map<string, Node>();
  readonly #unread = new Set<string>();

  constructor(node: Node, source: Source) {
    this.#source = source;
    this.place = source.placeAt(node.offset);
    if (node.type !== 'object') throw new Unreadable(this.place, 'an object in braces belongs here');
    for (const { children: [key, value] = [] } of node.children ?? []) {
      if (value) this.#members.set(String(key?.value), value);
      if (key?.value !== 'comment') this.#unread.add(String(key?.value));
    }
  }

  has(key: string): boolean {
    return this.#members.has(key);
  }

  #take(key: string): Node | undefined {
    this.#unread.delete(key);
    return this.#members.get(key);
  }

  /** Empty text is no value. */
  value(key: string): Scalar | undefined {
    const value = this.#take(key)?.value as Scalar | null | undefined;
    return value === '' ? undefined : (value ?? undefined);
  }

  text(key: string): string | undefined {
    return this.value(key)?.toString();
  }

  /** Those of all the keys, each of which may hold one text or a list. */
  texts(...keys: string[]): string[] {
    const nodes = keys.flatMap((key) => this.#take(key) ?? []).flatMap((node) => node.children ?? node);
    return nodes.flatMap(({ value }) => (typeof value === 'string' && value !== '' ? value : []));
  }

  object(key: string): KeaObject | undefined {
    const node = this.#take(key);
    return node && new KeaObject(node, this.#source);
  }

  objects(key: string): KeaObject[] {
    const node = this.#take(key);
    if (node && node.type !== 'array') throw new Unreadable(this.#source.placeAt(node.offset), `${key} must be a list`);
    return (node?.children ?? []).map((item) => new KeaObject(item, this.#source));
  }

  get comment(): { comment?: string } {
    const comment = this.text('comment')?.slice(0, 1000);
    return comment === undefined ? {} : { comment };
  }

  /** Translates the key's value, if it has one, or lists it. */
  with(key: string, translate: (value: Scalar) => unknown): void {
    const value = this.value(key);
    if (value !== undefined) this.attempt(key, () => translate(value));
  }

  attempt<Result>(key: string, translate: () => Result): Result | undefined {
    return this.#source.report.attempt(this.placeOf(key), key, translate);
  }

  placeOf(key: string): Place {
    const node = this.#members.get(key)?.parent;
    return node ? this.#source.placeAt(node.offset) : this.place;
  }

  /** Lists every key that nobody has read. */
  finish(): void {
    for (const key of this.#unread) {
      const isOperational =
        /^(?:loggers|control-sockets?|lease-database|expired-leases-processing|multi-threading|user-context)$/.test(
          key,
        );
      this.attempt(key, () =>
        cannot(isOperational ? 'this is about running Kea, and has no meaning here' : NO_SUCH_SETTING),
      );
    }
  }
}

export function parseKea(plan: Plan, file: SourceFile): KeaObject {
  const stretches = expand(plan, file);
  const starts: number[] = [];
  let length = 0;
  for (const { text } of stretches) {
    starts.push(length);
    length += text.length;
  }
  function placeAt(offset: number): Place {
    const index = lastAtOrBelow(starts, offset);
    return stretches[index]?.placeAt(offset - (starts[index] ?? 0)) ?? { file: file.name, line: 1 };
  }

  const errors: ParseError[] = [];
  const tree = parseTree(stretches.map(({ text }) => text).join(''), errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || tree === undefined) {
    const cause = error
      ? printParseErrorCode(error.error)
          .replaceAll(/\B[A-Z]/g, ' $&')
          .toLowerCase()
      : 'it is empty';
    throw new Unreadable(placeAt(error?.offset ?? 0), `not valid JSON: ${cause}`);
  }
  return new KeaObject(tree, { report: plan.report, placeAt });
}
