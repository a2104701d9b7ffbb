import { create, all } from 'mathjs';

/** Every grid is SIDE² points on [-8, 8]². */
export const SIDE = 1024;

/** The places at which each contender's values are compared. */
export const PROBES = Array.from({ length: 200 }, (_, k) => (k * 5237 + 11) % SIDE ** 2);

const { sin, cos, exp, log, sqrt, atan, abs, pow } = Math;
const math = create(all);

/** Peers have no adaptive rule for a whole grid, so they get the cheapest Gauss rule that is accurate enough. */
export function gaussRule(count: number) {
  return Array.from({ length: count }, (_, k) => {
    let [x, slope] = [cos((Math.PI * (k + 0.75)) / (count + 0.5)), 1];
    for (let step = 0; step < 8; step++) {
      let [previous, value] = [1, x];
      for (let n = 2; n <= count; n++)
        [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return { t: (1 + x) / 2, w: 1 / ((1 - x * x) * slope * slope) };
  });
}

const RULE = gaussRule(16);
const spelledSum = Array.from({ length: 50 }, (_, k) => `sin(${k + 1}*x+y)/${k + 1}`).join('+');
const spelledIntegral = RULE.map(({ t, w }) => `${w}*exp(${-(t * t) / 32}*(x*x+y*y))*cos(${t / 4}*x*y)`).join(
  '+',
);

interface Workload {
  readonly name: string;
  readonly formula: string;
  /** For muParser, which has no gamma. */
  readonly parsed?: string;
  /** Where mathjs spells it otherwise. */
  readonly mathjs?: string;
  readonly js: (x: number, y: number) => number;
}

/** peers/grid.c and peers/grid.py have the same, in the same order. */
export const WORKLOADS: readonly Workload[] = [
  {
    name: 'rational',
    formula: '((((0.3x+1.1)x-2.2)y+0.7)x+0.5y^2)/(1+x^2+y^2)',
    parsed: '((((0.3*x+1.1)*x-2.2)*y+0.7)*x+0.5*y^2)/(1+x^2+y^2)',
    js: (x, y) => ((((0.3 * x + 1.1) * x - 2.2) * y + 0.7) * x + 0.5 * y * y) / (1 + x * x + y * y),
  },
  {
    name: 'ripple',
    formula: 'sin(3sqrt(x^2+y^2)) exp(-0.1(x^2+y^2)) + cos(x y)',
    parsed: 'sin(3*sqrt(x^2+y^2))*exp(-0.1*(x^2+y^2))+cos(x*y)',
    js: (x, y) => sin(3 * sqrt(x * x + y * y)) * exp(-0.1 * (x * x + y * y)) + cos(x * y),
  },
  {
    name: 'separable',
    formula: 'log(1+x^2) (2+y^2)^0.3 + atan(x-y)',
    parsed: 'log(1+x^2)*(2+y^2)^0.3+atan(x-y)',
    js: (x, y) => log(1 + x * x) * pow(2 + y * y, 0.3) + atan(x - y),
  },
  {
    name: 'series',
    formula: 'sum(k = 1..50, sin(k x + y)/k)',
    parsed: spelledSum,
    js(x, y) {
      let total = 0;
      for (let k = 1; k <= 50; k++) total += sin(k * x + y) / k;
      return total;
    },
  },
  {
    name: 'piecewise',
    formula: 'if(x^2+y^2 < 16, sin(x y), x < 0, exp(x y/64), log(1 + abs(x y)))',
    parsed: 'x^2+y^2 < 16 ? sin(x*y) : (x < 0 ? exp(x*y/64) : log(1+abs(x*y)))',
    js: (x, y) => (x * x + y * y < 16 ? sin(x * y) : x < 0 ? exp((x * y) / 64) : log(1 + abs(x * y))),
  },
  {
    name: 'integral',
    formula: 'integral(t = 0..1, exp(-t^2 (x^2+y^2)/32) cos(t x y/4))',
    parsed: spelledIntegral,
    js(x, y) {
      let total = 0;
      for (const { t, w } of RULE) total += w * exp((-t * t * (x * x + y * y)) / 32) * cos((t * x * y) / 4);
      return total;
    },
  },
  {
    name: 'special',
    formula: 'gamma(1 + (x^2+y^2)/32) erf(x y/16)',
    mathjs: 'gamma(1+(x^2+y^2)/32)*erf(x*y/16)',
    js: (x, y) => math.gamma(1 + (x * x + y * y) / 32) * math.erf((x * y) / 16),
  },
];

export const compileMathjs = ({ parsed, mathjs }: Workload) => math.compile(mathjs ?? parsed!);
