import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { Finding } from '@leasehold/contract';
import { LineCounter, type YAMLError } from 'yaml';
import { decodeText } from './decode.ts';
import { earlyMistakes } from './early-mistakes.ts';
import { parseYaml } from './parse-yaml.ts';
import { YamlMistake, YamlTree } from './yaml-tree.ts';

export const MAX_FILE_MIB = 16;
export const MAX_FILE_BYTES = MAX_FILE_MIB * 1024 * 1024;
const MOST_SYNTAX_ERRORS = 5;

type Severity = 'error' | 'warning';

interface ReadFile {
  readonly ok: true;
  /** Not yet validated. Undefined when the file holds nothing. */
  readonly document: unknown;
  /** Warnings about the file itself, ready to print. */
  readonly notes: readonly string[];
  /** `FILE:LINE: error: FIELD: reason` for each, in the order of the file. */
  report(severity: Severity, findings: readonly Finding[]): string[];
}

interface Unreadable {
  readonly ok: false;
  readonly lines: readonly string[];
}

export type ConfigFile = ReadFile | Unreadable;

export const fileProblems: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a directory, not a file',
  EACCES: 'this user may not read the file',
};

/**
 * Words a syntax error without quoting the file, as the library's own message may, since the text could be a secret.
 */
function syntaxProblem({ code, message, pos: [start] }: YAMLError, text: string): string {
  if (text.startsWith(`$\{`, start - 1)) return `between { } or [ ], a value with $\{NAME} must be in quotes`;
  if (code === 'MULTIPLE_DOCS') return 'a second document starts here, and the file may hold only one';
  if (code === 'TAB_AS_INDENT') return 'this line is indented with a tab; YAML allows only spaces';
  if (code === 'RESOURCE_EXHAUSTION') return 'this nests too deeply';
  if (code === 'IMPOSSIBLE') return message.replace(/: .*$/s, '');
  if (code === 'TAG_RESOLVE_FAILED') return 'a value that starts with ! must be in quotes';
  if (code === 'BAD_ALIAS') return 'a value that starts with * or & must be in quotes';
  return `not valid YAML or JSON: ${message.replace(/: .*$/s, '')}`;
}

/** The file's own text is quoted in messages, and must not steer the terminal. */
function printable(text: string): string {
  return text.replaceAll(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function lineAt(path: string, lines: LineCounter, offset: number, severity: Severity, message: string): string {
  return `${path}:${lines.linePos(offset).line}: ${severity}: ${printable(message)}`;
}

function reporter(path: string, lines: LineCounter, tree: YamlTree): ReadFile['report'] {
  return (severity, findings) =>
    findings
      .map((found) => ({ ...found, offset: tree.offsetOf(found.path) }))
      .toSorted((left, right) => left.offset - right.offset)
      .map(({ offset, field, message }) =>
        lineAt(path, lines, offset, severity, field === '' ? message : `${field}: ${message}`),
      );
}

function refusalOfStart(path: string, text: string): Unreadable | undefined {
  const lineCounter = new LineCounter();
  const early = earlyMistakes(text, lineCounter);
  if (early === undefined) return undefined;
  const lines = reporter(path, lineCounter, early.tree)('error', early.errors);
  return { ok: false, lines: [...lines, `${path}: error: there are many more mistakes, so the rest was not read`] };
}

export function parseFile(path: string, bytes: Buffer): ConfigFile {
  const { text, guessed } = decodeText(bytes);
  if (text.includes('\0')) return { ok: false, lines: [`${path}: error: this is not a text file`] };
  const refusal = refusalOfStart(path, text);
  if (refusal) return refusal;

  const lineCounter = new LineCounter();
  const parsed = parseYaml(text, lineCounter);
  const line = (offset: number, severity: Severity, message: string): string =>
    lineAt(path, lineCounter, offset, severity, message);

  if (!parsed.ok) {
    const lines = parsed.errors
      .slice(0, MOST_SYNTAX_ERRORS)
      .map((error) => line(error.pos[0], 'error', syntaxProblem(error, text)));
    return { ok: false, lines: [...new Set(lines)] };
  }

  try {
    const tree = new YamlTree(parsed.document);
    const document = tree.toValue() ?? undefined;
    const notes: string[] = [];
    if (guessed) notes.push(line(text.search(/\P{ASCII}/u), 'warning', 'not UTF-8, so it was read as Windows-1252'));
    if (document === undefined) {
      notes.push(`${path}: warning: the file is empty, so it changes nothing; for an empty configuration, write {}`);
    }
    return { ok: true, document, notes, report: reporter(path, lineCounter, tree) };
  } catch (error) {
    if (error instanceof YamlMistake) return { ok: false, lines: [line(error.offset, 'error', error.message)] };
    throw error;
  }
}

/** It may be a pipe, so the size is bounded while reading. */
export async function readBytes(path: string): Promise<Buffer | Unreadable> {
  let bytes: Buffer;
  try {
    bytes = await buffer(createReadStream(path, { end: MAX_FILE_BYTES }));
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return { ok: false, lines: [`${path}: error: ${fileProblems[code] ?? message}`] };
  }
  if (bytes.length <= MAX_FILE_BYTES) return bytes;
  return { ok: false, lines: [`${path}: error: the file is larger than ${MAX_FILE_MIB} MiB`] };
}

/** Reads YAML or JSON. */
export async function readConfigFile(path: string): Promise<ConfigFile> {
  const bytes = await readBytes(path);
  return Buffer.isBuffer(bytes) ? parseFile(path, bytes) : bytes;
}
