import { describe, expect, it } from 'vitest';
import { assembleModule, compileModule } from '../../generator/emit/assemble.js';
import { Code } from '../../generator/emit/code.js';
import { readProblem } from '../../generator/equation/read-problem.js';
import { loadProblem } from '../../generator/lower/load-problem.js';
import { problemModule } from '../../generator/lower/problem-module.js';
import { readSpace } from '../../generator/space/space-spec.js';
import * as runtime from '../../src/runtime.js';
import { Instant } from '../../src/stepping/system.js';
import { manufactured } from '../space/manufactured.js';

const modelOf = (problem) => readProblem({ file: 'problem.json', text: JSON.stringify(problem) }, {});
const optionsFor = (space = 'central2') => ({ space: readSpace(space), cells: [9] });
const noise = (length, seed) => Float64Array.from({ length }, (_, i) => 1 + Math.sin(seed + i * i) / 4);

const instant = new Instant();
instant.levelTimes.set([0.6, 0.4, 0.2]);

function residualOf(system, inputs) {
  const out = new Float64Array(system.nodes * system.fields).fill(NaN);
  system.residual(instant, inputs, out);
  return out;
}

/** A ring of n coupled nonlinear ODEs. */
function odes(n) {
  const names = Array.from({ length: n }, (_, j) => `y${j}`);
  return {
    equations: names.map((name, j) => `D(${name}, 0.5) = ${5 + j}*${names[(j + 1) % n]}^2 - t*sin(${name})`),
    time: [0, 1],
    initial: Object.fromEntries(names.map((name) => [name, 1])),
  };
}

const rod = (equation, more = {}) => ({
  equations: [equation],
  time: [0, 1],
  domain: { x: [0, 1] },
  initial: { u: 'x' },
  boundary: { u: { left: { neumann: 't' }, right: { dirichlet: 1 } } },
  ...more,
});

const PROBLEMS = [
  ['one ODE', odes(1)],
  ['four ODEs', odes(4)],
  ['forty ODEs', odes(40)],
  ['a flux', manufactured('D(u, 0.5) = dx((1 + dx(u)^2/99)*u*dx(u))', ['radiating/dirichlet']), 'central4'],
  ['a ring', manufactured('D(u, 0.5) = dxx(u^2) - dx(u^3)', ['periodic']), 'compact6'],
  [
    'every input',
    rod('D(u, (1 + x*t)/3) + dt(u) = lagged(u)*dxx(u) + dxx(delay(u, 1)) + dx(I(u, 0.5))', { history: { u: 'x*t' } }),
  ],
  [
    'a weight',
    rod('i*D(u, 1.5) = dxx(u) + abs(u)*u', {
      initial: { u: ['x', 0] },
      operator: { type: 'caputo', weight: 'exp(t)' },
    }),
  ],
  ['a plate', manufactured('D(u, 0.5) = exp(u)*laplacian(u) + if(x < y, u, 0)', ['robin', 'dirichlet']), 'compact4'],
  ['a channel', manufactured('D(u, 0.5) = dx(u*dx(u)) + dyy(u)', ['periodic', 'neumann/dirichlet']), 'legendre'],
];

/** Type checks are slow, and these hold every kind of statement between them. */
const TYPE_CHECKED = ['four ODEs', 'every input', 'a weight', 'a plate', 'a channel'];

describe.each(PROBLEMS)('the module for %s', (title, problem, space) => {
  const model = modelOf(problem);
  const { system } = loadProblem(model, optionsFor(space));
  const { nodes, fields } = system;
  const inputs = noise(system.inputs.length * nodes, 1);

  it('solves with the Jacobian that differences of its residual give', () => {
    const slopes = system.inputs.map(({ kind }, j) => noise(kind === 'variable' ? nodes : 1, j));
    const x = noise(fields * nodes, 2);
    system.dirichlet?.indices.forEach((at) => (x[at] = 0));
    const moved = (step) =>
      inputs.map((value, at) => {
        const [input, node] = [Math.floor(at / nodes), at % nodes];
        return value + step * (slopes[input][node] ?? slopes[input][0]) * x[system.inputs[input].field * nodes + node];
      });
    const behind = residualOf(system, moved(-1e-5));
    const b = residualOf(system, moved(1e-5)).map((ahead, at) => (ahead - behind[at]) / 2e-5);

    const solver = system.createSolver(1);
    solver.setBlock(0, 0, instant, inputs, slopes);
    expect(solver.factor()).toBe(true);
    expect(solver.solve(b)).toBeUndefined();
    b.forEach((value, at) => expect(value).toBeCloseTo(x[at], 4));

    if (!system.correction) return;
    const [unrolled, factored] = [new Float64Array(fields), residualOf(system, inputs)];
    solver.solve(factored);
    expect(system.correction(instant, inputs, slopes, unrolled)).toBe(true);
    unrolled.forEach((value, field) => expect(value).toBeCloseTo(factored[field], 12));
  });

  if (!TYPE_CHECKED.includes(title)) return;
  it('is strict TypeScript that computes the same', () => {
    const source = assembleModule(
      { kind: 'problem', json: '{}' },
      Code.trusted(problemModule(model, optionsFor(space))),
    );
    const exports = {};
    new Function('require', 'exports', compileModule(source))(() => runtime, exports);
    expect(residualOf(exports.createProblem().system, inputs)).toEqual(residualOf(system, inputs));
  });
});

describe('what is derived of a system', () => {
  it.each([
    ['dx(exp(x)*dx(u)) + sin(t*x)', true, true],
    ['t*dxx(u)', true, false],
    ['lagged(u)*dxx(u)', true, false],
    ['dxx(u) + lagged(u^3)', true, true],
    ['dxx(u^2)', false, false],
    ['dxx(u) + sign(u)', false, true],
  ])('%s: linear %s, constant Jacobian %s', (right, linear, constantJacobian) => {
    expect(loadProblem(modelOf(rod(`D(u, 0.5) = ${right}`)), optionsFor()).system).toMatchObject({
      linear,
      constantJacobian,
    });
  });

  it('leaves no function of t alone or x alone in the loop over the nodes', () => {
    const source = problemModule(modelOf(rod('D(u, 0.5) = dxx(u) + sin(x)*exp(t)*u*cos(x)')), optionsFor());
    const [, beforeLoop, loop] = /residual\(instant, inputs, out\) \{(.*?)for \((.*?)solvedOnGrid/s.exec(source);
    expect(beforeLoop.match(/Math\.\w+/g)).toEqual(['Math.exp']);
    expect(loop).not.toMatch(/Math\./);
  });
});
