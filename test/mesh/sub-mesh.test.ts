import { expect, it } from 'vitest';
import { scheme as cubic } from '../../generated/l1-2-3.js';
import { scheme as coupled } from '../../generated/l2-coupled.js';
import { scheme as trapezoid } from '../../generated/product-trapezoid.js';
import { buildMesh } from '../../src/mesh/build.js';
import { formulaOn } from '../../src/mesh/sub-mesh.js';
import { PieceWeights } from '../../src/scheme/piece-weights.js';

function rowOf(scheme, mesh, level) {
  const row = new Float64Array(level + 1);
  new PieceWeights(formulaOn(scheme.formula, scheme.form, mesh), mesh, scheme.kernel(0.5), 1).row(level, row);
  return row;
}

const mesh = buildMesh({ time: [0, 1], steps: 6, grading: 2, subSteps: 4 });

it('changes only the first step of a scheme', () => {
  const main = rowOf(cubic, mesh.firstStep.main, 6);
  const linear = (from, to) => (2 * (Math.sqrt(1 - from) - Math.sqrt(1 - to))) / (Math.sqrt(Math.PI) * (to - from));
  const fromLaterPieces = main[1] - linear(0, 1 / 36);
  const expected = [0, ...[1, 2, 3, 4].map((k) => linear((k - 1) / 144, k / 144) + fromLaterPieces), ...main.slice(2)];
  rowOf(cubic, mesh, 9).forEach((weight, j) => expect(weight).toBeCloseTo(expected[j], 12));
});

it('leaves linear pieces in integral form as they are on the same nodes', () => {
  const listed = buildMesh({ time: [0, 1], nodes: Array.from({ length: 10 }, (_, n) => mesh.time(n)) });
  for (const level of [2, 4, 5, 9]) {
    const expected = rowOf(trapezoid, listed, level);
    rowOf(trapezoid, mesh, level).forEach((weight, j) => expect(weight).toBeCloseTo(expected[j], 14));
  }
});

it('is refused for a scheme that looks ahead', () => {
  expect(() => formulaOn(coupled.formula, coupled.form, mesh)).toThrow(/levels together/);
});
