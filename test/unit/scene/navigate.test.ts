import { describe, expect, it } from 'vitest';
import { roundToPixel, shortCoordinate, shortNumber } from '../../../core/scene/digits.js';
import {
  axisProblem,
  equalAspect,
  pan,
  resize,
  withLog,
  zoom,
  zoomToBox,
} from '../../../core/scene/navigate.js';
import { fromFraction, fromPixel, toFraction } from '../../../core/scene/view.js';
import { parseEnd } from '../../../renderer/plot/parse-end.js';
import { linear, log } from './samples.js';

const size = { width: 800, height: 400 };
const view = { x: linear(-8, 8), y: linear(-4, 4) };
const both = (factor) => ({ x: factor, y: factor });

describe('navigation', () => {
  it('pans with the pointer', () => {
    expect(pan(view, size, { x: 100, y: 50 })).toEqual({ x: linear(-10, 6), y: linear(-3, 5) });
    const { y } = pan({ ...view, y: log(1, 1e4) }, size, { x: 0, y: 100 });
    expect([y.min, y.max]).toEqual([expect.closeTo(10, 9), expect.closeTo(1e5, 6)]);
  });

  it('zooms about the pointer, on log axes too', () => {
    expect(zoom(view, size, { x: 600, y: 100 }, both(2))).toEqual({ x: linear(-2, 6), y: linear(-1, 3) });
    expect(zoom(view, size, { x: 400, y: 100 }, { x: 2, y: 1 })).toEqual({ x: linear(-4, 4), y: view.y });
    const at = { x: 200, y: 100 };
    const after = fromPixel(zoom({ x: log(1, 1e4), y: log(1, 1e4) }, size, at, both(3)), size, at);
    expect(after).toEqual({ x: expect.closeTo(10, 9), y: expect.closeTo(1000, 9) });
  });

  it('zooms to a box dragged from any corner', () => {
    expect(zoomToBox(view, size, { x: 600, y: 100 }, { x: 400, y: 200 })).toEqual({
      x: linear(0, 4),
      y: linear(0, 2),
    });
  });

  it('keeps centre and scale on a resize, and can equal the scales', () => {
    expect(resize(view, size, { width: 400, height: 800 })).toEqual({ x: linear(-4, 4), y: linear(-8, 8) });
    expect(equalAspect({ ...view, y: linear(0, 2) }, size).y).toEqual(linear(-3, 5));
  });

  it.each([2, 0.5])('stops where doubles run out, magnifying by %d', (factor) => {
    for (let current of [view, { x: log(1, 10), y: linear(5, 6) }]) {
      for (let step = 0; step < 1200; step++) current = zoom(current, size, { x: 333, y: 111 }, both(factor));
      expect([axisProblem(current.x), axisProblem(current.y)]).toEqual([undefined, undefined]);
      expect(zoom(current, size, { x: 333, y: 111 }, both(factor))).toBe(current);
      expect(zoom(current, size, { x: 333, y: 111 }, both(1 / factor))).not.toBe(current);
    }
  });

  it('can leave a declared view that is beyond the limits', () => {
    const narrow = { ...view, x: linear(1, 1 + 2 ** -48) };
    expect(zoom(narrow, size, { x: 0, y: 0 }, both(0.5)).x).toEqual(linear(1, 1 + 2 ** -47));
  });

  it('handles ranges whose length or ratio overflows', () => {
    expect(toFraction(linear(-1.5e308, 1.5e308), 0)).toBe(0.5);
    expect(toFraction(log(1e-300, 1e300), 1e150)).toBeCloseTo(0.75, 12);
    expect(fromFraction(log(1e-300, 1e300), 0.5)).toBeCloseTo(1, 9);
  });

  it('finds a positive range for a log axis', () => {
    expect(withLog(linear(-10, 10), true)).toEqual(log(0.01, 10));
    expect(withLog(linear(2, 3), true)).toEqual(log(2, 3));
    expect(axisProblem(withLog(linear(-3, -2), true))).toBeUndefined();
  });
});

describe('numbers on the plot', () => {
  it('are rounded to what a pixel can tell', () => {
    expect(roundToPixel(view.x, 800, 1.23456)).toBe(1.23);
    expect(roundToPixel(view.x, 800, -0.0004)).toBe(0);
    expect(roundToPixel(view.x, 800, 0)).toBe(0);
    expect(roundToPixel(log(1e-9, 1e9), 800, 1.23456e-8)).toBe(1.23e-8);
  });

  it('gain digits with the zoom', () => {
    expect(shortCoordinate(view.x, 800, Math.PI)).toBe('3.14159');
    expect(shortCoordinate(linear(3.14159265, 3.14159266), 800, Math.PI)).toBe('3.14159265359');
    expect([1e-7, 2.5e12, -Infinity, NaN].map((value) => shortNumber(value))).toEqual([
      '1e-7',
      '2.5e12',
      '-∞',
      'undefined',
    ]);
  });

  it('are read as people type them', () => {
    const typed = ['-2.5', ' 1E-3 ', '10^6', '2pi', '2 * pi', '−π/2', '1/4', '.5'];
    expect(typed.map(parseEnd)).toEqual([-2.5, 1e-3, 1e6, 2 * Math.PI, 2 * Math.PI, -Math.PI / 2, 0.25, 0.5]);
    expect(['', '-', 'x', '1,5', '2 3', '/2', '*pi'].map(parseEnd)).toEqual(Array(7).fill(NaN));
  });
});
