import { SaxesParser } from 'saxes';
import { type Place, Unreadable } from '../problems.ts';
import type { SourceFile } from '../sources.ts';

const MOST_NESTED = 16;

export class Element implements Place {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly children: Element[] = [];
  content = '';

  constructor(name: string, { file, line }: Place) {
    this.name = name;
    this.file = file;
    this.line = line;
  }

  /** Such as `all('Scopes', 'Scope')`. */
  all(...path: readonly string[]): Element[] {
    return path.reduce<Element[]>(
      (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
      [this],
    );
  }

  texts(name: string): string[] {
    return this.children.filter((child) => child.name === name).map(({ content }) => content.trim());
  }

  text(name: string): string {
    return this.children.find((child) => child.name === name)?.content.trim() ?? '';
  }
}

/** Leases are many, so each is handed over as it ends, and is not kept. */
export function parseXml({ name: file, text }: SourceFile, onLease: (lease: Element) => void): Element {
  const parser = new SaxesParser();
  const root = new Element('', { file, line: 1 });
  const open = [root];
  const refuse = (reason: string): never => {
    throw new Unreadable({ file, line: parser.line }, reason);
  };
  const addText = (content: string): void => {
    const element = open.at(-1);
    if (element?.children.length === 0) element.content += content;
  };
  parser.on('doctype', () => refuse('an export has no DOCTYPE, and entities are not expanded'));
  parser.on('error', ({ message }) => refuse(`not valid XML: ${message.replace(/^\d+:\d+: /, '')}`));
  parser.on(
    'opentag',
    ({ name }) =>
      open.push(new Element(name, { file, line: parser.line })) > MOST_NESTED && refuse('this nests too deeply'),
  );
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = open.pop();
    if (element?.name === 'Lease') onLease(element);
    else if (element) open.at(-1)?.children.push(element);
  });
  parser.write(text.replace(/^\s+(?=<\?xml)/, '')).close();
  return root;
}
