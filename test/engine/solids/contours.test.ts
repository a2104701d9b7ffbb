import { expect, test } from 'vitest';
import { drawPicture } from '../../../electron/plots/draw.js';
import { withRun } from '../../support/engine.js';

test.each([1, 1e-30, 1e30])(
  'the contours of a paraboloid of height %f are circles, on it and under it',
  async (scale) => {
    const axis = { min: -1, max: 1, log: false };
    const options = {
      view: { x: axis, y: axis },
      width: 400,
      height: 400,
      pixelRatio: 1,
      detail: 1,
      vector: true,
    };
    const { layers } = await withRun(`z = ${scale} (x^2 + y^2) with surface, contours`, (run) =>
      drawPicture(run, options),
    );
    const wires = layers[0].solids.filter(({ kind }) => kind === 'wire');
    const triples = ({ positions }) =>
      Array.from({ length: positions.length / 3 }, (_, i) => positions.subarray(3 * i, 3 * i + 3)).filter(
        ([x]) => !Number.isNaN(x),
      );
    expect(wires.length).toBeGreaterThanOrEqual(2 * 7);
    for (let k = 0; k < wires.length; k += 2) {
      const [on, under] = [wires[k], wires[k + 1]].map(triples);
      const level = on[0][2] / scale;
      expect(level * 20).toBeCloseTo(Math.round(level * 20), 9);
      expect(Math.max(...on.map(([x, y]) => Math.abs(x * x + y * y - level)))).toBeLessThan(1e-3);
      expect(under.map(([x, y, z]) => [x, y, z])).toEqual(
        on.map(([x, y]) => [x, y, layers[0].bounds.box[2].min]),
      );
    }
  },
);
