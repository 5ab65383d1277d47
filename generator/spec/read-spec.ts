import * as z from 'zod/mini';
import { InputError, type SourceLocation } from '../../src/errors.js';
import { evaluateReal } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { parseFormula } from '../expression/parse.js';
import { type Document, readDocument, type Source } from '../input/document.js';
import type { Place } from '../input/place.js';
import { readSpace, spaceSchema } from '../space/space-spec.js';
import { readCollocation } from './collocation-spec.js';
import { convolutionFields, readConvolution } from './convolution-spec.js';
import { checkCoverage } from './coverage.js';
import { kernelFormula, kernelSchema, type KernelSpec, readKernel } from './kernel-spec.js';
import { readRule, ruleSchema } from './rules.js';
import type { Rule, SchemeSpec } from './spec.js';

const formula = z.optional(z.union([z.number(), z.string()]));

export const specSchema = z.strictObject({
  name: z.optional(z.string()),
  description: z.optional(z.string()),
  kernel: z.optional(kernelSchema),
  form: z.optional(z.enum(['derivative', 'integral'])),
  pieces: z.optional(z.array(ruleSchema)),
  ...convolutionFields,
  evaluate: formula,
  space: z.optional(spaceSchema),
  expect: z.optional(z.strictObject({ interior: formula, fixedTime: formula, everyLevel: formula, space: formula })),
});

type SpecDocument = Document<z.infer<typeof specSchema>>;

/** Orders at which a formula in alpha is tried. */
const TRIAL_ORDERS = [0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99];

/** A name becomes a file's name, so it cannot hold a path. */
export function checkSchemeName(name: string, location?: SourceLocation): string {
  if (/^[\p{L}\p{N}][\p{L}\p{N}_.+-]{0,63}$/u.test(name)) return name;
  const rule = 'A name has up to 64 letters, digits and the signs - _ . +, and starts with a letter or digit.';
  throw new InputError('invalid-name', `${JSON.stringify(name)} cannot be the name of a scheme. ${rule}`, location);
}

function nameFromFile(file: string): string {
  return file.replace(/^.*[/\\]|\.[^./\\]*$/g, '').replace(/[^\p{L}\p{N}_.+-]+/gu, '-');
}

function formulaInAlpha(text: string | number, place: Place): Expression {
  return parseFormula(text, place, { variables: ['alpha'] });
}

function readEvaluate({ value: { evaluate = 1 }, locate }: SpecDocument): SchemeSpec['evaluate'] {
  if (String(evaluate).toLowerCase() === 'auto') return 'auto';
  const location = locate(['evaluate']);
  const offset = formulaInAlpha(evaluate, location);
  for (const alpha of TRIAL_ORDERS) {
    const value = evaluateReal(offset, { alpha });
    if (value > 0 && value <= 1) continue;
    const message = `"evaluate" is a fraction of the last step, above 0 and at most 1. At alpha = ${alpha} it is ${value}.`;
    throw new InputError('invalid-offset', message, location);
  }
  return offset;
}

function readRules({ value: { pieces, form = 'derivative' }, locate }: SpecDocument): Rule[] {
  if (!pieces) {
    const message = 'A spec needs "pieces", such as [{ interval: rest, degree: 1 }], or "convolution".';
    throw new InputError('missing-key', message, locate([]));
  }
  const rules = pieces.map((rule, i) => readRule(rule, form, (path) => locate(['pieces', i, ...path])));
  checkCoverage(rules, form, (path) => locate(['pieces', ...path]));
  return rules;
}

function readFormula(
  document: SpecDocument,
  kernel: KernelSpec,
): Pick<SchemeSpec, 'rules' | 'convolution' | 'collocation'> {
  const { value, locate } = document;
  const convolution = readConvolution(value, locate);
  const collocation = readCollocation(value.pieces ?? [], (path) => locate(['pieces', ...path]));
  if (!convolution && !collocation) return { rules: readRules(document) };
  const refuse = (key: string, reason: string): never => {
    const subject = convolution ? 'A convolution quadrature' : 'A piece with its own points';
    throw new InputError('invalid-value', `${subject} ${reason}.`, locate([key]));
  };
  if (Number(value.evaluate ?? 1) !== 1) refuse('evaluate', 'fixes where the equation holds, so "evaluate" must be 1');
  if (!convolution) {
    if (value.form !== 'integral') refuse('form', 'interpolates the right side, so it needs "form: integral"');
    return { rules: [], collocation };
  }
  if (value.pieces) refuse('pieces', 'has no "pieces". Give one of the two');
  if (kernel.family !== 'power')
    refuse('kernel', 'is a power of its generating function, so its kernel must be caputo');
  if (value.form === 'integral') refuse('form', 'is applied to u - u0, in derivative form');
  return { rules: [], convolution };
}

export function readSpec(source: Source): SchemeSpec {
  const document = readDocument(source, specSchema);
  const { value, locate } = document;
  const name = checkSchemeName(value.name ?? nameFromFile(source.file), locate(['name']));
  const { form = 'derivative' } = value;
  const kernel = readKernel(value.kernel, locate(['kernel']), (key) => locate(['kernel', key]));
  // This refuses integral form for a kernel with no inverse.
  if (kernel.family === 'formula') kernelFormula(kernel, form);
  const claims = Object.entries(value.expect ?? {});
  return {
    name,
    description: value.description,
    kernel,
    form,
    ...readFormula(document, kernel),
    evaluate: readEvaluate(document),
    space: readSpace(value.space ?? 'central2', locate(['space'])),
    expect: Object.fromEntries(claims.map(([key, claim]) => [key, formulaInAlpha(claim, locate(['expect', key]))])),
    recorded: JSON.stringify({ name, ...value }),
  };
}
