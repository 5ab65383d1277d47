// How many weights of one level are positive.
import { load } from 'fracgen';

export default async function positiveWeights(_problem, { steps, grading, set: { alpha, level } }) {
  const { weights } = await load('l1-2-3');
  return weights({ alpha, steps, grading, level }).weights.filter((weight) => weight > 0).length;
}
