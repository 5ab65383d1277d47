// Checks the operators in a formula, works out those on known data, and moves time operators onto bare unknowns.
import { call, divide, isNumber, multiply, substitute, subtract, sum, sym } from '../expression/build.js';
import { differentiate, NOT_ANALYTIC } from '../expression/differentiate.js';
import { evaluateReal } from '../expression/evaluate.js';
import { IMAGINARY_UNIT, type Expression } from '../expression/expression.js';
import { formatFormula } from '../expression/format.js';
import { FUNCTIONS } from '../expression/functions.js';
import { argumentsOf, dependsOn, isConstant, memoized, nodesOf } from '../expression/inspect.js';
import { checkExtent } from '../expression/parse.js';
import {
  findCall,
  isKnown,
  MEMORY_OPERATORS,
  MIXED_DERIVATIVES,
  OPERATORS,
  sourcesIn,
  TIME_LEVELS,
  unknownsIn,
  valueSymbol,
} from './calls.js';
import { exactDerivative, exactIntegral } from './exact-memory.js';
import { exactSided } from './exact-sided.js';
import { exactFractionalLaplacian, exactLaplacian, exactPartial } from './exact-space.js';
import { refuse } from './refuse.js';
import { samplePoints, type Setting } from './setting.js';
import { isSpaceOperator, SIDED_DERIVATIVES, sidesOf, SPACE_DERIVATIVES, TIME } from './symbols.js';

/** What an argument is called, and its range. */
type Demand = [role: string, range: string, holds: (value: number) => boolean];

function sidedOrder(side: string): Demand {
  const [excluded, remedy] = side === 'Riesz' ? [[1, 3], 'where it is not defined'] : [[3], 'a plain third derivative'];
  const range = `from 1 to 4, other than ${excluded.join(' and ')} (${remedy})`;
  return ['order', range, (value) => value >= 1 && value <= 4 && !excluded.includes(value)];
}

/** The second arguments that must be real constants. */
const CONSTANT_ARGUMENTS = new Map<string, Demand>([
  ...[...SIDED_DERIVATIVES].map(([name, { side }]): [string, Demand] => [name, sidedOrder(side)]),
  ['D', ['order', 'above 0 and at most 2 (for an integral write I)', (value) => value > 0 && value <= 2]],
  ['I', ['order', 'above 0 and at most 2', (value) => value > 0 && value <= 2]],
  ['delay', ['lag', 'that is not negative', (value) => value >= 0]],
  ['fractionalLaplacian', ['power', 'other than 0', (value) => value !== 0]],
  ['theta', ['weight', 'from 0 to 1', (value) => value >= 0 && value <= 1]],
  ['extrapolated', ['ratio', 'that is not negative', (value) => value >= 0]],
]);

function checkVariableOrder(order: Expression, setting: Setting): void {
  if (!isKnown(order) || dependsOn(order, IMAGINARY_UNIT) || findCall(order, (name) => OPERATORS.has(name))) {
    refuse('invalid-order', 'The order of D must be a real formula in the coordinates and t, without unknowns.');
  }
  for (const point of samplePoints(setting)) {
    const value = evaluateReal(order, point);
    if (value >= 0 && value <= 1) continue;
    const where = Object.entries(point).map(([name, coordinate]) => `${name} = ${coordinate}`);
    refuse(
      'invalid-order',
      `An order that varies must stay between 0 and 1, but it is ${value} at ${where.join(', ')}.`,
    );
  }
}

function checkArguments(name: string, args: readonly Expression[], setting: Setting): void {
  const [operand, second] = args;
  if (args.some((arg) => sourcesIn(arg).length > 0 && !(arg === operand && TIME_LEVELS.includes(name)))) {
    refuse('invalid-source', `A manufactured source cannot stand inside ${name}.`);
  }
  const axis = (SPACE_DERIVATIVES.get(name) ?? SIDED_DERIVATIVES.get(name))?.axis ?? 'x';
  if (isSpaceOperator(name) && !setting.axes.some((candidate) => candidate.name === axis)) {
    refuse('missing-axis', `${name} needs the coordinate ${axis} under "domain", as in domain: { ${axis}: [0, 1] }.`);
  }
  const demand = CONSTANT_ARGUMENTS.get(name);
  if (!demand || !second) return;
  if (name === 'D' && !isNumber(second)) return checkVariableOrder(second, setting);
  const [role, range, holds] = demand;
  if (second.kind === 'number' && holds(second.value)) return;
  const found = second.kind === 'number' ? `, not ${second.value}` : '';
  refuse(`invalid-${role}`, `The ${role} of ${name} must be a real constant ${range}${found}.`);
}

function onKnown(name: string, [f, second]: readonly Expression[], setting: Setting): Expression {
  const partial = SPACE_DERIVATIVES.get(name);
  if (partial) return exactPartial(f, partial.axis, partial.order);
  const along = setting.axes.find((axis) => axis.name === SIDED_DERIVATIVES.get(name)?.axis);
  if (along) return exactSided(f, along, evaluateReal(second), sidesOf(name, evaluateReal(second)));
  if (name === 'laplacian') return exactLaplacian(f, setting);
  if (name === 'fractionalLaplacian') return exactFractionalLaplacian(f, second, setting);
  if (name === 'D') return exactDerivative(f, second, setting);
  if (name === 'I') return exactIntegral(f, evaluateReal(second), setting);
  if (name === 'delay') return substitute(f, { [TIME]: subtract(sym(TIME), second) });
  return exactPartial(f, TIME, name === 'dt' ? 1 : 2);
}

function isSteady(factor: Expression): boolean {
  return isKnown(factor) && !dependsOn(factor, TIME);
}

/** A linear time operator taken through sums, steady factors and space operators. `inner` takes over below those. */
function distribute(
  operand: Expression,
  commutesWithSpace: boolean,
  inner: (operand: Expression) => Expression,
): Expression {
  const through: (node: Expression) => Expression = memoized((node) => {
    if (node.kind !== 'call' || isKnown(node)) return inner(node);
    const { name, args } = node;
    const [a, b] = args;
    if (['add', 'subtract', 'negate', 're', 'im', 'conj'].includes(name)) return call(name, ...args.map(through));
    if (isSpaceOperator(name) && commutesWithSpace) return call(name, through(a), ...args.slice(1));
    if (name === 'multiply' && isSteady(a)) return multiply(a, through(b));
    if ((name === 'multiply' || name === 'divide') && isSteady(b)) {
      return (name === 'divide' ? divide : multiply)(through(a), b);
    }
    return inner(node);
  });
  return through(operand);
}

function chainRule(operand: Expression): Expression | undefined {
  if (findCall(operand, (name) => !FUNCTIONS.has(name) || NOT_ANALYTIC.includes(name))) return undefined;
  const terms = unknownsIn(operand)
    .map(valueSymbol)
    .map((u) => multiply(differentiate(operand, u), call('dt', sym(u))));
  return sum([differentiate(operand, TIME), ...terms]);
}

function onUnknowns(name: string, [operand, ...rest]: readonly Expression[], setting: Setting): Expression {
  if (name === 'delay') {
    if (isNumber(rest[0], 0)) return operand;
    const inside = findCall(operand, (inner) => MEMORY_OPERATORS.includes(inner));
    if (inside) refuse('nested-operator', `${inside.name} cannot stand inside delay.`);
    const delayed = unknownsIn(operand)
      .map(valueSymbol)
      .map((u) => [u, call(name, sym(u), ...rest)]);
    return substitute(operand, { ...Object.fromEntries(delayed), [TIME]: subtract(sym(TIME), rest[0]) });
  }
  const uniform = !rest.some((order) => dependsOn(order, ...setting.axes.map((axis) => axis.name)));
  return distribute(operand, uniform, (node) => {
    if (isKnown(node)) return onKnown(name, [node, ...rest], setting);
    if (node.kind === 'symbol') return call(name, node, ...rest);
    const [differentiated] = argumentsOf(node, 'dt') ?? [];
    const rate = name === 'dt' ? (differentiated ? call('dtt', differentiated) : chainRule(node)) : undefined;
    const remedy = `Give its argument a name: add an unknown w with the equation w = ..., and apply ${name} to w.`;
    return (
      rate ??
      refuse(
        'nested-operator',
        `${name} applies to unknowns, and to their sums with factors that do not change in time. ${remedy}`,
      )
    );
  });
}

function apply(name: string, args: readonly Expression[], setting: Setting): Expression {
  if (MIXED_DERIVATIVES.includes(name)) return apply(`d${name[1]}`, [apply(`d${name[2]}`, args, setting)], setting);
  checkArguments(name, args, setting);
  const [operand] = args;
  const level = TIME_LEVELS.includes(name);
  if (isSpaceOperator(name) && !isKnown(operand)) return call(name, ...args);
  const inside = findCall(
    operand,
    (inner) => TIME_LEVELS.includes(inner) || (level && MEMORY_OPERATORS.includes(inner)),
  );
  if (inside) refuse('nested-operator', `${inside.name} cannot stand inside ${name}.`);
  if (level) return call(name, ...args);
  return checkExtent(isKnown(operand) ? onKnown(name, args, setting) : onUnknowns(name, args, setting));
}

/** Afterwards D, I, dt, dtt and delay hold a bare unknown, and a space operator holds an expression in unknowns. */
export function applyOperators(expression: Expression, setting: Setting): Expression {
  const visit: (node: Expression) => Expression = memoized((node) => {
    if (node.kind !== 'call') return node;
    const args = node.args.map(visit);
    return OPERATORS.has(node.name) ? apply(node.name, args, setting) : call(node.name, ...args);
  });
  return checkFinite(checkExtent(visit(expression)));
}

/** Folding leaves a constant as a call only if it is not finite. */
function isNotFinite(node: Expression): boolean {
  if (node.kind !== 'call' || !FUNCTIONS.has(node.name)) return false;
  return node.args.every((arg) => isNumber(arg)) || (node.name === 'divide' && isNumber(node.args[1], 0));
}

export function checkFinite(expression: Expression): Expression {
  const bad = nodesOf(expression).find(isNotFinite);
  if (!bad) return expression;
  const shown = isConstant(bad) ? formatFormula(bad) : 'a quotient by 0';
  const root = bad.kind === 'call' && ['sqrt', 'power', 'log'].includes(bad.name) && Number.isNaN(evaluateReal(bad));
  const advice = root ? ' Write a complex constant with i, as in exp(i*pi*alpha).' : '';
  return refuse('not-finite', `This formula comes to hold ${shown}, which is not a finite real number.${advice}`);
}
