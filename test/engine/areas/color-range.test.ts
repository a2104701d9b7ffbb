import { expect, test } from 'vitest';
import { drawPicture } from '../../../electron/plots/draw.js';
import { declaredView } from '../../../electron/plots/view.js';
import { withRun } from '../../support/engine.js';

const SIZES = [
  [300, 200],
  [217, 311],
  [400, 130],
  [256, 256],
  [331, 297],
];

const rangesOf = (text) =>
  withRun(text, (run) =>
    Promise.all(
      SIZES.map(async ([width, height]) => {
        const { view } = await declaredView(run, { width, height });
        const { layers } = await drawPicture(run, {
          view,
          width,
          height,
          pixelRatio: 1,
          detail: 1,
          vector: false,
        });
        return [layers[0].key.min, layers[0].key.max];
      }),
    ),
  );

test.each([2.93, 0.4, 1.5, 2.2])(
  'a Julia set at angle %f has the same colours in any window',
  async (angle) => {
    const steps = `escape(u = x + i y, 200, u^2 + 0.7885 exp(${angle} i), |u| > 2)`;
    const ranges = await rangesOf(`z = sqrt(${steps})\nview x -1.7..1.7`);
    expect(new Set(ranges.map(String)).size).toBe(1);
    // The corners escape at once, and the limit is 200 steps.
    expect(ranges[0][0]).toBeLessThanOrEqual(1);
    expect(ranges[0][1]).toBeGreaterThan(2);
    expect(ranges[0][1]).toBeLessThan(14.15);
  },
);

test('the colours beside a pole do not follow the shape of the window', async () => {
  const ranges = await rangesOf('z = 1/hypot(x - 1, y) - 1/hypot(x + 1, y)');
  expect(new Set(ranges.map(String)).size).toBe(1);
});
