import type { Log, LogFields, LogLevel } from '@leasehold/engine';

export const logLevels: readonly LogLevel[] = ['debug', 'info', 'warn', 'error'];
export const logFormats = ['auto', 'json', 'text'] as const;

export interface LogFlags {
  readonly logLevel: LogLevel;
  readonly logFormat: (typeof logFormats)[number];
}

interface Output {
  readonly isTTY?: boolean;
  write(line: string): unknown;
}

/** Escapes control characters, so that a client's text can neither forge a log line nor control a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function jsonLine(level: LogLevel, event: string, message: string, fields: LogFields = {}): string {
  const entry = { time: new Date().toISOString(), level, event, message };
  // The entry's keys come first, and no field replaces one.
  return JSON.stringify(Object.assign({}, entry, fields, entry));
}

function textLine(level: LogLevel, _event: string, message: string, fields: LogFields = {}): string {
  const pairs = Object.entries(fields)
    .filter(([, value]) => value !== undefined && !(typeof value === 'string' && message.includes(value)))
    .map(([key, value]) => `${key}=${/^[\w.:/@+-]+$/.test(String(value)) ? value : JSON.stringify(value)}`);
  return [new Date().toTimeString().slice(0, 8), level.toUpperCase().padEnd(5), message, ...pairs].join(' ');
}

/** One line an event: JSON for a program to read, or text on a terminal. */
export function createLog({ logLevel, logFormat }: LogFlags, output: Output = process.stdout): Log {
  const format = logFormat === 'text' || (logFormat === 'auto' && output.isTTY) ? textLine : jsonLine;
  const least = logLevels.indexOf(logLevel);
  return (level, event, message, fields) => {
    if (logLevels.indexOf(level) >= least) output.write(`${printable(format(level, event, message, fields))}\n`);
  };
}
