// What the flows in the fibre and in the shell together differ from the feed by.
import { solve } from 'fracgen';

export default async function balances(problem, options) {
  const { W, S, shellW, shellS } = (await solve(problem, options)).final;
  return { water: Math.abs(W + shellW - 1), solute: Math.abs(S + shellS - 1) };
}
