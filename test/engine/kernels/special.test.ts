import { describe, expect, test } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { applyBuiltin } from '../../../core/language/operations.js';
import { partsOf } from '../../../core/language/value.js';
import { BACKENDS, withRun } from '../../support/engine.js';
import type { TestBackend } from '../../support/engine.js';
import { askMpmath, regimes } from '../../support/special-cases.js';

/** A longer search: `SPECIAL_DRAWS=100 SPECIAL_SEED=2`. */
const DRAWS = Number(process.env.SPECIAL_DRAWS ?? 8);
const SEED = Number(process.env.SPECIAL_SEED ?? 1);

const cases = Object.entries(regimes(SEED)).map(([name, ways]) => ({
  name,
  points: Array.from({ length: DRAWS }, () => ways.map((way) => way())).flat(),
}));
const answers = askMpmath(cases.flatMap(({ name, points }) => points.map((args) => ({ name, args }))));
const expected = cases.map(({ points }) => answers.splice(0, points.length));

/** Functions to a kernel: relatives share routines, but all at once would be slow to compile. */
const GROUP = 12;

async function evaluate(backend: TestBackend, form: 'varying' | 'rows', shift = 0) {
  const values = [];
  for (let at = 0; at < cases.length; at += GROUP)
    values.push(...(await evaluateGroup(cases.slice(at, at + GROUP), backend, form, shift)));
  return values;
}

/** Each function has inputs of its own. Row inputs make it scalar code. A `shift` puts the points in another order. */
function evaluateGroup(group: typeof cases, backend: TestBackend, form: 'varying' | 'rows', shift: number) {
  return withRun(
    '',
    async (run) => {
      const { graph } = run.sheet;
      const count = Math.max(...group.map(({ points }) => points.length));
      const variables = group.map(({ points }) => points[0].map(() => graph.variable()));
      const outputs = group.map(
        ({ name }, k) => partsOf(applyBuiltin(graph, name, variables[k], { from: 0, to: 0 }))[0],
      );
      const place = (at: number, length: number) => (at * (shift ? length - 1 : 1) + shift) % length;
      const columns = group.flatMap(({ points }) =>
        points[0].map((_, i) =>
          Array.from({ length: count }, (_, at) => points[place(at, points.length)][i]),
        ),
      );
      const values = await run.evaluate(toProgram(graph, { [form]: variables.flat(), outputs }), {
        [form]: Float64Array.from(columns.flat()),
        n: form === 'varying' ? count : 1,
        m: form === 'rows' ? count : 1,
      });
      return group.map(({ points: { length } }, k) => {
        const found = new Array<number>(length);
        for (let at = 0; at < length; at++) found[place(at, length)] = values[k * count + at];
        return found;
      });
    },
    { backend },
  );
}

describe.each(BACKENDS)('$name', (backend) => {
  test.each(['varying', 'rows'] as const)(
    'each special function is within 1e-12 of mpmath (%s)',
    async (form) => {
      const values = await evaluate(backend, form);
      const misses = cases.flatMap(({ name, points }, k) =>
        expected[k].flatMap(([exact, size], i) => {
          const found = values[k][i];
          // Below the least normal double there are fewer digits to have.
          const error = found === exact ? 0 : Math.abs(found - exact) / Math.max(size, 1e-307);
          return error <= 1e-12
            ? []
            : `${name}(${points[i].join(', ')}) is ${found}, not ${exact}: ${error.toPrecision(2)}`;
        }),
      );
      expect(misses.join('\n')).toBe('');
    },
  );
});

test("a lane's value does not depend on its neighbours", async () => {
  const [gcc] = BACKENDS;
  expect(await evaluate(gcc, 'varying', 3)).toEqual(await evaluate(gcc, 'varying'));
});
