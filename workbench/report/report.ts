// Schemes in, one HTML page out: what was derived for each, what was measured, and how they compare.
import { fractionOf } from '../../generator/analyse/recurrence.js';
import { paragraph } from '../../generator/derive/document.js';
import { derivationOf } from '../derive/derivation.js';
import { describe } from '../derive/describe.js';
import { type LoadedScheme, loadScheme, type SchemeReference } from '../schemes/load.js';
import { type Verification, verify } from '../verify/verify.js';
import { CHECK_HEADINGS, checkCells } from './check-table.js';
import { convergenceParts, costParts, type Subject } from './experiments.js';
import { pageHtml, type Part, type Section } from './html.js';
import { curvesSvg } from './plots/curves.js';
import { piecesSvg } from './plots/pieces.js';
import { stabilitySvg } from './plots/stability.js';

export interface ReportOptions {
  /** The order of the plots and tables. */
  readonly alpha?: number;
  /** Awaited after each scheme, with the share of the work that is done. */
  readonly afterEach?: (share: number) => Promise<void>;
}

/** One of the orders that a derivation samples. */
const DEFAULT_ALPHA = 0.5;
const WEIGHT_LEVEL = 16;

/** A convolution has no pieces, so its weights are drawn. */
function diagram({ spec, module }: LoadedScheme, order: number, offset: number): Promise<string> {
  if (!spec.convolution) return piecesSvg(spec, offset);
  const alpha = fractionOf(order);
  const { weights } = module.weights({ alpha, steps: WEIGHT_LEVEL });
  const y = Array.from(weights, (weight) => weight * WEIGHT_LEVEL ** -alpha);
  const title = `Weights of order ${Number(alpha.toPrecision(3))} at level ${WEIGHT_LEVEL}, step 1`;
  return curvesSvg({
    title,
    xTitle: 'level',
    yTitle: 'weight',
    curves: [{ name: 'weight', x: y.map((_, j) => j), y }],
  });
}

function verificationParts({ passed, checks }: Verification): Part[] {
  const failed = checks.filter((check) => !check.passed).length;
  const caption = passed ? 'No check failed.' : `${failed} of the ${checks.length} checks FAILED.`;
  return [
    { heading: 'Verification' },
    {
      results: {
        caption,
        spans: [],
        headings: ['check', ...CHECK_HEADINGS, 'result', ''],
        blocks: [checks.map(checkCells)],
        notes: [],
      },
    },
  ];
}

async function schemeSection(
  subject: Subject,
  loaded: LoadedScheme,
  verification: Verification,
  alpha: number,
): Promise<Section> {
  const { derivation, label } = subject;
  const { samples, spec } = derivation;
  const { offset } = samples.find((sample) => sample.alpha === alpha)!;
  const figures = [await diagram(loaded, alpha, offset), await stabilitySvg(loaded.module.scheme, samples)];
  return {
    title: label,
    parts: [
      ...(spec.description ? [paragraph`${spec.description}`] : []),
      { figures },
      ...describe(derivation),
      ...verificationParts(verification),
      { heading: 'Convergence' },
      ...(await convergenceParts(subject, alpha)),
    ],
  };
}

async function comparison(
  subjects: readonly Subject[],
  verifications: readonly Verification[],
  alpha: number,
): Promise<Section> {
  const rows = subjects.map(({ label, derivation: { spec, orders } }, i) => [
    label,
    spec.kernel.name,
    ...[orders.interior, orders.solution.smooth.finalTime, orders.solution.smooth.allLevels].map((order) =>
      order.formula(),
    ),
    verifications[i].passed ? 'passed' : 'FAILED',
  ]);
  const headings = ['scheme', 'kernel', 'interior', 'final time', 'all levels', 'verification'];
  return {
    title: 'Comparison',
    parts: [
      paragraph`The order of each formula in the interior, and those of a smooth solution, for alpha below 1.`,
      { table: [headings, ...rows] },
      { heading: 'Error against cost' },
      ...(await costParts(subjects, alpha)),
    ],
  };
}

export async function report(
  references: readonly SchemeReference[],
  { alpha: asked, afterEach }: ReportOptions = {},
): Promise<{ html: string; verifications: Verification[] }> {
  const alpha = asked ?? DEFAULT_ALPHA;
  const schemes = await Promise.all(references.map((reference) => loadScheme(reference)));
  const subjects = schemes.map(({ spec, module }, i) => ({
    reference: references[i],
    label: schemes.some((other, j) => j !== i && other.spec.name === spec.name) ? `${spec.name} (${i + 1})` : spec.name,
    derivation: derivationOf(spec, module.scheme, asked),
  }));
  const sections: Section[] = [];
  const verifications: Verification[] = [];
  for (const [i, subject] of subjects.entries()) {
    verifications.push(await verify(subject.reference));
    sections.push(await schemeSection(subject, schemes[i], verifications[i], alpha));
    await afterEach?.((i + 1) / (subjects.length + 1));
  }
  if (subjects.length > 1) sections.unshift(await comparison(subjects, verifications, alpha));
  const title = `${subjects.length > 1 ? 'The schemes' : 'The scheme'} ${subjects.map(({ label }) => label).join(', ')}`;
  return { html: pageHtml(title, sections), verifications };
}
