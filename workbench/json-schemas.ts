// The file formats as JSON Schemas, for editors. A test keeps the copies in schemas/ current.
import * as z from 'zod/mini';
import { problemSchema } from '../generator/equation/schema.js';
import { specSchema } from '../generator/spec/read-spec.js';
import { methodSchema } from './solve/settings.js';
import { studySchema } from './study/study-file.js';

const SPEC_KEYS = {
  name: "Also the name of the scheme's module. Default: the file's name.",
  description: "One line, which goes into the module's header.",
  kernel: 'caputo (default), caputo-fabrizio, atangana-baleanu, or { name, formula } in the lag s and alpha.',
  form: 'derivative (default): interpolate u, then differentiate. integral: interpolate F in u = u0 + I^alpha F.',
  pieces: 'The polynomial on each interval k of level n. An interval takes the first rule that matches.',
  convolution: 'In place of pieces: a generating function of z, such as (1 - z) + (1 - z)^2/2.',
  corrections: 'How a convolution keeps its order for solutions like t^alpha.',
  evaluate: 'The equation holds at this fraction of the last step: a formula in alpha, or auto. Default 1.',
  space: 'central2 (default), central4, compact4, compact6, fourier, legendre, or { offsets, mass }.',
  expect: 'Claimed orders, as formulas in alpha, which verify holds against the derivation.',
};

const PROBLEM_KEYS = {
  parameters: 'Constants: numbers, or formulas of other parameters. --set replaces one.',
  let: 'Named formulas. The word manufactured derives a source from the exact solution.',
  operator: 'What D means: caputo (default), riemann-liouville, the name of a kernel, or a map.',
  equations: 'One per unknown, such as D(u, alpha) = dxx(u) + f.',
  time: '[start, end].',
  domain: 'An interval per axis. Absent for an ODE system.',
  initial: 'Each unknown at the start, or [value, slope] for an order above 1.',
  boundary: 'Per unknown: a Dirichlet formula, periodic, or a condition per side.',
  history: 'Each delayed unknown before the start.',
  exact: 'The solution, from which solve reports the error.',
  method: 'Flags of solve, under their camel-case names.',
};

const STUDY_KEYS = {
  version: 'Of this format: 1.',
  problem: 'The path of a problem file, from the folder of this file, or the problem itself.',
  alpha: 'Values of the parameter alpha.',
  set: 'For any parameter, a value or a list of them.',
  steps: 'A rising list, one fixed number, or a formula of the cells M.',
  cells: 'A rising list, one fixed number, or a formula of the steps N.',
  reference: 'What errors are measured against: the exact solution, one fine run, or the next finer mesh.',
  unknown: 'u, re(u) or im(u). Default: all unknowns together.',
  levels: 'The error at the final time, or the largest over all levels.',
};

function jsonSchema(title: string, shape: z.core.$ZodShape, descriptions: Readonly<Record<string, string>>): object {
  const schema = z.toJSONSchema(z.strictObject({ $schema: z.optional(z.string()), ...shape }), {
    target: 'draft-7',
    io: 'input',
  });
  const properties = Object.entries(schema.properties ?? {}).map(([key, property]) => [
    key,
    { description: descriptions[key], ...(property as object) },
  ]);
  return { title, ...schema, properties: Object.fromEntries(properties) as object };
}

export const JSON_SCHEMAS: Readonly<Record<string, object>> = {
  spec: jsonSchema('fracgen scheme spec', specSchema.shape, SPEC_KEYS),
  problem: jsonSchema('fracgen problem', { ...problemSchema.shape, method: z.optional(methodSchema) }, PROBLEM_KEYS),
  study: jsonSchema('fracgen convergence study', studySchema.shape, STUDY_KEYS),
};
