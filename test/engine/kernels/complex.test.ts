import { describe, test } from 'vitest';
import { BACKENDS } from '../../support/engine.js';
import { python } from '../../support/python.js';
import { expectClose, valuesOf } from '../../support/values.js';

const FUNCTIONS = 'exp log sqrt sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh'.split(' ');
const POINTS = [
  [0.3, 0.4],
  [-2, 0.5],
  [1.5, -3],
  [-0.7, -1e-3],
  [1e-9, 2e-9],
  // On the branch cuts, where cmath with a positive zero gives the principal value.
  [-4, 0],
  [2, 0],
  [0, 3],
];
const fromCmath: number[][][] = python(
  `import cmath, json\nprint(json.dumps([[[w.real, w.imag] for w in (getattr(cmath, f)(complex(*z)) for z in ${JSON.stringify(POINTS)})] for f in ${JSON.stringify(FUNCTIONS)}]))`,
);

const KNOWN: [string, number, number][] = [
  ['i^2', -1, 0],
  ['(1 + i)^-2', 0, -0.5],
  ['i^i', Math.exp(-Math.PI / 2), 0],
  ['(-8 + 0i)^(1/3)', 1, Math.sqrt(3)],
  ['(0i)^2.5', 0, 0],
  ['(0i)^0', 1, 0],
  ['log(-(1 + 0i))', 0, Math.PI],
  ['conj(1 + 2i)/(3 - 4i)', 11 / 25, -2 / 25],
  ['(1e300 + 1e300i)/(1e300 + 1e300i)', 1, 0],
  ['(1e308 + 1e308i)/(1e308 - 1e308i)', 0, 1],
  ['1/(1e-300 + 1e-300i)', 5e299, -5e299],
  ['abs(3e300 + 4e300i)', 5e300, 0],
  ['abs(3e-300 + 4e-300i)', 5e-300, 0],
  ['tan(1 + 1000i)', 0, 1],
  ['arg(-1) + arg(-i)', Math.PI / 2, 0],
  ['sum(k = 0..3, i^k (k + 1))', -2, -2],
  ['prod(k = 1..3, k + i)', 0, 10],
  ['iterate(u = 0, 3, u^2 + i)', 0, -1],
  ['integral(t = 0..pi, exp(i t))', 0, 2],
  ['if(1 + i = 1 + i, i, 2)', 0, 1],
  ['escape(u = 0, 50, u^2 + 0.5 + 0.5i, abs(u) > 2)', 5, 0],
  ['turn(5)', 0, 1],
  ['sqrt(-1)', NaN, 0],
];

describe.each(BACKENDS)('$name', (backend) => {
  test('complex functions take their principal values', async () => {
    const sources = FUNCTIONS.flatMap((name) => POINTS.map(([re, im]) => `${name}(${re} + ${im}i)`));
    const cases = [...fromCmath.flat().map(([re, im], k) => [sources[k], re, im] as const), ...KNOWN];
    const results = await valuesOf(
      cases.map(([source]) => source),
      { backend, sheet: 'turn(n) = if(n = 0, 1, i turn(n - 1))' },
    );
    cases.forEach(([source, re, im], k) => {
      const size = Math.hypot(re || 0, im);
      expectClose(results[k].re, re, 1e-14, `re ${source}`, size);
      expectClose(results[k].im ?? 0, im, 1e-14, `im ${source}`, size);
    });
  });
});
