import {
  distinctLevels,
  matchingRule,
  type Piece,
  pieceAt,
  pieceDegree,
  piecesAt,
  ruleExtents,
} from '../spec/pieces.js';
import type { Rule } from '../spec/spec.js';
import { code, type Code, identifier, joinCode } from './code.js';
import { type Shape, shifted } from './piece-code.js';

const DEGREE_NAMES = ['constant', 'linear', 'quadratic', 'cubic', 'quartic', 'quintic', 'sextic', 'septic', 'octic'];

export interface NamedShape extends Shape {
  readonly name: Code;
}

/** Prints which piece goes on which interval. Pieces of one shape share a method. */
export class RuleCode {
  private readonly shapesByKey = new Map<string, NamedShape>();
  private readonly levels: number[];

  constructor(private readonly rules: readonly Rule[]) {
    this.levels = Array.from({ length: distinctLevels(rules) }, (_, i) => i + 1);
    // The last level comes first, so that the pieces in steady use get the plain names.
    for (const level of this.levels.toReversed())
      piecesAt(rules, level)
        .reverse()
        .forEach((piece) => this.shapeOf(piece));
  }

  get shapes(): NamedShape[] {
    return [...this.shapesByKey.values()];
  }

  private shapeOf(piece: Piece): NamedShape {
    const offsets = piece.nodes.map((node) => node - piece.interval);
    const key = `${offsets} ${piece.mean}`;
    if (!this.shapesByKey.has(key)) {
      const stem = piece.mean ? 'mean' : (DEGREE_NAMES[pieceDegree(piece)] ?? `degree${pieceDegree(piece)}_`);
      const namesakes = this.shapes.filter(({ name }) => String(name).startsWith(stem)).length;
      const name = identifier(namesakes > 0 ? `${stem}${namesakes + 1}` : stem);
      this.shapesByKey.set(key, { name, offsets, mean: piece.mean });
    }
    return this.shapesByKey.get(key)!;
  }

  /** The shapes that a rule takes, by the interval's place in its group. */
  private phasesOf(rule: Rule): Map<number, NamedShape> {
    const phases = new Map<number, NamedShape>();
    for (const level of this.levels) {
      for (let k = 1; k <= level; k++) {
        if (matchingRule(this.rules, level, k) !== rule) continue;
        phases.set((level - k) % rule.span, this.shapeOf(pieceAt(this.rules, level, k)));
      }
    }
    return phases;
  }

  /** The body of `add`: the spec's rules in their order, for interval k at level n. */
  dispatch(): Code {
    const branches = this.rules.flatMap((rule) => {
      const { interval, span } = rule;
      const matches = interval.kind === 'numbered' ? [code`k === ${interval.index}`] : [];
      if (interval.kind === 'last') matches.push(code`k === ${shifted(code`n`, -interval.lag)}`);
      const phases = [...this.phasesOf(rule)].sort(([a], [b]) => a - b);
      const varies = phases.some(([, shape]) => shape !== phases[0][1]);
      return (varies ? phases : phases.slice(-1)).map(([phase, shape], i, all) => ({
        conditions: i < all.length - 1 ? [...matches, code`(n - k) % ${span} === ${phase}`] : matches,
        call: code`this.${shape.name}(m, w, k - base, k);`,
      }));
    });
    const lines = branches.map(({ conditions, call }, i) => {
      const guard = conditions.length > 0 ? code`if (${joinCode(conditions, ' && ')}) ` : code``;
      return code`${i > 0 ? code`else ` : code``}${guard}${call}`;
    });
    return joinCode(lines, '\n');
  }

  private call(level: number, k: number, index: Code): Code {
    return code`this.${this.shapeOf(pieceAt(this.rules, level, k)).name}(next(), w, ${index}, ${index});`;
  }

  /** The levels at which the first and last rules still meet, each written out. */
  startUpLevels(): { level: Code; body: Code }[] {
    const { head, tail } = ruleExtents(this.rules);
    return this.levels.slice(0, head + tail).map((level) => {
      const calls = this.levels.slice(0, level).map((k) => this.call(level, k, code`${k}`));
      return { level: code`${level}`, body: joinCode(calls.reverse(), '\n') };
    });
  }

  /** Any later level n: its last intervals, a loop unrolled over one period, and its first intervals. */
  steadyLevel(): Code {
    const { head, tail, period } = ruleExtents(this.rules);
    const level = this.levels.length;
    const last = Array.from({ length: tail }, (_, lag) => this.call(level, level - lag, shifted(code`n`, -lag)));
    const body = Array.from({ length: period }, (_, i) => {
      const call = this.call(level, level - tail - i, shifted(code`k`, -i));
      return i === 0 ? call : code`if (k > ${head + i}) ${call}`;
    });
    const step = period === 1 ? code`k--` : code`k -= ${period}`;
    const loop = code`for (let k = ${shifted(code`n`, -tail)}; k > ${head}; ${step}) {\n${joinCode(body, '\n')}\n}`;
    const first = this.levels.slice(0, head).map((k) => {
      const shapes = new Set(this.levels.slice(-period).map((n) => this.shapeOf(pieceAt(this.rules, n, k))));
      return shapes.size === 1 ? this.call(level, k, code`${k}`) : code`this.add(n, ${k}, next(), w, 0);`;
    });
    return joinCode([...last, loop, ...first.reverse()], '\n');
  }
}
