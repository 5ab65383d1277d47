// Parameters that are fuzzy numbers.
import { evaluateReal } from '../expression/evaluate.js';
import { parseFormula } from '../expression/parse.js';
import { canonicalName } from '../input/names.js';
import type { FuzzyNumber } from './model.js';
import { refuse } from './refuse.js';
import type { Formula, ProblemDocument } from './schema.js';

/** Those that `set` does not replace. */
export function readFuzzy({ value, locate }: ProblemDocument, set: Readonly<Record<string, Formula>>): FuzzyNumber[] {
  const replaced = Object.keys(set).map(canonicalName);
  return Object.entries(value.parameters ?? {}).flatMap(([name, entry]) => {
    if (typeof entry !== 'object' || replaced.includes(canonicalName(name))) return [];
    const location = locate(['parameters', name]);
    const [shape, ...others] = Object.entries(entry);
    if (!shape || others.length > 0) {
      refuse(
        'invalid-parameter',
        'A fuzzy number is { triangular: [a, b, c] } or { trapezoidal: [a, b, c, d] }.',
        location,
      );
    }
    const corners = shape[1].map((text, k) =>
      evaluateReal(parseFormula(text, locate(['parameters', name, shape[0], k]), { variables: [], declared: [] })),
    );
    const support = [corners[0], corners.at(-1)!] as const;
    const rising = corners.slice(1).every((corner, k) => corner >= corners[k]);
    if (!rising || !(support[1] > support[0] && Number.isFinite(support[1] - support[0]))) {
      refuse(
        'invalid-parameter',
        `The corners of "${name}" must be finite and rise from the first to the last.`,
        location,
      );
    }
    return { name, location, support, core: [corners[1], corners.at(-2)!] };
  });
}
