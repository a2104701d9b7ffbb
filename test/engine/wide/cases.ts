import { python } from '../../support/python.js';
import { readNumber } from '../../support/values.js';

/** A formula, mpmath's spelling where that differs by more than `**`, and a tolerance. `#` marks numbers that may be made to vary. */
type Case = readonly [formula: string, mpmath?: string, tolerance?: number];

export const ARITHMETIC: readonly Case[] = [
  ['#150^140/171!', 'mpf(150)**140/fac(171)'],
  ['1 + 150^#140/171!', '1+mpf(150)**140/fac(171)'],
  ['#171!/(169! 2)', '14535'],
  ['binomial(1050, #525) 0.5^1050', 'binomial(1050,525)/2**1050'],
  ['P(#6000, 6000)', 'mpf(6000)**6000*exp(-6000)/fac(6000)'],
  ['log(1 + exp(#1000))', '1000'],
  ['log(1 + exp(#1e30))', '1e30'],
  ["1 + s'(-#800)", '1'],
  ["1e300 s'(-#800)", '1e300*exp(-800)'],
  ["s''(#800) exp(800)", '-1'],
  ['exp(#1000)', 'inf'],
  ['-exp(#1000) 1e-100', '-inf'],
  ['1/#0', 'inf'],
  ['exp(-#1000)', '0'],
  ['#0 exp(1000)', '0'],
  ['hypot(#1e154*1e154, 1) exp(800)/exp(801)', '1e308/e'],
  ['#0 exp(1000)/(0 exp(1000))', 'nan'],
  ['sqrt(-exp(-#1000))', 'nan'],
  ['#1e-200*1e-200*1e300*1e100', '1'],
  ['#1e-160*1e-160*1e300', '1e-20'],
  ['(#1e308 + 1e308)/4', '5e307'],
  ['#1e-200*1e-200*1e101', '1e-299'],
  ['(exp(#800) - exp(-800))/(exp(800) + exp(-800))', '1'],
  ['sqrt(#1e200^2 + 1e200^2)', 'sqrt(2)*1e200'],
  ['#1e-30^12/1e-30^11', '1e-30'],
  ['#1e30^-25*1e30^24', '1e-30'],
  ['(-#10)^401/10^400', '-10'],
  ['(#1e200^2)^0.7', 'mpf(1e200)**(2*mpf(0.7))'],
  ['#1.001^2000000/1.001^1999990', 'mpf(1.001)**10', 1e-12],
  ['if(exp(#900) > exp(800), 1, 2) + if(exp(-#900) > 0, 10, 20)', '11'],
  ['log(max(exp(-#900), exp(-800))) + log(min(exp(#900), exp(850)))', '50'],
  ['sign(-exp(-#900)) + floor(-exp(-#900)) + ceil(exp(-#900))', '-1'],
  ['abs((#1e200 + 1e200 i)^2/(1e300 i))', '2e100'],
  ['re(exp(#800 + 2i)/exp(799 + i))', 'e*cos(1)'],
  ['im(log((#1e200 + 2e200 i)^2))', '2*atan(2)'],
];

export const LOOPS: readonly Case[] = [
  ['sum(k = 0..400, #200^k/k!) exp(-200)', 'fsum(mpf(200)**k/fac(k) for k in range(401))*exp(-200)'],
  ['log(sum(k = 1..3, exp(#1000 k)))', '3000'],
  ['prod(k = 1..#1000, k)/prod(k = 1..999, k)', '1000'],
  ['log(iterate(u = #3, 20, u^2))', '2**20*log(3)'],
  ['escape(u = exp(-#800), 2000, 3u, u > 1)', 'ceil(800/log(3))'],
  ['log(prod([1..200]))', 'log(fac(200))'],
  ['log(total(exp([800..802])))', '800+log(1+e+e**2)'],
  ['F(#200)/F(198)', '39800'],
  ['log(G(#2000))', 'log(fib(2000))'],
];

export const INTEGRALS: readonly Case[] = [
  ['integral(t = 0..400, P(t, #150))', '1', 1e-9],
  ['integral(t = 0..inf, t^#200 exp(-t)/200!)', '1', 1e-9],
  ['integral(t = 0..inf, t^#200 exp(-t))/200!', '1', 1e-9],
  ['log(integral(p = 0..1, p^#700 (1 - p)^600))', 'log(beta(701,601))', 1e-11],
  ['integral(t = 0..1e7, 1e-7 + P(t, #1e4))', '2', 1e-9],
  ['integral(t = 0..inf, exp(-t) exp(#0.99 t))', '100', 1e-9],
  ['integral(t = 0..#1000, log(1 + exp(t)))', '500000+pi**2/12', 1e-9],
];

/** A function, an argument at which it or that argument is out of range, and what brings the result back. */
export const FUNCTIONS: readonly Case[] = [
  ...[
    'exp(-#800) exp(790)',
    'exp(-#720) exp(700)',
    'sinh(-#800)/cosh(800)',
    'expm1(#800)/exp(799)',
    'log(exp(-#800))',
    'log(erfc(#40))',
    'log(erfc(#27))',
    'gamma(#200.5)/gamma(200)',
    'gamma(-#200.25) gamma(201)',
    'gamma(-#201.75) gamma(201)',
    'log(beta(#1000, 2000))',
    'log(beta(#1e15, 30.5))',
    'log(abs(binomial(-#1000, 701)))',
    'log10(exp(#800))',
    'log1p(exp(#800))',
    'asinh(-exp(#800))',
    'acosh(exp(#800))',
    'lambertw(exp(#800))',
    'atan2(exp(#800), -exp(801))',
    'hypot(exp(#800), exp(801))/exp(800)',
    'floor(exp(#800))/exp(799)',
    'gamma(exp(-#800))/exp(799)',
    ...'sin tan asin atan sinh tanh asinh atanh expm1 log1p erf lambertw'
      .split(' ')
      .map((name) => `${name}(exp(-#800)) exp(799)`),
  ].map((formula): Case => [formula, formula.replace('#', '').replace(') ', ')*')]),
  ['log(#200!)', 'log(fac(200))'],
  ['log2(#2^2000)', '2000'],
  ['cbrt(-exp(#900))', '-exp(300)'],
  ['lgamma(exp(-#800))', '800'],
  ['(-#1e200)^(9/5)/1e200', '-mpf(1e200)**(mpf(9/5)-1)'],
];

const logOf = (call: string, mpmath = call.replace('#', '')): Case => [
  `log(abs(${call}))`,
  `log(abs(${mpmath}))`,
];
const signed = (call: string, mpmath = call.replace('#', '')): Case => [
  `sign(${call}) log(abs(${call}))`,
  `sign(${mpmath})*log(abs(${mpmath}))`,
];

/** Logarithms of special functions that are out of range. */
export const SPECIAL: readonly Case[] = [
  ...[
    'besseli(0, #800)',
    'besseli(2.5, #1e5)',
    'besseli(300, #2)',
    'besseli(200, #0.1)',
    'besselk(1, #800)',
  ].map((call) => logOf(call)),
  ...['besselk(300.5, #3)', 'besselk(40, #1e-9)', 'besselk(2, #1e-200)', 'besselj(2000, #900)'].map((call) =>
    logOf(call),
  ),
  ...[
    'besselj(-201, #1)',
    'besselj(201, -#1)',
    'besseli(3, -#900)',
    'bessely(200, #1)',
    'bessely(160, #0.1)',
  ].map((call) => signed(call)),
  ...['airyai(#200)', 'airybi(#200)', 'expint(3, #800)', 'expint(2.5, #750)'].map((call) => logOf(call)),
  ...['erfi(-#30)', 'hermite(301, #3)', 'legendre(501, -#3)'].map((call) => signed(call)),
  signed('diff(airyai(A), A)', 'airyai(200,1)'),
  signed('diff(airybi(A), A)', 'airybi(200,1)'),
  signed('expi(#800)', 'ei(800)'),
  signed('expi(-#800)', 'ei(-800)'),
  signed('sinhint(-#800)', 'shi(-800)'),
  logOf('coshint(#800)', 'chi(800)'),
  logOf('erfcx(-#30)', 'exp(900)*erfc(-30)'),
  logOf('chebyshev(500, #3)', 'chebyt(500,3)'),
  signed('laguerre(201, 2, #5000)'),
  logOf('uppergamma(300, #310)', 'gammainc(300,310)'),
  logOf('uppergamma(2.5, #900)', 'gammainc(2.5,900)'),
  logOf('gammaincc(1000, #2800)', 'gammainc(1000,2800,regularized=True)'),
  logOf('gammainc(1000, #200)', 'gammainc(1000,0,200,regularized=True)'),
  logOf('gammainc(1e5, #88000)', 'gammainc(1e5,0,88000,regularized=True)'),
  logOf('betainc(2000, 3000, #0.1)', 'betainc(2000,3000,0,0.1,regularized=True)'),
  logOf('normpdf(#100, 1, 2)', 'npdf(100,1,2)'),
  logOf('normcdf(-#100, 1, 2)', 'ncdf(-100,1,2)'),
  logOf('tpdf(#1e40, 10)', 'gamma(5.5)/gamma(5)/sqrt(10*pi)*(1+mpf(1e40)**2/10)**-5.5'),
  logOf('tcdf(-#100, 1000)', 'betainc(500,0.5,0,mpf(1)/11,regularized=True)/2'),
  logOf('chi2pdf(#2000, 5)', 'mpf(2000)**1.5*exp(-1000)/2**mpf(2.5)/gamma(2.5)'),
  logOf('chi2cdf(#2, 500)', 'gammainc(250,0,1,regularized=True)'),
  logOf('poisspdf(500, #3)', 'mpf(3)**500*exp(-3)/fac(500)'),
  logOf('poisscdf(2, #900)', 'exp(-900)*(1+900+405000)'),
  logOf('binopdf(10, 5000, #0.25)', 'binomial(5000,10)*mpf(3)**4990/mpf(4)**5000'),
  logOf('binocdf(1, 5000, #0.25)', '(3+5000)*mpf(3)**4999/mpf(4)**5000'),
  ['digamma(exp(#800))', '800'],
  ['log(binopdf(#7, 5, 0.5)) + exp(800)/exp(800)', '-inf'],
];

export const SHEET = `A = 200
P(k, m) = m^k e^(-m)/k!
s(u) = 1/(1 + exp(-u))
F(n) = if(n < 1, 1, n F(n - 1))
G(n) = if(n < 2, n, G(n - 1) + G(n - 2))`;

export function exactValues(expressions: readonly string[]): number[] {
  const script = `
import json, sys
from mpmath import *
mp.dps = 60
print(json.dumps([repr(float(eval(each))) for each in json.loads(sys.argv[1])]))`;
  return python(script, JSON.stringify(expressions)).map(readNumber);
}

/** The cases with their values. `varied` spells the marked numbers. */
export const withValues = (cases: readonly Case[]) =>
  exactValues(cases.map(([, mpmath]) => mpmath!)).map((value, k) => ({
    constant: cases[k][0].replaceAll('#', ''),
    varied: (spell: (number: string) => string) =>
      cases[k][0].replace(/#([\d.]+(?:e-?\d+)?)/g, (_, number) => `(${spell(number)})`),
    value,
    tolerance: cases[k][2] ?? 2e-14,
  }));
