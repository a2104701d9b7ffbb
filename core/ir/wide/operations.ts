import type { Node } from '../node.js';
import { multipliesOut } from '../operators/arithmetic.js';
import type { OperatorName } from '../operators/index.js';
import type { Program } from '../program.js';
import type { Wide, WideArithmetic } from './arithmetic.js';
import { beyondProgram, keepsRange } from './traits.js';

type Rule = (w: WideArithmetic, args: readonly Wide[], imm: number) => Wide;

const comparison =
  (op: OperatorName): Rule =>
  (w, [a, b]) =>
    w.of(w.g.op(op, ...w.align(a, b).slice(0, 2)));

const ofSign =
  (op: OperatorName): Rule =>
  (w, [a]) =>
    w.of(w.g.op(op, a.m));

const ofMantissa =
  (op: OperatorName): Rule =>
  (w, [a]) => ({ ...a, m: w.g.op(op, a.m) });

const extreme =
  (op: 'min' | 'max'): Rule =>
  (w, [a, b]) => {
    const { g } = w;
    const [p, q] = w.align(a, b);
    const wins = op === 'min' ? g.op('lt', p, q) : g.op('lt', q, p);
    return w.select(g.or(wins, g.op('not', g.op('defined', a.m))), a, b);
  };

/** Moving a double by a little cannot carry it out of range. */
const isSlight = ({ plain }: Wide): boolean => plain?.op === 'constant' && Math.abs(plain.imm) < 1e200;

const sum =
  (op: 'add' | 'sub'): Rule =>
  (w, [a, b]) =>
    a.plain && b.plain && (isSlight(a) || isSlight(b)) ? w.of(w.g.op(op, a.plain, b.plain)) : w.sum(op, a, b);

const powi: Rule = (w, [a], exponent) => {
  const { g } = w;
  if (!multipliesOut(exponent, a.m.free.length === 0))
    return w.pow(a, g.constant(exponent), g.powi(w.narrow(a), exponent));
  let product = a;
  for (const bit of Math.abs(exponent).toString(2).slice(1)) {
    product = w.product('mul', product, product);
    if (bit === '1') product = w.product('mul', product, a);
  }
  return exponent < 0 ? w.product('div', w.of(g.one), product) : product;
};

/** The operators from which each `beyond` is built in the end. */
const RULES: Partial<Record<OperatorName, Rule>> = {
  add: sum('add'),
  sub: sum('sub'),
  mul: (w, [a, b]) => w.product('mul', a, b),
  div: (w, [a, b]) => w.product('div', a, b),
  powi,
  pow: (w, [a, b]) => w.pow(a, w.narrow(b), w.g.op('pow', w.narrow(a), w.narrow(b))),
  sqrt: (w, [a]) => w.sqrt(a),
  exp: (w, [a]) => w.exp(a),
  log: (w, [a]) => w.log('log', a),
  log2: (w, [a]) => w.log('log2', a),
  log10: (w, [a]) => w.log('log10', a),
  neg: ofMantissa('neg'),
  abs: ofMantissa('abs'),
  sign: ofSign('sign'),
  defined: ofSign('defined'),
  min: extreme('min'),
  max: extreme('max'),
  lt: comparison('lt'),
  le: comparison('le'),
  eq: comparison('eq'),
  ne: comparison('ne'),
  select: (w, [condition, a, b]) => w.select(w.narrow(condition), a, b),
};

/** The operators on wide numbers. */
export class WideOperations {
  /** Within its own `beyond`, an operator is the one on doubles. */
  private readonly expanding = new Set<OperatorName>();

  constructor(
    private readonly w: WideArithmetic,
    private readonly call: (program: Program, args: readonly Wide[]) => Wide,
  ) {}

  apply(op: OperatorName, args: readonly Wide[], imm: number): Wide {
    const { w } = this;
    const { g } = w;
    const onDoubles = (narrow: (arg: Wide) => Node): Node => g.make(op, args.map(narrow), imm);
    if (this.expanding.has(op) || (keepsRange(op) && args.every(({ plain }) => plain)))
      return w.of(onDoubles((arg) => w.narrow(arg)));
    const rule = RULES[op];
    if (rule) return rule(w, args, imm);

    const value = onDoubles((arg) => w.narrowLosing(arg));
    // A function of x, with an order or none, is 0 or infinite at x = 0 by right.
    const origin = args.length > 2 ? g.never : g.op('eq', args[args.length - 1].m, g.zero);
    const plain = keepsRange(op) ? w.of(value) : w.ofLosing(value, origin);
    const program = beyondProgram(op);
    if (!program) return plain;
    this.expanding.add(op);
    const beyond = this.call(program, args);
    this.expanding.delete(op);
    const strayed = args.reduce(
      (any, arg) => g.or(any, w.isBeyond(arg)),
      keepsRange(op) ? g.never : w.hasStrayed(value),
    );
    return w.select(g.and(strayed, g.op('defined', beyond.m)), beyond, plain);
  }
}
