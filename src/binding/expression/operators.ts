import { isKnown } from '../scope.js';
import { node, type Node } from './node.js';
import { once } from './suspend.js';

// The operands are whatever JavaScript would coerce. `number` only satisfies the type checker.
type Operate = (left: number, right: number) => unknown;

/** Binary operators, from the loosest to the tightest. */
const LEVELS: Record<string, Operate>[] = [
  { '??': (a) => a != null, '||': (a) => a },
  { '&&': (a) => !a },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  {
    '==': (a, b) => a == b,
    '!=': (a, b) => a != b,
    '===': (a, b) => a === b,
    '!==': (a, b) => a !== b,
  },
  {
    '<': (a, b) => a < b,
    '>': (a, b) => a > b,
    '<=': (a, b) => a <= b,
    '>=': (a, b) => a >= b,
    in: (a, b) => a in (b as never),
    instanceof: (a, b) => (a as unknown) instanceof (b as unknown as typeof Object),
  },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b, '>>>': (a, b) => a >>> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
  { '**': (a, b) => a ** b },
];

/** The operators of the first two levels say only whether the left side is the answer. */
const isLogical = (operator: string) => levelOf(operator) < 2;

export const levelOf = (operator: string): number =>
  LEVELS.findIndex((level) => Object.hasOwn(level, operator));

const operation = (operator: string) =>
  LEVELS[levelOf(operator)]![operator] as (left: unknown, right?: unknown) => unknown;

export function binary(operator: string, left: Node, right: Node): Node {
  const operate = operation(operator);
  const run: Node = isLogical(operator)
    ? (scope, element) => {
        const value = left(scope, element);
        return operate(value) ? value : right(scope, element);
      }
    : (scope, element) => operate(left(scope, element), right(scope, element));
  return node(run, { kind: operator });
}

export const UNARY: Record<string, (value: number) => unknown> = {
  '!': (a) => !a,
  '-': (a) => -a,
  '+': (a) => +a,
  '~': (a) => ~a,
  typeof: (a) => typeof a,
  void: () => undefined,
};

export function unary(operator: string, operand: Node): Node {
  const name = operator === 'typeof' && operand.kind === 'name' && operand.names?.[0];
  return (scope, element) =>
    // A global that is out of reach is an error, not a misleading "undefined".
    name && !isKnown(scope, name) && !(name in globalThis)
      ? 'undefined'
      : UNARY[operator]!(operand(scope, element) as number);
}

export const update =
  (operator: string, target: Node, isPrefix: boolean): Node =>
  (scope, element) => {
    const place = target.place!(scope, element)!;
    const old = +(place.get() as number);
    const value = operator === '++' ? old + 1 : old - 1;
    place.set(value);
    return isPrefix ? value : old;
  };

/** `operator` is what stands before the `=`, if anything. */
export function assignment(operator: string, target: Node, source: Node): Node {
  const run: Node = (scope, element) => {
    const place = once(scope, target.place, () => target.place!(scope, element)!);
    const old = operator && once(scope, place, place.get);
    if (operator && isLogical(operator) && operation(operator)(old)) return old;
    let value = source(scope, element);
    if (operator && !isLogical(operator)) value = operation(operator)(old, value);
    place.set(value);
    return value;
  };
  if (operator) return run;
  // In a pattern, `a = 1` is a target with a default.
  return node(run, {
    kind: 'default',
    names: target.names,
    place: (scope, element) => ({
      get: () => run(scope, element),
      set: (value, isFirst) =>
        target.place!(scope, element)!.set(
          value === undefined ? source(scope, element) : value,
          isFirst,
        ),
    }),
  });
}
