import { code, identifier, joinCode, type Code } from '../emit/code.js';
import { add, multiply, sym, ZERO } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';
import type { FieldInput } from './fields.js';
import { INSTANT, type GridPrinter, type Output } from './grid-printer.js';
import { partialsOf } from './jacobian.js';
import type { SemiDiscrete } from './semi-discrete.js';

/** Unrolled elimination grows as the cube of the number of fields. */
const MAX_UNROLLED_FIELDS = 5;

/** The members of `System` that solve the Newton systems of an ODE system. */
export function odeSolverCode(system: SemiDiscrete, printer: GridPrinter): Code {
  const size = system.fields.all.length;
  const entries = jacobianEntries(system, printer);
  const adds = entries.flatMap((row, field) =>
    [...row].map(([byField, expression]) =>
      output(expression, (value) => code`block.add(${field}, 0, ${byField}, 0, ${value});`),
    ),
  );
  const solver = code`createSolver: (levels) =>
new ${system.scope.runtime('BandedSolver')}({ nodes: 1, fields: ${size}, reach: 0 }, levels, (instant, inputs, slopes, block) => {
${printer.repeated(adds, INSTANT)}
}),`;
  if (size > MAX_UNROLLED_FIELDS) return solver;

  // Row r of the augmented matrix is a{r}0, a{r}1, ..., with the residual last.
  const matrix = entries.map((_, r) => Array.from({ length: size + 1 }, (_, c) => identifier(`a${r}${c}`)));
  const keyword = size === 1 ? code`const` : code`let`;
  const declarations = matrix.flatMap((names, r) =>
    names.map((name, c) => {
      const expression = c < size ? (entries[r].get(c) ?? ZERO) : system.equations[r].expression;
      return output(expression, (value) => code`${keyword} ${name} = ${value};`);
    }),
  );
  return code`${solver}
correction(instant, inputs, slopes, out) {
${printer.repeated(declarations, INSTANT)}
${joinCode(elimination(matrix), '\n')}
},`;
}

function output(expression: Expression, store: Output['store']): Output {
  return { expression, box: [], store };
}

/** Per equation, its derivative by the sample of each field that it reads. */
function jacobianEntries(system: SemiDiscrete, printer: GridPrinter): Map<number, Expression>[] {
  return system.equations.map(({ expression }) => {
    const row = new Map<number, Expression>();
    for (const { symbol, value } of partialsOf(expression, system)) {
      const { index, field } = system.fields.input(symbol) as FieldInput;
      printer.scalars.set(`slope${index}`, code`slopes[${index}][0]`);
      row.set(field.index, add(row.get(field.index) ?? ZERO, multiply(value, sym(`slope${index}`))));
    }
    return row;
  });
}

/** Gaussian elimination with partial pivoting, on named numbers. */
function elimination(matrix: readonly (readonly Code[])[]): Code[] {
  const size = matrix.length;
  const statements: Code[] = [];
  const inverse = (k: number): Code => identifier(`inverse${k}`);
  matrix.forEach((top, k) => {
    const below = matrix.slice(k + 1);
    for (const row of below) {
      const swaps = top
        .slice(k)
        .map(
          (name, c) =>
            code`${c === 0 ? code`let ` : code``}held = ${name};\n${name} = ${row[k + c]};\n${row[k + c]} = held;`,
        );
      statements.push(code`if (Math.abs(${row[k]}) > Math.abs(${top[k]})) {\n${joinCode(swaps, '\n')}\n}`);
    }
    statements.push(code`const ${inverse(k)} = 1 / ${top[k]};`);
    for (const row of below) {
      statements.push(code`${row[k]} *= ${inverse(k)};`);
      for (let c = k + 1; c <= size; c++) statements.push(code`${row[c]} -= ${row[k]} * ${top[c]};`);
    }
  });
  for (let k = size - 1; k >= 0; k--) {
    let rest = matrix[k][size];
    for (let c = k + 1; c < size; c++) rest = code`${rest} - ${matrix[k][c]} * x${c}`;
    statements.push(
      code`const x${k} = ${k < size - 1 ? code`(${rest})` : rest} * ${inverse(k)};`,
      code`out[${k}] = x${k};`,
    );
  }
  // A pivot times its inverse is NaN if it is zero or not finite.
  const checks = matrix.map((row, k) => code`${row[k]} * ${inverse(k)}`);
  return [...statements, code`return !Number.isNaN(${joinCode(checks, ' + ')});`];
}
