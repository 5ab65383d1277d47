import Fraction from 'fraction.js';

/**
 * With h = 1 and u^(d) the derivative in question:
 *   sum_j mass_j u^(d)(massOffsets_j) = sum_j weights_j u(offsets_j) + knownWeight known.
 * Offsets count from the formula's own point, and are whole numbers or halves.
 */
export interface DifferenceFormula {
  readonly derivative: number;
  readonly offsets: readonly number[];
  readonly weights: readonly Fraction[];
  readonly massOffsets: readonly number[];
  readonly mass: readonly Fraction[];
  /** A value or a derivative of u that a boundary condition gives. */
  readonly known?: { readonly derivative: number; readonly offset: number };
  readonly knownWeight?: Fraction;
}

/** The positions of a formula. Coefficients that are present are kept. */
export type FormulaShape = Pick<DifferenceFormula, 'derivative' | 'offsets'> & Partial<DifferenceFormula>;

const ZERO = new Fraction(0);
const ONE = new Fraction(1);

/** The coefficients that are exact for polynomials of the highest degree, with a mass that sums to 1. */
export function solveFormula(shape: FormulaShape): DifferenceFormula {
  const { offsets, massOffsets = [0], known } = shape;
  const size = termsOfPower(shape, 0).length;
  const system = new ExactSystem(size);
  const unit = (positions: number[]): Fraction[] =>
    Array.from({ length: size }, (_, j) => (positions.includes(j) ? ONE : ZERO));
  const massColumns = massOffsets.map((_, j) => offsets.length + j);

  shape.weights?.forEach((weight, j) => system.add(unit([j]), weight));
  if (shape.mass) shape.mass.forEach((weight, j) => system.add(unit([massColumns[j]]), weight));
  else system.add(unit(massColumns), ONE);
  let power = 0;
  while (!system.determined && system.add(termsOfPower(shape, power), ZERO)) power++;

  const solution = system.solution();
  return {
    ...shape,
    weights: solution.slice(0, offsets.length),
    massOffsets,
    mass: massColumns.map((column) => solution[column]),
    knownWeight: known && solution[size - 1],
  };
}

/** The first term c u^(m) of the formula's right side minus its left. */
export function firstDefect(formula: DifferenceFormula): { derivative: number; coefficient: Fraction } | undefined {
  const coefficients = [...formula.weights, ...formula.mass, formula.knownWeight ?? ZERO];
  // Hermite interpolation: a formula that is exact beyond this degree has only zero coefficients.
  const lastPower = coefficients.length * (formula.derivative + 1);
  let factorial = ONE;
  for (let power = 0; power <= lastPower; factorial = factorial.mul(++power)) {
    const defect = sum(termsOfPower(formula, power).map((term, j) => term.mul(coefficients[j])));
    if (!defect.equals(0)) return { derivative: power, coefficient: defect.div(factorial) };
  }
  return undefined;
}

export function sum(terms: readonly Fraction[]): Fraction {
  return terms.reduce((total, term) => total.add(term), ZERO);
}

/** What multiplies each coefficient in the right side minus the left, for u = x^power. */
function termsOfPower(shape: FormulaShape, power: number): Fraction[] {
  const { derivative, offsets, massOffsets = [0], known } = shape;
  const at = (order: number, offset: number): Fraction => {
    if (order > power) return ZERO;
    let value = new Fraction(BigInt(2 * offset) ** BigInt(power - order), 2n ** BigInt(power - order));
    for (let k = 0; k < order; k++) value = value.mul(power - k);
    return value;
  };
  return [
    ...offsets.map((offset) => at(0, offset)),
    ...massOffsets.map((offset) => at(derivative, offset).neg()),
    ...(known ? [at(known.derivative, known.offset)] : []),
  ];
}

/** Gauss-Jordan elimination, an equation at a time. */
class ExactSystem {
  /** Reduced rows, right side last, by the column of their pivot. */
  private readonly rows = new Map<number, Fraction[]>();

  constructor(private readonly size: number) {}

  get determined(): boolean {
    return this.rows.size === this.size;
  }

  /** False if the equation contradicts the earlier ones. It is then left out. */
  add(coefficients: readonly Fraction[], right: Fraction): boolean {
    const eliminate = (row: Fraction[], column: number, by: Fraction[]): Fraction[] =>
      row[column].equals(0) ? row : row.map((entry, j) => entry.sub(by[j].mul(row[column])));
    let row = [...coefficients, right];
    for (const [column, known] of this.rows) row = eliminate(row, column, known);
    const pivot = row.findIndex((entry) => !entry.equals(0));
    if (pivot === -1 || pivot === this.size) return pivot === -1;

    const scaled = row.map((entry) => entry.div(row[pivot]));
    for (const [column, known] of this.rows) this.rows.set(column, eliminate(known, pivot, scaled));
    this.rows.set(pivot, scaled);
    return true;
  }

  /** Unknowns that the equations leave free are zero. */
  solution(): Fraction[] {
    return Array.from({ length: this.size }, (_, j) => this.rows.get(j)?.[this.size] ?? ZERO);
  }
}
