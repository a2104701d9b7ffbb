import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { parseStatement } from '../../../core/language/parser.js';
import { fromLatex } from '../../../core/latex/from-latex.js';
import { statementToLatex } from '../../../core/latex/statement-to-latex.js';
import { compile } from '../../../electron/api/index.js';
import { fitReport } from '../../../electron/plots/fit/report.js';
import { withRun } from '../../support/engine.js';
import { scratchFolder } from '../../support/scratch.js';
import { evaluated } from './lines.js';

const SHEET = `L = [3, 1, 4, 1, 5]
M = [10, 20]
a = 2
P = (3, 4)
data d = "d.csv"
poly(x) = total(M x^[0, 1])
centred(x) = x - mean(x)
dot(A, B) = total(A B)
second(A) = A[2]
logistic(u) = u[1 - u]
five(x) = 5`;

function value(source: string, sheet = SHEET) {
  const directory = scratchFolder();
  writeFileSync(join(directory, 'd.csv'), 'h,gap\n2,1\n8,\n4,3\n');
  return evaluated(source, sheet, 'portable', directory);
}

test.each([
  ['[1, 2, 3]^2', '[1, 4, 9]'],
  ['[]', '[]'],
  ['[5..1]', '[5, 4, 3, 2, 1]'],
  ['[1...3]', '[1, 2, 3]'],
  ['[1...2.5]', '[1, 2]'],
  ['[1, 3, ..., 8]', '[1, 3, 5, 7]'],
  ['[0.1, 0.3..0.7]', '[0.1, 0.3, 0.5, 0.7]'],
  ['[0..0.3 step 0.1]', '[0, 0.1, 0.2, 0.3]'],
  ['[0..1 step 0.4]', '[0, 0.4, 0.8]'],
  ['[5..1 step -2] - [5..1 step 2]', '[0, 0, 0]'],
  ['[0..0.15a step 0.1]', '[0, 0.1, 0.2, 0.3]'],
  ['length([1e-30..4e-30 step 1e-30]) + length([1e30..4e30 step 1e30])', '8'],
  ['[length([0..k/10 step 0.1]) for k in [3, 6, 7]]', '[4, 7, 8]'],
  ['linspace(0, 1, 11)[4]', '0.3'],
  ['linspace(2, 9, 1)', '[2]'],
  ['[k^2 for k in L where k > 1]', '[9, 16, 25]'],
  ['[7 for k in 1..2]', '[7, 7]'],
  ['[10j + k for j in 1..2, k in 1..3]', '[11, 12, 13, 21, 22, 23]'],
  ['[total(k L) for k in M]', '[140, 280]'],
  ['[total([1..k]) for k in 1..4]', '[1, 3, 6, 10]'],
  ['12/L[3]^2 + 2^L[1] - √L[3]', '6.75'],
  ['[L[0], L[6], L[1.5], L[5]]', '[nan, nan, nan, 5]'],
  ['L[2..4]', '[1, 4, 1]'],
  ['L[4..9]', '[1, 5]'],
  ['L[3..1]', '[4, 1, 3]'],
  ['L[4..]', '[1, 5]'],
  ['L[[5, 1]]', '[5, 3]'],
  ['L[L > 1][2]', '4'],
  ['[1..5][L = 1]', '[2, 4]'],
  ['sum(k = 1..5, k L[k])', '46'],
  [
    '[sum(L), prod(L), min(L), max(L), length(L), median(L), mean(1, 2), gcd([12, 18])]',
    '[14, 60, 1, 5, 5, 3, 1.5, 6]',
  ],
  ['max(L, 3)', '[3, 3, 4, 3, 5]'],
  ['[total([]), prod([]), length([]), mean([7])]', '[0, 1, 0, 7]'],
  ['total([1e16, 1, -1e16])', '1'],
  ['mean([1e308, 1e308])', '1e+308'],
  ['prod([2^1000, 2^1000, 2^-1000, 2^-999])', '2'],
  ['sort([2, nan, -1])', '[-1, 2, nan]'],
  ['sort([1..5], L)', '[2, 4, 1, 3, 5]'],
  ['unique(L)', '[3, 1, 4, 5]'],
  ['reverse(cumsum(L))', '[14, 9, 8, 4, 3]'],
  ['join(M, 7, [], [8..9])', '[10, 20, 7, 8, 9]'],
  ['round(1e9 total(150^[0..400] e^-150/[0..400]!))', '1000000000'],
  ['total(i M + 1)', '2+30i'],
  ['if(L > 2, L, 0)', '[3, 0, 4, 0, 5]'],
  ['P + 2(1, 1) - P/2', '(3.5, 4)'],
  ['P.x + |P|', '8'],
  ['(M, -M)[2].y', '-20'],
  ['[(1, 2)][2]', '(nan, nan)'],
  ['mean([(0, 0), P])', '(1.5, 2)'],
  ['poly([1, 2, 3])', '[30, 50, 70]'],
  ['centred(M)', '[-5, 5]'],
  ['dot(M, M) + second(M)', '520'],
  ['logistic(M)', '[-90, -380]'],
  ['five(M)', '[5, 5]'],
  ['diff(total([a, a^3]) + max(a L), a)', '18'],
  ['d.h/max(d.h)', '[0.25, 1, 0.5]'],
  ['max(d.h, 5)', '[5, 8, 5]'],
  ['d.h - d.h[1] + [1..3]', '[1, 8, 5]'],
  ['d.h[d.gap > 2]', '[4]'],
  // What release 1 made of square brackets.
  ['2[1 + a] + max[a, 1] + 1/a[2]^2', '10'],
  ['d.h[1 + d.h]', '[6, 72, 20]'],
])('%s is %s', async (source, line) => {
  expect(await value(source)).toEqual({ line, warnings: [] });
});

test.each([
  ['L + M', /one has 5 elements and another has 2/],
  ['L + [1..a]', /one has 5 elements and another has 2/],
  ['L + d.h', /one has 5 elements and another has 3/],
  ['[1..1e12]', /1,000,000,000,000 elements, and the limit is 10,000,000/],
  ['total([1..a 1e12])', /the limit is 10,000,000/],
  ['[j k for j in 1..1e4, k in 1..1e4]', /the limit is 10,000,000/],
  ['[1..3 step 0]', /cannot be 0/],
  ['linspace(0, 1, 2.5)', /whole number from 0, not 2.5/],
  ['[1..L]', /must be one number, but this is a list/],
  ['[L, L]', /cannot hold lists/],
  ['[[1, 2], [3, 4]]', /cannot hold lists/],
  ['[L for k in 1..2]', /cannot hold lists/],
  ['mean([])', /empty, so it has no mean/],
  ['mean(a)', /mean needs a list/],
  ['quantile(L, 50)', /from 0 to 1/],
  ['spline(L, L, 2)', /must all differ, but 1 is repeated/],
  ['diff(spline(M, a M, 15), a)', /inside spline/],
  ['P + 1', /Points can be added to points/],
])('%s is refused', async (source, reason) => {
  const { line } = await value(source);
  expect(line).toMatch(/^error: /);
  expect(line).toMatch(reason);
});

test.each([
  ['mean(d.gap)', '2', /1 of 3 elements is undefined/],
  ['median(d.gap)', '2', /1 of 3 elements is undefined/],
  ['[total(k d.gap) for k in 1..2]', '[4, 8]', /1 of 3 elements is undefined/],
  ['mean(L[L > 9])', 'nan', /empty/],
  ['total(sqrt(-L))', 'nan', /Every element/],
  ['stdev([1])', 'nan', /at least two/],
  ['mean(2d.gap)', '4', /1 of 3 elements is undefined/],
  ['iterate(u = M, 1, u/max(u))', '[1, 1]', /just itself/],
  ['round(integral(t = 0...5, 100))', '50', /ends at .5/],
])('%s is %s, with a warning', async (source, line, warning) => {
  const result = await value(source);
  expect(result.line).toBe(line);
  expect(result.warnings.join()).toMatch(warning);
});

test('the names of list functions stay free', async () => {
  const letters = 'm = 2\na = 3\nn = 5\nL = [1..3]';
  const product = await value('1/mean(2)/e', letters);
  expect(Number(product.line)).toBeCloseTo(15);
  expect(product.warnings).toHaveLength(1);
  expect(await value('mean(L)', letters)).toEqual({ line: '2', warnings: [] });
  expect((await value('mean(1) + total', 'mean(u) = u + 1\ntotal = 5')).line).toBe('7');
});

test('[a, b] is drawn as it always was, unless a line takes it for a list', () => {
  const kinds = (text: string) =>
    checkWorksheet(text).plots.map(({ kind, family }) => (family ? 'family' : kind));
  expect(kinds('P = [1, 2]\n[cos t, sin t] for t in 0..1\nfield [-y, x]\ny = P.x')).toEqual([
    'point',
    'parametric',
    'field',
    'curve',
  ]);
  expect(kinds('P = [1, 2]\ny = P x\n[x, x^2]')).toEqual(['family', 'family']);
  expect(checkWorksheet('P = [1, 2]\ntotal(P)').lists.map(({ title }) => title)).toEqual(['P']);
});

test.each([
  ['view x 0..[1, 2]', /a list, where one number is needed/],
  ['a = [1..3] in 0..5', /a list, where one number is needed/],
  ['z = x y [1..3]', /only one would show/],
  ["ode u' = -u from u = [1, 2] for t in 0..1\ny = u(x)", /family of solutions/],
])('%s is an error', (text, message) => {
  expect(checkWorksheet(text).diagnostics.map((error) => error.message)).toEqual([
    expect.stringMatching(message),
  ]);
});

test.each(['[', 'sin[', '[1, ', '[k for k in '])('an endless run of %j is refused', (opening) => {
  const { diagnostics } = checkWorksheet(`y = ${opening.repeat(2000)}x${']'.repeat(2000)}`);
  expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/nested too deeply/) }]);
});

test('lists are fitted like columns, and a parameter is followed into a list', async () => {
  const text = 'X = [1..4]\nY = [3, 5, 7, 9]\na = 1\nb = 0\nC = [a, b]\nfit Y ~ C[1] X + C[2] for a, b';
  const { parameters } = await withRun(
    text,
    (run) => fitReport(run.sheet.plots.filter((plot) => plot.kind === 'fit')[0], run),
    { backend: 'portable' },
  );
  expect([parameters.a.value, parameters.b.value]).toEqual([expect.closeTo(2, 9), expect.closeTo(1, 9)]);
});

const tex = String.raw;

test.each([
  [tex`\left[1,...,4\right]^{2}`, '[1, 4, 9, 16]'],
  [tex`\left[1,3...7\right]`, '[1, 3, 5, 7]'],
  [tex`\left[1,2,\ldots,a+1\right]`, '[1, 2, 3]'],
  [tex`\frac{12}{L\left[3\right]}`, '3'],
  [tex`L\left[L>3\right]`, '[4, 5]'],
  [tex`L\left[4...\right]`, '[1, 5]'],
  [
    tex`\operatorname{total}\left(\left[1,2\right]\right)+\operatorname{count}\left(L\right)+L.\operatorname{length}`,
    '13',
  ],
  [tex`\left[10j+k\operatorname{for}j=\left[1,2\right],k=\left[1,2\right]\right]`, '[11, 21, 12, 22]'],
  [tex`k^{2}\operatorname{for}k=\left[1...3\right]`, '[1, 4, 9]'],
  [tex`\sqrt{P.y}`, '2'],
])("Desmos's %s is %s", async (latex, line) => {
  expect((await value(fromLatex(latex))).line).toBe(line);
});

test('a subscript is typeset with its list, and a factor apart', () => {
  const { names } = checkWorksheet(SHEET);
  const typeset = (source: string) =>
    statementToLatex(parseStatement(source, names)).replace(/\\math(open|close)\{\}|\\left|\\right/g, '');
  expect(typeset('1/L[2]')).toBe(tex`\frac{1}{{L}[2]}`);
  expect(typeset('1/a[2]')).toBe(tex`\frac{1}{a}\,[2]`);
  expect(typeset('x^n for n = 1..5')).toContain(tex`n=1,\ldots,5`);
});

test('the API gives lists', async () => {
  const sheet = await compile('n = 3\nL = [1..n]\ny = L x', { backend: 'portable' });
  try {
    expect(await sheet.evaluateList('L^2', { set: { n: 4 } })).toEqual(Float64Array.of(1, 4, 9, 16));
    expect((await sheet.sample({ x: [1, 2], n: 2 })).columns.map((column) => column[1])).toEqual([
      2, 2, 4, 6,
    ]);
    await expect(sheet.evaluate('L')).rejects.toThrow(/a list, where one number is needed/);
  } finally {
    await sheet.dispose();
  }
});
