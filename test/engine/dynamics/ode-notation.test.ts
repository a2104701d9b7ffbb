import { expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { tableOf } from '../../../electron/export/selection.js';
import { curvesAt, withRun } from '../../support/engine.js';

const { sin, cos, exp } = Math;
const TIMES = [0, 0.4, 1, 2.7, 5];

test.each<[string, string, (t: number) => number]>([
  ["u'' = -4u from u(0) = 0, u'(0) = 2", 'u(x)', (t) => sin(2 * t)],
  ["u'' = -4u from u(0) = 0, u'(0) = 2", "u'(x) + u''(x)", (t) => 2 * cos(2 * t) - 4 * sin(2 * t)],
  ['du/dt = -u from u(0) = 3', 'u(x)', (t) => 3 * exp(-t)],
  ["d²θ/dt² = -2dθ/dt - θ from θ = 1, θ' = 0", 'θ(x)', (t) => (1 + t) * exp(-t)],
  ["u'''(t) = -u'(t) from u = 1, u' = 0, u'' = -1", 'u(x)', cos],
  ["p'' = -q, q' = p' from p(0) = 0, p'(0) = 1, q(0) = 0", 'q(x) + 2p(x)', (t) => 3 * sin(t)],
  ["u' = -u from u(5) = 1", 'u(x)', (t) => exp(5 - t)],
  ["u'' = -u from u(1) = 0, u'(1) = 1", 'u(x)', (t) => sin(t - 1)],
])('ode %s gives %s', async (equations, formula, exact) => {
  const [values] = await curvesAt(`ode ${equations} for t in 0..5\ny = ${formula}`, TIMES, {
    backend: 'portable',
  });
  TIMES.forEach((t, i) => expect(values[i]).toBeCloseTo(exact(t), 7));
});

test('only the unknowns that were written are sampled', async () => {
  const text = "ode u'' = -u from u = 0, u' = 1 for t in 0..5";
  const axis = { min: 0, max: 5, log: false };
  const { headers } = await withRun(
    text,
    (run) =>
      tableOf(run, {
        plots: checkWorksheet(text).plots.map(({ id }) => id),
        request: { kind: 'even', x: axis, y: axis, columns: 3, rows: 3 },
      }),
    { backend: 'portable' },
  );
  expect(headers).toEqual(['t', 'u']);
});

test('starting values outside the range are refused', async () => {
  await expect(
    curvesAt("ode u' = u from u(-1) = 1 for t in 0..5\ny = u(x)", [1], { backend: 'portable' }),
  ).rejects.toThrow(/t = -1, which is outside the range/);
});
