import { quoted, Seconds } from '@leasehold/contract';

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** One statement cannot be carried over. It is listed, and the import goes on. */
export class Untranslatable extends Error {}

/** A file is broken, so nothing is imported. */
export class Unreadable extends Error {
  readonly place: Place;

  constructor({ file, line }: Place, message: string) {
    super(message);
    this.place = { file, line };
  }
}

export function cannot(reason: string): never {
  throw new Untranslatable(reason);
}

type Schema<Value> = {
  safeParse(
    input: unknown,
  ): { success: true; data: Value } | { success: false; error: { issues: { message: string }[] } };
};

/** The value in the configuration's own spelling. */
export function valid<Value>(schema: Schema<Value>, input: unknown): Value {
  const result = schema.safeParse(input);
  return result.success ? result.data : cannot(result.error.issues[0]?.message ?? 'it is not valid');
}

export function wholeNumber(text: unknown): number {
  const digits = typeof text === 'string' || typeof text === 'number' ? String(text).trim() : '';
  return /^(?:\d{1,15}|0x[\da-f]{1,12})$/i.test(digits)
    ? Number(digits)
    : cannot(`${quoted(digits)} is not a whole number`);
}

/** Other servers write "for ever" as 2^32 - 1, which is one more than the longest lease here. */
export function leaseTime(text: unknown): number {
  return valid(Seconds, Math.min(String(text) === '-1' ? Infinity : wholeNumber(text), FOR_EVER_SECONDS));
}

export const FOR_EVER_SECONDS = 0xff_ff_ff_fe;
export const NO_SUCH_SETTING = 'Leasehold has no such setting';

/** For a look ahead at what is read, and listed, later. */
export function quietly<Result>(translate: () => Result): Result | undefined {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}
