import { InputError } from '../../src/errors.js';
import type { Box } from '../../src/space/grid.js';
import type { DifferenceRows, Row } from '../../src/space/row-operator.js';
import { code, joinCode, type Code } from '../emit/code.js';
import type { AxisPlan } from './grid-plan.js';
import type { OperatorPlan } from './operator-plan.js';
import type { End } from './stencil.js';

/** An operator given by its rows. It may read the slots up to `lastSource`. */
export function differencePlan(
  name: string,
  axis: AxisPlan,
  rows: DifferenceRows,
  { order, lastSource = axis.count - 1 }: { order?: number; lastSource?: number } = {},
): OperatorPlan {
  const { scale, interior, lower = [], upper = [] } = rows;
  const lastNode = axis.count - 1;
  const first = axis.periodic ? Math.max(0, -Math.min(...interior.offsets)) : lower.length;
  const last = lastNode - (axis.periodic ? Math.max(0, ...interior.offsets) : upper.length);

  const span = ([from, to]: Box[number]): Box[number] => {
    if (axis.periodic) return [0, lastNode];
    let [lowest, highest] = [Infinity, -Infinity];
    for (let i = from; i <= to; i = i >= first && i < Math.min(last, to) ? Math.min(last, to) : i + 1) {
      const { offsets } = lower[i] ?? upper[lastNode - i] ?? interior;
      lowest = Math.min(lowest, ...offsets.map((offset) => i + offset));
      highest = Math.max(highest, ...offsets.map((offset) => i + offset));
    }
    const missing = Math.max(-lowest, highest - lastSource, first - last - 1);
    if (missing > 0) refuseCoarse(axis, axis.cells + missing);
    // The preconditioner multiplies coefficients node by node, so they are wanted at the rows' own slots too.
    return [Math.min(lowest, from), Math.max(highest, to)];
  };
  return {
    name,
    axis,
    order,
    regular: { ...interior, scale, first, last },
    reads: (box) => box.with(axis.index, span(box[axis.index])),
    define: (scope) => code`${scope.runtime('differenceOperator')}(grid, ${axis.index}, ${rowsCode(rows)})`,
  };
}

/** Adds weights[j] * scale * (the value at an end) to the j-th node from that end. */
export function liftPlan(axis: AxisPlan, end: End, weights: readonly number[], scale = 1): OperatorPlan {
  const side = end === 0 ? 'lower' : 'upper';
  const rows = weights.map((weight, j) => ({ offsets: [end === 0 ? 0 - j : j], weights: [weight] }));
  const node = end * (axis.count - 1);
  return {
    ...differencePlan(`${side}${axis.name.toUpperCase()}`, axis, { scale, interior: EMPTY_ROW, [side]: rows }),
    end,
    reads: (box) =>
      Math.abs(box[axis.index][end] - node) < weights.length ? box.with(axis.index, [node, node]) : undefined,
  };
}

export const EMPTY_ROW: Row = { offsets: [], weights: [] };

function refuseCoarse(axis: AxisPlan, cells: number): never {
  throw new InputError(
    'invalid-cells',
    `The stencil and its boundary formulas do not fit in ${axis.cells} cells along ${axis.name}. Use ${cells} or more.`,
  );
}

function rowsCode({ scale, interior, lower = [], upper = [] }: DifferenceRows): Code {
  const row = ({ offsets, weights }: Row): Code =>
    code`{ offsets: [${joinCode(offsets, ', ')}], weights: [${joinCode(weights, ', ')}] }`;
  const entries = [
    code`scale: ${scale},`,
    code`interior: ${row(interior)},`,
    ...(lower.length > 0 ? [code`lower: [${joinCode(lower.map(row), ', ')}],`] : []),
    ...(upper.length > 0 ? [code`upper: [${joinCode(upper.map(row), ', ')}],`] : []),
  ];
  return code`{\n${joinCode(entries, '\n')}\n}`;
}
