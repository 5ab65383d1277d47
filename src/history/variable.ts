import type { Weights } from '../scheme/weights.js';
import { refuseHistory, withSimdChosen, type HistoryOptions } from './create-history.js';
import { PowerSumFamily } from './modes/power-sum.js';
import { CHANGING, Schedule } from './modes/schedule.js';
import type { Plan } from './plans.js';
import { plannedBytes, slicesOf, type Slice } from './slices.js';
import { ModeRecords, ModeRegions, SampleRecords, SampleRegions } from './variable/records.js';
import { VariableSum, type VariableHistory } from './variable/variable-sum.js';

export type { VariableHistory };

/** The weights of one formula on one mesh, for any order in (0, 1]. */
type WeightsOf = (order: number) => Weights;

export interface VariableHistoryOptions extends HistoryOptions {
  /** False if all values will share each level's order, which saves memory. */
  readonly perNode?: boolean;
}

/** From about here on a row of weights costs more than the modes' weights. */
const FEWEST_STEPS_FOR_MODES = 64;

export function createVariableHistory(
  weightsOf: WeightsOf,
  width: number,
  options: VariableHistoryOptions = {},
): VariableHistory {
  const plan = choosePlan(weightsOf, options);
  const slices = slicesOf(plan, width);
  const histories = slices.map((slice) =>
    plan.create(slice.width, withSimdChosen(options, weightsOf(0.5).mesh, width)),
  );
  return histories.length === 1 ? histories[0] : joined(slices, histories);
}

export function estimateVariableHistoryBytes(
  weightsOf: WeightsOf,
  width: number,
  options: VariableHistoryOptions = {},
): number {
  return plannedBytes(choosePlan(weightsOf, options), width);
}

function choosePlan(
  weightsOf: WeightsOf,
  { method = 'auto', perNode = true }: VariableHistoryOptions,
): Plan<VariableHistory> {
  const weights = weightsOf(0.5);
  const { mesh, parts } = weights;
  const isPower = parts?.kernel.memory.kind === 'power';
  if (method === 'fft') refuseHistory(method, 'with a variable order the sum is not a convolution');
  if (method === 'soe' && !isPower)
    refuseHistory(method, 'with a variable order only the power kernel has fixed modes');
  if (isPower && (method === 'soe' || (method === 'auto' && mesh.steps >= FEWEST_STEPS_FOR_MODES))) {
    const schedule = new Schedule(mesh, parts, CHANGING);
    const family = new PowerSumFamily(schedule.range());
    const regions = (width: number): ModeRegions => new ModeRegions(schedule, family, width, perNode);
    return {
      numbers: (width) => regions(width).size,
      otherBytes: 0,
      create: (width, options) => new VariableSum('soe', weightsOf, new ModeRecords(regions(width), family, options)),
    };
  }
  const regions = (width: number): SampleRegions => new SampleRegions(weights, width, perNode);
  return {
    numbers: (width) => regions(width).size,
    otherBytes: 0,
    create: (width, options) => new VariableSum('direct', weightsOf, new SampleRecords(regions(width), options)),
  };
}

function joined(slices: readonly Slice[], histories: readonly VariableHistory[]): VariableHistory {
  const part = (values: Float64Array, { from, width }: Slice): Float64Array =>
    values.length === 1 ? values : values.subarray(from, from + width);
  return {
    method: histories[0].method,
    append: (samples, from) => slices.forEach((slice, i) => histories[i].append(samples, from + slice.from)),
    recall: (orders, out, at, newest) =>
      slices.forEach((slice, i) => histories[i].recall(part(orders, slice), out, at + slice.from, part(newest, slice))),
  };
}
