import { readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { parse } from 'yaml';
import { errorAt, PROBLEMS } from '../test/tolerance/set.js';
import { compiled } from './against-c.js';
import { here, inTurns, rounded, run, solve, succeeds } from './measure.js';

const TOLERANCES = [1e-4, 1e-7, 1e-10];
const FIGURE = 'docs/error-against-time.svg';

function solveTo(tol, { path, set = {} }) {
  const assignments = Object.entries(set).map(([name, value]) => ` --set ${name}=${value}`);
  return solve(`${relative(here('problems'), path)} --tol ${tol}${assignments.join('')}`);
}

/** pycaputo takes real systems D y = f(t, y), without delays. */
function forPycaputo({ path, set }) {
  const { parameters, let: formulas, equations, time, initial, operator, domain } = parse(readFileSync(path, 'utf8'));
  const parts = equations.map((equation) => /^D\(\w+, ([^)]+)\) = (.*)$/.exec(equation));
  if (operator || domain || parts.some((match) => !match || /\b(D|I|delay|i)\b/.test(match[2]))) return undefined;
  const [orders, sides] = [1, 2].map((group) => parts.map((match) => match[group]));
  return { definitions: { ...parameters, ...set, ...formulas }, orders, sides, time, initial };
}

function pycaputoRuns(problem) {
  const data = forPycaputo(problem);
  return data ? JSON.parse(run('python3', ['-O', here('tolerance_pycaputo.py'), JSON.stringify(data)]).stdout) : [];
}

async function drawSet() {
  const withPycaputo = succeeds('python3', ['-c', 'import sympy, pycaputo.fode.caputo']);
  const pointsOf = (problem, runs) =>
    runs.map(({ solver, seconds, final }, effort) => {
      return { problem: problem.name, solver, seconds, error: errorAt(problem, -1, final), effort };
    });
  const ours = PROBLEMS.flatMap((problem) =>
    pointsOf(
      problem,
      TOLERANCES.map((tol) => ({ solver: 'fracgen --tol', ...solveTo(tol, problem) })),
    ),
  );
  let failed = 0;
  const theirs = (withPycaputo ? PROBLEMS : []).flatMap((problem) => {
    const runs = pycaputoRuns(problem).map((each) => ({ solver: `pycaputo trapezoid, ${each.mesh}`, ...each }));
    const finished = runs.filter(({ failure }) => !failure);
    failed += runs.length - finished.length;
    return pointsOf(problem, finished);
  });
  const { errorAgainstTime } = await import('./tolerance-plot.js');
  writeFileSync(here(`../${FIGURE}`), await errorAgainstTime([...ours, ...theirs]));
  const slowest = ours.reduce((a, b) => (a.seconds > b.seconds ? a : b));
  const details = [
    `slowest ${slowest.problem}, ${rounded(slowest.seconds)} s`,
    withPycaputo ? `${failed} of ${failed + theirs.length} runs of pycaputo failed` : 'pycaputo or sympy is missing',
    `drawn in ${FIGURE}`,
  ];
  return {
    value: Math.max(...ours.map(({ error, effort }) => error / TOLERANCES[effort])),
    detail: details.join('; '),
  };
}

function brusselatorRace() {
  if (!succeeds('gcc', ['--version'])) return { skipped: 'gcc is not installed' };
  const problem = PROBLEMS.find(({ name }) => name === 'brusselator');
  const ours = () => {
    const { final, seconds } = solveTo(1e-11, problem);
    const error = errorAt(problem, -1, final);
    if (!(error <= 1e-11)) throw new Error(`The Brusselator is off by ${error}`);
    return seconds;
  };
  return inTurns(3, ours, () => JSON.parse(run(compiled(), ['ode', '131072']).stdout).seconds);
}

export const tolerance = {
  'tolerance-brusselator': {
    title: "Brusselator to 1e-11 over C's 131,072 trapezoid steps",
    atMost: 1,
    measure: brusselatorRace,
  },
  'tolerance-set': {
    title: `worst error at the end over its tolerance, ${PROBLEMS.length} problems`,
    atMost: 1,
    measure: drawSet,
  },
};
