// A derivation in words.
import { Polynomial } from '../../generator/algebra/polynomial.js';
import { type Block, type Equation, paragraph } from '../../generator/derive/document.js';
import { leadingErrorFormula } from '../../generator/derive/leading-error.js';
import { derivativeOf, relation, S, sampled, SIGMA, T } from '../../generator/derive/notation.js';
import { isAtLevel } from '../../generator/derive/offset.js';
import { aboveOneVariable, type Order } from '../../generator/derive/order.js';
import type { Orders } from '../../generator/derive/orders.js';
import {
  ALPHA,
  applied,
  atom,
  combination,
  type Formula,
  number,
  power,
  product,
  shifted,
  subscript,
  sum,
  TAU,
  typeset,
} from '../../generator/derive/typeset.js';
import type { Stencil } from '../../generator/space/stencil.js';
import { kernelFormula } from '../../generator/spec/kernel-spec.js';
import type { Derivation } from './derivation.js';
import { rounded, stabilitySection } from './describe-stability.js';
import { grunwaldSection } from './grunwald.js';

/** A column of a table of orders. */
interface Column {
  readonly title: Formula;
  readonly orders: Orders;
  write(order: Pick<Order, 'formula'>): Formula;
}

function columnsOf({ orders, classical, aboveOne, asked }: Derivation): Column[] {
  const column = (title: string, those: Orders | undefined, variable = Polynomial.x): Column[] =>
    those ? [{ title: relation(title), orders: those, write: (order) => order.formula(variable) }] : [];
  return [
    ...column('0 < alpha < 1', orders),
    ...column('alpha = 1', classical),
    ...column('1 < alpha < 2', aboveOne, aboveOneVariable),
    ...column(`alpha = ${asked?.alpha}`, asked?.alpha === 1 ? undefined : asked?.orders),
  ];
}

function orderTable(
  columns: readonly Column[],
  rows: Readonly<Record<string, (orders: Orders) => Pick<Order, 'formula'>>>,
): Block {
  const body = Object.entries(rows).map(([label, pick]) => [
    label,
    ...columns.map(({ orders, write }) => write(pick(orders))),
  ]);
  return { table: [['', ...columns.map(({ title }) => title)], ...body] };
}

function offsetBlocks({ spec, offset, samples }: Derivation): Block[] {
  if (isAtLevel(spec)) {
    return spec.evaluate === 'auto'
      ? [
          paragraph`No offset raises the order for every ${ALPHA}, so the equation is taken at the level: ${SIGMA} is 1.`,
        ]
      : [];
  }
  const point = sum([subscript('t', shifted('n', -1)), product(SIGMA, subscript('tau', atom('n')))]);
  const why = spec.evaluate === 'auto' ? ' That offset cancels the leading error term.' : '';
  const where = paragraph`The equation holds at ${point}.${why}`;
  if (offset.formula) return [where, { equations: [{ left: SIGMA, right: typeset(offset.formula) }] }];
  return [
    where,
    paragraph`It has no formula, and is computed for each order as the largest root in (0, 1]:`,
    {
      table: [
        [ALPHA, ...samples.map(({ alpha }) => `${alpha}`)],
        [SIGMA, ...samples.map((sample) => rounded(sample.offset, 10))],
      ],
    },
  ];
}

function introduction(derivation: Derivation): Block[] {
  const { kernel, form, convolution, collocation } = derivation.spec;
  const { formula, delta } = kernelFormula(kernel, form);
  const written = sum([delta ? product(typeset(delta), applied('delta', S)) : number(0), typeset(formula)]);
  const family = convolution ? 'A convolution quadrature' : collocation && 'Collocation, judged at the levels';
  const method = family ?? (form === 'derivative' ? 'Derivative form' : 'Integral form');
  const role = form === 'derivative' ? 'the' : 'the inverse of the';
  return [
    paragraph`${method}, with ${role} ${kernel.name} kernel: ${applied(atom('K'), S)} is ${written}.`,
    ...offsetBlocks(derivation),
  ];
}

function truncationSection(derivation: Derivation): Block[] {
  const { spec, asked, orders } = derivation;
  const { error, coefficients } = leadingErrorFormula(spec);
  const equations: Equation[] = [
    { left: atom('error', '\\text{error}'), right: error, approximate: true },
    ...coefficients.flatMap(([left, right]) => (right ? [{ left, right }] : [])),
  ];
  const isIntegral = orders.leading.some(({ kind }) => kind === 'history')
    ? ' It holds an integral over the past.'
    : '';
  const isUnnamed = coefficients.some(([, value]) => !value) ? ' Its constant depends on the kernel at lag 0.' : '';
  const hasLogarithm = orders.leading.some((term) => term.kind === 'local' && term.logarithms > 0)
    ? ' The orders leave out its logarithm.'
    : '';
  const lead = asked?.leadingError;
  const value =
    lead &&
    product(
      atom(rounded(Math.abs(lead.coefficient), 10)),
      power(TAU, asked.orders.interior.formula()),
      applied(derivativeOf(sampled(spec.form), lead.derivative), T),
    );
  return [
    { heading: 'Truncation error' },
    paragraph`Its orders in the step ${TAU}, for a smooth ${atom(sampled(spec.form))} on a uniform mesh:`,
    orderTable(columnsOf(derivation), {
      'interior (the start left aside)': ({ interior }) => interior,
      'at a fixed time': ({ fixedTime }) => fixedTime,
      'at the worst level': ({ everyLevel }) => everyLevel,
    }),
    paragraph`The leading interior term for ${relation('0 < alpha < 1')}, as the formula minus the exact value.${isIntegral}${isUnnamed}${hasLogarithm}`,
    { equations },
    ...(value
      ? [paragraph`At ${relation(`alpha = ${asked.alpha}`)} it is ${lead.coefficient < 0 ? value.negated() : value}.`]
      : []),
  ];
}

function solutionSection(derivation: Derivation): Block[] {
  const { spec } = derivation;
  const columns = columnsOf(derivation);
  const graded = (order: Orders['solution']['singular']['finalTime']): Pick<Order, 'formula'> =>
    spec.convolution ? order.uniform : order;
  const notes = [
    spec.form === 'integral' ? 'Smooth means that the right side is smooth along the solution.' : '',
    isAtLevel(spec)
      ? ''
      : 'The unknown is interpolated linearly between the last two levels, which caps the order at 2.',
    spec.convolution?.corrections === 'first-steps'
      ? 'The corrections reach the full order for linear problems with a smooth source.'
      : '',
    spec.convolution?.corrections === 'weights'
      ? 'At a small order some powers are left out, and the observed order is lower.'
      : '',
  ].filter(Boolean);
  return [
    { heading: 'Error of a solution' },
    paragraph`Predicted orders, where the scheme is stable. "fracgen verify" measures them. A singular solution starts like
      ${power(T, ALPHA)}${spec.convolution ? '' : `, and R is the grading of the mesh`}. ${notes.join(' ')}`,
    orderTable(columns, {
      'smooth, final time': ({ solution }) => solution.smooth.finalTime,
      'smooth, all levels': ({ solution }) => solution.smooth.allLevels,
      'singular, final time': ({ solution }) => graded(solution.singular.finalTime),
      'singular, all levels': ({ solution }) => graded(solution.singular.allLevels),
    }),
  ];
}

function stencilBlocks(stencil: Stencil): Block[] {
  const h = atom('h');
  const at = (name: string) => (offset: number) => subscript(name, shifted('j', offset));
  const left = combination(stencil.mass, stencil.massOffsets.map(at("u''")));
  const right = combination(stencil.weights, stencil.offsets.map(at('u')), power(h, number(2)));
  const equations = [{ left, right, approximate: true }];
  if (stencil.order === 'inconsistent' || !stencil.leadingError) {
    return [
      paragraph`The stencil is inconsistent: as the grid is refined it does not tend to the second derivative.`,
      { equations },
    ];
  }
  const { coefficient, derivative } = stencil.leadingError;
  const error = product(number(coefficient), power(h, number(stencil.order)), derivativeOf('u', derivative));
  return [paragraph`Order ${stencil.order}. The right side exceeds the left by about ${error}.`, { equations }];
}

export function titleOf({ spec: { name, description } }: Derivation): string {
  return description ? `${name}: ${description}` : name;
}

export function describe(derivation: Derivation): Block[] {
  const { spec, weights, stencil } = derivation;
  return [
    ...introduction(derivation),
    ...truncationSection(derivation),
    ...solutionSection(derivation),
    ...stabilitySection(derivation),
    ...(weights.uniform ? [{ heading: 'Weights on a uniform mesh' }, ...weights.uniform] : []),
    ...(weights.anyMesh ? [{ heading: 'Weights on any mesh' }, ...weights.anyMesh] : []),
    { heading: 'Space' },
    ...(stencil
      ? stencilBlocks(stencil)
      : [paragraph`The ${spec.space.name} method: its error falls faster than any power, for smooth solutions.`]),
    ...grunwaldSection(spec.space),
  ];
}
