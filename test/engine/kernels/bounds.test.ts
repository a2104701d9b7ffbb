import { describe, expect, test } from 'vitest';
import { PARTIAL } from '../../../core/interval/registers.js';
import { Bounds } from '../../../core/ir/bounds/bounds.js';
import { boundsRuleOf } from '../../../core/ir/bounds/rules.js';
import { isCondition, operators } from '../../../core/ir/operators/index.js';
import type { OperatorName } from '../../../core/ir/operators/index.js';
import { toProgram } from '../../../core/ir/program.js';
import { IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { scalarOperator } from '../../../electron/compile/scalar.js';
import { BACKENDS, withRun } from '../../support/engine.js';
import { randomFrom } from '../../support/random.js';

/** Every curve's bounds, on intervals of x, hold its values there, and close in on them. */
const FORMULAS = [
  'if(1 < x < 2, x^2, x = 3 or x != 4, -x, 7)',
  'if(sqrt(x) < 2, 1, 0) + if(not x >= 1, 2, 0)',
  'x^-3 + x^(3/5) + x^(-1/3) + x^4 + x^-2',
  'x^a + x^(a + 0.5) + x^(-a) + a^x',
  'mod(x, a) + mod(x, -0.7) + mod(7, x)',
  'sum(k = 1..5, sin(k x)/k) + prod(k = 1..3, x - k)',
  'if(x > 1, sum(k = 1..3, sum(j = 1..k, log(x - j))), 0)',
  'iterate(u = x, 3, cos(u) + x/2)',
  'N(x)',
  "N'(x)",
];
const WITHOUT_RULES = ['besselj(0, x)', 'sum(k = 1..x, k)', 'integral(t = 0..1, x t)'];
const SHEET = `a = 3\n${[...FORMULAS, ...WITHOUT_RULES].map((formula) => `y = ${formula}`).join('\n')}
ode N' = cos(3t) N from N = 1 for t in 0..5`;

const random = randomFrom(13);
const COUNT = 1500;
const LANDMARKS = [0, 0.5, 1, 2, 3, 4, Math.PI / 2, Math.PI, 710];
function interval(): number[] {
  const pick = () =>
    (random() < 0.5 ? -1 : 1) *
    (random() < 0.3 ? LANDMARKS[Math.floor(random() * LANDMARKS.length)] : 8 * random() ** 2);
  const first = pick();
  const [lo, hi] = [first, random() < 0.4 ? pick() : first + 10 ** (-6 * random())].sort((p, q) => p - q);
  const inside = [lo, hi, Math.ceil(lo), 0, lo + random() * (hi - lo), lo + random() * (hi - lo)];
  const point = Math.min(Math.max(inside[Math.floor(random() * inside.length)], lo), hi);
  // A zero that bounds other numbers has their sign.
  return [lo, hi, point].map((end) => (end !== 0 ? end : lo < 0 && hi === 0 ? -0 : 0));
}
const rows = [
  // At a narrow interval within every domain, the bounds must be close.
  ...[0.3, 1.3].map((x) => [x - 1e-9, x + 1e-9, x, 0.7 - 1e-9, 0.7 + 1e-9, 0.7]),
  ...Array.from({ length: COUNT - 2 }, () => [...interval(), ...interval()]),
];
const varying = Float64Array.from(rows[0].flatMap((_, k) => rows.map((row) => row[k])));

/** These take conditions or constants, so the formulas try them. */
const IN_FORMULAS = ['and', 'or', 'not', 'select', 'powi', 'oddpow'];
const RULED = (Object.keys(operators) as OperatorName[]).filter(
  (op) => boundsRuleOf(op) && !IN_FORMULAS.includes(op),
);

function breaksLaw({ value, lo, hi, gaps }: Record<'value' | 'lo' | 'hi' | 'gaps', number>): boolean {
  if (Number.isNaN(value)) return gaps === 0 && Number.isFinite(hi - lo);
  const slack = Number.isFinite(value) ? 1e-12 * Math.max(Math.abs(value), 1e-3) : 0;
  return value < lo - slack || value > hi + slack || (Number.isNaN(lo) && Number.isNaN(hi));
}

describe.each([BACKENDS[0], BACKENDS[4]])('bounds in kernels of $name', (backend) => {
  test('hold every value, admit to every undefined one, and close in on a point', () =>
    withRun(
      SHEET,
      async (run) => {
        const { graph: g, x, plots } = run.sheet;
        const [xFrom, xTo, uFrom, uTo, u] = Array.from({ length: 5 }, () => g.variable());
        const bounds = new Bounds(g, [
          [x, { lo: xFrom, hi: xTo, gaps: g.never }],
          [u, { lo: uFrom, hi: uTo, gaps: g.never }],
        ]);
        const curves = plots.flatMap((plot) => (plot.kind === 'curve' ? [plot.value] : []));
        for (const node of curves.slice(FORMULAS.length)) expect(bounds.of(node)).toBe(bounds.unknown);
        const cases = [
          ...FORMULAS.map((name, k) => ({ name, node: curves[k] })),
          ...RULED.map((name) => ({ name, node: g.op(name, ...[x, u].slice(0, operators[name].arity)) })),
        ];
        const outputs = cases
          .flatMap(({ node }) => [node, bounds.of(node).lo, bounds.of(node).hi, bounds.of(node).gaps])
          .map((node) => (isCondition(node.op) ? g.select(node, g.one, g.zero) : node));
        const program = toProgram(g, { varying: [xFrom, xTo, x, uFrom, uTo, u], outputs });
        const results = await run.evaluate(program, { varying, n: COUNT, m: 1 });
        cases.forEach(({ name, node }, k) => {
          const found = rows.map((at, i) => {
            const [value, lo, hi, gaps] = [0, 1, 2, 3].map((part) => results[(4 * k + part) * COUNT + i]);
            return { at, value, lo, hi, gaps };
          });
          expect.soft(found.find(breaksLaw), name).toBeUndefined();
          // The samplers' interval arithmetic keeps the same law, on the same values.
          const tape = new IntervalEvaluator(
            toProgram(g, { varying: [x, u], outputs: [node] }),
            scalarOperator,
          );
          const interpreted = found.map(({ at, value }) => {
            const { lo, hi, flags } = tape.enclose([at[0], at[1], at[3], at[4]]);
            return { at, value, lo, hi, gaps: flags & PARTIAL };
          });
          expect.soft(interpreted.find(breaksLaw), `${name} on a tape`).toBeUndefined();
          const closes = found.slice(0, 2).some(({ lo, hi, gaps }) => hi - lo < 1e-6 && gaps === 0);
          expect.soft(closes, `${name} closes in`).toBe(true);
        });
      },
      { backend },
    ));
});
