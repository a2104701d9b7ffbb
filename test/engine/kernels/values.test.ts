import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import { widestLanes } from '../../../electron/compile/processor.js';
import { BACKENDS, curvesAt, engineFor } from '../../support/engine.js';
import { expectClose, readNumber, valuesOf } from '../../support/values.js';

const rows = readFileSync(new URL('../../fixtures/values.tsv', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => line && !line.startsWith('#'))
  .map((line) => line.split('\t'));
const good = rows.filter(([, value]) => value !== 'error');
const tolerance = (source: string) => (source.includes('integral') ? 1e-9 : 1e-12);

test.each(rows.filter(([, value]) => value === 'error'))('%s is an error', (source) => {
  expect(() => checkWorksheet('').expression(source)).toThrow(SourceError);
});

describe.each(BACKENDS)('$name', (backend) => {
  test('gives the known values', async () => {
    const results = await valuesOf(
      good.map(([source]) => source),
      { backend },
    );
    good.forEach(([source, value], i) =>
      expectClose(results[i].re, readNumber(value), tolerance(source), source),
    );
  });

  test('gives them in vector code too, with no fallback to a plainer target', async () => {
    // x is 1, so multiplying a number by it changes nothing but makes it a vector.
    const lines = good.map(
      ([source]) =>
        `y = (${source.replace(/\((\d+), /g, '($1x, ').replace(/([a-z])\((-?[\d.]+)\)/g, '$1($2x)')})`,
    );
    const curves = await curvesAt(lines.join('\n'), [1, 1, 1], { backend });
    good.forEach(([source, value], i) =>
      expectClose(curves[i][2], readNumber(value), tolerance(source), lines[i]),
    );
    const compiler = await engineFor(backend).backend.ready();
    const lanes = backend.backend === 'd' && widestLanes() < 4 ? 1 : widestLanes();
    expect(compiler?.target.lanes).toBe(backend.backend === 'portable' ? undefined : lanes);
  });

  test('two formulas compiled back to back each give their own value', async () => {
    expect(await curvesAt('y = x + 1', [3], { backend })).toEqual([[4]]);
    expect(await curvesAt('y = x x', [3], { backend })).toEqual([[9]]);
    expect(await curvesAt('y = x + 2', [3], { backend })).toEqual([[5]]);
  });

  test('a sine reaches 1 and never passes it', async () => {
    const xs = Array.from({ length: 4001 }, (_, k) => (k - 2000) * 1e-11);
    const curves = await curvesAt('y = cos x\ny = sin(x + pi/2)\ny = -cos(x + pi)\ny = -sin(x + 7pi/2)', xs, {
      backend,
    });
    expect(curves.map((values) => [values[2000], Math.max(...values)])).toEqual(curves.map(() => [1, 1]));
  });

  test('a power that is multiplied out stays within its bound', async () => {
    const numerators = Array.from({ length: 300 }, (_, k) => 1_000_003 + 7919 * k);
    const [values] = await curvesAt('y = x^15', numerators, { backend });
    numerators.forEach((n, k) => expectClose(values[k], Number(BigInt(n) ** 15n), 15 * 2 ** -53, `${n}^15`));
  });

  test('keeps whole answers whole in vector code', async () => {
    const ks = Array.from({ length: 16 }, (_, k) => k);
    const sheet =
      'y = 10^x\ny = 2^x\ny = (-3)^x\ny = log10(10^x)\ny = log2(2^x)\ny = cbrt(x^3)\ny = x!\ny = exp(0 x) + cos(0 x)\ny = x^2.0\ny = hypot(3x, 4x)';
    const power = (base: bigint) => ks.map((k) => Number(base ** BigInt(k)));
    const factorials = ks.map((k) => ks.slice(1, k + 1).reduce((product, j) => product * j, 1));
    expect(await curvesAt(sheet, ks, { backend })).toEqual([
      ...[10n, 2n, -3n].map(power),
      ...[ks, ks, ks, factorials],
      ...[ks.map(() => 2), ks.map((k) => k * k), ks.map((k) => 5 * k)],
    ]);
  });
});
