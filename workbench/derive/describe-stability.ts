import type { AlphaRanges } from '../../generator/analyse/safe-ranges.js';
import { isStableAt, NEGATIVE_AXIS } from '../../generator/analyse/stability.js';
import { type Block, paragraph } from '../../generator/derive/document.js';
import { relation, T } from '../../generator/derive/notation.js';
import { ALPHA, atom, type Formula, phrase, power } from '../../generator/derive/typeset.js';
import { type Derivation, type Sample, TYPICAL_STEPS } from './derivation.js';

export const rounded = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));

function rangeCells(ranges: AlphaRanges): (string | Formula)[] {
  if (ranges.length === 0) return ['no order up to 1 is safe'];
  return ranges.map(([from, to]) =>
    relation(from === to ? `alpha = ${to}` : `${from === 0 ? '0 <' : `${from} <=`} alpha <= ${to}`),
  );
}

function verdict({ stability }: Sample): string {
  if (stability.zerosInside.derivative > 0) return 'diverges: not zero-stable';
  if (stability.zerosInside.value > 0) return 'only for small steps';
  if (isStableAt(stability, 90)) return 'diffusion, Schrödinger';
  return isStableAt(stability, NEGATIVE_AXIS) ? 'diffusion' : 'neither';
}

function zeroNotes(samples: readonly Sample[]): Block[] {
  const has = (series: 'derivative' | 'value'): boolean =>
    samples.some(({ stability }) => stability.zerosInside[series] > 0);
  const notes = [
    has('derivative') &&
      'Where the scheme is not zero-stable, the factor of the derivative has a zero inside the unit circle: errors grow as the step shrinks, whatever the angle.',
    has('value') &&
      'Where it needs small steps, the factor of the unknown has a zero inside the unit circle: stiff modes grow, whatever the angle.',
  ];
  return notes.flatMap((note) => (note ? [paragraph`${note}`] : []));
}

export function stabilitySection({ spec, safeRanges, samples }: Derivation): Block[] {
  const equation = phrase('D^alpha u = lambda*u', 'D^{\\alpha} u = \\lambda u');
  const argument = atom('|arg lambda|', '|\\arg\\lambda|');
  const hasGrading = samples.some(({ grading }) => grading);
  const isLimited = samples.some(({ grading }) => grading && grading.safe < grading.full);
  const rows = samples.map((sample) => [
    `${sample.alpha}`,
    sample.stability.maxArgument.toFixed(samples.length > 1 ? 1 : 2),
    verdict(sample),
    ...(sample.grading ? [rounded(sample.grading.safe, 3)] : []),
    ...(sample.grading && isLimited ? [rounded(sample.grading.full, 3)] : []),
  ]);
  const limit = isLimited
    ? ' The full order would need a steeper mesh, on which the first steps amplify errors or are too small to resolve.'
    : '';
  return [
    { heading: 'Stability' },
    paragraph`On a uniform mesh ${equation} is stable at every step size if ${argument} exceeds the angle below, in degrees.
      ${spec.kernel.family === 'power' ? '' : 'With this kernel the angle depends on the step, and the worst one counts. '}The safe orders:`,
    {
      table: [
        ['diffusion (180)', ...rangeCells(safeRanges.diffusion)],
        ['Schrödinger (90)', ...rangeCells(safeRanges.schrodinger)],
      ],
    },
    {
      table: [
        [ALPHA, 'angle', 'safe for', ...(hasGrading ? ['grading'] : []), ...(isLimited ? ['for full order'] : [])],
        ...rows,
      ],
    },
    ...(hasGrading
      ? [
          paragraph`The grading is the one to use for a solution like ${power(T, ALPHA)}, with about ${TYPICAL_STEPS} steps.${limit}`,
        ]
      : []),
    ...zeroNotes(samples),
  ];
}
