import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { antiderivative } from '../../generator/algebra/antiderivative.js';
import { anyMeshWeights } from '../../generator/derive/closed-form/any-mesh.js';
import { collocationWeights } from '../../generator/derive/closed-form/collocation.js';
import { convolutionWeights } from '../../generator/derive/closed-form/convolution.js';
import { uniformWeights } from '../../generator/derive/closed-form/uniform.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { parseFormula } from '../../generator/expression/parse.js';
import { kernelFormula } from '../../generator/spec/kernel-spec.js';
import { piecesAt } from '../../generator/spec/pieces.js';
import { convolve } from '../../src/special/convolve.js';
import { gamma } from '../../src/special/gamma.js';
import { gaussLegendre } from '../../src/special/gauss.js';
import { bdf, FORWARD_CUBICS, FORWARD_QUADRATICS, MEAN, PAIRS, ramp, specOf } from './helpers.js';
import { reader } from './printed.js';

const alpha = 0.3;
const data = (j) => Math.sin(1.7 * j * j + 0.4);

function divided(nodes, time) {
  if (nodes.length === 1) return data(nodes[0]);
  return (divided(nodes.slice(1), time) - divided(nodes.slice(0, -1), time)) / (time(nodes.at(-1)) - time(nodes[0]));
}

/** Lagrange's form of a piece, or of its slope. */
function interpolant({ nodes, mean }, time, form) {
  const basis = (j, others, s) => others.reduce((p, i) => (p * (s - time(i))) / (time(j) - time(i)), 1);
  const total = (list, term) =>
    list.reduce(
      (sum, j) =>
        sum +
        term(
          j,
          list.filter((i) => i !== j),
        ),
      0,
    );
  if (mean) return () => total(nodes, data) / 2;
  if (form === 'integral') return (s) => total(nodes, (j, others) => data(j) * basis(j, others, s));
  return (s) =>
    total(nodes, (j, others) => data(j) * total(others, (i, rest) => basis(j, rest, s) / (time(j) - time(i))));
}

/** The scheme at level n, by quadrature of the kernel times each piece. */
function integrated(spec, n, time, sigma) {
  const { formula, delta } = kernelFormula(spec.kernel, spec.form);
  const kernel = (s) => evaluateReal(formula, { s, alpha });
  const t = time(n - 1) + sigma * (time(n) - time(n - 1));
  const { nodes, weights } = gaussLegendre(30);
  return piecesAt(spec.rules, n).reduce((sum, piece) => {
    const q = interpolant(piece, time, spec.form);
    const [a, b] = [time(piece.interval - 1), time(piece.interval)];
    if (piece.interval === n)
      return sum + convolve(kernel, q, a, t) + (delta ? evaluateReal(delta, { alpha }) * q(t) : 0);
    const at = (x) => a + ((b - a) * (1 + x)) / 2;
    return sum + ((b - a) / 2) * nodes.reduce((part, x, i) => part + weights[i] * kernel(t - at(x)) * q(at(x)), 0);
  }, 0);
}

const GAPS = [
  { interval: 1, nodes: [0, 1, 3] },
  { interval: 2, degree: 1 },
  { interval: 'last-1', nodes: ['k-1', 'k', 'k+1'] },
  { interval: 'rest', nodes: ['k-3', 'k-1', 'k'] },
];
const TRIPLES = [
  { interval: 1, nodes: [0, 1, 2, 3] },
  { interval: 2, nodes: [0, 1, 2, 3] },
  { interval: 'rest', span: 3, degree: 3 },
];
const EXTRAPOLATING = [
  { interval: 1, degree: 0, value: 'left' },
  { interval: 'rest', nodes: ['k-2', 'k-1'] },
];
const own = (formula) => ({ name: 'own', formula });

const CASES = {
  'a ramp to cubics': { pieces: ramp(3) },
  'degree 8': { pieces: ramp(8) },
  'an offset': { pieces: FORWARD_QUADRATICS, evaluate: 0.8 },
  'an offset with cubics': { pieces: FORWARD_CUBICS, evaluate: 0.6 },
  'nodes with gaps': { pieces: GAPS },
  'spans of three': { pieces: TRIPLES },
  'the mean': { form: 'integral', pieces: MEAN, evaluate: 0.5 },
  extrapolation: { form: 'integral', pieces: EXTRAPOLATING },
  'quartics in integral form': { form: 'integral', pieces: ramp(4) },
  'the exponential kernel': { kernel: 'caputo-fabrizio', pieces: PAIRS },
  'the exponential kernel with an offset': { kernel: 'caputo-fabrizio', pieces: ramp(4), evaluate: 0.7 },
  'its inverse': { kernel: 'caputo-fabrizio', form: 'integral', pieces: PAIRS, evaluate: 0.7 },
  'the Mittag-Leffler kernel': { kernel: 'atangana-baleanu', pieces: ramp(2) },
  'the inverse of that': { kernel: 'atangana-baleanu', form: 'integral', pieces: ramp(1) },
  'a kernel that nerdamer integrates': { kernel: own('1/(1 + alpha*s)^2'), pieces: ramp(2) },
  'a kernel that it cannot': { kernel: own('exp(-2*s)*s^(-alpha)'), pieces: ramp(2) },
};

describe.each(Object.entries(CASES))('the printed weights for %s', (_, fields) => {
  const spec = specOf(fields);
  const sigma = fields.evaluate ?? 1;
  const levels = fields.pieces.length > 6 ? [3, 9] : [1, 2, 3, 4, 7, 8];
  const known = (n, time) => ({
    alpha,
    sigma,
    n,
    u: data,
    F: data,
    tAt: time,
    tauAt: (k) => time(k) - time(k - 1),
    divided: (...nodes) =>
      divided(isNaN(nodes[1]) ? Array.from({ length: nodes[2] - nodes[0] + 1 }, (_, i) => nodes[0] + i) : nodes, time),
  });
  const [uniform, anyMesh] = [uniformWeights, anyMeshWeights].map((weights) => weights(spec, sigma === 1));

  it('equal the integrals on a uniform mesh', () => {
    const time = (j) => 0.9 * j;
    for (const n of levels) {
      const { read, formula } = reader(uniform, { ...known(n, time), tau: 0.9 });
      expect(read(formula)).toBeCloseTo(integrated(spec, n, time, sigma), 7);
    }
  });

  it('equal the integrals on an irregular mesh', () => {
    const time = (j) => j + 0.2 * Math.sin(2 * j);
    for (const n of levels) {
      const { read, formula } = reader(anyMesh, known(n, time));
      expect(read(formula)).toBeCloseTo(integrated(spec, n, time, sigma), 7);
    }
  });

  it('agree with their own start-up levels', () => {
    let n;
    for (const { left, right, condition } of reader(uniform, { ...known(1, Number), tau: 0.9 }).startUp) {
      n = condition ? Number(condition[1]) : n;
      const { read } = reader(uniform, { ...known(n, Number), tau: 0.9 });
      expect(read(right.text)).toBeCloseTo(read(left.text), 12);
    }
  });

  it('give no long formula twice', () => {
    for (const blocks of [uniform, anyMesh]) {
      const general = blocks.flatMap(({ equations = [] }) => equations).filter(({ left }) => /_[kl]$/.test(left.text));
      const long = general.map(({ right }) => right.text).filter(({ length }) => length > 30);
      expect(long).toEqual([...new Set(long)]);
    }
  });

  it('are valid LaTeX', () => {
    const parts = [...uniform, ...anyMesh].flatMap(
      ({ equations, paragraph }) =>
        paragraph ?? equations.flatMap(({ left, right, condition = [] }) => [left, right, ...condition]),
    );
    for (const { latex } of parts.filter((part) => part.latex)) {
      expect(() => katex.renderToString(latex, { strict: 'error' })).not.toThrow();
    }
  });
});

it('prints the weights of Serik, Eskar and Huang as they do, with their check values', () => {
  const blocks = uniformWeights(specOf({ pieces: ramp(3) }), true);
  const texts = blocks.flatMap(({ equations = [] }) => equations.map(({ right }) => right.text));
  expect(texts).toContain('a_l + (b_l - b_(l-1)) + (c_l - 2*c_(l-1) + c_(l-2))');
  expect(texts).toContain('((l+1)^(2-alpha) - l^(2-alpha))/(2 - alpha) - ((l+1)^(1-alpha) + l^(1-alpha))/2');
  const { read } = reader(blocks, { alpha: 0.5, n: 4 });
  [1.26666667, 0.06551707, 0.39909288, 0.26872338].forEach((weight, l) =>
    expect(read(`w_${l}`)).toBeCloseTo(weight, 8),
  );
});

// The series come from mpmath's taylor.
it.each([
  [bdf(3), [1.19942316, -0.588807733, -0.0428223806, -0.0408975362, -0.0355868139]],
  ['2*(1 - z)/(1 + z)', [1.23114441, -0.73868665, 0.22160599, -0.29055008, 0.15438551]],
])('prints a recurrence for the series of (%s)^alpha', (convolution, series) => {
  const { read } = reader(convolutionWeights(specOf({ convolution }).convolution), { alpha });
  series.forEach((weight, l) => expect(read(`w_${l}`)).toBeCloseTo(weight, 7));
});

it.each([['gauss'], ['radau'], [[0, '1/3', 1]]])(
  'prints collocation weights at %s that integrate t^2 exactly',
  (points) => {
    const spec = specOf({ form: 'integral', pieces: [{ interval: 'rest', points, degree: 2 }] });
    const tAt = (j) => j ** 1.5;
    const known = { alpha, n: 3, t: 4, tAt, tauAt: (k) => tAt(k) - tAt(k - 1), F: (t) => t * t, isCollocation: true };
    const { read, formula } = reader(collocationWeights(spec, spec.collocation), known);
    expect(read(formula)).toBeCloseTo((2 * 4 ** (2 + alpha)) / gamma(3 + alpha), 10);
  },
);

it('refuses an antiderivative that nerdamer gets wrong', () => {
  // It loses the sign of the chain rule here.
  expect(antiderivative(parseFormula('(3 - s)^(-alpha)'))).toBeUndefined();
  expect(evaluateReal(antiderivative(parseFormula('s^(-alpha)/gamma(3)')), { alpha: 0.5, s: 4 })).toBeCloseTo(2, 14);
});
