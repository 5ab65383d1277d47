// The errors of example 1 at one time.
import { solve } from 'fracgen';

export default async function errors(problem, { set: { t, ...set }, ...options }) {
  const { u, v } = (await solve(problem, { ...options, set, at: [t] })).at[0].values;
  return { u: Math.abs(u - t ** 2), v: Math.abs(v - t ** 1.5) };
}
