// 1 if steps of length h reach the equilibrium (0, 0), and 0 if not.
import { solve } from 'fracgen';

export default async function settles(problem, { set: { h } }) {
  const steps = Math.max(2000, Math.round(100 / h));
  const { x, y } = (await solve(problem, { steps, set: { end: steps * h } })).final;
  return Number(Math.hypot(x, y) < 1e-6);
}
