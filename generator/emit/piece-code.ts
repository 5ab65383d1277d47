import Fraction from 'fraction.js';
import type { Form } from '../../src/scheme/scheme.js';
import { code, type Code, identifier, joinCode } from './code.js';
import { LinearForm } from './linear-form.js';

/** A piece's nodes as offsets from its interval k, rising: the interval itself runs from -1 to 0. */
export interface Shape {
  readonly offsets: readonly number[];
  readonly mean: boolean;
}

export function shifted(name: Code, offset: number): Code {
  if (offset === 0) return name;
  return offset < 0 ? code`${name} - ${-offset}` : code`${name} + ${offset}`;
}

/** The statements of one piece. Lengths are in units of the interval's own width h. */
class PieceBody {
  readonly statements: Code[] = [];
  private readonly ratios = new Map<number, LinearForm>();

  constructor(private readonly uniform: boolean) {}

  /** On a uniform mesh everything folds, and needs no name. */
  name(name: string, value: LinearForm): LinearForm {
    if (this.uniform || value.isSimple) return value;
    if (value.leadsWithMinus) return this.name(name, value.negated()).negated();
    this.statements.push(code`const ${identifier(name)} = ${value.toCode()};`);
    return LinearForm.of(identifier(name));
  }

  /** The width of interval k + offset. */
  private ratio(offset: number): LinearForm {
    if (this.uniform || offset === 0) return LinearForm.constant(1);
    if (!this.ratios.has(offset)) {
      const width = LinearForm.of(code`this.mesh.width(${shifted(code`k`, offset)}) / h`);
      this.ratios.set(offset, this.name(offset < 0 ? `back${-offset}` : `ahead${offset}`, width));
    }
    return this.ratios.get(offset)!;
  }

  /** A sum of widths, never a difference of nodes. */
  distance(from: number, to: number): LinearForm {
    let sum = LinearForm.zero;
    for (let offset = from + 1; offset <= to; offset++) sum = sum.plus(this.ratio(offset));
    return sum;
  }

  /** A node's place, from the middle of the interval. */
  position(node: number): LinearForm {
    const half = LinearForm.constant(1, 2);
    return node >= 0 ? half.plus(this.distance(0, node)) : half.plus(this.distance(node, -1)).negated();
  }
}

/**
 * Newton's order of the nodes: back from the interval's end, and then ahead, so that each prefix is a run of neighbours.
 * On a graded mesh the nodes ahead are the far ones. Taken early, their small weights would be sums that cancel.
 */
function newtonOrder(offsets: readonly number[]): number[] {
  return [...offsets.filter((offset) => offset <= 0).reverse(), ...offsets.filter((offset) => offset > 0)];
}

/**
 * The operator applied to each Newton polynomial w_i = (y - y_0) ... (y - y_(i-1)).
 *
 * Integral form keeps its values on w_i P_l, and multiplies by y through Legendre's recurrence. Derivative form keeps
 * those on w_i P'_l, from i = 2: w_2 vanishes at both ends, ((xi^2 - 1) P'_l)' = l (l + 1) P_l, and so the large
 * moment m[0] never enters a higher term. That is the integration by parts which keeps the digits.
 */
function newtonMoments(body: PieceBody, order: readonly number[], form: Form): LinearForm[] {
  const degree = order.length - 1;
  const moment = (l: number): LinearForm => LinearForm.of(code`m[${l}]`);
  const lowest = form === 'derivative' ? 1 : 0;
  const result = form === 'derivative' ? [LinearForm.zero, moment(0)] : [];
  let values = Array.from({ length: degree + 1 - result.length }, (_, i) => moment(lowest + i));
  while (values.length > 0) {
    result.push(values[0]);
    const i = result.length;
    const previous = values;
    if (previous.length === 1) break;
    const place = body.name(`y${i - 1}`, body.position(order[i - 1]));
    values = previous.slice(1).map((above, index) => {
      const l = lowest + index;
      const below = index > 0 ? previous[index - 1] : LinearForm.zero;
      const raised = above.scaled(new Fraction(l + 1 + lowest, 4 * l + 2));
      const lowered = below.scaled(new Fraction(l - lowest, 4 * l + 2));
      return body.name(`n${i}_${index}`, raised.plus(lowered).minus(place.times(previous[index])));
    });
  }
  return result;
}

/** Runs the divided-difference table backwards, from the Newton moments to the weight of each sample. */
function sampleWeights(body: PieceBody, offsets: readonly number[], form: Form): Map<number, LinearForm> {
  const order = newtonOrder(offsets);
  const moments = newtonMoments(body, order, form);
  const lowestOrder = form === 'derivative' ? 1 : 0;
  let above: LinearForm[] = [];
  for (let i = offsets.length - 1; i >= lowestOrder; i--) {
    const newtonStart = offsets.indexOf(Math.min(...order.slice(0, i + 1)));
    const previous = above;
    above = offsets.slice(i).map((end, start) => {
      const passed = (previous[start - 1] ?? LinearForm.zero).minus(previous[start] ?? LinearForm.zero);
      const weight = start === newtonStart ? moments[i].plus(passed) : passed;
      if (i === 0) return weight;
      const divided = weight.over(body.distance(offsets[start], end));
      return i > lowestOrder ? body.name(`d${i}_${start}`, divided) : divided;
    });
  }
  if (form === 'integral') return new Map(offsets.map((offset, i) => [offset, above[i]]));
  const gapOf = (sample: number): number => offsets.findIndex((offset) => offset >= sample) - 1;
  const samples = Array.from({ length: offsets.at(-1)! - offsets[0] }, (_, i) => offsets[0] + 1 + i);
  return new Map(samples.map((sample) => [sample, above[gapOf(sample)]]));
}

function meanWeights(offsets: readonly number[]): Map<number, LinearForm> {
  const share = LinearForm.of(code`m[0]`).scaled(new Fraction(1, offsets.length));
  return new Map(offsets.map((offset) => [offset, share]));
}

/** The statements that add a piece's weights to w, from the moments m. w[j] belongs to sample k. */
export function pieceCode(shape: Shape, form: Form, uniform: boolean): Code {
  const body = new PieceBody(uniform);
  const weights = shape.mean ? meanWeights(shape.offsets) : sampleWeights(body, shape.offsets, form);
  const width = LinearForm.of(uniform ? code`this.width` : code`h`);
  const updates = [...weights].map(([offset, share]) => {
    const weight = form === 'integral' ? width.times(share) : share;
    const target = code`w[${shifted(code`j`, offset)}]`;
    return weight.leadsWithMinus
      ? code`${target} -= ${weight.negated().toCode()};`
      : code`${target} += ${weight.toCode()};`;
  });
  const needsWidth = !uniform && (form === 'integral' || body.statements.length > 0);
  return joinCode([...(needsWidth ? [code`const h = this.mesh.width(k);`] : []), ...body.statements, ...updates], '\n');
}
