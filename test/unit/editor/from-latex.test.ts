import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convertLatex, fromLatex } from '../../../core/latex/from-latex.js';

const tex = String.raw;

describe('statements', () => {
  test.each([
    [tex`y=ax^{2}+bx+c`, 'y = a x^2 + b x + c'],
    [tex`f\left(x\right)=\frac{\sin\left(x\right)}{x}`, 'f(x) = sin(x)/x'],
    [tex`\int_{0}^{1}\int_{0}^{x}xydydx`, 'integral(x = 0..1, integral(y = 0..x, x y))'],
    [tex`r=1+\cos\theta`, 'r = 1 + cos(theta)'],
    [tex`x^{2}+y^{2}\le4`, 'x^2 + y^2 <= 4'],
    [tex`\omega_{0}=2\pi f_{\text{max}}`, 'omega_0 = 2pi f_max'],
    [tex`y=f^{\prime}\left(x\right)+g''(x)`, "y = f'(x) + g''(x)"],
    [tex`\left(1,\ 2\right)`, '(1, 2)'],
    [tex`\left(\cos t,\sin t\right)`, '(cos(t), sin(t)) for t in 0..1'],
    [tex`(\cos t, \sin t), \quad 0 \le t \le 2\pi`, '(cos(t), sin(t)) for t in 0..2pi'],
    [tex`y=x^{2}\left\{0<x<1\right\}`, 'y = x^2 where 0 < x < 1'],
    [tex`y=x+1\left\{x<0,x>1\right\}\left\{y<3\right\}`, 'y = x + 1 where (x < 0 or x > 1) and y < 3'],
    [tex`g\left(u\right)=u+1\left\{u>0\right\}`, 'g(u) = if(u > 0, u + 1)'],
    [tex`y=\left\{x<0:-x,x\right\}`, 'y = if(x < 0, -x, x)'],
    [tex`y = \sqrt{x} \quad \text{for } x \in [0, 4).`, 'y = sqrt(x) where 0 <= x < 4'],
    [tex`y = x^{2} \qquad (x > 0)`, 'y = x^2 where x > 0'],
    [tex`a = 1, \quad b = \frac12`, 'a = 1\nb = 1/2'],
    [tex`y = (x+1)^{2} = x^2+2x+1`, 'y = (x + 1)^2  # = x^2 + 2x + 1'],
    [tex`$y=x^2$`, 'y = x^2'],
    [tex`$a=1$, $b=2$.`, 'a = 1\nb = 2'],
    [tex`\(e^{-x}\)`, 'e^(-x)'],
    ['\\[\n  y = \\alpha\n  + x .\n\\]', 'y = alpha + x'],
    ['$$\ny = \\pi\n$$\nz = \\pi x', 'y = pi\nz = pi x'],
    ['\\begin{align*}\na &= 1 \\\\\nb &= a \\\\\n &\\quad + 2 \\label{b}\n\\end{align*}', 'a = 1\nb = a + 2'],
    [
      'a=2\n\n# a \\pi note\ny=\\sin ax\ny=\\unknown{x}\n',
      'a=2\n\n# a \\pi note\ny = sin(a x)\ny=\\unknown{x}\n',
    ],
  ])('%s', (latex, text) => expect(fromLatex(latex)).toBe(text));

  test('a name that the worksheet defines stays whole', () => {
    expect(fromLatex(tex`width\cdot ab`, (name) => name === 'width')).toBe('width * a b');
  });
});

test.each([
  'y = sin(x)^2  # plain',
  'x^2+ab',
  tex`data d = "C:\pi\sin.csv"`,
  tex`C:\temp\pi`,
  tex`y = x with label "\alpha"`,
  tex`see \alpha for more`,
  'The function $f(x)=x^2$ is even.',
  '$5 and $6',
  '$5, $6',
  '$ ordinate eval 2+2',
  tex`x = \frac{-b \pm \sqrt{d}}{2a}`,
  tex`\frac{dy}{dx} = y`,
  tex`\int x\,dx`,
  tex`\int_0^1 x`,
  tex`\sum_{k=1}^{5} a_k`,
  tex`x_{n+1} = x_{n}^2`,
  tex`\lim_{x \to 0} x`,
  tex`\frac{1}{`,
  tex`1\,000\pi`,
  tex`5!!\pi`,
  tex`\ln^{-1} x`,
  tex`\constructor \toString`,
])('%s is left as it is', (text) => expect(fromLatex(text)).toBe(text));

test.each([
  ['fractions', tex`\frac{1}{`, '}'],
  ['brackets', tex`\left(`, tex`\right)`],
  ['functions', tex`\sin `, ''],
  ['roots', tex`\sqrt`, ' '],
  ['sums', tex`\sum_{k=1}^2`, ''],
  ['powers', 'x^{', '}'],
  ['braces', tex`\{x<0:`, tex`\}`],
])('%s nested beyond reason are refused', (_, open, close) => {
  const nest = (depth) => `${open.repeat(depth)} 2${close.repeat(depth)}`;
  expect(fromLatex(nest(10))).not.toMatch(/[\\{]/);
  for (const depth of [1000, 200_000]) expect(fromLatex(nest(depth)) === nest(depth)).toBe(true);
});

test('any jumble of LaTeX is either converted wholly or left alone', () => {
  const parts =
    tex`\frac \sqrt \sum \int \sin \log \left \right \{ \} { } { } ( ) [ ] | ^ _ x y d t 1 23 . , : = < + - ! ' & \\
    \pi \cdot \quad \in \text{if} \begin{cases} \end{cases} \begin{array} \[ \] $ $$ \operatorname \bmod \over _{k=1} ^{2} é`.split(
      /\s+/,
    );
  const jumble = fc.array(fc.constantFrom(...parts, ' '), { maxLength: 14 }).map((list) => list.join(''));
  let converted = 0;
  fc.assert(
    fc.property(jumble, (latex) => {
      const text = fromLatex(latex);
      if (text !== latex) converted++;
      return text === latex || !/[\\{}$&]/.test(text);
    }),
    { seed: 5, numRuns: 20_000 },
  );
  expect(converted).toBeGreaterThan(100);
});

test("the manual's table is true", () => {
  const manual = readFileSync(new URL('../../../docs/editing.md', import.meta.url), 'utf8');
  const rows = [...manual.matchAll(/^\| `(.*\\.*)` +\| `(.*)` +\|$/gm)];
  expect(rows.length).toBeGreaterThan(10);
  for (const [, latex, text] of rows) expect(fromLatex(latex)).toBe(text);
});

test('a product after a slash is read from left to right, and the other reading is offered', () => {
  const { text, doubts } = convertLatex(tex`$a = \frac{E}{kT} + 1/x^2$` + '\n' + tex`y = e^{-E/kT}`);
  expect(text.split('\n')[1]).toBe('y = e^(-E/k T)');
  expect(doubts).toHaveLength(1);
  const { from, to, insert } = doubts[0].fixes[0].edit;
  expect((text.slice(0, from) + insert + text.slice(to)).split('\n')[1]).toBe('y = e^(-E/(k T))');
});
