import { here, rounded, run, solve, succeeds } from './measure.js';

const STEPS = 16384;

const EXACT = {
  // exp(1) erfc(1), by mpmath.
  relaxation: 0.427583576155807,
  // The trapezoid rule in native.c at 65,536 and 262,144 steps, extrapolated. Good to about 1e-9.
  brusselator: 0.406593027,
};

/** The seconds of a run in a process that has done a few, so that the engine has compiled the stepper. */
async function warmSeconds(problem, steps) {
  const fracgen = await import('../dist/index.js');
  const run = () => fracgen.solve(here(`problems/${problem}.yaml`), { scheme: 'product-trapezoid', steps });
  for (let i = 0; i < 4; i++) await run();
  return (await run()).seconds;
}

/** The same rule on both sides. fracgen takes more steps if it needs them to reach pycaputo's error. */
async function race(problem) {
  if (!succeeds('python3', ['-c', 'import pycaputo.fode.caputo'])) return { skipped: 'pycaputo is not on PYTHONPATH' };
  const theirs = JSON.parse(run('python3', ['-O', here('with_pycaputo.py'), problem, String(STEPS)]).stdout);
  const errorOf = (value) => Math.abs(value - EXACT[problem]);
  for (let steps = STEPS; steps <= 8 * STEPS; steps *= 2) {
    const runs = Array.from({ length: 5 }, () => solve(`${problem}.yaml --scheme product-trapezoid --steps ${steps}`));
    const { seconds, final } = runs.sort((a, b) => a.seconds - b.seconds)[2];
    if (errorOf(final.u) > 1.01 * errorOf(theirs.value)) continue;
    const errors = [theirs.value, final.u].map((value) => errorOf(value).toExponential(1)).join(' and ');
    const warm = rounded(await warmSeconds(problem, steps));
    const detail = `${rounded(theirs.seconds)} s over ${rounded(seconds)} s, or ${warm} s when warm; errors ${errors}`;
    return { value: theirs.seconds / seconds, detail };
  }
  throw new Error(`fracgen did not reach pycaputo's error on the ${problem} problem`);
}

export const againstPycaputo = Object.fromEntries(
  Object.keys(EXACT).map((problem) => [
    `pycaputo-${problem}`,
    { title: `pycaputo over fracgen, ${problem}, equal error`, atLeast: 100, measure: () => race(problem) },
  ]),
);
