import { describe, expect, test } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { reference } from '../../../core/language/reference.js';
import { evenlySpaced } from '../../../core/scene/view.js';
import { generate } from '../../../electron/compile/source/generate.js';
import { PORTABLE } from '../../../electron/compile/target.js';
import { programOf } from '../../../electron/plots/identity.js';
import { BACKENDS, engineFor, withRun } from '../../support/engine.js';
import type { TestBackend } from '../../support/engine.js';
import { randomFrom } from '../../support/random.js';
import { DEFINITIONS, formulaMaker } from '../../support/random-formulas.js';

/** A longer run: FUZZ_SEED=2 FUZZ_ROUNDS=20. */
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1);

function formulas(seed: number, count: number, tame: boolean) {
  const make = formulaMaker(randomFrom(seed), tame);
  return [DEFINITIONS, ...Array.from({ length: count }, () => `z = ${make(3)} + 0 x`)].join('\n');
}

function onGrid(text: string, backend: TestBackend, n = 19) {
  return withRun(
    text,
    (run) => {
      const { graph, x, y, plots } = run.sheet;
      const program = toProgram(graph, {
        varying: [x],
        rows: [y],
        outputs: plots.flatMap((plot) => (plot.kind === 'heatmap' ? [plot.value] : [])),
      });
      return run.evaluate(program, {
        varying: evenlySpaced(-2.03, 2.11, 19).subarray(0, n),
        n,
        rows: evenlySpaced(-1.07, 3.3, 4),
        m: 4,
      });
    },
    { backend },
  );
}

const seeds = Array.from({ length: ROUNDS }, (_, round) => 1000 * SEED + round);

describe.each(BACKENDS.filter(({ backend }) => backend !== 'portable'))('$name', (backend) => {
  // One formula is compiled several vectors at a time, a dozen as one function, and many in parts.
  test.each(seeds.flatMap((seed) => [1, 12, 120].map((count) => [count, seed])))(
    'agrees with the portable back end on %i random formulas (seed %i)',
    async (count, seed) => {
      const text = formulas(seed + count, count, true);
      const [native, portable] = await Promise.all([onGrid(text, backend), onGrid(text, 'portable')]);
      const wrong = portable.findIndex(
        (value, i) => !(Math.abs(native[i] - value) <= 1e-11 * (1 + Math.abs(value))),
      );
      expect(wrong, text.split('\n')[5 + Math.floor(wrong / 76)]).toBe(-1);
    },
  );

  test.each(seeds)('compiles whatever the checker accepts (seed %i)', async (seed) => {
    for (const count of [6, 50]) {
      const { graph, x, y, plots, diagnostics } = checkWorksheet(formulas(seed + count, count, false));
      expect(diagnostics.filter(({ message }) => !message.includes('finite'))).toEqual([]);
      const outputs = plots.flatMap((plot) => (plot.kind === 'heatmap' ? [plot.value] : []));
      const compiler = (await engineFor(backend).backend.ready())!;
      const { target } = compiler;
      await compiler.compile(
        toProgram(graph, { varying: [x], rows: [y], outputs }),
        [],
        new AbortController().signal,
      );
      expect(compiler.target).toBe(target);
    }
  });
});

test.each(seeds)(
  'damaged worksheets are refused or give valid code, and never crash the checker (seed %i)',
  (seed) => {
    const random = randomFrom(seed);
    const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
    const make = formulaMaker(random, false);
    const pieces = [
      ...reference.map(({ name }) => ` ${name} `),
      ...'()[]|,.=<~^!\'"#\n-²√⌊θ\0😀'.split(/(?:)/u),
      '..',
      ' 1 ',
      ' x ',
      ' z ',
      ' r = ',
      ' w = ',
      ' from ',
      'D.1',
      'q(',
      'J(',
    ];
    const statements = [
      ...reference.filter(({ group }) => group === 'Statements').map(({ signature }) => signature),
      'r = theta where r < 1',
      'w = z^2',
      '(D.1, D.2)',
      'fit D.2 ~ twin(A D.1) for A, a',
      'y = q(x) + J(1, x)',
    ];
    let accepted = 0;
    for (let round = 0; round < 1500; round++) {
      let text = [
        pick(statements),
        `${pick(['y =', 'z =', 'f(x) =', '', 'y <', 'w = z +'])} ${make(2)}`,
        pick(statements),
      ].join('\n');
      for (let edits = Math.floor(random() * 3); edits > 0; edits--) {
        const at = Math.floor(random() * text.length);
        text =
          text.slice(0, at) +
          (random() < 0.7 ? pick(pieces) : '') +
          text.slice(at + Math.floor(random() * 4));
      }
      text += `\n${DEFINITIONS}\ndata D = "d.csv"`;
      const check = () => {
        const sheet = checkWorksheet(text);
        for (const { range } of sheet.diagnostics)
          expect(range.from >= 0 && range.from <= range.to && range.to <= text.length).toBe(true);
        for (const plot of sheet.plots) {
          const program = programOf(plot, sheet);
          new Function(
            generate(
              program,
              PORTABLE,
              program.externs.map((index) => sheet.externs[index].integers),
            ).text,
          );
          accepted++;
        }
      };
      expect(check, text).not.toThrow();
    }
    expect(accepted).toBeGreaterThan(500);
  },
);
