import { expect, test } from 'vitest';
import { pack, unpackOutline } from '../../../core/ipc/packing.js';

test('an outline survives packing, with numbers that JSON lacks', () => {
  const range = { from: 0, to: 5 };
  const axis = { min: -1, max: 1, log: false };
  const outline = {
    names: new Map([['__proto__', { kind: 'value', params: [], range }]]),
    sliders: [
      { name: 'a', range, valueRange: range, value: NaN, low: -Infinity, high: 0.1 + 0.2 },
      { name: 'b', range, valueRange: range, value: 5e-324, step: 0 },
    ],
    plots: [],
    diagnostics: [{ severity: 'error', message: '"\ud83d', range, fixes: [] }],
    homeView: { x: axis, y: axis },
  };
  expect(unpackOutline(pack({ kind: 'outline', id: 1, outline }).json)).toStrictEqual(outline);
});
