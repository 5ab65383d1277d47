import fc from 'fast-check';

const range = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);
const relative = (offset) => (offset === 0 ? 'k' : `k${offset > 0 ? '+' : ''}${offset}`);

const choices = fc.record({
  form: fc.constantFrom('derivative', 'derivative', 'integral'),
  kernel: fc.constantFrom('caputo', 'caputo', 'caputo', 'caputo-fabrizio'),
  evaluate: fc.constantFrom(1, 1, 1, 1, 'auto', '1/2', '1 - alpha/2', '0.8', '1 - alpha/3'),
  span: fc.constantFrom(1, 1, 1, 2, 2, 3),
  further: fc.integer({ min: 0, max: 4 }),
  ahead: fc.constantFrom(0, 0, 1, 2),
  skipped: fc.integer({ min: 0, max: 12 }),
  lastDegree: fc.integer({ min: 1, max: 5 }),
  ownLast: fc.boolean(),
  /** 0 is a ramp. Otherwise the first levels are coupled, with up to so many nodes more or fewer than the rest. */
  start: fc.constantFrom(0, 0, 1, 2, 3),
});

function piecesOf({ span, further, ahead, skipped, lastDegree, ownLast, start }) {
  const back = span + further;
  const nodes = range(-back, ahead).filter((offset) => offset !== -skipped || offset >= -span || offset === -back);
  const tail = Math.max(ahead > 0 ? span * Math.ceil(ahead / span) : 0, ownLast ? 1 : 0);
  const head = Math.max(back, tail > 0 ? lastDegree : 0) - 1;
  const coupled = Math.max(head, nodes.length - 3 + start);
  return [
    ...range(1, head).map((interval) =>
      start === 0 ? { interval, degree: interval } : { interval, nodes: range(0, coupled) },
    ),
    ...range(0, tail - 1).map((lag) => ({ interval: lag === 0 ? 'last' : `last-${lag}`, degree: lastDegree })),
    { interval: 'rest', span, nodes: nodes.map(relative) },
  ];
}

/** Valid specs of pieces: ramps and coupled starts, spans, look-ahead, gaps in the nodes, and offsets. */
export const randomSpec = choices.map(({ form, kernel, evaluate, ...shape }) => ({
  name: 'random',
  form,
  kernel,
  evaluate,
  pieces: piecesOf(shape),
}));
