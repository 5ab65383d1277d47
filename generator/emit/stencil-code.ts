import type Fraction from 'fraction.js';
import type { DifferenceFormula } from '../space/difference-formula.js';
import type { SpaceSpec } from '../space/space-spec.js';
import { consistentStencil, deriveStencil, dirichletClosures } from '../space/stencil.js';
import { code, type Code } from './code.js';
import { LinearForm } from './linear-form.js';
import { shifted } from './piece-code.js';
import { render, type View } from './render.js';

type Side = (formula: DifferenceFormula) => readonly [offsets: readonly number[], coefficients: readonly Fraction[]];

/** Defines `stencil`: the spec's second derivative with its closures, unrolled. */
export function stencilCode(space: SpaceSpec): Code {
  if (space.kind !== 'stencil' || deriveStencil(space, 2).order === 'inconsistent') {
    return code`/** The spec has no consistent finite differences. */\nconst stencil = undefined;`;
  }
  const interior = consistentStencil(space, 2);
  const [lower, upper] = [dirichletClosures(interior, 0), dirichletClosures(interior, 1)];
  const operator = (name: Code, operand: Code, side: Side): View => {
    const applied = (formula: DifferenceFormula, at: (offset: number) => Code): Code => {
      const [offsets, coefficients] = side(formula);
      const terms = offsets.map((offset, j) => LinearForm.of(code`${operand}[${at(offset)}]`).scaled(coefficients[j]));
      return terms.reduce((sum, term) => sum.plus(term)).toCode('as written');
    };
    const fromEnd = (offset: number): Code => shifted(code`last`, offset);
    return {
      name,
      operand,
      lower: lower.map((formula, i) => code`out[${i + 1}] = ${applied(formula, (offset) => code`${i + 1 + offset}`)};`),
      first: code`${lower.length + 1}`,
      end: fromEnd(-upper.length),
      inner: applied(interior, (offset) => shifted(code`i`, offset)),
      upper: upper.map(
        (formula, i) => code`out[${fromEnd(-i - 1)}] = ${applied(formula, (offset) => fromEnd(offset - i - 1))};`,
      ),
    };
  };
  const reaches = [interior, ...lower, ...upper].flatMap(({ offsets, massOffsets }) => [...offsets, ...massOffsets]);
  return render('stencil', {
    order: code`${interior.order}`,
    reach: code`${Math.max(...reaches.map(Math.abs))}`,
    operators: [
      operator(code`mass`, code`v`, (formula) => [formula.massOffsets, formula.mass]),
      operator(code`difference`, code`u`, (formula) => [formula.offsets, formula.weights]),
    ],
  });
}
