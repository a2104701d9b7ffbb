import fc from 'fast-check';
import { expect, it } from 'vitest';
import { distanceToSegment, douglasPeucker } from '../../../core/scene/polyline.js';

type Line = [number, number][];

const offChord = (line: Line) => (a: number, m: number, b: number) =>
  distanceToSegment(...line[m], ...line[a], ...line[b]);

it('measures to the side of a segment, to its nearer end, and to a segment of no length', () => {
  expect(distanceToSegment(2, 3, 0, 0, 10, 0)).toBe(3);
  expect(distanceToSegment(-3, 4, 0, 0, 10, 0)).toBe(5);
  expect(distanceToSegment(13, -4, 0, 0, 10, 0)).toBe(5);
  expect(distanceToSegment(4, 5, 1, 1, 1, 1)).toBe(5);
});

it('keeps only the corners of a closed square', () => {
  const line: Line = [0, 1, 2, 2, 2, 1, 0, 0, 0].map((x, i) => [x, [0, 0, 0, 1, 2, 2, 2, 1, 0][i]]);
  expect(douglasPeucker(line.length, offChord(line), 0.1)).toEqual([0, 2, 4, 6, 8]);
});

it('keeps both ends, and drops no point beyond the tolerance or the longest chord', () => {
  const coordinate = fc.integer({ min: -5, max: 5 });
  const lines = fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(lines, fc.nat(8), fc.constantFrom(1, 4, Infinity), (line, tolerance, longest) => {
      const kept = douglasPeucker(line.length, offChord(line), tolerance, longest);
      expect([kept[0], kept.at(-1)]).toEqual([0, line.length - 1]);
      kept.slice(1).forEach((to, k) => {
        expect(to).toBeGreaterThan(kept[k]);
        expect(to - kept[k]).toBeLessThanOrEqual(longest);
        for (let i = kept[k]; i < to; i++)
          expect(offChord(line)(kept[k], i, to)).toBeLessThanOrEqual(tolerance);
      });
    }),
  );
});
