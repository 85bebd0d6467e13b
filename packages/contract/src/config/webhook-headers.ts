import * as z from 'zod';

const MOST_HEADERS = 20;
const MOST_CHARACTERS = 4096;

/** These frame the request, or are the server's to write. */
const reserved =
  /^(?:host|connection|keep-alive|upgrade|expect|te|trailer|transfer-encoding|content-(?:type|length|encoding)|webhook-(?:id|timestamp|signature))$/i;

function problemOf(name: string, value: unknown, earlier: readonly string[]): string | undefined {
  if (reserved.test(name)) return 'the server sets this header itself';
  if (earlier.some((other) => other.toLowerCase() === name.toLowerCase())) return 'this header is given twice';
  if (typeof value !== 'string' || value.trim() === '') return 'expected text';
  if (value.length > MOST_CHARACTERS) return `must have at most ${MOST_CHARACTERS} characters`;
  return /^[ -~]+$/.test(value) ? undefined : 'use only printable ASCII characters, on one line';
}

/**
 * Names and values are checked together, since an error's path would repeat a bad name, and a slip such as
 * `Authorization:Bearer abc` makes the secret a part of the name.
 */
export const WebhookHeaders = z
  .record(z.string(), z.unknown().meta({ type: 'string' }))
  .superRefine((headers, context) => {
    const names = Object.keys(headers);
    const refuse = (message: string, ...path: string[]): void => context.addIssue({ code: 'custom', message, path });
    if (names.length > MOST_HEADERS) return refuse(`must have at most ${MOST_HEADERS} headers`);
    if (!names.every((name) => /^[A-Za-z\d][\w.-]{0,99}$/.test(name))) {
      return refuse("a header's name is made of letters, digits and hyphens, such as Authorization");
    }
    for (const [index, name] of names.entries()) {
      const problem = problemOf(name, headers[name], names.slice(0, index));
      if (problem !== undefined) refuse(problem, name);
    }
  })
  .describe(
    'Sent with each delivery. A value is never given back; send back the stars to keep the stored one.',
  ) as z.ZodType<Record<string, string>, Record<string, string>>;
