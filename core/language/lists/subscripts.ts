// `a[1 + x]` is a product, unless a is a list. That shows only once a has a value, so the parser always
// reads a product, and the tree is bent here: a subscript binds more tightly, as in `1/L[2]^2`.
import { span } from '../diagnostic.js';
import type { Expression } from '../syntax.js';

export type Product = Extract<Expression, { kind: 'product' }>;

/** A part of an expression, and the expression with something else in its place. */
interface Hole {
  readonly part: Expression;
  readonly fill: (part: Expression) => Expression;
}

const whole = (part: Expression): Hole => ({ part, fill: (filling) => filling });

function within({ part, fill }: Hole, rebuild: (inner: Expression) => Expression): Hole {
  return { part, fill: (filling) => rebuild(fill(filling)) };
}

const isSquare = (expression: Expression): boolean =>
  expression.kind === 'range' ||
  expression.kind === 'comprehension' ||
  ('square' in expression && expression.square === true);

/** The square bracket that a factor starts with. */
function leadingBracket(factor: Expression): Hole | undefined {
  if (isSquare(factor)) return whole(factor);
  const descend = (inner: Expression, rebuild: (inner: Expression) => Expression): Hole | undefined => {
    const hole = inner.from === factor.from ? leadingBracket(inner) : undefined;
    return hole && within(hole, rebuild);
  };
  if (factor.kind === 'power') return descend(factor.base, (base) => ({ ...factor, base, from: base.from }));
  if (factor.kind === 'member')
    return descend(factor.point, (point) => ({ ...factor, point, from: point.from }));
  if (factor.kind !== 'call' || factor.name !== 'factorial') return undefined;
  return descend(factor.args[0], (arg) => ({ ...factor, args: [arg], from: arg.from }));
}

/** The smallest value that an expression ends with. */
function trailingValue(expression: Expression): Hole {
  const descend = (inner: Expression, rebuild: (inner: Expression) => Expression): Hole =>
    inner.to === expression.to
      ? within(trailingValue(inner), (filled) => ({ ...rebuild(filled), to: filled.to }))
      : whole(expression);
  if (expression.kind === 'negate')
    return descend(expression.operand, (operand) => ({ ...expression, operand }));
  if (expression.kind === 'power')
    return descend(expression.exponent, (exponent) => ({ ...expression, exponent }));
  // The operand of a root sign.
  if (
    expression.kind === 'call' &&
    expression.args.at(0)?.from === expression.from + 1 &&
    expression.args[0].kind !== 'group'
  )
    return descend(expression.args[0], (arg) => ({ ...expression, args: [arg] }));
  return whole(expression);
}

const startsWithBracket = ({ operator, operand }: Product['rest'][number]): boolean =>
  operator === ' ' && leadingBracket(operand) !== undefined;

export const maySubscript = ({ rest }: Product): boolean => rest.some(startsWithBracket);

/** The product with its subscripts. It asks, of each value that a square bracket touches, whether that is one. */
export function* withSubscripts(
  product: Product,
): Generator<{ list: Expression; subscript: Expression }, Expression, boolean> {
  const factors: Product['rest'] = [{ operator: '*', operand: product.first }];
  for (const next of product.rest) {
    const last = factors[factors.length - 1];
    const bracket =
      next.operator === ' ' && last.operand.to === next.operand.from && leadingBracket(next.operand);
    const value = trailingValue(last.operand);
    if (bracket && (yield { list: value.part, subscript: bracket.part })) {
      const element: Expression = {
        kind: 'element',
        list: value.part,
        subscript: bracket.part,
        ...span(value.part, bracket.part),
      };
      factors[factors.length - 1] = { ...last, operand: value.fill(bracket.fill(element)) };
    } else factors.push(next);
  }
  const [{ operand: first }, ...rest] = factors;
  return rest.length > 0 ? { ...product, first, rest } : first;
}

const COUNTING = ['length', 'floor', 'ceil', 'round', 'mod', 'min', 'max'];

/** Whether a bracket could hold positions or a condition. After a column, any other has always been a factor. */
export function looksLikeSubscript(expression: Expression): boolean {
  switch (expression.kind) {
    case 'number':
      return Number.isInteger(expression.value);
    case 'group':
      return looksLikeSubscript(expression.inner);
    case 'sum':
    case 'product':
      return (
        looksLikeSubscript(expression.first) &&
        expression.rest.every(({ operator, operand }) => operator !== '/' && looksLikeSubscript(operand))
      );
    case 'call':
      return !expression.builtin || COUNTING.includes(expression.name);
    case 'column':
    case 'constant':
    case 'negate':
    case 'power':
      return false;
    default:
      return true;
  }
}

/** The product as it most likely will be read, where no values are known. */
export function withLikelySubscripts(product: Product): Expression {
  const questions = withSubscripts(product);
  let next = questions.next();
  while (!next.done) {
    const { list, subscript } = next.value;
    const counts =
      looksLikeSubscript(subscript) &&
      !(subscript.kind === 'group' && subscript.inner.kind === 'sum' && list.kind !== 'column');
    const possible = [
      'column',
      'local',
      'call',
      'member',
      'element',
      'tuple',
      'range',
      'comprehension',
    ].includes(list.kind);
    next = questions.next(list.kind === 'reference' ? list.list === true : possible && counts);
  }
  return next.value;
}
