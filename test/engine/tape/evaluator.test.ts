import { describe, expect, it } from 'vitest';
import { BROKEN, EMPTY, PARTIAL, UNKNOWN } from '../../../core/interval/registers.js';
import { toProgram } from '../../../core/ir/program.js';
import { checkWorksheet } from '../../../core/language/check.js';
import type { Worksheet } from '../../../core/language/worksheet.js';
import { evenlySpaced } from '../../../core/scene/view.js';
import { hasIntervalRules, IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { scalarOperator } from '../../../electron/compile/scalar.js';
import { jitter } from '../../../electron/numerics/sampling/uneven.js';
import { withRun } from '../../support/engine.js';

function programOf({ graph, plots, diagnostics }: Worksheet) {
  const plot = plots.at(-1);
  if (plot?.kind !== 'curve') throw new Error(`No curve: ${JSON.stringify(diagnostics)}`);
  return toProgram(graph, { varying: [plot.variable], outputs: [plot.value] });
}

function over(evaluator: IntervalEvaluator, ...box: number[]) {
  const { lo, hi, flags } = evaluator.enclose(box);
  return { lo: lo + 0, hi: hi + 0, flags };
}

const evaluatorOf = (text: string, rounding = false) =>
  new IntervalEvaluator(programOf(checkWorksheet(text)), scalarOperator, { rounding });

describe('the interval evaluator', () => {
  it.each([
    ['y = (x - 1)(x - 1)', 0, 3, 0, 4, 0],
    ['y = sin(2x) - sin(2x)', 0, 3, 0, 0, 0],
    ['y = sqrt(9 - x^2)', -3, 3, 0, 3, 0],
    ['y = sqrt(x)', -1, 4, 0, 2, PARTIAL],
    ['y = sqrt(x)', -2, -1, NaN, NaN, EMPTY | PARTIAL],
    ['y = 1/x^2', -1, 2, 0.25, Infinity, BROKEN],
    ['y = if(x < 0, -1, 1)', 0, 1, 1, 1, 0],
    ['y = if(x < 0, -1, 1)', -1, 1, -1, 1, BROKEN],
    ['y = if(x < 0, sqrt(x), 2)', 1, 2, 2, 2, 0],
    ['y = if(sqrt(x) < 5, 1, 2)', -2, -1, 2, 2, 0],
    ['y = x where x > 1', 0, 2, 0, 2, PARTIAL],
    ['y = sum(k = 1..4, k x)', 1, 2, 10, 20, 0],
    ['y = prod(k = 1..3, sum(j = 1..k, x))', 1, 2, 6, 48, 0],
    ['y = iterate(u = x, 3, u^2)', 1, 2, 1, 256, 0],
    ['y = sum(k = 1..floor(x), k)', 2.5, 4.5, 3, 10, BROKEN],
    ['f(n, u) = if(n < 1, u, 2 f(n - 1, u) + n)\ny = f(3, x)', 0, 1, 11, 19, 0],
  ])('%s on [%d, %d]', (text, from, to, lo, hi, flags) => {
    expect(over(evaluatorOf(text), from, to)).toEqual({ lo, hi, flags });
  });

  it.each([
    'y = sum(k = 1..1e15, sin(k x))',
    'f(u) = if(u < 1, u, f(u - 1) + f(u - 2))\ny = f(1000 x)',
    'y = integral(t = 0..x, t)',
  ])('gives up on %s after bounded work', (text) => {
    const evaluator = evaluatorOf(text);
    expect(over(evaluator, 1, 2).flags).toBe(UNKNOWN | PARTIAL | BROKEN);
    expect(evaluator.work).toBeLessThan(300_000);
  });

  it('tells up front whether there are rules', () => {
    expect(hasIntervalRules(programOf(checkWorksheet('y = integral(t = 0..x, t)')))).toBe(false);
    expect(hasIntervalRules(programOf(checkWorksheet('y = sum(k = 1..3, x)')))).toBe(true);
  });

  it('can hold the exact value where doubles lose it', () => {
    const { lo, hi } = over(evaluatorOf('y = ((1 + x) - 1)/x', true), 1e-17, 1e-17);
    expect(lo).toBeLessThanOrEqual(1);
    expect(hi).toBeGreaterThanOrEqual(1);
  });

  it.each([
    'y = sin(3x) exp(-x^2/9) + cos(x)^5 - tanh(x) atan(x)',
    'y = log(x^2 - 2) + asin(x/5) x^1.5 + tan(x)',
    'y = sum(k = 1..20, (-1)^k sin(k x)/k) + mod(x, 0.7) + x^(1/3)',
    'y = escape(u = 0, 30, u^2 + x/4, abs(u) > 2)',
    'f(u) = if(u < 1, u^2, f(u - 1) + sum(k = 1..floor(u), f(u/(k + 1))))\ny = f(x/2)',
    'y = gamma(x) + besselj(2, x) + erf(x) + binomial(x, 3) + sinc(x)',
  ])('holds what the native kernel computes for %s', async (text) => {
    await withRun(text, async (run) => {
      const program = programOf(run.sheet);
      const evaluator = new IntervalEvaluator(program, scalarOperator);
      for (let i = 0; i < 200; i++) {
        const from = 16 * jitter(2 * i) - 8;
        const to = from + 10 ** (-15 * jitter(2 * i + 1) ** 2);
        const { lo, hi, flags } = over(evaluator, from, to);
        const values = await run.evaluate(program, { varying: evenlySpaced(from, to, 16), n: 16, m: 1 });
        const missed = values.filter((value) =>
          Number.isNaN(value) ? !(flags & PARTIAL) : !(value >= lo && value <= hi),
        );
        expect([from, to, ...missed]).toEqual([from, to]);
      }
    });
  });
});
