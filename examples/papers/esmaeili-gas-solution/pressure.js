// The final pressure, and its distance from the paper's formula for it.
import { solve } from 'fracgen';

export default async function pressure(problem, options) {
  const { lambda } = options.set;
  const { p } = (await solve(problem, options)).final;
  return { value: p, error: Math.abs(p - (1 + 2 / (Math.sqrt(Math.PI) * lambda) + 1 / (2 * lambda ** 2))) };
}
