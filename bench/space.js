import { inTurns, rounded, solve } from './measure.js';

const words = (problem, cells, steps) => `${problem} --scheme l1 --cells ${cells} --steps ${steps} --threads 1`;

/** The time and the peak memory of one large run, which is made once for both. */
function large(name, title, command) {
  let result;
  const run = () => (result ??= solve(command, { memory: true }));
  return {
    [`space-${name}`]: {
      title: `seconds, ${title}`,
      atMost: 60,
      measure: () => ({ value: run().seconds, detail: `history ${run().history}` }),
    },
    [`space-${name}-memory`]: {
      title: `peak MB, ${title}`,
      atMost: 1000,
      measure: () => ({ value: run().megabytes, detail: `${rounded(run().seconds)} s` }),
    },
  };
}

function growth(title, problem, steps) {
  const secondsOn = (cells) => () => solve(words(problem, cells, steps)).seconds;
  return {
    title: `256 x 256 cells over 128 x 128, ${title}`,
    atMost: 5,
    measure: () => inTurns(3, secondsOn(256), secondsOn(128)),
  };
}

export const space = {
  ...large('2d', 'compact4 on 512 x 512 cells, 1,000 steps', words('plate.yaml --space compact4', 512, 1000)),
  ...large('3d', 'compact4 on 64 x 64 x 64 cells, 500 steps', words('cube.yaml --space compact4', 64, 500)),
  'space-growth-constant': growth('constant coefficients', 'plate.yaml --space compact4', 200),
  'space-growth-variable': growth('a smooth coefficient', 'medium.yaml', 40),
  'space-growth-jump': growth('a coefficient that jumps by 1,000', 'medium.yaml --set contrast=1000', 20),
};
