// The test problems of a report, and the studies that it runs on them.
import { paragraph } from '../../generator/derive/document.js';
import { type Formula, phrase } from '../../generator/derive/typeset.js';
import type { SchemeSpec } from '../../generator/spec/spec.js';
import { InputError } from '../../src/errors.js';
import type { Derivation } from '../derive/derivation.js';
import type { SchemeReference } from '../schemes/load.js';
import { converge, type Convergence, type ConvergeOptions } from '../study/converge.js';
import type { ConvergenceRow } from '../study/orders.js';
import { convergenceTable } from './convergence-table.js';
import type { Part } from './html.js';
import { convergenceSvg, costSvg } from './plots/convergence.js';

/** A scheme in a report. */
export interface Subject {
  readonly reference: SchemeReference;
  /** Its name, numbered if another scheme of the report has the same. */
  readonly label: string;
  readonly derivation: Derivation;
}

interface Experiment {
  readonly statement: Formula;
  readonly problem: object;
  suits(spec: SchemeSpec): boolean;
}

const D = 'D^{\\alpha} u';

const SMOOTH_SOLUTION: Experiment = {
  statement: phrase('D^alpha u = f - u, u = exp(t)', `${D} = f - u,\\ u = e^t`),
  problem: {
    let: { f: 'manufactured' },
    equations: ['D(u, alpha) = f - u'],
    initial: { u: [1, 1] },
    exact: { u: 'exp(t)' },
  },
  suits: ({ form }) => form === 'derivative',
};
/** A scheme in integral form interpolates the right side, so that is what must be smooth. */
const SMOOTH_SOURCE: Experiment = {
  statement: phrase('D^alpha u = exp(t) - 1', `${D} = e^t - 1`),
  problem: { equations: ['D(u, alpha) = exp(t) - 1'], initial: { u: [0, 0] } },
  suits: ({ form }) => form === 'integral',
};
/** Smooth enough for either form, and so for a fair comparison. */
const FLAT_START: Experiment = {
  statement: phrase('D^alpha u = f - u, u = t^6', `${D} = f - u,\\ u = t^6`),
  problem: { ...SMOOTH_SOLUTION.problem, initial: { u: [0, 0] }, exact: { u: 't^6' } },
  suits: () => true,
};
const RELAXATION: Experiment = {
  statement: phrase('D^alpha u = -u, u(0) = 1', `${D} = -u,\\ u(0) = 1`),
  problem: { equations: ['D(u, alpha) = -u'], initial: { u: [1, 0] }, exact: { u: 'ml(alpha, -t^alpha)' } },
  suits: ({ kernel }) => kernel.name === 'caputo',
};

/** Each step of a collocation scheme holds several points, and its order is high. */
const STEPS = { plain: [16, 32, 64, 128, 256], collocation: [2, 4, 8, 16, 32] };
const COST_STEPS = { plain: [16, 64, 256, 1024, 4096], collocation: [4, 8, 16, 32, 64, 128] };

const RACES = [
  { experiment: FLAT_START, title: 'Smooth solution, uniform mesh', grading: 1 },
  { experiment: RELAXATION, title: 'Relaxation, on the mesh that suits each', grading: 'auto' },
];

const kindOf = ({ collocation }: SchemeSpec): keyof typeof STEPS => (collocation ? 'collocation' : 'plain');

/** A refusal comes back as its message. */
async function study(
  { problem }: Experiment,
  subject: Subject,
  options: ConvergeOptions,
): Promise<Convergence | string> {
  const common = { parameters: { alpha: 0.5 }, time: [0, 1], operator: subject.derivation.spec.kernel.name };
  try {
    return await converge({ ...common, ...problem }, { ...options, scheme: subject.reference as string });
  } catch (error) {
    if (error instanceof InputError) return `${subject.label} was not run. ${error.message}`;
    throw error;
  }
}

/** Each problem that suits the scheme, on a uniform mesh and, for the singular one, on its recommended mesh too. */
export async function convergenceParts(subject: Subject, alpha: number): Promise<Part[]> {
  const { spec, samples } = subject.derivation;
  const safe = samples.find((sample) => sample.alpha === alpha)?.grading?.safe ?? 1;
  const parts: Part[] = [];
  for (const experiment of [SMOOTH_SOLUTION, SMOOTH_SOURCE, RELAXATION].filter(({ suits }) => suits(spec))) {
    const grading = experiment === RELAXATION ? [1, Number(safe.toPrecision(3))] : 1;
    const result = await study(experiment, subject, {
      alpha,
      grading,
      steps: STEPS[kindOf(spec)],
      levels: ['final', 'all'],
    });
    parts.push(paragraph`The problem ${experiment.statement} on [0, 1].`);
    if (typeof result === 'string') parts.push(paragraph`${result}`);
    else parts.push({ figures: [await convergenceSvg(result)] }, { results: convergenceTable(result) });
  }
  return parts;
}

/** The least time of a few runs, since the first also pays for compiling the solver. */
async function timedRows(
  experiment: Experiment,
  subject: Subject,
  options: ConvergeOptions,
): Promise<ConvergenceRow[] | string> {
  let best: ConvergenceRow[] = [];
  for (let round = 0; round < 3; round++) {
    const result = await study(experiment, subject, options);
    if (typeof result === 'string') return result;
    best = result.series[0].rows.map((row, i) => (best[i]?.seconds < row.seconds ? best[i] : row));
  }
  return best;
}

/** Error against cost, for a smooth solution and for a singular one. */
export async function costParts(subjects: readonly Subject[], alpha: number): Promise<Part[]> {
  const figures: string[] = [];
  const remarks: Part[] = [];
  for (const { experiment, title, grading } of RACES) {
    const entrants = subjects.filter(({ derivation }) => experiment.suits(derivation.spec));
    if (entrants.length === 0) continue;
    // Every scheme is listed, so that it has one colour in both plots.
    const rowsByName = new Map<string, ConvergenceRow[]>(subjects.map(({ label }) => [label, []]));
    for (const subject of entrants) {
      const rows = await timedRows(experiment, subject, {
        alpha,
        grading,
        steps: COST_STEPS[kindOf(subject.derivation.spec)],
      });
      if (typeof rows === 'string') remarks.push(paragraph`${rows}`);
      else rowsByName.set(subject.label, rows);
    }
    figures.push(await costSvg(title, rowsByName));
    remarks.push(paragraph`${title}: ${experiment.statement}.`);
  }
  const [plain, collocation] = Object.values(COST_STEPS).map((steps) => `${steps[0]} to ${steps.at(-1)}`);
  return [
    paragraph`The error at t = 1 for alpha = ${alpha}, with ${plain} steps (${collocation} for collocation). Times are
      those of the machine that made this page, and each scheme solves the problem of its own kernel.`,
    { figures },
    ...remarks,
  ];
}
