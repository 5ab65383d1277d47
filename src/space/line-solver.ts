import { BandedSolver } from '../linear/banded-solver.js';
import type { StepSolver } from '../stepping/system.js';
import { colourAxis } from './colouring.js';
import type { GridSystem, Linearisation } from './linearisation.js';

/** A band solver for one dimension. Its matrix costs as many products with the linearisation as the band is wide. */
export function lineSolver(system: GridSystem, linearisation: Linearisation, levels: number): StepSolver {
  const { grid, inputFields, fixed } = system;
  const nodes = grid.size;
  const fields = system.ends.length;
  const { reach, nearest } = colourAxis(system, linearisation.terms, 0);
  const members = nearest.map((table) => table.filter((column, node) => column === node));
  const change = new Float64Array(inputFields.length * nodes);
  const response = new Float64Array(fields * nodes);
  const shape = { nodes, fields, reach, periodic: grid.axes[0].periodic, fixed };

  return new BandedSolver(shape, levels, (instant, inputs, slopes, block) => {
    linearisation.update(instant, inputs);
    for (let byField = 0; byField < fields; byField++) {
      for (let colour = 0; colour < nearest.length; colour++) {
        change.fill(0);
        for (let input = 0; input < inputFields.length; input++) {
          if (inputFields[input] === byField) spread(slopes[input], members[colour], change, input * nodes);
        }
        linearisation.apply(change, response);
        for (let field = 0; field < fields; field++) block.addRows(field, byField, nearest[colour], response);
      }
    }
  });
}

function spread(slope: Float64Array, nodes: Int32Array, out: Float64Array, start: number): void {
  const step = slope.length > 1 ? 1 : 0;
  for (let j = 0; j < nodes.length; j++) out[start + nodes[j]] = slope[step * nodes[j]];
}
