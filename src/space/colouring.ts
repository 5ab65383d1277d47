import type { GridSystem, Term } from './linearisation.js';
import { wrap } from './grid.js';
import { freeRange } from './modes.js';
import { RowOperator } from './row-operator.js';

/**
 * Groups the nodes of an axis so that no equation reads two of one colour. A single product with the sum of a colour's
 * unit vectors then gives all their columns of the Jacobian (Curtis, Powell and Reid).
 */
export interface Colouring {
  /** No equation reads a node further than this from its own. */
  readonly reach: number;
  /** Per colour and node: the node of that colour within reach, or -1. */
  readonly nearest: readonly Int32Array[];
}

/** Whether every operator has rows, so that the Jacobian has entries to be found. */
export function hasRows(terms: readonly Term[]): boolean {
  return terms.every((term) => term.operators.every((operator) => operator instanceof RowOperator));
}

export function colourAxis(system: GridSystem, terms: readonly Term[], axis: number): Colouring {
  const { periodic, nodes } = system.grid.axes[axis];
  const count = nodes.length;
  const reach = terms.reduce((most, term) => Math.max(most, reachOf(term, system, axis)), 0);
  const width = Math.min(2 * reach + 1, count);
  // On a ring the last few nodes would meet the first, so each has a colour of its own.
  const shared = periodic ? count - (count % width) : count;
  const nearest = Array.from({ length: width + count - shared }, () => new Int32Array(count).fill(-1));
  for (let node = 0; node < count; node++) {
    const table = nearest[node < shared ? node % width : width + node - shared];
    for (let i = node - reach; i <= node + reach; i++) {
      if (periodic || (i >= 0 && i < count)) table[wrap(i, count)] = node;
    }
  }
  return { reach, nearest };
}

function reachOf(term: Term, system: GridSystem, axis: number): number {
  const count = system.grid.axes[axis].nodes.length;
  const operators = term.operators.filter((operator) => operator instanceof RowOperator && operator.axis === axis);
  const [first, last] = freeRange(count, system.ends[term.field][axis]);
  let reach = 0;
  for (let node = first; node <= last && operators.length > 0 && reach < count - 1; node++) {
    let lowest = node;
    let highest = node;
    for (const { rows } of operators as RowOperator[]) {
      const from = lowest;
      const to = highest;
      lowest = Infinity;
      highest = -Infinity;
      for (let i = from; i <= to; i++) {
        for (const offset of rows[wrap(i, count)].offsets) {
          lowest = Math.min(lowest, i + offset);
          highest = Math.max(highest, i + offset);
        }
      }
    }
    reach = Math.max(reach, node - lowest, highest - node);
  }
  return reach;
}
