import { collocationFormula } from '../../src/collocation/points.js';
import type { CollocationSpec } from '../spec/collocation-spec.js';
import { code, type Code, joinCode } from './code.js';
import { LinearForm } from './linear-form.js';
import { render } from './render.js';

const NUMBERS_PER_LINE = 4;

function list(values: readonly (number | Code)[]): Code {
  if (values.length <= NUMBERS_PER_LINE) return code`[${joinCode(values, ', ')}]`;
  const lines = Array.from({ length: Math.ceil(values.length / NUMBERS_PER_LINE) }, (_, line) => {
    return code`${joinCode(values.slice(line * NUMBERS_PER_LINE, (line + 1) * NUMBERS_PER_LINE), ', ')},`;
  });
  return code`[\n${joinCode(lines, '\n')}\n]`;
}

/** Defines `formula` for a spec whose pieces have their own points. */
export function collocationCode(spec: CollocationSpec): Code {
  const descriptions = { gauss: code`Gauss's points.`, radau: code`Radau's points.`, listed: code`The spec's points.` };
  return render('collocation', {
    description: descriptions[spec.family],
    points: list(
      spec.family === 'listed' ? spec.exact.map((point) => LinearForm.constant(1).scaled(point).toCode()) : spec.points,
    ),
    rows: collocationFormula(spec.points).legendre.map(list),
  });
}
