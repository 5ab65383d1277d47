import { layoutOf } from '../spec/pieces.js';
import type { SchemeSpec } from '../spec/spec.js';
import { code, type Code, identifier, joinCode } from './code.js';
import { pieceCode, shifted } from './piece-code.js';
import { render, type View } from './render.js';
import { type NamedShape, RuleCode } from './rule-code.js';

function describe({ offsets, mean }: NamedShape): Code {
  const levels = joinCode(
    offsets.map((offset) => shifted(code`k`, offset)),
    ', ',
  );
  if (offsets.length === 1) return code`The value at level ${levels}.`;
  return mean ? code`The mean of the values at the levels ${levels}.` : code`Through the levels ${levels}.`;
}

const reads = (body: Code, pattern: RegExp): boolean => pattern.test(String(body));

function methodsOf(
  spec: SchemeSpec,
  shapes: readonly NamedShape[],
  uniform: boolean,
): { views: View; readsMesh: boolean } {
  const bodies = shapes.map((shape) => pieceCode(shape, spec.form, uniform));
  return {
    views: shapes.map(({ name }, i) => ({
      name,
      body: bodies[i],
      intervalParameter: reads(bodies[i], /\bk\b/) ? code`, k: number` : code``,
    })),
    readsMesh: bodies.some((body) => reads(body, /\bthis\./)),
  };
}

/** Defines `formula` for a spec of pieces: one class for uniform meshes and one for all others. */
export function piecesCode(spec: SchemeSpec): Code {
  const rules = new RuleCode(spec.rules);
  const { shapes } = rules;
  const uniform = methodsOf(spec, shapes, true);
  const general = methodsOf(spec, shapes, false);
  const dispatch = rules.dispatch();
  const layout = Object.entries(layoutOf(spec)).map(([name, value]) => code`${identifier(name)}: ${value}`);
  return render('pieces', {
    sample: spec.form === 'derivative' ? code`the increment u_k - u_(k-1)` : code`the value F_k`,
    shapes: shapes.map((shape) => ({ name: shape.name, description: describe(shape) })),
    dispatch,
    dispatchLevel: reads(dispatch, /\bn\b/) ? code`n` : code`_n`,
    startUp: rules.startUpLevels(),
    steady: rules.steadyLevel(),
    paths: [
      {
        name: code`OnUniformMesh`,
        description: code`With equal steps, the pieces fold to exact fractions.`,
        field: uniform.readsMesh && code`width: number`,
        methods: uniform.views,
      },
      {
        name: code`OnAnyMesh`,
        description: code`Newton form in step ratios: n are the moments of its polynomials, d the weights of divided differences.`,
        field: general.readsMesh && code`mesh: Mesh`,
        methods: general.views,
      },
    ],
    layout: joinCode(layout, ', '),
    uniformArgument: uniform.readsMesh ? code`mesh.width(1)` : code``,
    meshArgument: general.readsMesh ? code`mesh` : code``,
  });
}
