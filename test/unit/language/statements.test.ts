import { expect, test } from 'vitest';
import { postorder } from '../../../core/ir/node.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { locate } from '../../../core/language/diagnostic.js';
import { partsOf } from '../../../core/language/value.js';
import { LIMITS } from '../../../core/limits.js';
import { fold } from '../../../electron/compile/scalar.js';
import { generate } from '../../../electron/compile/source/generate.js';
import { programOf } from '../../../electron/plots/identity.js';

const badLines = (text: string) =>
  checkWorksheet(text).diagnostics.map(({ range }) => locate(text, range.from).line);
const lines = (count: number, line: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => line(k + 1)).join('\n');
const valueOf = (text: string, source: string) => fold(partsOf(checkWorksheet(text).expression(source)))[0];

test.each([
  ['a = 2\nb = a^2\nd = sqrt(x^2+y^2)\n2 + 2\ng(u, v) = u v\nh(t) = t', ''],
  ['f(x) = sin x\ny = 2\nx = 2\nx^2\nx = y^2\ny(x) = x', 'curve curve curve curve curve curve'],
  ['y = x for x in 0..1\ny = x > 0', 'curve curve'],
  ['(cos 3t, sin 2t) for t in 0..2pi\n(1, 2)\nP = (0, 1)', 'parametric point point'],
  ['r = 1 + cos theta\nr = θ for θ in 0..6pi\nr = 2 for theta in 0..1', 'parametric parametric parametric'],
  ['r = sqrt(x^2 + y^2)\nz = sin(r)/r', 'heatmap'],
  ['r = 2\nz = 3\nw = z + r\ny = w', 'curve'],
  ['theta = 1\nr = cos theta\nz = integral(x = 0..1, x)', ''],
  [
    'x^2 + y^2 = 1\nxy = 1\ntan(x) = y\nabs(x) = 1\ny = x + sin y\n1/x = y',
    'implicit implicit implicit implicit implicit implicit',
  ],
  ['f(x, y) = x^2 + y^2\nf(x, y) = 1', 'implicit'],
  ['y < sin x and x > 0\nx = 1 or y = 1\ninside = x < y\ninside', 'region region region'],
  [
    'z = sin(xy)\nz = x with contours\nz = y with surface\nw = (z^2 - 1)/(z + i)',
    'heatmap heatmap height domain',
  ],
  ['(cos u, sin u, v) for u in 0..2pi, v in 0..1\n(t, t, t) for t in 0..1', 'surface spacecurve'],
  ['field (-y, x) where x > 0 with streamlines', 'field'],
  [
    "ode x' = y, y' = -x(t) from x = 1, y = 0 for t in 0..9\n(x(t), y(t)) for t in 0..9\ny = x^2",
    'ode parametric curve',
  ],
  ['extern J(x) = "j0" from "libm"\nextern f(n: int, x) from "./mine" threadsafe\nJ(x) + f(1, x)', 'curve'],
  [
    'data d = "run.csv"\n(d.time, d."V (mV)") with errors d.3\nfit d.2 ~ A exp(-k d.1) for A, k\nA = 2',
    'scatter fit',
  ],
  ['view x -10..10, y 0.01..100 log with pi\ny = (x +\n  # why\n  1)', 'curve'],
])('%j draws: %s', (text, kinds) => {
  const { plots, diagnostics } = checkWorksheet(text);
  expect(diagnostics).toEqual([]);
  expect(plots.map(({ kind }) => kind).join(' ')).toBe(kinds);
});

test('a bad line fails its dependants and nothing else', () => {
  const text =
    'y = sin(\ny = b x\nb = 1 +\nc = 2\ny = c x\np = q\nq = p\ny = p\nf(u) = u\nf(u) = 2u\ny = f(x)';
  expect(badLines(text)).toEqual([1, 2, 3, 6, 7, 8, 9, 10, 11]);
  expect(checkWorksheet(text).plots.map(({ title }) => title)).toEqual(['y = c x']);
});

test('a broken line keeps its colour', () => {
  const lastColor = (text: string) => checkWorksheet(text).plots.at(-1)!.style.color;
  expect(lastColor('y = x +\na = \ny = 2')).toBe(lastColor('y = x + 1\na = 1\ny = 2'));
});

test('a newer format is refused whole', () => {
  expect(checkWorksheet('#ordinate 1\ny = x').plots).toHaveLength(1);
  expect(checkWorksheet('#ordinate 2\ny = x')).toMatchObject({
    plots: [],
    diagnostics: [{ message: expect.stringMatching(/version 2/) }],
  });
});

const sourceOf = (text: string) => {
  const sheet = checkWorksheet(text);
  return generate(programOf(sheet.plots[0], sheet), { language: 'c', lanes: 4, vectorFunctions: {} }).text;
};

test('neither numbers nor names reach the generated source', () => {
  expect(sourceOf('y = sin(2x) + cos(2x) + 2')).toBe(sourceOf('y = sin(3x) + cos(1x) + 0'));
  expect(sourceOf('a = 1\nf(u) = a u\ny = f(x)')).toBe(
    sourceOf('system = 4.5\ny = evil(x) with label "*/"\nevil(v) = system v'),
  );
  expect(sourceOf('a = 1\ny = a x')).toBe(sourceOf('a = -1\ny = a x'));
});

test('common subexpressions are computed once', () => {
  expect(sourceOf('y = sin(2x) + x sin(2x)').match(/= v_sin\(/g)).toHaveLength(1);
  const { plots } = checkWorksheet(
    `f0(u) = sin u\n${lines(40, (k) => `f${k}(u) = f${k - 1}(u) + f${k - 1}(u + 1)`)}\ny = f40(x)`,
  );
  expect(postorder(plots.flatMap((plot) => (plot.kind === 'curve' ? [plot.value] : []))).length).toBeLessThan(
    2000,
  );
});

test('long sums and long chains are ordinary input', () => {
  expect(valueOf('', '1 + '.repeat(200_000) + '1')).toBe(200_001);
  expect(valueOf(`${lines(50_000, (k) => `a${k - 1} = a${k} + 1`)}\na50000 = 0`, 'a0')).toBe(50_000);
  expect(valueOf(`f0(u) = u\n${lines(20_000, (k) => `f${k}(u) = f${k - 1}(u + 1)`)}`, 'f20000(0)')).toBe(
    20_000,
  );
  expect(valueOf('', `if(${'0, 1, '.repeat(20_000)}7)`)).toBe(7);
});

test.each([
  ['(', ')'],
  ['-(1 + ', ')'],
  ['sin(', ')'],
  ['2^-(', ')'],
  ['if(1, ', ', 0)'],
  ['sum(k = 1..1, ', ')'],
])('%s…%s nests up to the limit, and is refused beyond', (open, close) => {
  const nest = (depth: number) =>
    checkWorksheet(`y = ${open.repeat(depth)}x${close.repeat(depth)}`).diagnostics;
  expect(nest(LIMITS.bracketNesting)).toEqual([]);
  expect(nest(100_000)).toMatchObject([{ message: expect.stringMatching(/nested too deeply/) }]);
});

test.each(['-', '2^', 'sin ', 'not ', '√'])('an endless run of %j is refused', (operator) => {
  expect(checkWorksheet(`y = ${operator.repeat(100_000)}x`).diagnostics).toMatchObject([
    { message: expect.stringMatching(/nested too deeply/) },
  ]);
});

test('an oversized worksheet is refused', () => {
  expect(checkWorksheet(' '.repeat(LIMITS.worksheetSize + 1)).diagnostics[0].message).toMatch(
    /limit of 8 MiB/,
  );
});
