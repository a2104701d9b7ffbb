import { expect, onTestFinished, test } from 'vitest';
import { compile, OrdinateError } from '../../electron/api/index.js';
import { untilComputing } from '../support/computing.js';

async function open(...args: Parameters<typeof compile>) {
  const sheet = await compile(...args);
  onTestFinished(() => sheet.dispose());
  return sheet;
}

test('evaluates, with parameters from the text, the options or the call', async () => {
  const sheet = await open('a = 2\nb = 1\nf(u) = a u + b\n  oops(', { set: { b: 10 } });
  expect(sheet.errors).toMatchObject([{ line: 4, column: 3 }]);
  expect(await sheet.evaluate('f(3)')).toBe(16);
  expect(await sheet.evaluate('f(3)', { set: { a: 5 } })).toBe(25);
  expect(await sheet.evaluateComplex('f(i)')).toEqual({ re: 10, im: 2 });
  await expect(sheet.evaluate('f(i)')).rejects.toThrow(/complex/);
  await expect(sheet.evaluate('g(1)')).rejects.toThrow(OrdinateError);
});

test('samples curves and grids', async () => {
  const sheet = await open('y = x^2 with label "square"\nz = x - y with hidden');
  expect(sheet.plots).toMatchObject([
    { kind: 'curve', line: 1 },
    { kind: 'heatmap', line: 2 },
  ]);
  const curve = await sheet.sample({ x: [-1, 1], n: 3 });
  expect([curve.headers, ...curve.columns.map((column) => [...column])]).toEqual([
    ['x', 'square'],
    [-1, 0, 1],
    [1, 0, 1],
  ]);
  const grid = await sheet.sample({ x: [0, 2], y: [0, 1], n: [3, 2], plot: 1 });
  expect([...grid.columns[2]]).toEqual([0, 1, 2, -1, 0, 1]);
  await expect(sheet.sample({ x: [1, 0], n: 3 })).rejects.toThrow(/must rise/);
  await expect(sheet.sample({ n: 0.5 })).rejects.toThrow(/whole number/);
});

test('a signal stops an endless call, and dispose ends the rest', async () => {
  const sheet = await open('');
  const endless = 'sum(k = 1..1e15, sin k)';
  const [stop, reason] = [new AbortController(), new Error('Enough.')];
  const stopped = sheet.evaluate(endless, { signal: stop.signal });
  await untilComputing();
  stop.abort(reason);
  await expect(stopped).rejects.toBe(reason);
  expect(await sheet.evaluate('6 * 7')).toBe(42);
  const pending = expect(sheet.evaluate(endless)).rejects.toThrow(/disposed/);
  await sheet.dispose();
  await pending;
  await expect(sheet.evaluate('1')).rejects.toThrow(/disposed/);
});
