import type { Box } from '../../src/space/grid.js';
import { code, identifier, joinCode, type Code } from '../emit/code.js';
import type { AxisPlan } from '../space/grid-plan.js';
import type { OperatorPlan } from '../space/operator-plan.js';

/** Where a grid function lies in an array. */
export interface Slot {
  readonly array: Code;
  readonly start: number;
}

const INDICES = ['i', 'j', 'k'].map(identifier);

/** The loops over a box of nodes, and the indices within them. A box of one node needs neither. */
export class NodeLoop {
  private readonly single: boolean;
  private namesNode = false;

  constructor(
    private readonly axes: readonly AxisPlan[],
    readonly box: Box,
  ) {
    this.single = box.every(([first, last]) => first === last);
  }

  index(axis: number): Code {
    const [first, last] = this.box[axis];
    return first === last ? code`${first}` : INDICES[axis];
  }

  /** The position of the current node in an array that starts a grid function at `start`. */
  position(start: number): Code {
    if (this.single)
      return code`${this.axes.reduce((at, { index, stride }) => at + stride * this.box[index][0], start)}`;
    this.namesNode = this.axes.length > 1;
    return plus(this.namesNode ? code`node` : INDICES[0], start);
  }

  /** The same in an array that holds the nodes of the box alone. */
  packedPosition(start: number): Code {
    let stride = 1;
    const strides = this.box.map(([first, last]) => (stride *= last - first + 1) / (last - first + 1));
    return this.linear(
      strides,
      this.box.reduce((at, [first], axis) => at - first * strides[axis], start),
    );
  }

  element({ array, start }: Slot, offset = 0): Code {
    return code`${array}[${this.position(start + offset)}]`;
  }

  /** An operator's result at the current node: written out where its rows are regular, and looked up elsewhere. */
  apply(operator: OperatorPlan, axis: AxisPlan, source: Slot, declared: () => Code): Code {
    const index = this.index(axis.index);
    const lookUp = (): Code => code`${declared()}.at(${source.array}, ${this.position(source.start)}, ${index})`;
    const [first, last] = this.box[axis.index];
    const { regular } = operator;
    if (!regular || regular.last < first || regular.first > last) return lookUp();

    const terms = regular.offsets.map(
      (offset, j) => [regular.weights[j], this.element(source, offset * axis.stride)] as const,
    );
    const unrolled = weightedSum(regular.scale, terms);
    const irregular = [
      ...(first < regular.first ? [code`${index} < ${regular.first}`] : []),
      ...(last > regular.last ? [code`${index} > ${regular.last}`] : []),
    ];
    return irregular.length > 0 ? code`${joinCode(irregular, ' || ')} ? ${lookUp()} : ${unrolled}` : unrolled;
  }

  around(statements: readonly Code[]): Code {
    let body = joinCode(statements, '\n');
    if (this.single) return this.axes.length > 0 && statements.length > 1 ? code`{\n${body}\n}` : body;
    if (this.namesNode) {
      const strides = this.axes.map((axis) => axis.stride);
      body = code`const node = ${this.linear(strides, 0)};\n${body}`;
    }
    this.box.forEach(([first, last], axis) => {
      const index = INDICES[axis];
      if (first < last) body = code`for (let ${index} = ${first}; ${index} <= ${last}; ${index}++) {\n${body}\n}`;
    });
    return body;
  }

  private linear(strides: readonly number[], start: number): Code {
    const running = this.box.flatMap(([first, last], axis) =>
      first < last ? [[strides[axis], INDICES[axis]] as const] : [],
    );
    const constant = this.box.reduce(
      (at, [first, last], axis) => (first < last ? at : at + first * strides[axis]),
      start,
    );
    return running.length === 0 ? code`${constant}` : plus(weightedSum(1, running), constant);
  }
}

function plus(index: Code, offset: number): Code {
  if (offset === 0) return index;
  return offset > 0 ? code`${index} + ${offset}` : code`${index} - ${-offset}`;
}

function weightedSum(scale: number, terms: readonly (readonly [number, Code])[]): Code {
  let sum: Code | undefined;
  for (const [weight, value] of terms.filter(([weight]) => weight !== 0)) {
    const size = Math.abs(weight) === 1 ? value : code`${Math.abs(weight)} * ${value}`;
    if (weight > 0) sum = sum ? code`${sum} + ${size}` : size;
    else sum = sum ? code`${sum} - ${size}` : code`-${size}`;
  }
  return sum && scale !== 1 ? code`${scale} * (${sum})` : (sum ?? code`0`);
}
