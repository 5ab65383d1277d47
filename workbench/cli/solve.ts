import { InputError } from '../../src/errors.js';
import type { Scalar } from '../solve/recorder.js';
import type { SolveOptions } from '../solve/settings.js';
import type { SolveResult } from '../solve/solve.js';
import type { Outcome } from './command.js';
import { type PlotFlags, solveAndPlot } from './plot.js';
import { monitored } from './progress.js';
import { alignColumns } from './table.js';

export type SolveFlags = Omit<SolveOptions, 'set'> & { readonly set?: readonly string[] };

export function solveOptions({ set = [], ...flags }: SolveFlags): SolveOptions {
  const assignments = set.map((assignment) => {
    const [, name, value] = /^([^=]+)=(.+)$/s.exec(assignment) ?? [];
    if (name === undefined) throw new InputError('usage', `--set takes name=value, not "${assignment}".`);
    return [name.trim(), value];
  });
  return { ...flags, set: Object.fromEntries(assignments) as Record<string, string> };
}

const short = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));

function describeValue(value: Scalar | Scalar[], onGrid: boolean): string {
  if (typeof value === 'number') return String(value);
  if (!onGrid) return `${value[0]} ${(value[1] as number) < 0 ? '-' : '+'} ${Math.abs(value[1] as number)}i`;
  const sizes = value.map((entry) => (typeof entry === 'number' ? entry : Math.hypot(...entry)));
  const [least, most] = [Math.min, Math.max].map((pick) =>
    short(
      sizes.reduce((a, b) => pick(a, b)),
      10,
    ),
  );
  return `${typeof value[0] === 'number' ? '' : 'modulus '}from ${least} to ${most}, on ${value.length} nodes`;
}

function describeEstimators(estimators: NonNullable<SolveResult['estimators']>): string {
  const sizes = Object.entries(estimators).filter(([, size]) => typeof size === 'number') as [string, number][];
  return sizes.map(([name, size]) => `${name} ${size.toExponential(2)}`).join(', ');
}

function describe(result: SolveResult, out?: string): string {
  const { scheme, steps, grading, history, space, order, error, threads, estimate, estimateKind, tolerance } = result;
  const parts = (...items: (string | false | null)[]): string => items.filter(Boolean).join(', ');
  const rows = [
    ...[...(result.at ?? []).filter(({ t }) => t !== result.time), { t: result.time, values: result.final }].flatMap(
      ({ t, values }) =>
        Object.entries(values).map(([name, value]) => [
          `${name} at t = ${short(t, 10)}`,
          describeValue(value, !!result.grid),
        ]),
    ),
    ...Object.entries(result.monitor ?? {}).map(([name, { initial, final, drift }]) => [
      name,
      drift === null ? '' : `from ${short(initial!, 13)} to ${short(final!, 13)}, drift ${drift.toExponential(1)}`,
    ]),
    ['error', error ? `${error.final.toExponential(3)} at the end, at most ${error.max.toExponential(3)}` : ''],
    [
      'time',
      parts(
        scheme,
        steps > 0 && `${steps} steps`,
        grading !== null && (grading === 1 ? 'uniform' : `grading ${short(grading, 3)}`),
        order.time !== null && `order ${short(order.time, 3)} if the solution is smooth`,
      ),
    ],
    [
      'estimate',
      estimate === null
        ? ''
        : parts(
            estimate.toExponential(1),
            estimateKind === 'bound' ? 'a bound' : 'not a bound',
            tolerance !== null && `for the tolerance ${tolerance}`,
          ),
    ],
    ['estimators', result.estimators ? describeEstimators(result.estimators) : ''],
    ['space', parts(space, order.space !== null && `order ${order.space}`)],
    [
      'cost',
      parts(`${short(result.seconds, 2)} s`, history && `history ${history}`, threads > 1 && `${threads} threads`),
    ],
    ['written', out ?? ''],
  ];
  return [alignColumns(rows.filter(([, text]) => text)), ...result.notes].join('\n');
}

export async function run(
  [path]: string[],
  { plot, plotKind, plotUnknown, ...flags }: SolveFlags & PlotFlags,
): Promise<Outcome> {
  const { result, failure } = await monitored('solving', (monitor) =>
    solveAndPlot(path, solveOptions(flags), monitor, { plot, plotKind, plotUnknown }),
  );
  return { json: result, text: describe(result, flags.out), warnings: result.warnings, failure };
}
