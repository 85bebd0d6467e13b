import type { ImportNote } from '@leasehold/contract';
import { type Place, Unreadable, Untranslatable } from './problems.ts';

const levels: readonly ImportNote['level'][] = ['error', 'skipped', 'changed', 'info'];
const LONGEST_SUBJECT = 100;

/** Files that draw this many notes are not what they were taken for, and reading on would only fill the memory. */
const MOST_NOTES = 100_000;

/** Ends the whole import. The report has an error that says why. */
export class TooManyNotes extends Error {}

/** What was not carried over as it stood, and where each part of the result came from. */
export class Report {
  readonly #notes: ImportNote[] = [];
  readonly #recurring = new Map<string, ImportNote>();
  readonly #origins = new WeakMap<object, Place>();
  hasErrors = false;

  note(level: ImportNote['level'], { file, line }: Place, message: string): ImportNote {
    const note = { level, file, line, message: message.replaceAll(/\p{Cc}/gu, ' ') };
    this.hasErrors ||= level === 'error';
    if (this.#notes.push(note) < MOST_NOTES) return note;

    const [first = note] = this.notes();
    const why = `reading stopped after ${MOST_NOTES} remarks, of which the first is: ${first.message}`;
    this.#notes.push({ ...first, level: 'error', message: why });
    this.hasErrors = true;
    throw new TooManyNotes();
  }

  /** For what may hold of every row of a long file: one note, with all the lines. */
  noteOnce(level: ImportNote['level'], place: Place, message: string): void {
    const key = `${place.file}\n${message}`;
    const first = this.#recurring.get(key);
    if (first === undefined) this.#recurring.set(key, this.note(level, place, message));
    else (first.moreLines ??= []).push(place.line);
  }

  skip(place: Place, subject: string, reason: string): void {
    const shown = subject.length > LONGEST_SUBJECT ? `${subject.slice(0, LONGEST_SUBJECT)}…` : subject;
    this.note('skipped', place, `${shown}: ${reason}`);
  }

  /** Translates one statement, or lists it. */
  attempt<Result>(place: Place, subject: string, translate: () => Result): Result | undefined {
    try {
      return translate();
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      this.skip(place, subject, error.message);
      return undefined;
    }
  }

  /** Reads whole files. What they cannot do without is an error. */
  read(start: Place, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof Unreadable) this.note('error', error.place, error.message);
      else if (error instanceof Untranslatable) this.note('error', start, error.message);
      else throw error;
    }
  }

  from<Entry extends object>({ file, line }: Place, entry: Entry): Entry {
    this.#origins.set(entry, { file, line });
    return entry;
  }

  originOf(entry: unknown): Place | undefined {
    return typeof entry === 'object' && entry !== null ? this.#origins.get(entry) : undefined;
  }

  /** The gravest first, then in the order of the files. */
  notes(): ImportNote[] {
    return this.#notes.toSorted(
      (left, right) =>
        levels.indexOf(left.level) - levels.indexOf(right.level) ||
        left.file.localeCompare(right.file) ||
        left.line - right.line,
    );
  }
}
