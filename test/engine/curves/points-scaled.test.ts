import { expect, test } from 'vitest';
import { findPoints } from '../../../electron/plots/findings/find-points.js';
import { withRun } from '../../support/engine.js';
import { randomFrom } from '../../support/random.js';

/** In u, each with its one root and its one maximum between 0.1 and 4. */
const CURVES = [
  ['sin(u)', Math.PI, Math.PI / 2],
  ['(u - 1) exp(-u)', 1, 2],
  ['log(u)/u', 1, Math.E],
  ['1/u^6 - 1/u^12', 1, 2 ** (1 / 6)],
];

test('roots and extrema follow their units from 1e-100 to 1e100', async () => {
  const random = randomFrom(7);
  for (let trial = 0; trial < 100; trial++) {
    const [formula, root, summit] = CURVES[trial % CURVES.length];
    const [across, up] = [0, 1].map(() => Number(`1e${Math.round(200 * random() - 100)}`));
    const text = `f(u) = ${formula}\ny = ${up} f(x/${across})`;
    const view = {
      x: { min: 0.1 * across, max: 4 * across, log: false },
      y: { min: -up, max: up, log: false },
    };
    const points = await withRun(text, (run) => findPoints(run, view, { limit: 10 }), {
      backend: 'portable',
    });
    expect(Object.fromEntries(points.map(({ kind, x }) => [kind, x / across])), text).toEqual({
      root: expect.closeTo(root, 12),
      maximum: expect.closeTo(summit, 10),
    });
    expect(points, text).toHaveLength(2);
  }
});
