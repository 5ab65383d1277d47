// Evaluates the equations that `derive` prints, from their text alone, as a reader would.
import { evaluate } from 'mathjs/number';
import { convolve } from '../../src/special/convolve.js';
import { gamma } from '../../src/special/gamma.js';
import { mittagLeffler } from '../../src/special/mittag-leffler.js';

/** Subscripts become arguments, and a sum or an integral takes a function. */
function translated(text) {
  return text
    .replace(/\b([uF])\[([^\]]*)\]/g, (_, name, list) => `divided(${list.replaceAll('t_', '').replace('...', 'NaN')})`)
    .replace(/_(\w+)/g, '($1)')
    .replaceAll('_(', '(')
    .replaceAll(')(', ', ')
    .replace(/\b(t|tau)\(/g, '$1At(')
    .replace(/\b(sum|integral)\((\w)=(.*?)\.\.([^,]*), /g, '$1Of($3, $4, body$2($2) = ');
}

const conditionOf = (prose = []) =>
  prose
    .map((part) => part.text ?? part)
    .join('')
    .replace(/^(if|for) |;.*/g, '')
    .replace(/, or/g, ' or')
    .replace(/ = /g, ' == ');

/** `known` holds the numbers and functions that the equations do not define. Returns an evaluator of formulas. */
export function reader(blocks, known) {
  const equations = blocks.flatMap((block) => block.equations ?? []);
  let bound = {};
  const read = (text) => evaluate(translated(text), new Map(Object.entries({ ...scope, ...bound })));
  const scope = {
    gamma,
    ml: mittagLeffler,
    sumOf: (from, to, body) =>
      Array.from({ length: to - from + 1 }, (_, i) => body(from + i)).reduce((a, b) => a + b, 0),
    integralOf: (from, to, body) =>
      convolve(
        (lag) => body(lag),
        () => 1,
        from,
        to,
      ),
    ...known,
  };

  const definitions = equations
    .filter(({ approximate }) => !approximate)
    .map((equation) => {
      const [name, ...parameters] = translated(equation.left.text)
        .split(/[(),\s]+/)
        .filter(Boolean);
      return { ...equation, name, parameters };
    });
  const startUp = definitions.filter(
    ({ name, parameters }) => name === 'w' && parameters[0] !== 'l' && known.n > 0 && !known.isCollocation,
  );
  const call = (name, args) => {
    const cases = definitions.filter((one) => one.name === name && !startUp.includes(one));
    const general = cases.find(({ parameters }) => isNaN(parameters[0]));
    const { parameters, right } = cases.find((one) => Number(one.parameters[0]) === args[0]) ?? general;
    const outer = bound;
    bound = { ...bound, ...Object.fromEntries(parameters.map((parameter, i) => [parameter, args[i]])) };
    try {
      if (name === 'K' && args[1] <= 0) return 0;
      if (name === 'w' && !known.n && args[0] < 0) return 0;
      if (/^[abcABC]\d*$/.test(name) && !known.isCollocation) {
        const k = /^[abc]/.test(name) ? known.n - args[0] : args[0];
        const where = conditionOf(general.condition);
        const holds = !where || general.condition[0] === 'for ' || evaluate(where, { k, l: known.n - k });
        if (k < 1 || k > known.n || !holds) return 0;
      }
      return read(right.text);
    } finally {
      bound = outer;
    }
  };
  for (const { name, parameters, right } of definitions.toReversed()) {
    scope[name] = parameters.length > 0 ? (...args) => call(name, args) : read(right.text);
  }
  scope.h = (j) => known.tAt(bound.k - 1) - known.tAt(j);
  scope.e = (degree, ...values) =>
    values.reduce((e, x) => [...e, 0].map((c, i) => c + x * (e[i - 1] ?? 0)), [1])[degree];
  return { read, startUp, formula: equations[0].right.text };
}
