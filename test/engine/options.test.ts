import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { checkWorksheet } from '../../core/language/check.js';
import { OPTION_NAMES, OPTIONS } from '../../core/language/option-table.js';
import { drawPicture } from '../../electron/plots/draw.js';
import { engineFor } from '../support/engine.js';
import { KIND_EXAMPLES } from '../support/kinds.js';
import { scratchFolder } from '../support/scratch.js';

/** Where an option's signature would not do: it gives the default, or names what the test's table lacks. */
const USES = {
  width: 'width 7',
  colormap: 'colormap magma',
  tolerance: 'tolerance 0.01',
  pi: 'pi',
  colorby: 'colorby d.w',
};

/** It only says again what the statement is. */
const REDUNDANT = ['surface surface'];

const axis = { min: -4, max: 4, log: false };
const DRAWING = {
  view: { x: axis, y: axis },
  width: 120,
  height: 120,
  pixelRatio: 1,
  detail: 1,
  vector: true,
};
const TABLE = 'x,y,sigma,w,group\n1,1,0.1,1,a\n2,2.5,0.2,9,b\n3,2.9,0.4,2,a\n';

const withOption = (statement, option) =>
  `${statement}${/\bwith\b/.test(statement) ? ',' : ' with'} ${option}`;

test.each(Object.entries(KIND_EXAMPLES))(
  '%s: every option has an effect or a message',
  async (kind, statement) => {
    const directory = scratchFolder();
    writeFileSync(join(directory, 'd.csv'), TABLE);
    const outcome = async (line) => {
      const sheet = checkWorksheet(`data d = "d.csv"\n${line}`);
      let told = sheet.diagnostics.length + sheet.warnings.length > 0;
      if (told) return { told };
      const run = engineFor('portable').start(sheet, { directory, onWarning: () => (told = true) });
      const picture = await drawPicture(run, DRAWING);
      return { told, picture };
    };
    const plain = await outcome(statement);
    expect(plain.told).toBe(false);
    const ignored = [];
    for (const name of OPTION_NAMES) {
      if (REDUNDANT.includes(`${kind} ${name}`) || statement.includes(`with ${name}`)) continue;
      const { told, picture } = await outcome(withOption(statement, USES[name] ?? OPTIONS[name].signature));
      if (!told && isDeepStrictEqual(picture, plain.picture)) ignored.push(name);
    }
    expect(ignored).toEqual([]);
  },
);

test.each([
  ['z = x y with color "red"', ['color "red"']],
  ['z = x y with contours, color "red", width 3, dashed', []],
  ['z = x y with surface, color "red", colormap magma', ['color "red"']],
  ['y = x with width 2, dashed, width 3', ['width 2']],
  ['field (y, x) with dashed', ['dashed']],
  ['field (y, x) with streamlines, dashed', []],
])('%s is drawn, with a warning on %j', (text, idle) => {
  const { plots, warnings } = checkWorksheet(text);
  expect(plots).toHaveLength(1);
  expect(warnings.map(({ range }) => text.slice(range.from, range.to))).toEqual(idle);
});

test.each([
  ['data d = "d.csv" with sheet "Run 2"\n(d.x, d.y)', 'sheet'],
  ['view x 1..100 log with pi\ny = x', 'pi'],
])('%s is warned of', async (text, name) => {
  const directory = scratchFolder();
  writeFileSync(join(directory, 'd.csv'), TABLE);
  const sheet = checkWorksheet(text);
  const warnings = [...sheet.warnings];
  await drawPicture(
    engineFor('portable').start(sheet, { directory, onWarning: (warning) => warnings.push(warning) }),
    DRAWING,
  );
  expect(warnings[0].message).toContain(`"${name}" has no effect`);
});
