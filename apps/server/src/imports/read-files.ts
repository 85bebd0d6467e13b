import type { Config } from '@leasehold/contract';
import { type Finder, type Import, type OwnDocument, readImport, type SourceFile } from '@leasehold/importers';
import { decodeText } from '../config/file/decode.ts';
import { MAX_FILE_BYTES, MAX_FILE_MIB, parseFile } from '../config/file/read.ts';
import { checkDocument } from '../config/validate.ts';

export interface RawFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

function readOwn({ text }: SourceFile): OwnDocument {
  if (text.length > MAX_FILE_BYTES)
    return { ok: false, line: 1, message: `the file is larger than ${MAX_FILE_MIB} MiB` };
  const file = parseFile('', Buffer.from(text));
  const parsed = file.ok ? checkDocument(file.document) : undefined;
  if (parsed?.ok) return parsed;
  const [first = ''] = file.ok ? file.report('error', parsed?.errors ?? []) : file.lines;
  const [, line = '1', message = first] = /^:(\d+): error: (.*)$/s.exec(first) ?? [];
  return { ok: false, line: Number(line), message };
}

/** `find` looks for an included file that was not given. Each file's bytes are let go once they are text. */
export function readFiles(
  given: RawFile[],
  base: Config,
  find?: (wanted: string, beside: string) => RawFile | undefined,
): Import {
  const guesses = new Map<string, number>();
  function decode({ name, bytes }: RawFile): SourceFile {
    const { text, guessed } = decodeText(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    if (guessed) guesses.set(name, text.slice(0, text.search(/\P{ASCII}/u)).split('\n').length);
    return { name, text };
  }

  const finder: Finder | undefined = find && ((wanted, beside) => [find(wanted, beside) ?? []].flat().map(decode)[0]);
  const result = readImport({
    files: given.splice(0).map(decode),
    finder,
    base,
    now: Date.now(),
    check: checkDocument,
    readOwn,
  });
  for (const [file, line] of guesses)
    result.notes.push({ level: 'info', file, line, message: 'not UTF-8, so it was read as Windows-1252' });
  return result;
}
