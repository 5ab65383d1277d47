// The paper measures the real and the imaginary part apart, on the nodes with x = y, and with no weight for the grid.
import { solve } from 'fracgen';

/** The nodes of the diagonal, and the final values there. */
export async function diagonal(problem, options) {
  const { grid, final } = await solve(problem, options);
  return { x: grid.x, u: grid.x.map((_, j) => final.u[j * (grid.x.length + 1)]) };
}

/** The differences in part 0 (real) or 1 (imaginary). */
export const differences = (a, b, part) => a.map((value, j) => value[part] - b[j][part]);
