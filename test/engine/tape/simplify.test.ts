import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PARTIAL, UNKNOWN } from '../../../core/interval/registers.js';
import { postorder } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { interpret } from '../../../core/tape/interpret.js';
import { isAlgebraic, tapeLength, toTape } from '../../../core/tape/tape.js';
import { scalarOperator } from '../../../electron/compile/scalar.js';

const { abs, hypot, max, min, sin, sqrt } = Math;

/** A formula in x, y and w, which are its three inputs. The last is a row input, as an ODE's are. */
function programOf(formula: string, definitions = '') {
  const { graph, x, y, plots, diagnostics } = checkWorksheet(`${definitions}\nw = 0.8125\nz = ${formula}`);
  const plot = plots.at(-1);
  if (plot?.kind !== 'heatmap') throw new Error(`No function: ${JSON.stringify(diagnostics)}`);
  const w = graph.variable();
  const slider = postorder([plot.value]).find(({ op }) => op === 'parameter');
  const outputs = slider ? graph.substitute([plot.value], new Map([[slider, w]])) : [plot.value];
  return toProgram(graph, { varying: [x, y], rows: [w], outputs });
}

const evaluatorOf = (formula: string, definitions?: string) =>
  new IntervalEvaluator(programOf(formula, definitions), scalarOperator);

type Exact = (x: number, y: number, w: number) => number;

const OPERATORS_ONLY: [string, Exact][] = [
  [
    'min(sqrt(x^2 + y^2 + w^2) - 1, max(abs(x - 2), abs(y), abs(w + 1)) - 0.5)',
    (x, y, w) => min(hypot(x, y, w) - 1, max(abs(x - 2), abs(y), abs(w + 1)) - 0.5),
  ],
  ['1 - 2 max(x y, min(w^3, sin(1) - y))', (x, y, w) => 1 - 2 * max(x * y, min(w ** 3, sin(1) - y))],
  [
    'if(x < y and w > 0 or y > 2, x - w, max(y, w))',
    (x, y, w) => ((x < y && w > 0) || y > 2 ? x - w : max(y, w)),
  ],
  ['min(y + w, 9 + sqrt(x))', (x, y, w) => min(y + w, 9 + sqrt(x))],
];
const WITH_LOOPS: [string, Exact][] = [
  ['sum(k = 1..3, k min(x, y) + w) - 1', (x, y, w) => 6 * min(x, y) + 3 * w - 1],
  ['sum(k = 1..3, sum(j = 1..k, j max(x, w))) + y', (x, y, w) => 10 * max(x, w) + y],
  ['if(y < 0, sum(k = 1..4, k x), w)', (x, y, w) => (y < 0 ? 10 * x : w)],
  ['min(f(3, max(x, y)) - 11, w)', (x, y, w) => min(8 * max(x, y), w)],
];
const RECURSIVE = 'f(n, u) = if(n < 1, u, 2 f(n - 1, u) + n)';

const share = fc.noBias(fc.integer({ min: 0, max: 1024 })).map((n) => n / 1024);
const shares = fc.array(share, { minLength: 6, maxLength: 6 });

/** A box within another. Its first share places each side, and its second sizes it. */
const within = (box: number[], picks: number[]) =>
  [0, 2, 4].flatMap((k) => {
    const width = (box[k + 1] - box[k]) * picks[k + 1];
    const from = box[k] + picks[k] * (box[k + 1] - box[k] - width);
    return [from, from + width];
  });

describe.each(['values', 'signs'] as const)('simplified twice over, keeping %s,', (keep) => {
  it.each([...OPERATORS_ONLY, ...WITH_LOOPS])('%s is unchanged within the box', (formula, exact) => {
    const whole = evaluatorOf(formula, RECURSIVE);
    const straight = OPERATORS_ONLY.some(([other]) => other === formula);
    let shortened = 0;
    const law = fc.property(shares, shares, shares, (first, second, last) => {
      let [evaluator, box] = [whole, [-4, 4, -4, 4, -4, 4]];
      for (const picks of [first, second]) {
        evaluator.enclose((box = within(box, picks)));
        evaluator = evaluator.simplify(keep);
      }
      if (tapeLength(evaluator.tape) < tapeLength(whole.tape)) shortened++;
      const [x, , y, , w] = within(box, last);
      // What an enclosure elsewhere leaves in the shared registers must not matter.
      whole.enclose([7, 7, 8, 8, 9, 9]);
      const { lo, hi, flags } = evaluator.enclose([x, x, y, y, w, w]);
      const columns = [x, y, w].map((at) => Float64Array.of(at));
      const found = [lo, hi, ...(straight ? interpret(evaluator.tape, scalarOperator, columns)[0] : [])];
      const value = exact(x, y, w);
      expect(Boolean(flags & PARTIAL)).toBe(Number.isNaN(value));
      for (const each of found) {
        if (Number.isNaN(value)) expect(each).toBeNaN();
        else if (keep === 'values') expect(each).toBeCloseTo(value, 10);
        else if (abs(value) > 1e-10) expect(Math.sign(each)).toBe(Math.sign(value));
      }
    });
    fc.assert(law, { seed: 2020, numRuns: 200 });
    expect(shortened).toBeGreaterThan(20);
  });
});

it('drops a loop that the box never reaches, and keeps one that it does', () => {
  const whole = evaluatorOf('min(y, 50 + sum(k = 1..40, sin(k x)))');
  const workAfter = (...box: number[]) => {
    whole.enclose(box);
    const shorter = whole.simplify();
    shorter.enclose(box);
    return shorter.work;
  };
  expect(workAfter(0, 1, 0, 1, 0, 0)).toBe(0);
  expect(workAfter(0, 1, 0, 100, 0, 0)).toBeGreaterThan(80);
});

it('keeps the doubt about what has no rule', () => {
  const whole = evaluatorOf('min(x, y) + integral(t = 0..max(x, y), t)');
  const box = [1, 2, 3, 4, 0, 0];
  whole.enclose(box);
  expect(whole.simplify().enclose(box).flags & UNKNOWN).toBe(UNKNOWN);
});

it('keeps only the shape whose outline is near, if signs suffice', () => {
  const whole = evaluatorOf('min(abs(x) - 1, abs(y - 3) - 1)');
  const simplified = (keep: 'values' | 'signs') => {
    // Here the first lies in [-1, 1] and the second in [0.5, 2].
    whole.enclose([0, 2, 0, 1.5, 0, 0]);
    return whole.simplify(keep).enclose([2, 2, 1.5, 1.5, 0, 0]).lo;
  };
  expect([simplified('values'), simplified('signs')]).toEqual([0.5, 1]);
});

describe('a tape at points', () => {
  it.each(OPERATORS_ONLY)('%s, over more points than one block', (formula, exact) => {
    const columns = [1, 2, 3].map((k) => Float64Array.from({ length: 301 }, (_, i) => 4 * sin(k * i + k)));
    const [values] = interpret(structuredClone(toTape(programOf(formula))), scalarOperator, columns);
    const [xs, ys, ws] = columns;
    const expected = [...xs].map((x, i) => exact(x, ys[i], ws[i]));
    expect([...values]).toEqual(
      expected.map((each) => (Number.isNaN(each) ? NaN : expect.closeTo(each, 10))),
    );
  });

  it('refuses a loop', () => {
    const columns = [1, 2, 3].map((at) => Float64Array.of(at));
    expect(() => interpret(toTape(programOf(WITH_LOOPS[0][0])), scalarOperator, columns)).toThrow(
      /operators/,
    );
  });
});

it.each([
  ['max(abs(x), sqrt(y^2 + 1))', true],
  ['max(x, sin(y))', false],
  ['sum(k = 1..3, x y)', false],
])('%s is piecewise algebraic: %s', (formula, algebraic) => {
  expect(isAlgebraic(toTape(programOf(formula)))).toBe(algebraic);
});
