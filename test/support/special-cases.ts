import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { python } from './python.js';
import { randomFrom } from './random.js';

export interface Question {
  name: string;
  args: number[];
  /** Asks for a derivative of this order, by the argument `by` or of a function of one complex number. */
  order?: number;
  by?: number;
  complex?: boolean;
  /** Asks for the logarithm of the value's size. */
  logarithm?: boolean;
}

/** Two numbers for each: the value and the size of its errors; the derivative and the value; or two parts. */
export function askMpmath(questions: readonly Question[]): [number, number][] {
  const folder = mkdtempSync(join(tmpdir(), 'ordinate-'));
  const file = join(folder, 'questions.json');
  writeFileSync(file, JSON.stringify(questions));
  const script = readFileSync(new URL('special-reference.py', import.meta.url), 'utf8');
  const pairs = python(script, file);
  rmSync(folder, { recursive: true });
  return pairs.map((pair) => pair.map((text) => Number(text.replace('inf', 'Infinity'))));
}

type Draw = number | ((...earlier: number[]) => number);

/** For each function, the ways to draw its arguments. They cover its range, and crowd where methods change. */
export function regimes(seed: number): Record<string, (() => number[])[]> {
  const random = randomFrom(seed);
  const draw = (what: Draw, ...earlier: number[]) => (typeof what === 'number' ? what : what(...earlier));
  const between = (low: number, high: number) => () => low + (high - low) * (random() + random() * 2 ** -32);
  const decades = (low: number, high: number) => () => 10 ** between(low, high)();
  const whole =
    (of: Draw) =>
    (...earlier: number[]) =>
      Math.round(draw(of, ...earlier));
  const signed =
    (size: Draw) =>
    (...earlier: number[]) =>
      (random() < 0.5 ? -1 : 1) * draw(size, ...earlier);
  const minus = (size: Draw) => () => -draw(size);
  const near =
    (place: Draw, low = -15, high = -1) =>
    (...earlier: number[]) =>
      draw(place, ...earlier) + signed(decades(low, high))();
  const inward = (end: number, sign: number) => () => end + sign * decades(-15.5, -0.5)();
  const of =
    (...draws: Draw[]) =>
    () =>
      draws.reduce<number[]>((args, next) => [...args, draw(next, ...args)], []);
  const reversed =
    (...draws: Draw[]) =>
    () =>
      of(...draws)().reverse();
  const each = (...draws: Draw[]) => draws.map((one) => of(one));
  const score = () => (random() < 0.5 ? between(-3, 3)() : between(-37, 37)());
  /** Up to far out in either tail. */
  const about = (mean: number) => mean * Math.exp(score() / Math.sqrt(mean + 40));

  const order = between(-100, 100);
  const cylinders = (largest: number) => [
    of(whole(between(-3, 3)), between(0, 30)),
    of(whole(order), decades(-2, 2.7)),
    of(between(-3, 3), between(0, 12)),
    of(order, decades(-2, 2.8)),
    of(order, (n) => Math.abs(n) * between(0.85, 1.15)()),
    of(near(whole(between(-20, 20))), decades(-3, 1.7)),
    of(() => whole(between(-20, 20))() + 0.5, decades(-3, 2)),
    of(between(-2, 2), decades(-300, -2)),
    of(order, decades(2, largest)),
    of(between(100, 400), (n) => n * between(0.2, 1.5)()),
  ];
  const airy = each(between(-12, 8), between(2, 106), minus(decades(1, 12)), signed(decades(-30, 0)));
  const shapes = [
    of(between(0, 30), between(0, 40)),
    of(decades(-30, 0), decades(-5, 1.5)),
    of(decades(-2, 1), decades(-100, 2.8)),
    of(decades(1, 3.5), about),
    of(decades(3, 15), about),
  ];
  const fresnel = each(between(-5, 5), signed(decades(-100, 0)), signed(decades(0, 18)));
  const degree = whole(between(0, 40));
  const onUnit = [
    of(degree, between(-1, 1)),
    of(whole(decades(1, 2.7)), between(-1, 1)),
    of(whole(decades(1, 3)), signed(near(1))),
    of(degree, signed(decades(-20, 8))),
  ];
  const chances = [between(0, 1), decades(-300, -1), inward(1, -1), near(0.5)];
  const freedoms = [whole(between(1, 40)), decades(-1, 2), decades(2, 30)];
  const student = freedoms.flatMap((df) => [of(score, df), of(signed(decades(-10, 10)), df)]);
  const chiSquared = [
    ...shapes.map(
      (shape) => () =>
        shape()
          .map((x) => 2 * x)
          .reverse(),
    ),
  ];
  const normal = () => {
    const sigma = decades(-30, 30)();
    const mu = sigma * between(-5, 5)();
    return [mu + sigma * score(), mu, sigma];
  };
  const trials = (count: Draw, chance: Draw) => () => {
    const [n, p] = [whole(count)(), draw(chance)];
    const k = Math.round(n * p + score() * Math.sqrt(n * p * (1 - p) + 0.01));
    return [k < 0 || k > n ? whole(between(0, Math.min(n, 60)))() : k, n, p];
  };
  const binomial = [
    trials(between(1, 60), between(0, 1)),
    trials(decades(2, 12), between(0, 1)),
    trials(decades(1, 12), decades(-12, -1)),
    trials(decades(1, 9), inward(1, -1)),
  ];
  const poisson = [of(degree, decades(-8, 2.8)), reversed(decades(0, 14), whole(about))];
  const balanced = (a: number, b: number) =>
    1 / (1 + (b / a) * Math.exp(score() * Math.sqrt(1 / (a + 40) + 1 / (b + 40))));

  return {
    besselj: [...cylinders(30), of(whole(order), minus(decades(-1, 3)))],
    bessely: cylinders(30),
    besseli: [...cylinders(2.9), of(whole(order), minus(decades(-1, 2.5)))],
    besselk: cylinders(2.9),
    airyai: airy,
    airybi: airy,
    digamma: each(
      between(-20, 20),
      signed(decades(-300, 0)),
      decades(0, 300),
      near(1.4616321449683622),
      near(whole(between(-50, -1)), -12),
      minus(decades(1, 12)),
    ),
    zeta: each(
      between(-12, 12),
      between(-260, 70),
      near(1),
      near(0, -30),
      near(() => 2 * whole(between(-20, -1))(), -13),
    ),
    gammainc: shapes,
    gammaincc: shapes,
    uppergamma: [
      ...shapes.slice(0, 3),
      of(between(-40, 0), decades(-5, 2.5)),
      of(near(whole(between(-5, 0))), decades(-3, 1)),
      of(between(10, 170), decades(0, 3.2)),
    ],
    betainc: [
      of(between(0, 20), between(0, 20), between(0, 1)),
      ...chances.slice(0, 3).map((x) => of(decades(-12, 2), decades(-12, 2), x)),
      of(decades(0, 4), decades(0, 4), balanced),
      of(decades(3, 12), decades(3, 12), balanced),
      of(decades(-3, 2), decades(3, 15), balanced),
      of(decades(3, 10), decades(-3, 2), balanced),
    ],
    erfinv: each(between(-1, 1), signed(decades(-300, 0)), signed(inward(1, -1))),
    erfcinv: each(between(0, 2), decades(-320, 0), inward(2, -1), near(1)),
    erfcx: each(between(-27, 30), signed(decades(-20, 0)), decades(1, 300)),
    erfi: each(between(-27, 27), signed(decades(-300, 0.5))),
    dawson: each(between(-12, 12), signed(decades(-100, 30))),
    voigt: [
      of(between(-12, 12), between(0.2, 2), between(0, 3)),
      of(between(-45, 45), 1, decades(-200, 0)),
      of(signed(decades(-6, 12)), 1, decades(-6, 12)),
      of(signed(decades(-32, -28)), decades(-31, -29), decades(-32, -28)),
      of(between(-9, 9), 0, decades(-3, 1)),
      of(score, 1, 0),
    ],
    fresnels: fresnel,
    fresnelc: fresnel,
    sinint: each(between(-20, 20), signed(decades(-100, 30))),
    cosint: each(between(0, 20), decades(-100, 30), near(0.6165054856207163)),
    sinhint: each(between(-20, 20), signed(decades(-100, 1)), between(20, 718)),
    coshint: each(between(0, 20), decades(-300, 1), between(20, 718), near(0.5238225713898644)),
    logint: each(between(0, 10), decades(-300, 300), near(1), near(1.451369234883381)),
    expi: each(between(-12, 12), between(-740, 718), signed(decades(-300, 0)), near(0.3725074107813666)),
    expint: [
      of(degree, decades(-3, 2.8)),
      of(between(-20, 30), between(0, 10)),
      of(near(whole(between(1, 5))), decades(-20, 1)),
      of(decades(1, 20), decades(-5, 2.5)),
    ],
    ellipk: each(between(-2, 1), inward(1, -1), minus(decades(-20, 300))),
    ellipe: each(between(-2, 1), inward(1, -1), minus(decades(-20, 300))),
    legendre: onUnit,
    chebyshev: onUnit,
    hermite: [
      of(degree, between(-10, 10)),
      of(whole(between(40, 300)), between(-30, 30)),
      of(degree, signed(decades(-20, 12))),
    ],
    laguerre: [
      of(degree, 0, between(-5, 100)),
      of(whole(between(0, 200)), between(-1, 30), decades(-8, 3)),
      of(degree, inward(-1, 1), signed(decades(-8, 9))),
    ],
    lambertw: [0, -1].flatMap((k) => [
      of(inward(-1 / Math.E, 1), k),
      of(between(-0.36, 0), k),
      of(minus(decades(-300, -0.5)), k),
    ]),
    nCr: [
      of(
        whole(between(0, 1000)),
        whole((n) => n * random()),
      ),
      of(whole(decades(3, 15)), whole(between(0, 20))),
    ],
    nPr: [
      of(
        whole(between(0, 170)),
        whole((n) => n * random()),
      ),
      of(whole(decades(3, 15)), whole(between(0, 20))),
    ],
    normpdf: [normal],
    normcdf: [normal],
    norminv: [
      ...chances.map((p) => of(p, 0, decades(-30, 30))),
      of(between(0, 1), between(-5, 5), between(0, 3)),
    ],
    tpdf: student,
    tcdf: [...student, of(minus(decades(10, 300)), decades(-1, 1))],
    tinv: chances.flatMap((p) => freedoms.map((df) => of(p, df))),
    chi2pdf: chiSquared,
    chi2cdf: chiSquared,
    chi2inv: chances.flatMap((p) => freedoms.map((df) => of(p, df))),
    binopdf: binomial,
    binocdf: binomial,
    poisspdf: poisson,
    poisscdf: poisson,
  };
}
