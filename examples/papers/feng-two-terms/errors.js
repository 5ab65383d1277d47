// The paper's two norms, over the interior nodes at the last level.
import { solve } from 'fracgen';

export default async function measure(problem, options) {
  const { grid, final, time } = await solve(problem, options);
  const cells = grid.x.length - 1;
  const exact = grid.x.map((x) => (1 + time) * x ** 2 * (1 - x) ** 2);
  const norm = (values) => Math.hypot(...values.slice(1, cells)) / Math.sqrt(cells);
  const errors = final.u.map((u, i) => u - exact[i]);
  return { l2: norm(errors), relative: 100 * norm(errors.map((error, i) => error / exact[i])) };
}
