import { readSpec } from '../../generator/spec/read-spec.js';

export const specOf = (data) => readSpec({ file: 'test.json', text: JSON.stringify(data) });

/** Backward pieces of a degree, after a ramp of lower ones. */
export const ramp = (degree) => [
  ...Array.from({ length: degree - 1 }, (_, i) => ({ interval: i + 1, degree: i + 1 })),
  { interval: 'rest', degree },
];

export const FORWARD_QUADRATICS = [
  { interval: 'last', degree: 1 },
  { interval: 'rest', nodes: ['k-1', 'k', 'k+1'] },
];

export const FORWARD_CUBICS = [
  { interval: 1, nodes: [0, 1, 2, 3] },
  { interval: 'last', degree: 2 },
  { interval: 'rest', nodes: ['k-2', 'k-1', 'k', 'k+1'] },
];

export const PAIRS = [
  { interval: 1, nodes: [0, 1, 2] },
  { interval: 'rest', span: 2, degree: 2 },
];

export const MEAN = [{ interval: 'rest', degree: 0, value: 'mean' }];

export const bdf = (order) => Array.from({ length: order }, (_, i) => `(1 - z)^${i + 1}/${i + 1}`).join(' + ');
