import { BandedSolver } from '../linear/banded-solver.js';
import type { StepSolver } from '../stepping/system.js';
import type { GridSystem, Linearisation, Term } from './linearisation.js';
import { freeRange } from './modes.js';
import type { RowOperator } from './row-operator.js';

/**
 * A band solver for one dimension. Columns that share no row are found together, by applying the linearisation to the
 * sum of their unit vectors (Curtis, Powell and Reid), so the band costs as many products as it is wide.
 */
export function lineSolver(system: GridSystem, linearisation: Linearisation, levels: number): StepSolver {
  const { grid, inputFields, fixed } = system;
  const nodes = grid.size;
  const fields = system.ends.length;
  const { periodic } = grid.axes[0];
  const reach = Math.max(0, ...linearisation.terms.map((term) => reachOf(term, system)));
  const width = Math.min(2 * reach + 1, nodes);
  // On a ring the last few columns would meet the first, so each is taken alone.
  const shared = periodic ? nodes - (nodes % width) : nodes;
  const change = new Float64Array(inputFields.length * nodes);
  const response = new Float64Array(fields * nodes);

  return new BandedSolver({ nodes, fields, reach, periodic, fixed }, levels, (instant, inputs, slopes, block) => {
    linearisation.update(instant, inputs);
    for (let byField = 0; byField < fields; byField++) {
      for (let group = 0; group < width + nodes - shared; group++) {
        const first = group < width ? group : shared + group - width;
        const end = group < width ? shared : first + 1;
        change.fill(0);
        for (let input = 0; input < inputFields.length; input++) {
          if (inputFields[input] !== byField) continue;
          const slope = slopes[input];
          for (let j = first; j < end; j += width) change[input * nodes + j] = slope[slope.length > 1 ? j : 0];
        }
        linearisation.apply(change, response);

        for (let j = first; j < end; j += width) {
          const lowest = periodic ? j - reach + nodes * reach : Math.max(j - reach, 0);
          const highest = periodic ? lowest + width - 1 : Math.min(j + reach, nodes - 1);
          for (let row = lowest; row <= highest; row++) {
            const node = periodic ? row % nodes : row;
            for (let field = 0; field < fields; field++)
              block.add(field, node, byField, j, response[field * nodes + node]);
          }
        }
      }
    }
  });
}

/** How far from its own node the term reads, at most. */
function reachOf(term: Term, system: GridSystem): number {
  const nodes = system.grid.size;
  const [first, last] = freeRange(nodes, system.ends[term.field][0]);
  let reach = 0;
  for (let node = first; node <= last && term.operators.length > 0 && reach < nodes - 1; node++) {
    let lowest = node;
    let highest = node;
    for (const { rows } of term.operators as readonly RowOperator[]) {
      const from = lowest;
      const to = highest;
      lowest = Infinity;
      highest = -Infinity;
      for (let i = from; i <= to; i++) {
        for (const offset of rows[((i % nodes) + nodes) % nodes].offsets) {
          lowest = Math.min(lowest, i + offset);
          highest = Math.max(highest, i + offset);
        }
      }
    }
    reach = Math.max(reach, node - lowest, highest - node);
  }
  return reach;
}
