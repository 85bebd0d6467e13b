import { closest, distance } from 'fastest-levenshtein';

/** Each mistake is compared with every known word, so among more than this many no fix is looked for. */
const MOST_KNOWN = 1000;

/** `; did you mean "x"?` when one of the known words is a likely fix, and otherwise nothing. */
export function suggestion(word: string, known: Iterable<string>): string {
  const candidates: string[] = [];
  for (const candidate of known) if (candidates.push(candidate) > MOST_KNOWN) return '';
  if (candidates.length === 0 || word.length > 100) return '';
  const best = closest(word, candidates);
  return distance(word, best) <= Math.max(2, word.length / 3) ? `; did you mean "${best}"?` : '';
}
