// The k-th point of the 10-point Gauss rule for the weight (1 - x^2)^(-1/2) on [0, 1].
import { muntzRule } from 'fracgen';

export default async function rule(_, { set: { k } }) {
  const { nodes, weights } = await muntzRule(10, 1 / 2, 1 / 2);
  return { node: nodes[k - 1], weight: weights[k - 1] };
}
