// The data of each unknown: initial values, history, exact solution and boundary conditions, stated for the state w u.
import type { SourceLocation } from '../../src/errors.js';
import { divide, isNumber, multiply, ONE, substitute, sym, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateReal } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { applyRule } from '../expression/rules.js';
import type { Path } from '../input/document.js';
import { checkPeriodicAlike, readBoundary, type BoundaryReader } from './boundary.js';
import { findCall, isKnown, OPERATORS, sourcesIn, unknownsIn, valueSymbol } from './calls.js';
import type { AxisBoundary } from './model.js';
import type { Names } from './names.js';
import { applyOperators, checkFinite } from './operators.js';
import { at, refuse } from './refuse.js';
import type { Formula, ProblemDocument } from './schema.js';
import { atStart, type Setting } from './setting.js';
import { TIME } from './symbols.js';

export interface UnknownData {
  readonly name: string;
  /** Of its entry under `initial`. */
  readonly location: SourceLocation;
  readonly initial: Expression;
  /** Worked out only if it is needed, since a scale may not allow it. */
  readonly slope?: () => Expression;
  readonly boundary?: readonly AxisBoundary[];
  /** These two are the user's u. */
  readonly past?: Expression;
  readonly exact?: Expression;
}

class DataReader implements BoundaryReader {
  readonly axes: Setting['axes'];
  readonly locate: ProblemDocument['locate'];
  private readonly weight: Expression;

  constructor(
    private readonly names: Names,
    document: ProblemDocument,
    private readonly setting: Setting,
  ) {
    this.axes = setting.axes;
    this.locate = document.locate;
    this.weight = setting.operator.weight ?? ONE;
  }

  readonly read: BoundaryReader['read'] = (role, text, path) => {
    const formula = this.formula(text, path, role === 'flux');
    const values = unknownsIn(formula)
      .map(valueSymbol)
      .map((u) => [u, divide(sym(u), this.weight)]);
    return role === 'coefficient' ? formula : multiply(this.weight, substitute(formula, Object.fromEntries(values)));
  };

  formula(text: Formula, path: Path, readsUnknowns = false): Expression {
    const place = this.locate(path);
    return at(place, () => {
      const formula = applyOperators(this.names.formula(text, place), this.setting);
      if (!readsUnknowns && !isKnown(formula)) {
        refuse(
          'invalid-data',
          `This is known data, so it cannot read the unknown "${this.names.unknowns[unknownsIn(formula)[0]]}".`,
        );
      }
      if (sourcesIn(formula).length > 0) {
        refuse('invalid-source', 'A manufactured source can stand only in an equation.');
      }
      const operator = findCall(formula, (name) => OPERATORS.has(name));
      return operator ? refuse('invalid-data', `This use of ${operator.name} can stand only in an equation.`) : formula;
    });
  }

  start(entry: Formula | readonly [Formula, Formula], path: Path): Pick<UnknownData, 'initial' | 'slope'> {
    const read = (text: Formula, where: Path): Expression =>
      at(this.locate(where), () => checkFinite(atStart(this.formula(text, where), this.setting)));
    const [u, slope] =
      typeof entry === 'object' ? entry.map((text, i) => read(text, [...path, i])) : [read(entry, path)];
    const initial = multiply(atStart(this.weight, this.setting), u);
    return { initial, slope: slope && (() => at(this.locate(path), () => this.slopeInScale(u, slope))) };
  }

  /** (w u)' / z' at the start. */
  private slopeInScale(u: Expression, slope: Expression): Expression {
    const { weight: w, setting } = this;
    const inTime = checkFinite(
      atStart(applyRule('w1*u + w*slope', { w, w1: differentiate(w, TIME), u, slope }), setting),
    );
    const scaleSlope = differentiate(setting.operator.scale ?? sym(TIME), TIME);
    const rate = evaluateReal(scaleSlope, { [TIME]: setting.time[0] });
    if (rate === Infinity) return ZERO;
    const divisor = atStart(scaleSlope, setting);
    if (rate > 0 && isNumber(divisor)) return divide(inTime, divisor);
    const remedy = 'Write the problem with z as its time, and no scale.';
    return refuse(
      'invalid-slope',
      `The scale is flat at the start, so u_t there does not fix the slope du/dz. ${remedy}`,
    );
  }
}

export function readData(names: Names, document: ProblemDocument, setting: Setting): UnknownData[] {
  const { value, locate } = document;
  const reader = new DataReader(names, document, setting);
  if (value.boundary && Object.keys(value.boundary).length > 0 && !value.domain) {
    refuse('missing-key', 'A "boundary" needs a "domain", such as domain: { x: [0, 1] }.', locate(['boundary'], true));
  }
  const [pasts, exacts] = (['history', 'exact'] as const).map((section) =>
    names.byUnknown(section, value[section]).map((given) => given && reader.formula(given.entry, given.path)),
  );
  const boundaries = names
    .byUnknown('boundary', value.boundary)
    .map((given) => given && readBoundary(given.entry, given.path, reader));
  checkPeriodicAlike(boundaries, reader);
  return names.unknowns.map((name, k) => ({
    name,
    location: locate(['initial', name]),
    ...reader.start(value.initial[name], ['initial', name]),
    boundary: boundaries[k],
    past: pasts[k],
    exact: exacts[k],
  }));
}
