import { describe, expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { locate } from '../../../core/language/diagnostic.js';
import { partsOf } from '../../../core/language/value.js';
import { fold } from '../../../electron/compile/scalar.js';

const { sin, cos, PI, E, sqrt, exp } = Math;
const SHEET = 'a = 2\nb = 3\nab2 = 7\nα = 5\nθ₁ = 0.5\nf(u) = u + 1\ng(u, v) = u v';
const valueOf = (source: string, sheet = SHEET) => fold(partsOf(checkWorksheet(sheet).expression(source)))[0];

test.each<[string, number]>([
  ['1/2a', 1],
  ['-a^2', -4],
  ['2^-a b', 0.75],
  ['a^b^a', 512],
  ['a(b+1)', 8],
  ['(a+1)(a-1)', 3],
  ['ab', 6],
  ['ab^2', 18],
  ['ab2', 7],
  ['2api', 4 * PI],
  ['a -b', -1],
  ['.5 + 5. + 007', 12.5],
  ['1e+2 + 2e - 1', 99 + 2 * E],
  ['sin 2a', sin(4)],
  ['sin a cos b', sin(2) * cos(3)],
  ['sin a/2', sin(2) / 2],
  ['sin a^2', sin(4)],
  ['sin(a)^2', sin(2) ** 2],
  ['sin -a', -sin(2)],
  ['sin cos a', sin(cos(2))],
  ['sin 2(a + 1)', sin(6)],
  ['sin a (1 + b)', 4 * sin(2)],
  ['sin^2 2a', sin(4) ** 2],
  ['sin²a + cos²(a)', 1],
  ['tan⁻¹(1)', PI / 4],
  ['f a + f(b)^2', 19],
  ['g(a, b)!', 720],
  ['-3!', -6],
  ['2^3!', 64],
  ['|a - b||b|', 3],
  ['|(|a - 5|) - 4|', 1],
  ['|1 - 2|b||', 5],
  ['|1 - 2|b| + 1|', 4],
  ['|1 - 2|-b| - 1|', 6],
  ['|a|b|-a|', 12],
  ['|a|-|b|', -1],
  ['|1 - a|b (|-1|)||', 5],
  ['|log|-a|-1|', 1 - Math.LN2],
  ['a < 0 || b > 2 && a > 1', 1],
  ['2alpha + θ_1', 10.5],
  ['diff(α^2, alpha)', 10],
  ['log_2(8) + sech(0) + coth(log 3) + csch(log 2)', 5.25 + 4 / 3],
  ['arcsec(2) + acsc(2) + cot⁻¹(1)', 0.75 * PI],
  ['⌊2.7⌋ + ⌈2.1⌉', 5],
  ['√4a', 4],
  ['√(a)²', 2],
  ['a⁻¹ + a³', 8.5],
  ['6 ÷ a · b − 1', 8],
  ['2\u00a0a\u202f+\u20091', 5],
  ['[a + 1][b]', 9],
  ['2πα', 10 * PI],
  ['cosπ + theta1', -0.5],
  ['sin(90°)', 1],
  ['Sin(a) + np.cos(a) + Math.PI + math.e', sin(2) + cos(2) + PI + E],
  ['np.arctan2(1, 1) + np.power(a, 3)', PI / 4 + 8],
  ['arcsinh(0) + ln(e) + log(e^2)', 3],
  ['e^-a', exp(-2)],
  ['1 ≤ a ≠ 3 ≥ b', 1],
  ['1 < a < 2', 0],
  ['a = 2 and not b == 2', 1],
  ['not 1 < 2 or 1 and 0', 0],
  ['(a > 1) + (b > 1)', 2],
  ['sqrt(-1) != 1', 0],
  ['sqrt(-1)^0', NaN],
  ['1^sqrt(-1)', NaN],
  ['if(0, 1, a < 1, 2, 3)', 3],
  ['if(1, sqrt(-1), 2)', NaN],
  ['min(3, a, 5) + max(1) + hypot(1, 2, 2)', 6],
  ['(-32)^(1/5) + (-32)^(2/5) + (-8)^(-1/3) + (-8)^-(1/3)', 1],
  ['pow(-27, 1/3)', -3],
  ['(-8)^0.3333333333333333', NaN],
  ['(-2)^b', -8],
  ['2^(3/2)', sqrt(8)],
  ['log(1000, 10)', 3],
  ['7 % -a + 1 # a comment', 0],
])('%s', (source, value) => {
  if (Number.isNaN(value)) expect(valueOf(source)).toBeNaN();
  else expect(valueOf(source)).toBeCloseTo(value, 13);
});

test("a user's definition hides a built-in, and no name is reserved for another language", () => {
  expect(valueOf('e + i + gamma(2) + 3!', 'e = 1\ni = 10\ngamma = 100')).toBe(217);
  expect(valueOf('e^2 + sinc(1) + np.e', 'e = 3\nsinc(x) = 2x')).toBe(11 + E);
  const names =
    'int double return class function constructor __proto__ toString this module step data view fit field'.split(
      ' ',
    );
  expect(valueOf(names.join(' + '), names.map((name) => `${name} = 2`).join('\n'))).toBe(2 * names.length);
  expect(valueOf('f(3)', 'f(x) = d + 1\nd = x^2')).toBe(10);
});

test('spellings of a name are alike only where the worksheet does not tell them apart', () => {
  expect(valueOf('α - alpha + a_1 - a1', 'α = 5\nalpha = 1\na_1 = 30\na1 = 10')).toBe(24);
  expect(valueOf('γ + gamma(4)', 'γ = 2')).toBe(8);
});

test('a named expression may use the variable of a "for" clause', () => {
  const sheet = 'c = 2t\n(c, t) for t in 0..1';
  const { plots, diagnostics } = checkWorksheet(`${sheet}\ny = c`);
  expect(plots.map(({ kind }) => kind)).toEqual(['parametric']);
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('for t in')]);
  expect(valueOf('f(3)', `${sheet}\nf(t) = c + 1`)).toBe(7);
});

describe('an error names its cause and place', () => {
  test.each<[string, RegExp, number, string?]>([
    ['y = 2 3', /side by side/, 5, 'y = 2 * 3'],
    ['y = 1,5', /decimal/, 5, 'y = 1.5'],
    ['y = sinx', /Did you mean sin x/, 5, 'y = sin x'],
    ['y = xcos(x)', /Did you mean x cos/, 5, 'y = x cos(x)'],
    ['y = sqr(x)', /Did you mean sqrt/, 5, 'y = sqrt(x)'],
    ['y = k x', /slider/, 5, 'k = 1 in -10..10\ny = k x'],
    ['y = kx', /slider/, 5, 'k = 1 in -10..10\ny = kx'],
    ['y = (x + 1', /never closed/, 5, 'y = (x + 1)'],
    ['y = x)', /closes nothing/, 6, 'y = x'],
    ['y = (x + 1]', /cannot close/, 11],
    ['y = x with dashed where x > 0', /"where", then "with"/, 19],
    ['y = x +', /Expected a value/, 7],
    ['y = x $ 2', /character "\$"/, 7],
    ['y = sin', /is a function/, 5],
    ['y = clamp(x, 1)', /3 arguments, not 2/, 5],
    ['y = exp(i x)', /complex/, 5],
    ['y = floor(i)', /real numbers only/, 5],
    ['x + y', /write z = /, 1],
    ['y = theta', /polar/, 5],
    ['y = sum(k = 1..inf, 1/k^2)', /finite/, 16],
    ['y = x with colr "red"', /Did you mean color/, 12, 'y = x with color "red"'],
    ['y = x with color "blurple"', /no colour/, 12],
    ['y = x with contours', /does not apply/, 12],
    ['y = x with label "open', /closing quote/, 18],
    ['c = c + 1', /in terms of itself/, 5],
    ['c = 1 in 0..x', /depends on x/, 13],
    ["ode q'' = -q from q = 1 for t in 0..1", /q' has no starting value/, 5],
    ["ode q' = p, p' = q from q = 1 for t in 0..1", /p has no starting value/, 13],
  ])('%s', (text, message, column, fixed) => {
    const { diagnostics } = checkWorksheet(text);
    expect(diagnostics).toHaveLength(1);
    const [{ range, fixes }] = diagnostics;
    expect(diagnostics[0].message).toMatch(message);
    expect(locate(text, range.from)).toEqual({ line: 1, column });
    if (!fixed) return;
    const { from, to, insert } = fixes[0].edit;
    expect(text.slice(0, from) + insert + text.slice(to)).toBe(fixed);
    expect(checkWorksheet(fixed).diagnostics).toEqual([]);
  });
});
