/**
 * Parses YAML as the library's `parseDocument` does, but at a cost that a large or very wrong file cannot run up. That
 * function keeps every token until the end of the file, and then makes an error of every mistake. This one turns the
 * finished items of long lists into nodes as it goes, and stops at the first of them that has a mistake.
 */
import {
  Composer,
  CST,
  type Document,
  isCollection,
  isPair,
  Lexer,
  type LineCounter,
  Parser,
  type YAMLError,
  YAMLParseError,
} from 'yaml';

type Collection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection;

export type ParsedYaml = { ok: true; document: Document } | { ok: false; errors: YAMLError[] };

export const yamlOptions = { schema: 'core', prettyErrors: false, uniqueKeys: false } as const;
const TOKENS_AT_A_TIME = 10_000;
/** Twice what a document may nest, since each level is refused later with a better message. */
const DEEPEST = 64;

/** A real file of the largest size has fewer, and each takes some 200 bytes. Keys and dashes count too. */
const MOST_VALUES = 4_000_000;
const valueStarts = new Set([CST.SCALAR, '{', '[', '-']);

function mistakesIn({ errors, warnings }: Document): YAMLError[] {
  return [...errors, ...warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')];
}

function refusal(offset: number, code: YAMLError['code'], message: string = code): ParsedYaml {
  return { ok: false, errors: [new YAMLParseError([offset, offset], code, message)] };
}

/** The parser puts the items of a list in brackets into their final form when it meets the closing bracket. */
function closed(collection: CST.FlowCollection): CST.Token {
  const parser = new Parser();
  parser.stack.push({ ...collection, end: [] });
  const isList = collection.start.source === '[';
  const document: CST.Document = { type: 'document', offset: 0, start: [] };
  parser.stack.unshift(document);
  Array.from([...parser.next(isList ? ']' : '}'), ...parser.end()]);
  return document.value ?? collection;
}

/** Tells a collection from the others, both as a token and as a node. */
function placeOf(offset: number | undefined, isFlow: boolean | undefined): string {
  return `${offset} ${isFlow === true}`;
}

/** The nodes of the items that have been taken out of the parser, each list's by its place. */
class TakenItems {
  readonly #byPlace = new Map<string, unknown[]>();

  /** The first item stays, since it alone has no comma, and so do the last two, which the parser may still change. */
  takeFrom(collection: Collection, directives: readonly CST.Token[]): YAMLError[] {
    if (collection.items.length <= 3) return [];
    const isFlow = collection.type === 'flow-collection';
    const finished = collection.items.splice(1, collection.items.length - 3);
    const offset = finished[0]?.start[0]?.offset ?? collection.offset;
    const filler = { start: [], key: { type: 'scalar', offset, indent: collection.indent, source: 'x' }, sep: [] };
    const part = { ...collection, offset, items: isFlow ? [filler, ...finished] : finished } as Collection;
    const value = part.type === 'flow-collection' ? closed(part) : part;
    const marker = { offset, indent: 0, source: '' };
    const start: CST.SourceToken[] = [
      { ...marker, type: 'doc-start' },
      { ...marker, type: 'newline' },
    ];
    const [document] = new Composer(yamlOptions).compose([...directives, { type: 'document', offset, start, value }]);

    const place = placeOf(collection.offset, isFlow);
    const taken = this.#byPlace.get(place) ?? [];
    this.#byPlace.set(place, taken);
    const nodes = isCollection(document?.contents) ? document.contents.items : [];
    for (const node of nodes.slice(isFlow ? 1 : 0)) taken.push(node);
    return document ? mistakesIn(document) : [];
  }

  putBack(node: unknown): void {
    if (isPair(node)) for (const part of [node.key, node.value]) this.putBack(part);
    if (!isCollection(node) || this.#byPlace.size === 0) return;
    const place = placeOf(node.range?.[0], node.flow);
    const taken = this.#byPlace.get(place);
    this.#byPlace.delete(place);
    const items: unknown[] = node.items;
    if (taken) Object.assign(node, { items: items.slice(0, 1).concat(taken, items.slice(1)) });
    for (const item of node.items) this.putBack(item);
  }
}

export function parseYaml(text: string, lineCounter: LineCounter, tokensAtATime = TOKENS_AT_A_TIME): ParsedYaml {
  const parser = new Parser(lineCounter.addNewLine);
  const taken = new TakenItems();
  const tokens: CST.Token[] = [];
  let count = 0;
  let values = 0;
  let early: YAMLError[] = [];
  lineCounter.addNewLine(0);

  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    if (parser.stack.length > DEEPEST) return refusal(parser.offset, 'RESOURCE_EXHAUSTION');
    if ((valueStarts.has(lexeme) || /^["'*]/.test(lexeme)) && ++values > MOST_VALUES)
      return refusal(parser.offset, 'IMPOSSIBLE', `the file may hold at most ${MOST_VALUES} keys and values`);
    if (++count % tokensAtATime !== 0) continue;
    // Whatever is wrong outside the collections is found at the end, so the rest need not be read.
    if (tokens.some(({ type }) => type === 'error') || tokens.filter(({ type }) => type === 'document').length > 1)
      break;
    const directives = tokens.filter(({ type }) => type === 'directive');
    early = parser.stack.flatMap((open) => (CST.isCollection(open) ? taken.takeFrom(open, directives) : []));
    if (early.length > 0) break;
  }

  const [document, another] = new Composer(yamlOptions)
    .compose([...tokens, ...parser.end()], true, text.length)
    .take(2);
  const errors = document ? mistakesIn(document) : [];
  const [first] = early.sort((left, right) => left.pos[0] - right.pos[0]);
  // The items that stayed in the parser may have an earlier mistake. Their later ones may come from stopping short.
  if (first) return { ok: false, errors: [...errors.filter(({ pos }) => pos[0] < first.pos[0]), ...early] };
  if (errors.length > 0 || document === undefined) return { ok: false, errors };
  if (another) return refusal(another.range[0], 'MULTIPLE_DOCS');
  taken.putBack(document.contents);
  return { ok: true, document };
}
