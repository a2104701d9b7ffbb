import { describe, expect, test } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { BACKENDS, withRun } from '../../support/engine.js';
import { randomFrom } from '../../support/random.js';

const { PI, sqrt, atan, sin, cos, exp, abs, floor } = Math;
const COUNT = 100;

/** A range from a to b, a feature of centre c, half-width w and height h, and a baseline m. */
const NAMES = ['a', 'b', 'c', 'w', 'h', 'm'] as const;
type Case = Record<(typeof NAMES)[number], number>;

/** Each shape of height 1, and its integral from a to b. */
const SHAPES: Record<string, [string, (p: Case) => number]> = {
  window: ['if(c - w < t < c + w, 1, 0)', ({ c, w }) => c + w - (c - w)],
  'window by abs': ['(abs(t - c) <= w)', ({ w }) => 2 * w],
  'window by sign': ['(sign(t - c + w) - sign(t - c - w))/2', ({ w }) => 2 * w],
  triangle: ['max(0, 1 - abs(t - c)/w)', ({ w }) => w],
  Gaussian: ['exp(-((t - c)/w)^2)', ({ w }) => w * sqrt(PI)],
  Lorentzian: ['1/(1 + ((t - c)/w)^2)', ({ a, b, c, w }) => w * (atan((b - c) / w) - atan((a - c) / w))],
  'sech²': ['sech((t - c)/w)^2', ({ w }) => 2 * w],
  cusp: ['exp(-abs(t - c)/w)', ({ w }) => 2 * w],
};

function placed(random: () => number): Case {
  const length = 10 ** (4 * random() - 2);
  const a = random() < 0.5 ? 0 : -length * random();
  const w = length * 10 ** (-3 - 6 * random());
  // Its area is from a thousandth of the baseline's to as much, so that to miss it is to be wrong.
  const h = ((random() < 0.3 ? -1 : 1) * 10 ** (-3 * random()) * length) / w;
  return {
    a,
    b: a + length,
    c: a + length * (0.05 + 0.9 * random()),
    w,
    h,
    m: random() < 0.2 ? 0 : random(),
  };
}

function rescaled(random: () => number): Case {
  const { a, b, c, w, h, m } = placed(random);
  const [across, up] = [280, 10].map((most) => 10 ** Math.round(most * (2 * random() - 1)));
  return { a: a * across, b: b * across, c: c * across, w: w * across, h: h * up, m: m * up };
}

const scale = (random: () => number): Case => ({
  ...placed(random),
  w: (1 + random()) * 10 ** Math.round(598 * random() - 299),
});

interface Family {
  readonly name: string;
  readonly inside: string;
  readonly draw: (random: () => number) => Case;
  /** The terms of the integral. The error is judged against their sizes. */
  readonly exact: (p: Case) => number[];
  readonly tolerance: number;
}

/** At a width of 1e-9 of its place, neighbouring doubles are 2e-7 of a feature apart. */
const PLACED = 2e-7;

const FAMILIES: Family[] = [
  ...Object.entries(SHAPES).flatMap(([name, [shape, area]]) =>
    [placed, rescaled].map((draw) => ({
      name: `${name}, ${draw.name}`,
      inside: `t = a..b, m (2 + sin(t/(b - a))) + h ${shape}`,
      draw,
      exact: (p: Case) => {
        const { a, b, h, m } = p;
        return [m * (b - a) * (2 + cos(a / (b - a)) - cos(b / (b - a))), h * area(p)];
      },
      tolerance: name.startsWith('window by') ? PLACED : 1e-8,
    })),
  ),
  {
    name: 'a peak far out on an infinite range',
    inside: 't = -inf..inf, m/(1 + t^2) + exp(-((t - c)/w)^2)/w',
    draw: (random) => {
      const c = (random() < 0.5 ? -1 : 1) * 10 ** (60 * random() - 20);
      return { ...placed(random), c, w: abs(c) * 10 ** (-9 * random()) };
    },
    exact: ({ m }) => [m * PI, sqrt(PI)],
    tolerance: 1e-8,
  },
  {
    name: 'a pulse train',
    inside: 't = 0..b, m + h (mod(t, a) < w) + h (floor((t + w)/a) - floor(t/a))',
    draw: (random) => {
      const a = 10 ** (20 * random() - 10);
      const duty = 10 ** (-1 - 5 * random());
      return { a, b: a * (floor(100 * random()) + 0.5), c: 0, w: a * duty, h: 1 / duty, m: random() };
    },
    exact: ({ a, b, w, h, m }) => [m * b, h * w * (2 * floor(b / a) + 1)],
    tolerance: 1e-7,
  },
  ...(
    [
      ['0..inf, (t/w)^2 exp(-t/w)', 2],
      ['0..inf, sqrt(t/w) exp(-t/w)', sqrt(PI) / 2],
      ['0..inf, exp(-t/w)/sqrt(t/w)', sqrt(PI)],
      ['0..inf, (t/w)^3/(exp(t/w) - 1)', PI ** 4 / 15],
      ['-inf..inf, (t/w)^2 exp(-(t/w)^2)', sqrt(PI) / 2],
      ['w..inf, exp(-t/w) cos(t/w)', (exp(-1) * (cos(1) - sin(1))) / 2],
      ['0..inf, 1/(1 + (t/w)^2)', PI / 2],
    ] as const
  ).map(([inside, value]) => ({
    name: `${inside} at any scale`,
    inside: `t = ${inside}`,
    draw: scale,
    exact: ({ w }: Case) => [w * value],
    tolerance: 1e-9,
  })),
];

describe.each([BACKENDS[0], BACKENDS[4]])('random integrals on $name', (backend) => {
  test.each(FAMILIES)('$name: each is right or warned of, and 99 in 100 are right', (family) =>
    withRun(
      `${NAMES.map((name) => `${name} = 1`).join('\n')}\ny = integral(${family.inside})`,
      async (run) => {
        const { graph, plots, parameters } = run.sheet;
        const varying = NAMES.map(() => graph.variable());
        const outputs = graph.substitute(
          plots.flatMap((plot) => (plot.kind === 'curve' ? [plot.value] : [])),
          new Map(parameters.map(({ value }, k) => [value, varying[k]])),
        );
        const program = toProgram(graph, { varying, outputs });
        const random = randomFrom(FAMILIES.indexOf(family));
        const failures = [];
        for (let k = 0; k < COUNT; k++) {
          const p = family.draw(random);
          const warnings: unknown[] = [];
          const [value] = await run
            .with({ onWarning: (warning) => warnings.push(warning) })
            .evaluate(program, { varying: Float64Array.from(NAMES, (name) => p[name]), n: 1, m: 1 });
          const [first, second = 0] = family.exact(p);
          const error = abs(value - first - second) / (abs(first) + abs(second));
          if (!(error <= family.tolerance) || warnings.length > 0)
            failures.push({ ...p, error, warned: warnings.length > 0 });
        }
        expect(failures.filter(({ warned }) => !warned)).toEqual([]);
        expect(failures.length, JSON.stringify(failures.slice(0, 3))).toBeLessThanOrEqual(COUNT / 100);
      },
      { backend },
    ),
  );
});
