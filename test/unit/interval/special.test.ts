import { expect, test } from 'vitest';
import { Registers } from '../../../core/interval/registers.js';
import { isOperator, operators } from '../../../core/ir/operators/index.js';
import { scalarOperator } from '../../../electron/compile/scalar.js';
import { randomFrom } from '../../support/random.js';
import { regimes } from '../../support/special-cases.js';

// test/engine/tape/rules.test.ts tries every rule on boxes of all sorts. These lie where each function is used.
const random = randomFrom(5);
const cases = Object.entries(regimes(3))
  .map(([name, ways]) => [name === 'lambertw' ? 'lambertwBranch' : name, ways] as const)
  .filter(([name]) => isOperator(name));

function enclose(op, box) {
  const r = new Registers(4, scalarOperator);
  box.forEach(([low, high], k) => r.set(k, low, high));
  operators[op].interval(r, 3, 0, box.length > 1 ? 1 : 0, box.length > 2 ? 2 : 0);
  return { lo: r.lo[3], hi: r.hi[3], flags: r.flags[3] };
}

test.each(cases)('the rule of %s holds every value near its usual arguments', (op, ways) => {
  const valueAt = scalarOperator(op);
  const misses = [];
  for (let round = 0; round < 240; round++) {
    const box = ways[round % ways.length]().map((x) => {
      const reach = random() < 0.4 ? 0 : 10 ** (-6 * random() ** 2) * (random() < 0.5 ? Math.abs(x) : 3);
      return [x - reach * random(), x + reach * random()];
    });
    const { lo, hi, flags } = enclose(op, box);
    for (let k = 0; k < 12; k++) {
      const point = box.map(([low, high]) => {
        const x = low + (high - low) * random();
        return k % 2 === 0 && Math.ceil(x) <= high ? Math.ceil(x) : x;
      });
      const value = valueAt(...point);
      if (Number.isNaN(value) ? flags === 0 : !(value >= lo - 1e-300 && value <= hi + 1e-300))
        misses.push(`${value} at ${point}, not in [${lo}, ${hi}] on ${JSON.stringify(box)}`);
    }
  }
  expect(misses.slice(0, 3)).toEqual([]);
});

test.each([
  ['besselj', [2.5, 2.5], [10, 10.5]],
  ['besselj', [3, 3.01], [10, 10.5]],
  ['bessely', [-1.3, -1.3], [0.5, 0.6]],
  ['besseli', [-1.5, -1.5], [1.5, 3]],
  ['airyai', [-8.2, -8]],
  ['zeta', [-3.2, -3]],
  ['sinint', [-7, 40]],
  ['fresnelc', [2, 9]],
  ['legendre', [12, 12], [0.3, 0.35]],
  ['hermite', [9, 9], [1, 1.1]],
  ['laguerre', [7, 7], [3, 3], [5, 5.5]],
  ['voigt', [-1, 2], [1, 1.1], [0.5, 0.5]],
  ['normpdf', [1, 2], [0, 0], [0.5, 3]],
])('the rule of %s is tight on %j', (op, ...box) => {
  const values = Array.from({ length: 300 }, () =>
    scalarOperator(op)(...box.map(([low, high]) => low + (high - low) * random())),
  );
  const { lo, hi, flags } = enclose(op, box);
  expect(flags).toBe(0);
  expect(hi - lo).toBeLessThan(2 * (Math.max(...values) - Math.min(...values)));
});
