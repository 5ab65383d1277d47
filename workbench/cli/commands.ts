import type { CommandDefinition, Flag } from './command.js';

const ORDER: Flag = { syntax: '--alpha <A>', kind: 'number', help: 'the order' };
const STEPS: Flag = { syntax: '--steps <N>', kind: 'number', help: 'the number of time steps' };
const GRADING: Flag = { syntax: '--grading <R>', kind: 'number', help: 'the mesh is t_n = T (n/N)^R' };

export const COMMANDS: readonly CommandDefinition[] = [
  {
    syntax: 'weights <scheme>',
    help: "print one level's weights on [0, 1]",
    flags: [
      { ...ORDER, required: true },
      { ...STEPS, required: true },
      GRADING,
      { syntax: '--level <n>', kind: 'number', help: 'the level (default: the last)' },
    ],
    load: () => import('./weights.js'),
  },
];
