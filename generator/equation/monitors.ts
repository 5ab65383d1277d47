// The quantities that a problem file follows through a run.
import { isNumber, rewrite, sym, ZERO } from '../expression/build.js';
import { splitComplex } from '../expression/complex.js';
import type { Expression } from '../expression/expression.js';
import { dependsOn } from '../expression/inspect.js';
import { isName } from '../expression/tokens.js';
import { canonicalName } from '../input/names.js';
import { findCall, isKnown, OPERATORS, sourcesIn } from './calls.js';
import { Inputs } from './inputs.js';
import type { ModelInput, ModelUnknown, Monitoring, Reduction } from './model.js';
import type { Names } from './names.js';
import { applyOperators } from './operators.js';
import { at, refuse } from './refuse.js';
import type { ProblemDocument } from './schema.js';
import type { Setting } from './setting.js';
import { inputsIn } from './structure.js';
import { AXES, LEVEL_TIMES, TIME } from './symbols.js';

const REDUCTIONS: readonly string[] = ['integral', 'maximum'] satisfies Reduction['kind'][];
const VOCABULARY = new Map([...OPERATORS, ...REDUCTIONS.map((name) => [name, [1]] as const)]);

function fail(message: string): never {
  return refuse('invalid-monitor', message);
}

/** A monitor sees two levels: the newest, and the one before. */
function isInSight(input: ModelInput): boolean {
  return (
    input.kind === 'value' || (input.kind === 'level' && input.back < 2) || (input.kind === 'rate' && input.order === 1)
  );
}

class MonitorReader {
  readonly reductions: Reduction[] = [];
  readonly table: Inputs;

  constructor(
    private readonly unknowns: readonly ModelUnknown[],
    private readonly setting: Setting,
  ) {
    // Here dt is a difference in t, whatever the scale.
    this.table = new Inputs(
      unknowns.map(({ initial }) => ({ initial, slope: () => ZERO })),
      { ...setting, operator: { ...setting.operator, scale: undefined } },
    );
  }

  /** The formula with a symbol for each reduction. Without a domain it is one reduction, over the single node. */
  read(written: Expression): Expression {
    const axes = this.setting.axes.map(({ name }) => name);
    if (axes.length === 0) return this.reduce('integral', written);
    const formula = rewrite(written, (node) =>
      node.kind === 'call' && REDUCTIONS.includes(node.name)
        ? this.reduce(node.name as Reduction['kind'], node.args[0])
        : undefined,
    );
    if (
      !isKnown(formula) ||
      dependsOn(formula, ...axes) ||
      sourcesIn(formula).length > 0 ||
      findCall(formula, (name) => OPERATORS.has(name))
    ) {
      fail(
        'A monitor is one number. Put all that varies in space, and any operator, inside integral(...) or maximum(...).',
      );
    }
    return this.real(formula, []);
  }

  private reduce(kind: Reduction['kind'], written: Expression): Expression {
    const inner = findCall(written, (name) => REDUCTIONS.includes(name));
    if (inner)
      fail(
        this.setting.axes.length === 0
          ? `${inner.name} is taken over the domain, and there is none.`
          : `${inner.name} cannot stand inside ${kind}.`,
      );
    if (sourcesIn(written).length > 0) fail('A manufactured source can stand only in an equation.');
    const of = this.table.lower(applyOperators(written, this.setting));
    const read = inputsIn(of, this.table.readBy([of]));
    if (!read.every(isInSight)) {
      fail(
        'A monitor sees the newest level and the one before, so of the operators in time it can use only dt, lagged and theta.',
      );
    }
    this.real(of, read);
    const symbol = `reduction${this.reductions.length}`;
    const needsStep =
      dependsOn(of, LEVEL_TIMES[1]) ||
      read.some((input) => input.kind === 'rate' || (input.kind === 'level' && input.back > 0));
    this.reductions.push({ kind, of, symbol, needsStep });
    return sym(symbol);
  }

  private real(formula: Expression, inputs: readonly ModelInput[]): Expression {
    const isComplex = (name: string): boolean =>
      inputs.some(({ symbol, unknown }) => symbol === name && this.unknowns[unknown].complex);
    const { re, im } = splitComplex(formula, (name) =>
      isComplex(name) ? { re: sym(name), im: sym(`${name}Im`) } : undefined,
    );
    return isNumber(im, 0) ? re : fail('A monitor must be real, and so must what it integrates. Use re, im or abs.');
  }
}

export function readMonitors(
  names: Names,
  { value, locate }: ProblemDocument,
  setting: Setting,
  unknowns: readonly ModelUnknown[],
): Monitoring | undefined {
  const reader = new MonitorReader(unknowns, setting);
  const taken = [TIME, ...AXES, ...names.unknowns.map(canonicalName)];
  const quantities = Object.entries(value.monitor ?? {}).map(([name, text]) => {
    const place = locate(['monitor', name]);
    if (!isName(name) || taken.includes(canonicalName(name))) {
      const message = `"${name}" cannot name a monitor. Use a word that is not t, a coordinate or an unknown.`;
      refuse('invalid-name', message, locate(['monitor', name], true));
    }
    return { name, formula: at(place, () => reader.read(names.formula(text, place, undefined, VOCABULARY))) };
  });
  const { reductions, table } = reader;
  return quantities.length > 0
    ? { quantities, reductions, inputs: table.readBy(reductions.map(({ of }) => of)) }
    : undefined;
}
