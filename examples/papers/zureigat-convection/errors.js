// The solution at x = 5.4 for the amplitude at the share beta of the cut r, in which the solution is linear.
import { solve } from 'fracgen';

export default async function errors(problem, { set: { r, beta, column: _, ...set }, ...options }) {
  const { final } = await solve(problem, { ...options, set, cuts: [r] });
  const at = (node) => (1 - beta) * final[`lower(u)@${r}`][node] + beta * final[`upper(u)@${r}`][node];
  // The value at x = 6 is prescribed from the exact solution, which is a multiple of exp(-x).
  const exact = at(10) * Math.exp(0.6);
  return { error: Math.abs(at(9) - exact), exact };
}
