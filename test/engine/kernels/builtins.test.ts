import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatNumber } from '../../../core/format-number.js';
import { builtins } from '../../../core/ir/operators/index.js';
import { toProgram } from '../../../core/ir/program.js';
import { applyBuiltin } from '../../../core/language/operations.js';
import { partsOf } from '../../../core/language/value.js';
import { builtinName } from '../../../core/language/vocabulary.js';
import { BACKENDS, withRun } from '../../support/engine.js';
import type { TestBackend } from '../../support/engine.js';
import { python } from '../../support/python.js';
import { randomFrom } from '../../support/random.js';
import { expectClose, readNumber } from '../../support/values.js';

type Cases = Record<string, number[][]>;

const arityOf = (name: string) => [builtins.get(name)!.arity].flat()[0];

function referenceFor(cases: Cases): Record<string, number[]> {
  const folder = mkdtempSync(join(tmpdir(), 'ordinate-'));
  const file = join(folder, 'cases.json');
  writeFileSync(
    file,
    JSON.stringify(cases, (_, value) => (typeof value === 'number' ? formatNumber(value) : value)),
  );
  const texts: Record<string, string[]> = python(
    readFileSync(new URL('../../support/reference.py', import.meta.url), 'utf8'),
    file,
  );
  rmSync(folder, { recursive: true });
  return Object.fromEntries(Object.entries(texts).map(([name, values]) => [name, values.map(readNumber)]));
}

/** One kernel holds every function, each with inputs of its own. Row inputs make it scalar code. */
function evaluate(cases: Cases, backend: TestBackend, form: 'varying' | 'rows') {
  return withRun(
    '',
    async (run) => {
      const { graph } = run.sheet;
      const names = Object.keys(cases);
      const count = Math.max(...names.map((name) => cases[name].length));
      const variables = names.map((name) => cases[name][0].map(() => graph.variable()));
      const outputs = names.map(
        (name, k) => partsOf(applyBuiltin(graph, name, variables[k], { from: 0, to: 0 }))[0],
      );
      const columns = names.flatMap((name) =>
        cases[name][0].map((_, i) =>
          Array.from({ length: count }, (_, at) => cases[name][at % cases[name].length][i]),
        ),
      );
      const inputs = {
        [form]: Float64Array.from(columns.flat()),
        n: form === 'varying' ? count : 1,
        m: form === 'rows' ? count : 1,
      };
      const values = await run.evaluate(toProgram(graph, { [form]: variables.flat(), outputs }), inputs);
      return Object.fromEntries(names.map((name, k) => [name, values.subarray(k * count)]));
    },
    { backend },
  );
}

const EDGES = [0, -0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 2.5, -7.25, 12, Infinity, -Infinity, NaN];
const tuples = (arity: number): number[][] =>
  arity === 0
    ? [[]]
    : tuples(arity - 1).flatMap((rest) => (arity > 2 ? [-1, 2, NaN] : EDGES).map((x) => [x, ...rest]));
const edges: Cases = Object.fromEntries(
  [...builtins.keys()].filter(builtinName).map((name) => [name, tuples(arityOf(name))]),
);
const edgeValues = referenceFor(edges);

const random = randomFrom(7);
const between = (low: number, high: number) => () => low + (high - low) * (random() + random() * 2 ** -32);
const magnitude = (low: number, high: number) => () => 10 ** between(low, high)();
const signed = (size: () => number) => () => (random() < 0.5 ? -size() : size());
const integer = (low: number, high: number) => () => Math.floor(between(low, high)());

/** The bounds that docs/performance.md states, in units of the last place. */
const BOUNDS: [names: string, ulps: number, ...inputs: (() => number)[]][] = [
  ['floor ceil round trunc frac abs', 0, signed(magnitude(-3, 18))],
  ['mod', 0, signed(magnitude(-5, 22)), signed(magnitude(-3, 3))],
  ['sqrt', 0, magnitude(-300, 300)],
  ['hypot', 1, signed(magnitude(-200, 200)), signed(magnitude(-200, 200))],
  ['sin cos tan atan asinh cbrt', 4, signed(magnitude(-8, 22))],
  ['exp', 4, between(-745, 709)],
  ['expm1 sinh cosh tanh erf', 4, signed(magnitude(-8, 2.8))],
  ['log log2 log10 log1p', 4, magnitude(-30, 30)],
  ['asin acos atanh', 4, between(-1, 1)],
  ['acosh', 4, magnitude(0, 9)],
  ['erfc', 4, between(-5, 26)],
  ['pow', 4, magnitude(-3, 3), between(-50, 50)],
  ['atan2', 4, signed(magnitude(-9, 9)), signed(magnitude(-9, 9))],
  ['sec csc cot sinc', 8, signed(magnitude(-8, 6))],
  ['gamma', 16, between(-30, 170)],
  ['lgamma', 16, magnitude(0.5, 12)],
  ['lambertw', 16, () => (random() < 0.3 ? between(-0.36, 0)() : magnitude(-20, 300)())],
  ['binomial', 16, integer(0, 70), integer(0, 70)],
  ['beta', 4096, magnitude(-2, 6), magnitude(-2, 1.5)],
];
const ordinary: Cases = Object.fromEntries(
  BOUNDS.flatMap(([names, , ...inputs]) =>
    names.split(' ').map((name) => [name, Array.from({ length: 400 }, () => inputs.map((input) => input()))]),
  ),
);
for (const name of ['besselj', 'bessely'])
  ordinary[name] = Array.from({ length: 150 }, () => [integer(-8, 40)(), magnitude(-1, 2.3)()]);
const ordinaryValues = referenceFor(ordinary);
const ulp = (x: number) => Math.max(2 ** (Math.floor(Math.log2(Math.abs(x))) - 52), Number.MIN_VALUE);

describe.each(BACKENDS)('$name', (backend) => {
  test.each(['varying', 'rows'] as const)(
    'every built-in is right at zeros, negatives, infinities and NaN (%s)',
    async (form) => {
      const values = await evaluate(edges, backend, form);
      for (const [name, cases] of Object.entries(edges)) {
        cases.forEach((args, i) =>
          expectClose(values[name][i], edgeValues[name][i], 1e-13, `${name}(${args.map(formatNumber)})`),
        );
      }
    },
  );

  test.each(['varying', 'rows'] as const)('errors stay within the stated bounds (%s)', async (form) => {
    const values = await evaluate(ordinary, backend, form);
    for (const [names, bound] of BOUNDS) {
      for (const name of names.split(' ')) {
        const errors = ordinaryValues[name].map((exact, i) =>
          values[name][i] === exact ? 0 : Math.abs(values[name][i] - exact) / ulp(exact),
        );
        const worst = Math.max(...errors);
        expect.soft(worst, `${name}(${ordinary[name][errors.indexOf(worst)]})`).toBeLessThanOrEqual(bound);
      }
    }
    for (const name of ['besselj', 'bessely']) {
      ordinary[name].forEach(([n, x], i) => {
        // Near a zero, the error is measured against the height of the waves.
        const exact = ordinaryValues[name][i];
        expectClose(
          values[name][i],
          exact,
          1e-13,
          `${name}(${n}, ${x})`,
          Math.max(Math.abs(exact), x > Math.abs(n) ? x ** -0.5 : 0),
        );
      });
    }
  });
});
