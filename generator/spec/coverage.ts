import { InputError, type SourceLocation } from '../../src/errors.js';
import type { Form } from '../../src/scheme/scheme.js';
import type { Path } from '../input/document.js';
import { distinctLevels, groupEnd, matchingRule, pieceAt, ruleExtents } from './pieces.js';
import { MAX_REACH } from './rules.js';
import type { Rule } from './spec.js';

function nodeName(index: number): string {
  return index === 0 ? 'k' : `k${index > 0 ? '+' : ''}${index}`;
}

function reachFault(rule: Rule, level: number, k: number): string | undefined {
  const end = groupEnd(rule, level, k);
  const offsets = rule.nodes.filter((node) => node.relative).map((node) => node.index);
  const [earliest, latest] = [Math.min(...offsets), Math.max(...offsets)];
  const degree = rule.nodes.length - 1;
  if (end + earliest < 0) {
    const coupled = Array.from({ length: Math.max(degree, k) + 1 }, (_, i) => i).join(', ');
    return (
      `On interval ${k} the node ${nodeName(earliest)} is level ${end + earliest}, before the start. ` +
      `Put a rule for that interval first, such as { interval: ${k}, degree: ${Math.min(k, degree)} }, or ` +
      `{ interval: ${k}, nodes: [${coupled}] } to keep the degree by solving the first levels together.`
    );
  }
  if (end + latest <= level) return undefined;
  const last = k === level ? 'last' : `last-${level - k}`;
  const remedy =
    rule.interval.kind === 'numbered'
      ? `Write it as the absolute node ${end + latest} to solve the first levels together, or put a rule for "${last}" first.`
      : `Put a rule for that interval first, such as { interval: ${last}, degree: 1 }.`;
  return `At level ${level}, the node ${nodeName(latest)} of interval ${k} is not yet computed. ${remedy}`;
}

function nodeFault(nodes: readonly number[], k: number, form: Form): string | undefined {
  const repeated = nodes.find((node, i) => node === nodes[i + 1]);
  if (repeated !== undefined) return `On interval ${k}, level ${repeated} is a node twice.`;
  if (form === 'integral' || (nodes.includes(k - 1) && nodes.includes(k))) return undefined;
  return (
    `In derivative form a piece's nodes must include both ends of its interval. ` +
    `Interval ${k} has the ends ${k - 1} and ${k}, and gets the nodes ${nodes.join(', ')}.`
  );
}

/** Checks that every interval gets a valid piece at every level, and that every rule is used. */
export function checkCoverage(rules: readonly Rule[], form: Form, locate: (path: Path) => SourceLocation): void {
  const refuse = (path: Path, message: string): never => {
    throw new InputError('invalid-rule', message, locate(path));
  };
  if (!rules.some((rule) => rule.interval.kind === 'rest')) {
    refuse([], 'Later intervals have no rule. End the pieces with one such as { interval: rest, degree: 1 }.');
  }
  if (ruleExtents(rules).period > MAX_REACH) refuse([], `The spans must repeat within ${MAX_REACH} intervals.`);

  const used = new Set<Rule>();
  for (let level = 1; level <= distinctLevels(rules); level++) {
    for (let k = 1; k <= level; k++) {
      const rule = matchingRule(rules, level, k)!;
      used.add(rule);
      const fault = reachFault(rule, level, k) ?? nodeFault(pieceAt(rules, level, k).nodes, k, form);
      if (fault) refuse([rules.indexOf(rule)], fault);
    }
  }
  const unused = rules.findIndex((rule) => !used.has(rule));
  if (unused >= 0) refuse([unused], 'This rule is never used: an earlier one takes its interval. Move or delete it.');
}
