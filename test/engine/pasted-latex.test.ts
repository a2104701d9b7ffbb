import { expect, test } from 'vitest';
import { fromLatex } from '../../core/latex/from-latex.js';
import { withRun } from '../support/engine.js';

const tex = String.raw;
const { sin, cos, tan, log, sqrt, exp, PI, E } = Math;
const [a, b, c, u] = [2, 3, 5, 0.7];
const SHEET = 'a = 2\nb = 3\nc = 5\nu = 0.7\nalpha_1 = 11\nf(v) = v^3\n';

test.each([
  [tex`\frac{a+b}{c-a}`, 5 / 3],
  [tex`\frac{1}{2a}b`, 0.75],
  [tex`c\frac{a}{b}u`, ((c * a) / b) * u],
  [tex`\frac{\frac{a}{b}}{\frac{c}{u}}`, a / b / (c / u)],
  [tex`\frac12a+\dfrac ab`, 1 + 2 / 3],
  [tex`{a+1 \over c}`, 0.6],
  [tex`2\frac{1}{2}+1\frac14`, 3.75],
  [tex`a-\frac{b-c}{2}`, 3],
  [tex`a\div\frac{b}{c}`, 10 / 3],
  [tex`\frac{a}{b}^{2}`, 4 / 9],
  [tex`a\cdot-b`, -6],
  [tex`-a^{2}`, -4],
  [tex`\left(-a\right)^{2}`, 4],
  [tex`{a+b}^2c`, 125],
  [tex`a^{b+1}c`, 80],
  [tex`a^{b^{2}}`, 512],
  [tex`a^bc`, 40],
  [tex`a^{2}\left(b+1\right)`, 16],
  [tex`a^{b}\left(c\right)`, 40],
  [tex`a^{-1}b`, 1.5],
  [tex`ab^{2}3`, 54],
  [tex`2e^{3}`, 2 * E ** 3],
  [tex`2e-3\pi`, 2 * E - 3 * PI],
  [tex`1.5\times10^{-3}`, 0.0015],
  [tex`\left(-8\right)^{\frac{1}{3}}`, -2],
  [tex`\sqrt{b+1}c+\sqrt2`, 10 + Math.SQRT2],
  [tex`\sqrt[3]{-27}+\sqrt[c]{32}`, -1],
  [tex`\left|a-\left|b-c\right|-1\right|`, 1],
  [tex`|a-c|\cdot|b-c|+2|a-b|`, 8],
  [tex`\lfloor u+2\rfloor\left\lceil u\right\rceil`, 2],
  [tex`\bigl[a+b\bigr]\left\{c-1\right\}`, 20],
  [tex`\sin 2u\cos u`, sin(2 * u) * cos(u)],
  [tex`\sin u^{2}+1`, sin(u * u) + 1],
  [tex`\sin^{2}u+\cos^2\left(u\right)`, 1],
  [tex`\sin\left(u\right)^{2}a`, sin(u) ** 2 * a],
  [tex`\sin\frac{\pi}{6}`, 0.5],
  [tex`\cos au\,e^{-u}`, cos(a * u) * exp(-u)],
  [tex`\sin 30^\circ`, 0.5],
  [tex`\tan^{-1}1+\arccos 0`, (3 * PI) / 4],
  [tex`\operatorname{arccot}\left(-1\right)`, (3 * PI) / 4],
  [tex`1/\coth u+\cot u`, Math.tanh(u) + 1 / tan(u)],
  [tex`\log_{2}8+\log_{10}100+\log_b81+\ln c`, 9 + log(c)],
  [tex`\operatorname{mod}\left(7,b\right)+\operatorname{sgn}(-u)`, 0],
  [tex`17\bmod ab`, 5],
  [tex`\max\{a,c\}\min\left(a,b\right)`, 10],
  [tex`\binom{c}{2}+\frac{c!}{\left(c-2\right)!}`, 30],
  [tex`\Gamma\left(\tfrac12\right)`, sqrt(PI)],
  [tex`2\alpha_{1}`, 22],
  [tex`\frac{1}{f\left(a\right)}+f'\left(a\right)`, 12.125],
  [tex`\frac{1}{a\left(b+1\right)}`, 0.125],
  [tex`\sum_{n=1}^{10}n^{2}+1`, 386],
  [tex`\sum_{i=1}^3\sum_{j=1}^{i}ij`, 25],
  [tex`\sum_{k=0}^{30}\frac{\left(-1\right)^{k}u^{2k+1}}{\left(2k+1\right)!}`, sin(u)],
  [tex`a\prod\limits_{k=1}^{c}k`, 240],
  [tex`\int_{0}^{\pi}\sin t\,dt+1`, 3],
  [tex`\int_0^12t+1\,\mathrm{d}t`, 2],
  [tex`\int^b_a tdt\cdot 2`, 5],
  [tex`\int_{0}^{1}\int_{0}^{x}xydydx`, 1 / 8],
  [tex`\int_{-\infty}^{\infty}\frac{dx}{1+x^2}`, PI],
  [tex`\int_0^\infty dx\, e^{-ax}`, 0.5],
  [tex`\int_0^a\frac{d}{dt}t^{3}\,dt`, 8],
  [tex`\int_0^a\frac{d^2}{dt^2}\left(t^{3}\right)dt`, 12],
  [tex`\left\{a>b:1,a>1:2,3\right\}`, 2],
  [tex`c\left\{a<b\right\}+1`, 6],
  [tex`\begin{cases} 1 & \text{if } a \geq b \\ c, & \text{otherwise}. \end{cases}`, 5],
  [tex`\left\{\begin{array}{ll} 7 & a \neq b \\ 8 & a = b \end{array}\right.`, 7],
  [tex`\operatorname{Re}\left(\mathrm{e}^{\mathrm{i}\pi}\right)`, -1],
])('%s keeps its value', (latex, expected) =>
  withRun(
    SHEET + fromLatex(latex),
    async (run) => {
      expect(run.sheet.diagnostics).toEqual([]);
      const [value] = await run.constants(run.sheet.shown.map((shown) => shown.value));
      expect(value).toBeCloseTo(expected, 8);
    },
    { backend: 'portable' },
  ),
);
