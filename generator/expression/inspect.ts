import { IMAGINARY_UNIT, LAMBDA, type Expression } from './expression.js';

/** Nodes are shared, so a tree can be exponentially larger than its nodes: a walk must visit each only once. */
export function memoized<T>(compute: (expression: Expression) => T): (expression: Expression) => T {
  const known = new WeakMap<Expression, T>();
  return (expression) => {
    if (!known.has(expression)) known.set(expression, compute(expression));
    return known.get(expression) as T;
  };
}

/** The arguments, if the expression is a call of this name. */
export function argumentsOf(expression: Expression, name: string): readonly Expression[] | undefined {
  return expression.kind === 'call' && expression.name === name ? expression.args : undefined;
}

export function lambdaParts(expression: Expression): { variable: string; body: Expression } | undefined {
  const [variable, body] = argumentsOf(expression, LAMBDA) ?? [];
  return variable?.kind === 'symbol' ? { variable: variable.name, body } : undefined;
}

export const freeSymbols: (expression: Expression) => ReadonlySet<string> = memoized((expression) => {
  if (expression.kind === 'number') return new Set();
  if (expression.kind === 'symbol') return new Set([expression.name]);
  const bound = lambdaParts(expression)?.variable;
  return new Set(expression.args.flatMap((arg) => [...freeSymbols(arg)]).filter((name) => name !== bound));
});

export function dependsOn(expression: Expression, ...names: readonly string[]): boolean {
  const symbols = freeSymbols(expression);
  return names.some((name) => symbols.has(name));
}

/** Each distinct node, arguments before their call. */
export function nodesOf(...roots: readonly Expression[]): Expression[] {
  const seen = new Set<Expression>();
  const visit = (node: Expression): void => {
    if (seen.has(node)) return;
    if (node.kind === 'call') node.args.forEach(visit);
    seen.add(node);
  };
  roots.forEach(visit);
  return [...seen];
}

/** The number of nodes and the depth of the expression, written out as a tree. */
export const extentOf: (expression: Expression) => { size: number; depth: number } = memoized((expression) => {
  const extents = expression.kind === 'call' ? expression.args.map(extentOf) : [];
  return {
    size: extents.reduce((total, { size }) => total + size, 1),
    depth: 1 + Math.max(0, ...extents.map(({ depth }) => depth)),
  };
});

/** A function that gives two expressions the same number just when they are written alike. */
export function numbering(): (expression: Expression) => number {
  const numbers = new Map<string, number>();
  const numberOf: (expression: Expression) => number = memoized((expression) => {
    const key =
      expression.kind === 'call'
        ? `${expression.name}(${expression.args.map(numberOf).join()})`
        : expression.kind === 'number'
          ? `#${expression.value}`
          : expression.name;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  });
  return numberOf;
}

/** Whether two expressions are written alike, but for the order of two factors. */
export function same(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (a.kind === 'number') return b.kind === 'number' && a.value === b.value;
  if (a.kind === 'symbol') return b.kind === 'symbol' && a.name === b.name;
  const others = argumentsOf(b, a.name);
  if (others?.length !== a.args.length) return false;
  if (a.args.every((arg, i) => same(arg, others[i]))) return true;
  return a.name === 'multiply' && same(a.args[0], others[1]) && same(a.args[1], others[0]);
}

/** Whether no symbol but the imaginary unit is left in it. */
export function isConstant(expression: Expression): boolean {
  return [...freeSymbols(expression)].every((name) => name === IMAGINARY_UNIT);
}
