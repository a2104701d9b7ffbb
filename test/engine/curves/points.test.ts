import { describe, expect, it } from 'vitest';
import { plotId } from '../../../core/language/plot.js';
import { findPoints } from '../../../electron/plots/findings/find-points.js';
import type { PointOptions } from '../../../electron/plots/findings/find-points.js';
import { ordinate } from '../../support/cli.js';
import { viewportOf } from '../../support/curves.js';
import type { Span } from '../../support/curves.js';
import { withRun } from '../../support/engine.js';

const { E, PI, SQRT2, sqrt } = Math;
const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

async function search(text: string, x: Span, options?: PointOptions) {
  const warnings: string[] = [];
  const points = await withRun(text, (run) => findPoints(run, viewportOf(x).view, options), {
    onWarning: ({ message }) => warnings.push(message),
  });
  return {
    points,
    warnings,
    xs: (kind: string) => points.filter((point) => point.kind === kind).map((point) => point.x),
  };
}

/** Equal to a few units in the last place, or to `error`. */
function expectNear(found: number[], expected: number[], error = 0): void {
  const snapped = found.map((x, i) =>
    Math.abs(x - expected[i]) <= Math.max(error, 1e-15 * Math.abs(x)) ? expected[i] : x,
  );
  expect(snapped).toEqual(expected.map((x) => x + 0));
}

// Constants that are not in closed form come from mpmath.
describe('roots and extrema', () => {
  it.each<[string, Span, number[], number[], number[], number?]>([
    ['x^2 - 2', 4, [-SQRT2, SQRT2], [0], []],
    ['sin x', [0, 2 * PI], [0, PI, 2 * PI], [1.5 * PI], [PI / 2]],
    ['cos x', [0, PI], [PI / 2], [PI], [0]],
    ['cos x - x', 4, [0.7390851332151607], [], []],
    ['x exp(-x)', [-1, 900], [0], [], [1]],
    ['log(x)/x', 10, [1], [], [E]],
    ['(x - 1)^2', 4, [1], [1], []],
    ['x^2 - 0.2x + 0.01', 4, [0.1], [0.1], []],
    ['(x^2 - 2)^2', 4, [-SQRT2, SQRT2], [-SQRT2, SQRT2], [0]],
    ['sin(x)^2', 4, [-PI, 0, PI], [-PI, 0, PI], [-PI / 2, PI / 2]],
    ['1 - cos x', 7, [-2 * PI, 0, 2 * PI], [-2 * PI, 0, 2 * PI], [-PI, PI]],
    ['x^3', 4, [0], [], []],
    ['x^3 - 3x^2 + 3x - 1', 4, [1], [], []],
    ['x^4 - 4x^3 + 6x^2 - 4x + 1', 4, [1], [1], []],
    ['(x - pi)^10', 4, [PI], [PI], []],
    ['x - sin x', 4, [0], [], []],
    ['x^2 + 1e-20', 4, [], [0], []],
    ['(x - 1)^2 + 1e-12', 4, [], [1], []],
    ['(x - 1)^2 - 1e-20', 4, [1 - 1e-10, 1 + 1e-10], [1], []],
    [
      '(x - 1)(x - 1.000001)(x - 1.000002)',
      100,
      [1, 1.000001, 1.000002],
      [1.000001 + 1e-6 / sqrt(3)],
      [1.000001 - 1e-6 / sqrt(3)],
    ],
    [
      'exp(-1e8 (x - 0.3137)^2) - 0.5',
      10,
      [-1, 1].map((side) => 0.3137 + side * 1e-4 * sqrt(Math.LN2)),
      [],
      [0.3137],
    ],
    ['x - 1e-200', 4, [1e-200], [], []],
    ['(x - 1e9 - 0.5) 1e-30', [1e9, 1e9 + 1], [1e9 + 0.5], [], []],
    ['log10(x) + 20', [1e-30, 1e30, 'log'], [1e-20], [], [], 1e-34],
    ['abs(x - 0.3)', 4, [0.3], [0.3], []],
    ['abs(x^2 - 2)', 4, [-SQRT2, SQRT2], [-SQRT2, SQRT2], [0]],
    ['sqrt(abs(sin x))', 4, [-PI, 0, PI], [-PI, 0, PI], [-PI / 2, PI / 2]],
    ['min(x, 2 - x)', 4, [0, 2], [], [1]],
    ['if(x < 1, x^2, 2 - x)', 4, [0, 2], [0], [1]],
    ['x^(1/3)', 4, [0], [], []],
    ['x^(2/3)', 4, [0], [0], []],
    ['sqrt(9 - x^2)', 4, [-3, 3], [], [0]],
    ['sqrt(2 - x^2)', 4, [-SQRT2, SQRT2], [], [0]],
    ['x - 1 where x > 1', 4, [], [], []],
    ['x - 1 where x >= 1', 4, [1], [], []],
    ['x log x', 4, [1], [1 / E], []],
    ['1/x', 4, [], [], []],
    ['1/x^2', 4, [], [], []],
    ['1/(x^2 - 2)', 4, [], [], [0]],
    ['1/(x^2 - 2)^2', 4, [], [0], []],
    ['log(abs(x^2 - 2))', 4, [-sqrt(3), -1, 1, sqrt(3)], [], [0]],
    ['tan x', 5, [-PI, 0, PI], [], []],
    ['floor(x) - 0.5', 4, [], [], []],
    ['floor(x)', 400, [], [], []],
    ['x^x', 4, [], [1 / E], []],
    ['1/floor(x)', 4, [], [], []],
    ['sinc(x)', [4, 5], [], [4.493409457909064], []],
    ['round(1 - 0.5) - (x - 1)^(2x)', [1.5, 6], [2], [], []],
    ['sign(x)', 4, [0], [], []],
    ['frac(x)', 2.5, range(-2, 2), [], []],
    ['mod(x, 1.5)', 2, [-1.5, 0, 1.5], [], []],
    ['1 - frac(x)', 2.5, [], [], []],
    ['if(x < 1, 2, x - 1)', 4, [1], [], []],
    ['if(x <= 1, 2, x - 1)', 4, [], [], []],
    ['exp(1/x)', 4, [], [], []],
    ['mod(x, 1) - 0.5', 2, [-1.5, -0.5, 0.5, 1.5], [], []],
    ['if(x < 0, x + 1, 3 - x)', 4, [-1, 3], [], []],
    ['max(x, 0)', 4, [], [], []],
    ['exp(-x^2)', 100, [], [], [0]],
    ['(1 - cos x)/x^2', 4, [], [], []],
    ['sin(x)/x', 5, [-PI, PI], [-4.493409457909064, 4.493409457909064], []],
    ['sin(x)^2 + cos(x)^2', 10, [], [], []],
    ['gamma(x)', [-0.9, 3], [], [1.4616321449683622], [-0.5040830082644554], 1e-14],
    ['besselj(0, x)', [1, 6], [2.404825557695773, 5.520078110286311], [3.8317059702075125], [], 1e-14],
    ['integral(t = 0..x, cos t)', [1, 5], [PI], [1.5 * PI], [PI / 2], 1e-12],
    [
      'J(x)^2\nextern J(x) = "j0" from "libm"',
      [1, 4],
      [2.404825557695773],
      [2.404825557695773],
      [3.8317059702075125],
      1e-10,
    ],
    ['T(x)\nextern T(x) = "tan" from "libm"', [1, 5], [PI], [], []],
  ])('of y = %s', async (formula, x, roots, minima, maxima, error) => {
    const { xs, warnings } = await search(`y = ${formula}`, x);
    expectNear(xs('root'), roots, error);
    expectNear(xs('minimum'), minima, error);
    expectNear(xs('maximum'), maxima, error);
    expect(warnings).toEqual([]);
  });

  it('gives heights, and exactly 0 at a root', async () => {
    const { points } = await search('y = sin(x)^2', [1, 4]);
    expect(points.map(({ kind, y }) => [kind, y])).toEqual([
      ['maximum', 1],
      ['root', 0],
      ['minimum', 0],
    ]);
  });

  it('finds all of many', async () => {
    const { xs, warnings } = await search('y = sin(1000x)', 10, { limit: 10_000 });
    expectNear(
      xs('root'),
      range(-3183, 3183).map((k) => (k * PI) / 1000),
    );
    expect(warnings).toEqual([]);
  });

  it.each(['y = sin(1/x)', 'y = sin(1e9 x)'])('lists some true ones of %s, and warns', async (text) => {
    const { points, warnings } = await search(text, 1);
    expect(points.length).toBeGreaterThan(100);
    expect(points.length).toBeLessThanOrEqual(1000);
    for (const { kind, y } of points)
      expect(y).toBeCloseTo({ root: 0, minimum: -1, maximum: 1, intersection: NaN }[kind], 6);
    expect(warnings).toEqual([expect.stringMatching(/too many/)]);
  });

  it('keeps the well separated roots of an endless oscillation', async () => {
    const { xs } = await search('y = sin(1/x)', 1);
    expectNear(
      xs('root').slice(-20),
      range(1, 20).map((k) => 1 / ((21 - k) * PI)),
    );
  });

  it('covers ODE solutions', async () => {
    const { xs } = await search("ode q' = p, p' = -q from q = 0, p = 1 for t in 0..5", [1, 6]);
    expectNear(xs('root'), [PI / 2, PI, 1.5 * PI], 1e-6);
    expectNear(xs('maximum'), [PI / 2], 1e-5);
  });

  it('finds where an implicit curve meets the x axis, and the vertex of x = f(y)', async () => {
    const { points } = await search('x^2 + y^2 = 1\nx = (y - 5)^2 + 2', 8);
    expect(points.map(({ kind, x, y }) => [kind, x, y])).toEqual([
      ['root', -1, 0],
      ['root', 1, 0],
      ['minimum', 2, 5],
    ]);
  });

  it('takes a parametric curve once round', async () => {
    const { points } = await search('(2cos t, sin t) for t in 0..4pi', 4);
    expect(points.map(({ kind, x, y }) => [kind, Math.round(x * 1e12) / 1e12 + 0, y]).sort()).toEqual([
      ['maximum', 0, 1],
      ['minimum', 0, -1],
      ['root', -2, 0],
      ['root', 2, 0],
    ]);
  });
});

describe('intersections', () => {
  it.each<[string, string, number[], number[]]>([
    ['y = (x-1)^2', 'y = 0', [1], [0]],
    ['y = x^2', 'y = x + 1', [(1 - sqrt(5)) / 2, (1 + sqrt(5)) / 2], [(3 - sqrt(5)) / 2, (3 + sqrt(5)) / 2]],
    ['y = exp(x)', 'y = x + 1', [0], [1]],
    ['y = exp(x)', 'y = e x', [1], [E]],
    ['y = sin x', 'y = 1', [PI / 2], [1]],
    ['y = sin x', 'y = x', [0], [0]],
    ['y = tan x', 'y = 1000', [-PI / 2 - Math.atan(0.001), Math.atan(1000)], [1000, 1000]],
    ['y = 1/x', 'y = -1/x', [], []],
    ['y = floor(x)', 'y = 0.5', [], []],
    ['y = x', 'y = x + 1e-9', [], []],
    ['y = x^3', 'x = 3', [3], [27]],
    ['y = x - 2', 'x = y^2', [1, 4], [-1, 2]],
    ['y = x', 'x^2 + y^2 = 4', [-SQRT2, SQRT2], [-SQRT2, SQRT2]],
    ['y = 2', 'x^2 + y^2 = 4', [0], [2]],
    ['(2cos t, 2sin t) for t in 0..2pi', 'y = x', [-SQRT2, SQRT2], [-SQRT2, SQRT2]],
    [
      'x^2 + y^2 = 4',
      'x y = 1',
      [-1, 1].flatMap((side) => [side, -side].map((k) => side * sqrt(2 - k * sqrt(3)))),
      [-1, 1].flatMap((side) => [side, -side].map((k) => side * sqrt(2 + k * sqrt(3)))),
    ],
    ['x^2 + y^2 = 1', '(x - 1.2)^2 + (y - 1.6)^2 = 1', [0.6], [0.8]],
    ['x^2 + y^2 = 1', '(x - 2.000001)^2 + y^2 = 1', [], []],
    ['(t, t^2) for t in -3..3', '(2t, 2 + 2t) for t in -3..3', [-1, 2], [1, 4]],
    ['(cos t, sin t) for t in 0..2pi', '(2 + cos t, sin t) for t in 0..2pi', [1], [0]],
  ])('of %s and %s', async (first, second, xs, ys) => {
    const { points, warnings } = await search(`${first}\n${second}`, 4);
    const met = points.filter(({ kind }) => kind === 'intersection');
    expectNear(
      met.map(({ x }) => x),
      xs,
    );
    expectNear(
      met.map(({ y }) => y),
      ys,
    );
    for (const { curves } of met) expect(curves).toEqual([first, second]);
    expect(warnings).toEqual([]);
  });

  it.each([
    'y = x\ny = x',
    'y = sin(2x)\ny = 2 sin x cos x',
    'x^2 + y^2 = 1\nhypot(x, y) = 1',
    'y = sqrt(4 - x^2)\nx^2 + y^2 = 4',
    'y = sin x\ny = integral(t = 0..x, cos t)',
  ])('are none, with a warning, for the same curve twice: %j', async (text) => {
    const { xs, warnings } = await search(text, 4);
    expect(xs('intersection')).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/coincide/)]);
  });

  it('can be limited to one plot, and leave out hidden ones', async () => {
    const { points } = await search('y = x - 1\ny = 2 - x\ny = 3\ny = 1 with hidden', 5, { plot: plotId(0) });
    expect(points.map(({ kind, x, plots }) => [kind, x, plots])).toEqual([
      ['root', 1, [plotId(0)]],
      ['intersection', 1.5, [plotId(0), plotId(1)]],
      ['intersection', 4, [plotId(0), plotId(2)]],
    ]);
  });
});

describe('ordinate points', () => {
  it('prints JSON', async () => {
    const { stdout, exitCode } = await ordinate(['points', '-e', 'y = x^2 - 2', '--x', '-4..1']);
    expect(exitCode).toBe(0);
    expect(JSON.parse(stdout)).toEqual([
      { kind: 'root', x: expect.closeTo(-SQRT2, 15) as number, y: 0, plots: [0], curves: ['y = x^2 - 2'] },
      { kind: 'minimum', x: 0, y: -2, plots: [0], curves: ['y = x^2 - 2'] },
    ]);
  });

  it("searches the worksheet's view by default", async () => {
    const { stdout } = await ordinate(['points', '-e', 'y = x - 50', '-e', 'view x 0..100']);
    expect(JSON.parse(stdout)).toMatchObject([{ kind: 'root', x: 50 }]);
  });

  it('prints an empty array when there are none', async () => {
    expect(JSON.parse((await ordinate(['points', '-e', 'y = 1/x', '--x', '-4..4'])).stdout)).toEqual([]);
  });
});
