import { closest, distance } from 'fastest-levenshtein';

/** ` Did you mean "rate"?` for a near miss, or nothing. */
export function didYouMean(typed: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const lower = known.map((name) => name.toLowerCase());
  const nearest = closest(typed.toLowerCase(), lower);
  const near = distance(typed.toLowerCase(), nearest) <= Math.max(typed.length > 3 ? 2 : 1, typed.length / 3);
  return near ? ` Did you mean "${known[lower.indexOf(nearest)]}"?` : '';
}
