import { counted } from './wording.ts';

const units = [
  { name: 'day', seconds: 86_400 },
  { name: 'hour', seconds: 3600 },
  { name: 'minute', seconds: 60 },
  { name: 'second', seconds: 1 },
] as const;

const spellings: readonly (readonly [RegExp, number])[] = [
  [/^(?:w|weeks?)$/, 604_800],
  [/^(?:d|days?)$/, 86_400],
  [/^(?:h|hrs?|hours?)$/, 3600],
  [/^(?:m|mins?|minutes?)$/, 60],
  [/^(?:s|secs?|seconds?)$/, 1],
];

/** Exact, so that `parseDuration` reads it back: `1 hour 30 minutes`. */
export function formatDuration(totalSeconds: number): string {
  const parts: string[] = [];
  let rest = totalSeconds;
  for (const { name, seconds } of units) {
    if (rest >= seconds) parts.push(counted(Math.floor(rest / seconds), name));
    rest %= seconds;
  }
  return parts.join(' ') || '0 seconds';
}

/** Reads `3600`, `90 min`, `1h30m`, `1.5 days` and the like, as seconds. */
export function parseDuration(typed: string): number | undefined {
  const text = typed
    .toLowerCase()
    .replaceAll(/,(?=\d{3})/g, '')
    .trim();
  if (/^\d+$/.test(text)) return Number(text);

  const term = /(\d+(?:\.\d+)?)\s*([a-z]+)[\s,]*/g;
  if (text === '' || text.replaceAll(term, '') !== '') return undefined;
  let total = 0;
  for (const [, amount, unit = ''] of text.matchAll(term)) {
    const seconds = spellings.find(([spelling]) => spelling.test(unit))?.[1];
    if (seconds === undefined) return undefined;
    total += Number(amount) * seconds;
  }
  return Math.round(total);
}

/** Rough, for reading: `5 minutes ago`, `in 2 days`. */
export function formatRelative(secondsAhead: number): string {
  const distance = Math.abs(secondsAhead);
  if (distance < 5) return 'just now';
  const unit = units.find(({ seconds }) => distance >= seconds) ?? units[3];
  const amount = counted(Math.round(distance / unit.seconds), unit.name);
  return secondsAhead > 0 ? `in ${amount}` : `${amount} ago`;
}
