import type { CommandDefinition, Flag } from './command.js';

const ORDER: Flag = { syntax: '--alpha <A>', kind: 'number', help: 'the order' };
const STEPS: Flag = { syntax: '--steps <N>', kind: 'number', help: 'the number of time steps' };
const GRADING: Flag = { syntax: '--grading <R>', kind: 'number', help: 'the mesh is t_n = T (n/N)^R' };
const PLOT = { syntax: '--plot <file.svg>', kind: 'text' } as const;

/** What a problem's module depends on. */
const PROBLEM_FLAGS: readonly Flag[] = [
  { syntax: '--set <name=value>', kind: 'list', help: 'give a parameter another value (repeatable)' },
  { syntax: '--scheme <S>', kind: 'text', help: 'a built-in name or the path of a spec' },
  {
    syntax: '--space <S>',
    kind: 'text',
    help: 'central2, central4, compact4, compact6, fourier, fourier-galerkin or legendre',
  },
  { syntax: '--cells <M>', kind: 'text', help: 'intervals per axis: 64, or 64x32' },
  { syntax: '--source <how>', kind: 'text', help: 'in integral form: sampled (default), or integrated exactly' },
];

const SOLVE_FLAGS: readonly Flag[] = [
  ...PROBLEM_FLAGS,
  STEPS,
  { ...GRADING, kind: 'text', help: `${GRADING.help}; a number, a formula of the parameters, auto or geometric` },
  {
    syntax: '--tol <E>',
    kind: 'number',
    help: 'the time error over max(1, |u|); fracgen chooses the mesh (default: 1e-6)',
  },
  { syntax: '--at <times>', kind: 'text', help: 'with --tol, give the values at these times: 0.5,1 or 0:0.1:1' },
  {
    syntax: '--barrier <kind>',
    kind: 'text',
    help: 'with --tol, for linear problems: steer linear pieces by a uniform or decaying barrier',
  },
  { syntax: '--estimate', kind: 'switch', help: 'for linear problems: add a posteriori estimators and bounds' },
  { syntax: '--breakpoints <times>', kind: 'text', help: 'the grading starts afresh after each: 1,2,3' },
  { syntax: '--sub-steps <n>', kind: 'number', help: 'cut the first step into this many' },
  { syntax: '--nodes <file>', kind: 'text', help: 'take the times of the mesh from a file' },
  { syntax: '--mesh-in <variable>', kind: 'text', help: 'under a scale function: t (default) or z' },
  { syntax: '--start <how>', kind: 'text', help: 'the first levels: scheme (default), exact or explicit' },
  { syntax: '--history <method>', kind: 'text', help: 'auto (default), direct, fft or soe' },
  { syntax: '--threads <K>', kind: 'number', help: 'the number of threads (default: several only where that pays)' },
];

const SOLVER_FLAGS: readonly Flag[] = [
  {
    syntax: '--solver <name>',
    kind: 'text',
    help: 'in place of a scheme: laplace, muntz, wavelets, picard or leapfrog',
  },
  { syntax: '--degree <n>', kind: 'number', help: 'for muntz and wavelets: the degree of the expansion' },
  { syntax: '--iterations <n>', kind: 'number', help: 'for picard: which iterate' },
  { syntax: '--resolvent', kind: 'switch', help: 'for picard: put linear terms into a Mittag-Leffler kernel' },
  { syntax: '--contour <list>', kind: 'text', help: 'for laplace: the fixed hyperbola zeta,nu,sigma,tau,points' },
  { syntax: '--cuts <levels>', kind: 'text', help: 'for fuzzy parameters: the levels (default: 0,0.5,1)' },
];

/** The flags of `solve`, but for those that a study has no use for or describes in its own way. */
function solveFlagsWithout(...names: string[]): Flag[] {
  return [...SOLVE_FLAGS, ...SOLVER_FLAGS].filter(({ syntax }) => !names.includes(syntax.split(' ')[0]));
}

const VARIED_FLAGS: readonly Flag[] = [
  { syntax: '--alpha <list>', kind: 'text', help: 'values of the parameter alpha: 0.3,0.5 or 0.1:0.2:0.9' },
  { syntax: '--set <name=list>', kind: 'list', help: 'values of any parameter (repeatable)' },
  { syntax: '--scheme <list>', kind: 'text', help: 'built-in names or paths of specs' },
  { syntax: '--space <list>', kind: 'text', help: 'space methods' },
  { syntax: '--grading <list>', kind: 'text', help: 'numbers, formulas of the parameters, auto or geometric' },
];
const VARIED = ['--set', '--scheme', '--space', '--grading', '--steps', '--cells'];

const CONVERGE_FLAGS: readonly Flag[] = [
  { syntax: '--steps <list>', kind: 'text', help: 'time steps, as in 16,32,64, or a formula of the cells: M^2' },
  { syntax: '--cells <list>', kind: 'text', help: 'intervals per axis, or a formula of the steps: sqrt(N)' },
  ...VARIED_FLAGS,
  { syntax: '--reference <kind>', kind: 'text', help: 'exact, fine (one fine run) or next (the next finer mesh)' },
  { syntax: '--reference-steps <N>', kind: 'text', help: 'the steps of the fine run' },
  { syntax: '--reference-cells <M>', kind: 'text', help: 'the cells of the fine run' },
  { syntax: '--norm <list>', kind: 'text', help: 'max (default), l2 or max,l2' },
  { syntax: '--levels <list>', kind: 'text', help: 'final (default), all or final,all' },
  { syntax: '--unknown <list>', kind: 'text', help: 'u, re(u), im(u), ... (default: all together)' },
  { syntax: '--sub-steps <n>', kind: 'text', help: 'cut the first step into this many: a number or a formula of N' },
  { syntax: '--tol <E>', kind: 'number', help: 'while the cells are refined: the time error, in place of --steps' },
  ...solveFlagsWithout(...VARIED, '--sub-steps', '--tol', '--at', '--barrier', '--estimate', '--nodes', '--cuts'),
  { syntax: '--format <F>', kind: 'text', help: 'text (default), markdown, latex, csv or json' },
  { syntax: '--out <file>', kind: 'text', help: 'write the table to a .txt, .md, .tex, .csv or .json file' },
  { syntax: '--save <file>', kind: 'text', help: 'write the study as a file, to run again' },
  { ...PLOT, help: 'draw the errors on logarithmic axes, with the predicted slopes' },
];

const SWEEP_FLAGS: readonly Flag[] = [
  ...VARIED_FLAGS,
  { syntax: '--steps <list>', kind: 'text', help: 'numbers of time steps' },
  { syntax: '--cells <list>', kind: 'text', help: 'intervals per axis' },
  { syntax: '--tol <list>', kind: 'text', help: 'tolerances, in place of --steps' },
  ...solveFlagsWithout(...VARIED, '--tol', '--threads'),
  { syntax: '--threads <K>', kind: 'number', help: 'how many runs go on at once (default: one for each core)' },
  { syntax: '--out <folder>', kind: 'text', help: "where the runs are saved (default: the problem's name and -sweep)" },
  { syntax: '--shard <i/n>', kind: 'text', help: 'do only the i-th of n shares of the runs' },
  { syntax: '--slurm <tasks>', kind: 'number', help: 'run nothing, and write a Slurm job array of so many shards' },
  { syntax: '--merge', kind: 'switch', help: 'run nothing, and collect the saved runs into one table' },
];

export const COMMANDS: readonly CommandDefinition[] = [
  {
    syntax: 'new <name>',
    help: 'write a commented spec to start from',
    flags: [{ syntax: '--problem', kind: 'switch', help: 'start a problem file instead' }],
    load: () => import('./new.js'),
  },
  {
    syntax: 'derive <scheme>',
    help: "derive a scheme's orders, stability and weights in closed form",
    flags: [
      { ...ORDER, help: 'also give the numbers for this order' },
      { syntax: '--latex', kind: 'switch', help: 'print a LaTeX document' },
      { ...PLOT, help: 'draw the stability region' },
    ],
    load: () => import('./derive.js'),
  },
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
  {
    syntax: 'apply <input>',
    help: 'differentiate or integrate a formula in t, or the data in a CSV file',
    flags: [
      { ...ORDER, required: true, help: 'the order, from -2 to 2: a negative one integrates' },
      { syntax: '--scheme <S>', kind: 'text', help: 'a built-in name or the path of a spec' },
      STEPS,
      { syntax: '--time <T>', kind: 'number', help: 'a formula is taken on [0, T] (default: 1)' },
      GRADING,
      { syntax: '--columns <t,u>', kind: 'text', help: "a file's times and values, by heading or number" },
      { syntax: '--decimal <mark>', kind: 'text', help: 'point or comma, where the file does not show it' },
      { syntax: '--out <file>', kind: 'text', help: 'write CSV, or JSON if the name ends in .json' },
    ],
    load: () => import('./apply.js'),
  },
  {
    syntax: 'generate [source...]',
    help: 'write the TypeScript module of each scheme or problem',
    flags: [
      { syntax: '--out <folder>', kind: 'text', help: 'where to write (default: generated)' },
      { syntax: '--check', kind: 'switch', help: 'write nothing, and fail if a module is stale' },
      { syntax: '--watch', kind: 'switch', help: 'generate again whenever a source changes' },
      ...PROBLEM_FLAGS,
    ],
    load: () => import('./generate.js'),
  },
  {
    syntax: 'verify [scheme...]',
    help: 'run emitted modules against their specs (default: all built-in schemes)',
    flags: [],
    load: () => import('./verify.js'),
  },
  {
    syntax: 'solve <problem>',
    help: 'solve a problem file',
    flags: [
      ...SOLVE_FLAGS,
      ...SOLVER_FLAGS,
      { syntax: '--out <file>', kind: 'text', help: 'write every level to a .csv or .json file' },
      { syntax: '--every <K>', kind: 'number', help: 'write only every K-th level, and the last' },
      { ...PLOT, help: 'draw the solution' },
      {
        syntax: '--plot-kind <K>',
        kind: 'text',
        help: 'curves, phase, map or mesh (default: curves, or map in space)',
      },
      { syntax: '--plot-unknown <list>', kind: 'text', help: 'what to draw: u, re(u), im(u), ...' },
    ],
    load: () => import('./solve.js'),
  },
  {
    syntax: 'converge <problem>',
    help: 'tabulate errors and orders under refinement, for a problem or a saved study',
    flags: CONVERGE_FLAGS,
    load: () => import('./converge.js'),
  },
  {
    syntax: 'sweep <problem>',
    help: 'solve a problem on a grid of parameters, or resume the sweep in a folder',
    flags: SWEEP_FLAGS,
    load: () => import('./sweep.js'),
  },
  {
    syntax: 'report <scheme...>',
    help: 'write an HTML page about a scheme, or one that compares several',
    flags: [
      { ...ORDER, help: 'the order of the plots and studies (default: 0.5)' },
      { syntax: '--out <file>', kind: 'text', help: 'where to write (default: report.html)' },
    ],
    load: () => import('./report.js'),
  },
  {
    syntax: 'reproduce [paper]',
    help: "recompute the tables of published papers (default: all; a part of a paper's name is enough)",
    flags: [
      { syntax: '--quick', kind: 'switch', help: 'only the cheapest entries of each paper' },
      { syntax: '--threads <K>', kind: 'number', help: 'the number of runs at a time (default: the cores, up to 4)' },
    ],
    load: () => import('./reproduce.js'),
  },
];
