import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkWorksheet } from '../../core/language/check.js';
import { KINDS } from '../../core/language/kinds.js';
import { drawPicture } from '../../electron/plots/draw.js';
import { plotterFor } from '../../electron/plots/plotters.js';
import { sourceOf } from '../../electron/session/sources.js';
import { engineFor, withRun } from '../support/engine.js';
import { KIND_EXAMPLES } from '../support/kinds.js';
import { scratchFolder } from '../support/scratch.js';

const DATA = 'data d = "d.csv"\n';
const axis = { min: -10, max: 10, log: false };
const OPTIONS = {
  view: { x: axis, y: axis },
  width: 200,
  height: 200,
  pixelRatio: 1,
  detail: 1,
  vector: false,
};
const source = (text, options = {}) =>
  withRun(text, (run) => sourceOf(run, engineFor('portable').backend), { backend: 'portable', ...options });

test.each(Object.keys(KINDS))(
  '%s: the table, the plotter and the printed source agree with drawing',
  async (kind) => {
    const directory = scratchFolder();
    writeFileSync(join(directory, 'd.csv'), 'x,y\n1,2\n2,4.1\n3,5.9\n');
    const text = DATA + KIND_EXAMPLES[kind];
    const [plot] = checkWorksheet(text).plots;
    expect(plot.kind).toBe(kind);
    expect(plotterFor(plot).mesh !== undefined).toBe(KINDS[kind].meshFormats.length > 0);

    const ran = [];
    const { layers } = await withRun(text, (run) => drawPicture(run, OPTIONS), {
      backend: 'portable',
      directory,
      onBlueprint: (blueprint) => ran.push(blueprint),
    });
    expect(layers[0].solids !== undefined).toBe(KINDS[kind].spatial);
    const printed = await source(text, { directory });
    expect(printed).toContain('function kernel');
    for (const blueprint of ran)
      expect(printed).toContain(await engineFor('portable').backend.source(blueprint));
  },
);

test('the source of a curve through an ODE holds both kernels, also once the solution is cached', async () => {
  const text = "ode u' = -tanh(u) from u = 1 for t in 0..3 with hidden\ny = erf(u(x))";
  const first = await source(text);
  expect(first).toMatch(/Kernel 2 of 2/);
  expect(await source(text)).toBe(first);
});

test.each([
  ['a missing file', 'data d = "none.csv"\n(d.1, tanh(d.2))'],
  ['a missing library', 'extern f(x) from "./none"\ny = tanh(f(x))'],
])('there is source despite %s', async (_, text) => {
  expect(await source(text)).toContain('tanh');
});

test('a plot keeps its identity while lines above it are broken', () => {
  const idOfLast = (text) => checkWorksheet(text).plots.at(-1).id;
  expect(idOfLast('y = sin(\n)\ny = x')).toBe(idOfLast('y = sin(x)\ny = x'));
  expect(idOfLast('y = 1\ny = x')).not.toBe(idOfLast('y = x'));
});
