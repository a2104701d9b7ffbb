import { describe, expect, it } from 'vitest';
import type { Drawing } from '../../../core/scene/mark.js';
import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { Viewport } from '../../../core/scene/view.js';
import { jitter } from '../../../electron/numerics/sampling/uneven.js';
import { draw, drawBlind, geometryOf, viewportOf } from '../../support/curves.js';
import { BACKENDS, withRun } from '../../support/engine.js';
import * as cases from './cases.js';
import type { Case } from './cases.js';

/** In pixels: how near a centre line must pass to a point that is on the curve, and how far from one that is off. */
const ON = 1;
const OFF = 2.5;

function expectTrue({ f, path, on = [], off = [] }: Case, drawing: Drawing, viewport: Viewport): void {
  const { view } = viewport;
  const geometry = geometryOf(drawing, viewport);
  const shares = Array.from({ length: 1000 }, (_, i) => jitter(i + 77_777));
  const traced = shares.flatMap((share) => {
    const x = fromFraction(view.x, share);
    return f ? [[x, f(x)] as const] : path ? [path(share)] : [];
  });
  const inView = ([x, y]: readonly [number, number]) =>
    Math.abs(toFraction(view.x, x) - 0.5) <= 0.5 && Math.abs(toFraction(view.y, y) - 0.5) <= 0.5;
  expect(
    [...on, ...traced.filter(inView)].filter(([x, y]) => geometry.distance(x, y) > ON).slice(0, 5),
    'missing',
  ).toEqual([]);
  expect(off.filter(([x, y]) => geometry.distance(x, y) < OFF).slice(0, 5), 'false').toEqual([]);
}

const pointCount = ({ marks }: Drawing) =>
  marks.reduce((sum, mark) => sum + ('points' in mark ? mark.points.length / 2 : 0), 0);

describe.each(Object.entries(cases))('%s', (_, group: Case[]) => {
  it.each(group)('$text in $x by $y', async (each) => {
    const viewport = viewportOf(each.x, each.y);
    await withRun(each.text, async (run) => {
      const drawing = await draw(run, viewport);
      expectTrue(each, drawing, viewport);
      expect(drawing.uncertain ?? false).toBe(false);
      expect(pointCount(drawing)).toBeLessThan(each.path ? 40_000 : 12_000);
    });
  });

  it.each(group.filter((each) => !each.needsIntervals))(
    '$text in $x by $y, from samples alone',
    async (each) => {
      const viewport = viewportOf(each.x, each.y);
      await withRun(each.text, async (run) => {
        expectTrue(each, await drawBlind(run, viewport), viewport);
      });
    },
  );
});

it.each(cases.SMOOTH)('draws nothing but $text', async ({ text, x, y, f }) => {
  const viewport = viewportOf(x, y);
  const drawing = await withRun(text, (run) => draw(run, viewport));
  const { segments, to } = geometryOf(drawing, viewport);
  const heights = Array.from({ length: 16 * viewport.width + 1 }, (_, k) =>
    to.y(f(fromFraction(viewport.view.x, k / 16 / viewport.width))),
  );
  const strays = segments.filter(([u0, v0, u1, v1]) =>
    [0, 0.5, 1].some((share) => {
      const [u, v] = [u0 + share * (u1 - u0), v0 + share * (v1 - v0)];
      const near = heights.slice(Math.max(Math.round(16 * u) - 16, 0), Math.round(16 * u) + 17);
      return v < Math.min(...near) - ON || v > Math.max(...near) + ON;
    }),
  );
  expect(strays.slice(0, 3)).toEqual([]);
  expect(drawing.marks.filter(({ kind }) => kind === 'dots')).toEqual([]);
});

it.each(BACKENDS)('draws poles, edges and spikes truly on $name', async (backend) => {
  const text = 'y = tan(x) + sqrt(9 - x^2) + exp(-1e8 (x - 0.3137)^2)';
  const smooth = (x: number) => Math.tan(x) + Math.sqrt(9 - x * x);
  const viewport = viewportOf(4, 6);
  const on = [
    [3, smooth(3)],
    [0.3137, smooth(0.3137) + 1],
  ] as const;
  const drawing = await withRun(text, (run) => draw(run, viewport), { backend });
  expectTrue({ text, x: 4, on, off: [[Math.PI / 2, 0]] }, drawing, viewport);
});

it('closes a closed curve, in one smooth piece', async () => {
  const { marks } = await withRun('(cos 101t, sin 100t) for t in 0..2pi', (run) =>
    draw(run, viewportOf(1.2)),
  );
  const points = marks.flatMap((mark) => (mark.kind === 'path' ? [...mark.points] : []));
  expect(points.some(Number.isNaN)).toBe(false);
  expect(points.at(-2)).toBeCloseTo(points[0], 10);
  expect(points.at(-1)).toBeCloseTo(points[1], 10);
});

describe('what cannot be decided', () => {
  it.each(['y = sign(sin(1e6 x))', 'y = sec(1e6 x)'])(
    'is faint in %s, with nothing opaque in the gap',
    async (text) => {
      const viewport = viewportOf(10, 3);
      const drawing = await withRun(text, (run) => draw(run, viewport));
      const geometry = geometryOf(drawing, viewport);
      expect(drawing.uncertain).toBe(true);
      expect(drawing.marks.some((mark) => mark.kind === 'area' && mark.opacity < 0.5)).toBe(true);
      for (let x = -9.5; x < 10; x++) expect(geometry.distance(x, 0.5)).toBeGreaterThan(40);
      expect(pointCount(drawing)).toBeLessThan(40_000);
    },
  );

  it.each([
    [20, 0],
    [3000, 1],
  ])('is told of a sum of %i terms in %i warnings', async (terms, count) => {
    const warnings: string[] = [];
    await withRun(`y = sum(k = 1..${terms}, sin(k x)/k^2)`, (run) => draw(run, viewportOf(4)), {
      onWarning: ({ message }) => warnings.push(message),
    });
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining('too costly')));
  });

  it('is drawn with all its spikes, or warned of, when bounds run out while following them up', async () => {
    for (const count of [10, 40, 70]) {
      const warnings: string[] = [];
      const { marks } = await withRun(
        `y = sum(k = 1..${count}, exp(-1e14 (x + 3.9123 - k/10)^2))`,
        (run) => draw(run, viewportOf(4)),
        { onWarning: ({ message }) => warnings.push(message) },
      );
      const tops = marks.flatMap(({ points }) =>
        [...points].filter((_, i) => i % 2 === 0 && points[i + 1] > 0.95),
      );
      const found = new Set(tops.map((x) => Math.round(10 * (x + 3.9123)))).size;
      expect(warnings.length > 0 || found === count, `${found} of ${count}`).toBe(true);
      if (count === 10) expect(warnings).toEqual([]);
    }
  });

  it('is never a chord across a circle that is run through too often', async () => {
    const viewport = viewportOf(1.2);
    const drawing = await withRun('(cos t, sin t) for t in 0..1e9', (run) => draw(run, viewport));
    const geometry = geometryOf(drawing, viewport);
    expect(drawing.uncertain).toBe(true);
    expect(geometry.distance(0.6, 0.8)).toBeLessThan(2);
    expect(geometry.distance(0, 0)).toBeGreaterThan(245);
  });
});

describe('curves without interval rules', () => {
  it.each<Case>([
    { text: 'extern T(x) = "tan" from "libm"\ny = T(x)', x: 4, f: Math.tan, off: [[Math.PI / 2, 0]] },
    {
      text: 'extern S(x) = "sin" from "libm"\ny = S(1000x)',
      x: 10,
      y: 2,
      on: [
        [3, 1],
        [4, 0],
        [5, -1],
      ],
      off: [[3, 1.1]],
    },
    {
      text: 'y = 1/integral(t = 0..x, cos t)',
      x: 4,
      f: (x) => 1 / Math.sin(x),
      off: [
        [Math.PI, 0],
        [0, 0],
      ],
    },
  ])('$text', async (each) => {
    const viewport = viewportOf(each.x, each.y);
    expectTrue(each, await withRun(each.text, (run) => draw(run, viewport)), viewport);
  });
});

it('draws a draft from fewer points, and still truly', async () => {
  await withRun('y = tan x + exp(-1e8 (x - 3.1)^2)', async (run) => {
    const viewport = viewportOf(10, 4);
    const [draft, full] = [await draw(run, viewport, 0.2), await draw(run, viewport)];
    const geometry = geometryOf(draft, viewport);
    expect(pointCount(draft)).toBeLessThan(pointCount(full) * 0.8);
    expect(geometry.distance(3.1, 1 + Math.tan(3.1))).toBeLessThan(1.5);
    expect(geometry.distance(Math.PI / 2, 0)).toBeGreaterThan(10);
  });
});

it('refuses an endless range', async () => {
  await expect(withRun('(t, t) for t in 0..inf', (run) => draw(run, viewportOf(4)))).rejects.toThrow(
    /range of t/,
  );
});
