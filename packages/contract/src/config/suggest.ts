import { closest, distance } from 'fastest-levenshtein';

/** `; did you mean "x"?` when one of the known words is a likely fix, and otherwise nothing. */
export function suggestion(word: string, known: Iterable<string>): string {
  const candidates = [...known];
  if (candidates.length === 0 || word.length > 100) return '';
  const best = closest(word, candidates);
  return distance(word, best) <= Math.max(2, word.length / 3) ? `; did you mean "${best}"?` : '';
}
