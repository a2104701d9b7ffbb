import katex from 'katex';
import { expect, test } from 'vitest';
import { parseStatement, parseWorksheet } from '../../../core/language/parser.js';
import { statementToLatex } from '../../../core/latex/statement-to-latex.js';
import { examples } from '../../../renderer/editor/examples.js';

const tex = String.raw;
const { names } = parseWorksheet('a = 1\nb = 1\nc = 1\nomega_0 = 1\nf(u) = u\ndata d = "d.csv"');
const latexOf = (source) => statementToLatex(parseStatement(source, names));
const squeezed = (latex) => latex.replace(/\\math(open|close)\{\}|\\left|\\right|\\operatorname|\\,| /g, '');

test.each([
  ['1/2x', tex`\frac{1}{2}x`],
  ['1/(2x)', tex`\frac{1}{2x}`],
  ['a b/c x', tex`\frac{ab}{c}x`],
  ['a/b/c', tex`\frac{a}{bc}`],
  ['2*3', tex`2\cdot3`],
  ['2*3^x', tex`2\cdot{3}^{x}`],
  ['a*-b', 'a(-b)'],
  ['a - -b', 'a-(-b)'],
  ['1/a*-b', tex`\frac{1}{a}(-b)`],
  ['-3^2', '-{3}^{2}'],
  ['2^3^2', '{2}^{{3}^{2}}'],
  ['2^(x+1)', '{2}^{x+1}'],
  ['2^x+1', '{2}^{x}+1'],
  ['1e-3^x', tex`(1\times10^{-3})^{x}`],
  ['sin 2x cos x', '{sin}(2x){cos}(x)'],
  ['sin^2 x', '{sin}^{2}(x)'],
  ['sin x^2', '{sin}({x}^{2})'],
  ['log x', tex`\ln(x)`],
  ['a % b c', tex`(a\bmod{b})c`],
  ['sum(k = 1..a, k + 1) x', tex`(\sum_{k=1}^{a}(k+1))x`],
  ['omega_0 |x|', tex`{\omega}_{0}|x|`],
])('%s is shown as it is read', (source, latex) => expect(squeezed(latexOf(source))).toBe(latex));

test("a user's text is never obeyed", () => {
  const words = tex`}\href{a}{b} $x^2_1$ & 5% #~`;
  const html = katex.renderToString(latexOf(`(d."${words}", 1)`), { output: 'mathml' });
  const shown = html.replace(/<annotation.*<\/annotation>|<[^>]*>/g, '').replace('&amp;', '&');
  expect(shown.replaceAll('\u00a0', ' ')).toContain(words);
});

test('KaTeX can set every statement of the examples, and odd names', () => {
  const odd =
    "α_β = 1\n_a = 2\nlong_name_2 = 3\n速度 = 4\nx1 = α_β _a long_name_2 速度 x!^2\nf(u) = if(not u > 1, f''(u)^2, diff(u, u))";
  for (const text of [odd, ...examples.map(({ text }) => text)]) {
    const { statements, diagnostics } = parseWorksheet(text);
    expect(diagnostics).toEqual([]);
    for (const statement of statements) {
      expect(katex.renderToString(statementToLatex(statement), { strict: 'ignore' })).toContain('<math');
    }
  }
});
