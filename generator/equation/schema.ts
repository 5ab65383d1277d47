import * as z from 'zod/mini';
import type { Document } from '../input/document.js';

const formula = z.union([z.number(), z.string()]);
const interval = z.tuple([formula, formula]);

function byName<T extends z.ZodMiniType>(value: T): z.ZodMiniRecord<z.ZodMiniString<string>, T> {
  return z.record(z.string(), value);
}

const conditionKeys = {
  dirichlet: z.optional(formula),
  neumann: z.optional(formula),
  curvature: z.optional(formula),
  robin: z.optional(z.strictObject({ a: formula, b: formula, value: formula })),
};
const side = z.optional(z.union([z.literal('periodic'), formula, z.strictObject(conditionKeys)]));
const sides = z.strictObject({
  left: side,
  right: side,
  bottom: side,
  top: side,
  back: side,
  front: side,
  ...conditionKeys,
});

const operatorKeys = z.strictObject({
  type: z.optional(z.string()),
  scale: z.optional(formula),
  weight: z.optional(formula),
  lagWeight: z.optional(formula),
  rule: z.optional(z.enum(['exact', 'midpoint-secant'])),
});

const fuzzyNumber = z.strictObject({
  triangular: z.optional(z.tuple([formula, formula, formula])),
  trapezoidal: z.optional(z.tuple([formula, formula, formula, formula])),
});

export const problemSchema = z.strictObject({
  parameters: z.optional(byName(z.union([formula, fuzzyNumber]))),
  let: z.optional(byName(z.union([z.literal('manufactured'), formula]))),
  operator: z.optional(z.union([z.string(), operatorKeys])),
  equations: z.array(z.string()).check(z.minLength(1)),
  time: interval,
  domain: z.optional(z.strictObject({ x: interval, y: z.optional(interval), z: z.optional(interval) })),
  initial: byName(z.union([formula, z.tuple([formula, formula])])),
  boundary: z.optional(byName(z.union([z.literal('periodic'), formula, sides]))),
  history: z.optional(byName(formula)),
  exact: z.optional(byName(formula)),
  monitor: z.optional(byName(formula)),
  method: z.optional(byName(z.unknown())),
});

export type Formula = z.infer<typeof formula>;
export type SideEntry = NonNullable<z.infer<typeof side>>;
export type ProblemDocument = Document<z.infer<typeof problemSchema>>;
