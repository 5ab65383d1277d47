// An unknown of the third iterate at the time t, or its coefficient of t^(k alpha).
import { solve } from 'fracgen';

export default async function values(problem, { set: { unknown, t, k, ...set }, ...options }) {
  const { at, series } = await solve(problem, { ...options, set, at: [t ?? 0] });
  if (t) return at[0].values[unknown];
  return series.terms[unknown].find(({ power }) => Math.abs(power - k * set.alpha) < 1e-9).coefficient;
}
