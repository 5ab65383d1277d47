import * as z from 'zod/mini';
import { InputError, type SourceLocation } from '../../src/errors.js';
import type { Form } from '../../src/scheme/scheme.js';
import type { Path } from '../input/document.js';
import type { IntervalSelector, Rule, RuleNode } from './spec.js';

export const MAX_DEGREE = 12;
/** Bounds interval numbers, `last-j` and how far a node may lie. */
export const MAX_REACH = 24;
const MAX_SPAN = 12;

export const ruleSchema = z.strictObject({
  interval: z.union([z.number(), z.string()]),
  degree: z.optional(z.number()),
  nodes: z.optional(z.array(z.union([z.number(), z.string()]))),
  points: z.optional(z.union([z.string(), z.array(z.union([z.number(), z.string()]))])),
  span: z.optional(z.number()),
  value: z.optional(z.enum(['mean', 'left', 'right'])),
});

export type RuleData = z.infer<typeof ruleSchema>;
type Refuse = (path: Path, message: string) => never;

const squeezed = (text: string | number): string => String(text).replace(/\s/g, '').replace(/[−–]/g, '-').toLowerCase();

function readInterval(data: string | number, refuse: Refuse): IntervalSelector {
  const text = squeezed(data);
  if (text === 'rest') return { kind: 'rest' };
  const fromEnd = /^last(?:-(\d+))?$/.exec(text);
  if (fromEnd && Number(fromEnd[1] ?? 0) < MAX_REACH) return { kind: 'last', lag: Number(fromEnd[1] ?? 0) };
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_REACH) return { kind: 'numbered', index: Number(text) };
  const choices = `a number from 1 to ${MAX_REACH}, last, last-1, ..., last-${MAX_REACH - 1}, or rest`;
  return refuse(['interval'], `The interval "${data}" must be ${choices}.`);
}

function readNode(data: string | number, path: Path, refuse: Refuse): RuleNode {
  const match = /^(?:k([+-]\d+)?|(\d+))$/.exec(squeezed(data));
  if (!match) return refuse(path, `The node "${data}" must be relative, like k-1, k or k+1, or a level, like 0.`);
  const index = Number(match[1] ?? match[2] ?? 0) + 0;
  if (Math.abs(index) > MAX_REACH) refuse(path, `The node "${data}" lies beyond the limit of ${MAX_REACH} levels.`);
  return { relative: match[2] === undefined, index };
}

function wholeNumber(value: number, key: string, least: number, most: number, refuse: Refuse): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse([key], `The ${key} must be a whole number from ${least} to ${most}, not ${value}.`);
}

const relative = (index: number): RuleNode => ({ relative: true, index });

function constantNodes(data: RuleData, span: number, form: Form, refuse: Refuse): RuleNode[] {
  if (form !== 'integral') refuse(['value'], 'A constant piece has no derivative: "value" needs "form: integral".');
  if (data.nodes || data.degree) refuse(['value'], '"value" describes a piece of degree 0, and takes no nodes.');
  if (data.value === 'mean') return [relative(-span), relative(0)];
  return [relative(data.value === 'left' ? -span : 0)];
}

function interpolationNodes({ degree, nodes }: RuleData, refuse: Refuse): RuleNode[] {
  if (degree !== undefined) wholeNumber(degree, 'degree', 0, MAX_DEGREE, refuse);
  if (!nodes) {
    if (degree === undefined) return refuse([], 'A rule needs a degree or a list of nodes.');
    return Array.from({ length: degree + 1 }, (_, i) => relative(i - degree));
  }
  if (nodes.length < 1 || nodes.length > MAX_DEGREE + 1) {
    refuse(['nodes'], `A piece takes 1 to ${MAX_DEGREE + 1} nodes (degree ${MAX_DEGREE}), not ${nodes.length}.`);
  }
  if (degree !== undefined && degree !== nodes.length - 1) {
    refuse(['degree'], `${nodes.length} nodes make degree ${nodes.length - 1}, not ${degree}. Give one of the two.`);
  }
  return nodes.map((node, i) => readNode(node, ['nodes', i], refuse));
}

export function readRule(data: RuleData, form: Form, locate: (path: Path) => SourceLocation): Rule {
  const refuse: Refuse = (path, message) => {
    throw new InputError('invalid-rule', message, locate(path));
  };
  const interval = readInterval(data.interval, refuse);
  const span = wholeNumber(data.span ?? 1, 'span', 1, MAX_SPAN, refuse);
  const nodes = data.value ? constantNodes(data, span, form, refuse) : interpolationNodes(data, refuse);
  const absolute = nodes.findIndex((node) => !node.relative);
  if (absolute >= 0 && interval.kind !== 'numbered') {
    refuse(
      ['nodes', absolute],
      `Only a numbered interval can have an absolute node: the piece on "${data.interval}" would grow with every ` +
        'level. Write its nodes relative to k, like k-1.',
    );
  }
  return { interval, span, nodes, mean: data.value === 'mean' };
}
