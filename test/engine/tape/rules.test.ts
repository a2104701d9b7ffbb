import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BROKEN, EMPTY, PARTIAL } from '../../../core/interval/registers.js';
import { Graph } from '../../../core/ir/graph.js';
import { isCondition, operators } from '../../../core/ir/operators/index.js';
import type { OperatorName } from '../../../core/ir/operators/index.js';
import { toProgram } from '../../../core/ir/program.js';
import { IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { scalarOperator } from '../../../electron/compile/scalar.js';

type Interval = [number, number];

const uniform = fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })).map((n) => n / 2 ** 30);
const landmarks = [
  0,
  0.5,
  1,
  2,
  3,
  8,
  1000,
  Math.PI / 2,
  Math.PI,
  1 / Math.E,
  710,
  1e-200,
  1e17,
  1e300,
  Infinity,
];
const number = fc.oneof(
  fc.constantFrom(...landmarks, ...landmarks.slice(1).map((value) => -value)),
  fc.integer({ min: -12, max: 12 }),
  uniform.map((u) => 4 * u - 2),
  uniform.map((u) => 40 * u - 20),
  uniform.map((u) => Math.sinh(24 * u - 12)),
);
const interval: fc.Arbitrary<Interval> = fc.oneof(
  number.map((a): Interval => [a, a]),
  fc.tuple(number, number).map(([a, b]): Interval => [Math.min(a, b), Math.max(a, b)]),
  fc.tuple(number, uniform, fc.constantFrom(0, 0.3, 1)).map(([a, u, share]): Interval => {
    const width = 10 ** (1 - 8 * u * u);
    return [a - share * width, a + (1 - share) * width];
  }),
);
const pointOf = (...values: number[]) => fc.constantFrom(...values).map((a): Interval => [a, a]);
const truth = fc.constantFrom<Interval>([0, 0], [0, 1], [1, 1]);
const moderate = interval.filter(([lo, hi]) => lo >= -1000 && hi <= 1000);
const small = interval.filter(([lo, hi]) => lo >= -25 && hi <= 25);
const degree = fc.oneof(small, pointOf(0, 1, 2, 3, 6, 15, 40));

const ARGUMENTS: Partial<Record<OperatorName, fc.Arbitrary<Interval>[]>> = {
  and: [truth, truth],
  or: [truth, truth],
  not: [truth],
  select: [truth, interval, interval],
  powi: [interval, pointOf(2, 3, 4, 7, 30, -1, -2, -3)],
  oddpow: [interval, pointOf(1 / 3, 3 / 5, 7 / 3, -1 / 3)],
  polygamma: [pointOf(0, 1, 2, 3), moderate],
  besselj: [moderate, interval],
  bessely: [moderate, interval],
  besseli: [moderate, interval],
  besselk: [moderate, interval],
  legendre: [degree, interval],
  chebyshev: [degree, interval],
  hermite: [degree, interval],
  gegenbauer: [degree, pointOf(1, 1.5, 4), interval],
  laguerre: [degree, interval, interval],
  zetaPart: [pointOf(0, 1, 2, 3), small, small],
  faddeevaPart: [pointOf(0, 1, 2, 3, 4, 7), interval, interval],
  erfPart: [pointOf(0, 1), interval, interval],
};

function enclose(op: OperatorName, intervals: Interval[]) {
  const graph = new Graph();
  const inputs = intervals.map(() => graph.variable());
  const node = op === 'powi' ? graph.make(op, [inputs[0]], intervals[1][0]) : graph.op(op, ...inputs);
  const program = toProgram(graph, { varying: inputs, outputs: [node] });
  return new IntervalEvaluator(program, scalarOperator).enclose(intervals.flat());
}

/** The ends of a box, the integers and halves next to them, and points spread between. */
function pointsIn([lo, hi]: Interval, shares: number[]): number[] {
  const [from, to] = [Math.max(lo, -1e300), Math.min(hi, 1e300)];
  const points = [
    lo,
    hi,
    0,
    Math.ceil(lo),
    Math.floor(hi),
    Math.ceil(lo) + 0.5,
    ...shares.map((u) => from + u * (to - from)),
  ];
  // A zero that bounds negative numbers has their sign.
  return [...new Set(points.filter((x) => x >= lo && x <= hi))].map((x) =>
    x === 0 && hi === 0 && lo < 0 ? -0 : x,
  );
}

const combinations = ([first, ...rest]: number[][]): number[][] =>
  rest.length === 0
    ? first.map((x) => [x])
    : first.flatMap((x) => combinations(rest).map((more) => [x, ...more]));

/** The change that is left after closing in on the steepest place between two points. */
function largestStep(f: (...args: number[]) => number, from: number[], to: number[]): number {
  for (let i = 0; i < 120; i++) {
    const middle = from.map((x, k) => x / 2 + to[k] / 2);
    if (Math.abs(f(...middle) - f(...from)) > Math.abs(f(...to) - f(...middle))) to = middle;
    else from = middle;
  }
  return Math.abs(f(...to) - f(...from));
}

describe.each(Object.keys(operators) as OperatorName[])('the interval rule of %s', (op) => {
  const valueAt = scalarOperator(op);
  const intervals = fc.tuple(
    ...(ARGUMENTS[op] ?? Array.from({ length: operators[op].arity }, () => interval)),
  );
  const conditions = op === 'select' ? 1 : ['and', 'or', 'not'].includes(op) ? 2 : 0;
  // A special function of three arguments is costly, and has some hundred points in each box.
  const options = { seed: 2001, numRuns: operators[op].arity === 3 && op !== 'select' ? 120 : 500 };

  it('holds every value, and admits to every undefined one', () => {
    fc.assert(
      fc.property(intervals, fc.array(uniform, { minLength: 5, maxLength: 5 }), (args, shares) => {
        const { lo, hi, flags } = enclose(op, args);
        for (const point of combinations(
          args.map((arg, k) => (k < conditions ? arg : pointsIn(arg, shares))),
        )) {
          const found = valueAt(...point);
          // The sign of a zero is not tracked, nor so that of the infinity at a pole there.
          const value = found === Infinity && point.includes(0) && hi < found ? -found : found;
          // Libraries differ on the last digits of numbers this small.
          const held = Number.isNaN(value)
            ? flags & PARTIAL
            : !(flags & EMPTY) && value >= lo - 1e-300 && value <= hi + 1e-300;
          if (!held)
            throw new Error(`${op}(${point.join()}) is ${value}, not in [${lo}, ${hi}] with flags ${flags}`);
        }
      }),
      options,
    );
  });

  it.skipIf(isCondition(op))('admits to every jump and pole', () => {
    fc.assert(
      fc.property(intervals, (args) => {
        const { lo, hi, flags } = enclose(op, args);
        // At extreme sizes a continuous function can change abruptly from one double to the next.
        const extreme = (end: number) => Math.abs(end) > 1e6 || (end !== 0 && Math.abs(end) < 1e-12);
        if (flags & (BROKEN | EMPTY) || args.flat().some(extreme) || hi - lo > 1e15) return;
        const [from, to] = [0, 1].map((end) => args.map((arg) => arg[end]));
        const ends = [valueAt(...from), valueAt(...to)];
        const size = Math.max(Math.abs(ends[1] - ends[0]), 1e-6 * Math.max(Math.abs(lo), Math.abs(hi)));
        expect(largestStep(valueAt, from, to) > size / 2 && size > 1e-300).toBe(false);
      }),
      options,
    );
  });

  it.skipIf(op === 'noSlope')('closes in on a point', () => {
    const point = {
      powi: [1.3, 3],
      polygamma: [1, 1.3],
      besselj: [2, 5.3],
      bessely: [2, 5.3],
      gcd: [12, 18],
      lambertwBranch: [-0.2, -1],
      binopdf: [2, 7, 0.3],
      binocdf: [2, 7, 0.3],
      ...Object.fromEntries(
        ['legendre', 'chebyshev', 'hermite', 'laguerre'].map((name) => [name, [3, 0.7, 0.9]]),
      ),
      ...Object.fromEntries(
        ['gegenbauer', 'zetaPart', 'faddeevaPart', 'erfPart'].map((name) => [name, [1, 2, 0.9]]),
      ),
    }[op as string] ?? [op === 'acosh' ? 1.3 : 0.3, 0.7, 0.9];
    const args = point
      .slice(0, op === 'powi' ? 2 : operators[op].arity)
      .map((x, k) => (k < conditions ? 1 : x));
    const { lo, hi, flags } = enclose(
      op,
      args.map((x) => (Number.isInteger(x) ? [x, x] : [x - 1e-9, x + 1e-9])),
    );
    expect(flags).toBe(0);
    expect(hi - lo).toBeLessThan(1e-6);
  });
});

it.each<[OperatorName, Interval[], Interval]>([
  ['sqrt', [[0, 4]], [0, 2]],
  ['floor', [[2, 2.5]], [2, 2]],
  ['sin', [[-2, 2]], [-1, 1]],
  ['log2', [[2, 8]], [1, 3]],
  ['log10', [[1, 1000]], [0, 3]],
  ['cbrt', [[-8, 27]], [-2, 3]],
  ['exp', [[-Infinity, 0]], [0, 1]],
  ['acos', [[-1, 1]], [0, Math.PI]],
  [
    'powi',
    [
      [-1, 1],
      [4, 4],
    ],
    [0, 1],
  ],
  [
    'pow',
    [
      [-1, -1],
      [5, 5],
    ],
    [-1, -1],
  ],
  ['gamma', [[6, 6]], [120, 120]],
  [
    'mod',
    [
      [-3, -2.5],
      [3, 3],
    ],
    [0, 0.5],
  ],
])('%s keeps exact edges exact on %j', (op, intervals, [lo, hi]) => {
  const found = enclose(op, intervals);
  expect([found.lo + 0, found.hi + 0, found.flags]).toEqual([lo, hi, 0]);
});
