// Fuzzy parameters, by Zadeh's extension principle: the cut of the solution at a level is its range over the
// parameters' cuts at that level. Any solver gives the samples from which those ranges are found.
import type { FuzzyNumber } from '../../generator/equation/model.js';
import { refuse } from '../../generator/equation/refuse.js';
import { spread } from '../../generator/equation/setting.js';
import { InputError, SolveError } from '../../src/errors.js';
import type { Vector } from '../../src/linear/vectors.js';
import { BoxSearch, type Range } from '../../src/fuzzy/extremes.js';
import { Surrogate } from '../../src/fuzzy/surrogate.js';
import { joined } from '../../src/global/coupled-levels.js';
import { chooseSolver, DEFAULT_TOLERANCE } from './choose-solver.js';
import { memoryLimit } from './memory.js';
import { Recorder } from './recorder.js';
import { INTERVALS, type Job, type Solver, type SolverReport } from './solver.js';

/** The job for these values of the fuzzy parameters. */
type Crisp = (set: Record<string, number>) => Omit<Job, 'record'>;

interface Sample {
  readonly times: readonly number[];
  /** By time: the unknowns, and then the exact ones if there are any. */
  readonly values: Vector;
  readonly report: Partial<SolverReport>;
}

const DEFAULT_CUTS = [0, 0.5, 1];
const MAX_CUTS = 101;
const MAX_PARAMETERS = 4;
const MAX_SOLVES = 2500;
/** Of a fixed mesh, at most about this many levels are kept. */
const MAX_LEVELS = 200;
const STEPS_PER_SLICE = 64;
const SIDES = ['lower', 'upper'];

function readCuts(cuts: string | readonly number[] = DEFAULT_CUTS): number[] {
  const levels = typeof cuts === 'string' ? cuts.split(',').map((text) => Number(text.trim() || NaN)) : cuts;
  const fits = levels.length > 0 && levels.length <= MAX_CUTS && levels.every((level) => level >= 0 && level <= 1);
  if (fits) return [...new Set(levels)].sort((a, b) => a - b);
  throw new InputError('invalid-setting', `"cuts" lists up to ${MAX_CUTS} levels from 0 to 1, as in 0,0.5,1.`);
}

/** A cut as a part of the support, which is [0, 1]. */
function cutOf({ support: [low, high], core }: FuzzyNumber, level: number): Range {
  const [first, last] = core.map((corner) => (corner - low) / (high - low));
  return [level * first, level * last + (1 - level)];
}

/** The runs for single values of the parameters, which must all have the same times and grid. */
class Sampler {
  first?: Sample;
  count = 0;
  estimate = 0;
  warnings: readonly string[] = [];

  constructor(
    private readonly job: Job,
    private readonly crisp: Crisp,
    private readonly at?: readonly number[],
  ) {}

  async *sample(point: readonly number[]): AsyncGenerator<void, Vector> {
    const entries = this.job.model.fuzzy.map(({ name, support: [low, high] }, k) => {
      return [name, (1 - point[k]) * low + point[k] * high] as const;
    });
    const label = entries.map(([name, value]) => `${name} = ${Number(value.toPrecision(6))}`).join(', ');
    const sample = yield* this.run(Object.fromEntries(entries), label);
    this.first ??= sample;
    if (String(sample.times) !== String(this.first.times) || sample.values.length !== this.first.values.length) {
      this.refuse('the times of the mesh, or whether an unknown is complex');
    }
    this.count++;
    this.estimate = Math.max(this.estimate, sample.report.estimate ?? 0);
    if (this.warnings.length === 0)
      this.warnings = (sample.report.warnings ?? []).map((text) => `For ${label}: ${text}`);
    return sample.values;
  }

  private refuse(what: string): never {
    return refuse('invalid-parameter', `A fuzzy parameter must not change ${what}.`, this.job.model.fuzzy[0].location);
  }

  private async *run(set: Record<string, number>, label: string): AsyncGenerator<void, Sample> {
    const { model, settings } = this.crisp(set);
    const domains = [model, this.job.model].map(({ time, axes }) => JSON.stringify([time, axes]));
    if (domains[0] !== domains[1]) this.refuse('"time" or "domain"');
    const wanted = this.at && new Set(this.at);
    const stride = Math.ceil((settings.steps ?? 1) / MAX_LEVELS);
    const times: number[] = [];
    const states: Vector[] = [];
    let seen = 0;
    const record: Job['record'] = (t, state) => {
      if (!(wanted ? wanted.has(t) : seen++ % stride === 0) && t !== model.time[1]) return;
      recorder.record(t, state);
      times.push(t);
      states.push(recorder.current.slice());
      if (!exact) return;
      states.push(new Float64Array(state.length));
      exact.at(t, states.at(-1)!);
    };
    const solver = await chooseSolver({ model, settings: { ...settings, at: this.at, cuts: undefined }, record });
    const { exact } = solver.problem;
    const recorder = new Recorder({ ...solver.problem, exact: undefined }, model.time[0]);
    try {
      while ((await solver.advance(STEPS_PER_SLICE)) < 1) yield;
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      throw new SolveError(error.code, `for ${label}, ${error.message.replace(/^.*?: /, '')}`, error.time);
    } finally {
      solver.close?.();
    }
    return { times, values: joined(states), report: solver.report() };
  }
}

/** Each unknown becomes two per cut. */
function boundsProblem(
  problem: Solver['problem'],
  cuts: readonly number[],
  exactBounds: () => Vector,
): Solver['problem'] {
  const { unknowns, grid, initial, exact } = problem;
  const fields = unknowns.reduce((count, { complex }) => count + (complex ? 2 : 1), 0);
  const blocks = cuts.flatMap((cut) => SIDES.map((side) => (name: string) => `${side}(${name})@${cut}`));
  return {
    grid,
    unknowns: blocks.flatMap((named, k) =>
      unknowns.map(({ name, field, complex }) => ({ name: named(name), field: field + k * fields, complex })),
    ),
    initial: new Float64Array(blocks.length * initial.length).fill(NaN),
    exact: exact && {
      fields: blocks.flatMap((_, k) => exact.fields.map((field) => field + k * fields)),
      at: (_, out) => out.set(exactBounds()),
    },
  };
}

export async function createFuzzySolver(job: Job, crisp: Crisp): Promise<Solver> {
  const { model, settings, record } = job;
  const cuts = readCuts(settings.cuts);
  if (model.monitoring) {
    refuse(
      'invalid-monitor',
      'A monitor follows one solution, so no parameter can be fuzzy.',
      model.locate(['monitor'], true),
    );
  }
  if (model.fuzzy.length > MAX_PARAMETERS) {
    const message = `At most ${MAX_PARAMETERS} parameters can be fuzzy: each multiplies the solves by 5 or more.`;
    refuse('limit', message, model.fuzzy[MAX_PARAMETERS].location);
  }
  const probe = await chooseSolver({ ...job, settings: { ...settings, cuts: undefined } });
  const ownMesh = !settings.solver && typeof probe.report().tolerance === 'number';
  probe.close?.();
  const sampler = new Sampler(job, crisp, settings.at ?? (ownMesh ? spread(model.time, INTERVALS) : undefined));
  const surrogate = new Surrogate(model.fuzzy.length);
  const size = probe.problem.initial.length;
  let exactBounds: Vector = new Float64Array(0);
  let error = 0;
  const tolerance = (): number => Math.max(settings.tol ?? DEFAULT_TOLERANCE, sampler.estimate);

  async function* work(): AsyncGenerator<void, void> {
    for (let growing = true; growing;) {
      for (const point of surrogate.missing) surrogate.add(point, yield* sampler.sample(point));
      const errors = surrogate.errors();
      const room = Math.min(MAX_SOLVES, memoryLimit() / 4 / sampler.first!.values.byteLength);
      error = Math.max(...errors);
      growing = error > tolerance() && surrogate.refine(errors.indexOf(error), room);
    }
    const { values, degrees } = surrogate;
    const searches = cuts.map(
      (cut) =>
        new BoxSearch(
          degrees,
          model.fuzzy.map((number) => cutOf(number, cut)),
        ),
    );
    let taken = 0;
    const nextBounds = (): Vector => {
      const bounds = new Float64Array(2 * cuts.length * size);
      for (let i = 0; i < size; i++, taken++) {
        const samples = Float64Array.from(values, (sample) => sample[taken]);
        searches.flatMap((search) => search.range(samples)).forEach((bound, k) => (bounds[k * size + i] = bound));
      }
      return bounds;
    };
    for (const t of sampler.first!.times) {
      const bounds = nextBounds();
      if (probe.problem.exact) exactBounds = nextBounds();
      record(t, bounds);
      yield;
    }
  }

  const slices = work();
  return {
    problem: boundsProblem(probe.problem, cuts, () => exactBounds),
    setUpSeconds: 0,
    advance: async () => Number((await slices.next()).done),
    close: () => void slices.return(),
    report() {
      const report = sampler.first?.report ?? {};
      const gap = error.toExponential(1);
      const rough = `The solution is not smooth enough in the fuzzy parameters: the bounds may be off by ${gap} or more.`;
      return {
        ...report,
        estimate: typeof report.estimate === 'number' ? sampler.estimate + error : null,
        estimateKind: typeof report.estimate === 'number' ? 'estimate' : null,
        estimators: null,
        series: null,
        notes: [
          // What a solver without steps says of its size holds for one sample alone.
          ...(settings.solver ? [] : (report.notes ?? [])),
          `The cuts come from ${sampler.count} solves, and interpolation between them adds an error of about ${gap}.`,
        ],
        warnings: [...sampler.warnings, ...(error > tolerance() ? [rough] : [])],
      };
    },
  };
}
