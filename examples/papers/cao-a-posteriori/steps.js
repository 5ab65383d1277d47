// How many steps a barrier takes.
import { solve } from 'fracgen';

export default async function steps(problem, options) {
  return (await solve(problem, options)).steps;
}
