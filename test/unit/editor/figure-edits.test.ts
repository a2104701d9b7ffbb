import fc from 'fast-check';
import { expect, test } from 'vitest';
import { slotAt } from '../../../core/edit/context.js';
import { legendWords, setCamera, setCaption, setLegend, setSize } from '../../../core/edit/figure.js';
import { applied } from '../../../core/edit/text-edit.js';
import { setView } from '../../../core/edit/view.js';
import { checkWorksheet } from '../../../core/language/check.js';

const TWO = 'y = x\nview x 0..1 # shared\nview y2 0..2pi\n\n# Below\npanel\ny = 2x\nview y auto\n';
const axis = (min, max) => ({ min, max, log: false });
const after = (text, edit, ...args) => applied(text, edit(text, ...args));

test("ranges go to their own panel's lines, and the rest stays", () => {
  expect(after(TWO, setView, { x: axis(1, 2), y: axis(3, 4) }, 0)).toBe(
    TWO.replace('x 0..1', 'x 1..2, y 3..4'),
  );
  expect(after(TWO, setView, { y2: axis(5, 6) }, 0)).toBe(TWO.replace('0..2pi', '5..6'));
  expect(after(TWO, setView, { x: axis(1, 2) }, 1)).toBe(TWO.replace('y auto', 'x 1..2, y auto'));
  expect(setView(TWO, { x: axis(1, 2) }, 1, true)).toBeUndefined();
});

test('a line is added to its panel, replaced there, and taken out without a trace', () => {
  const titled = after(TWO, setCaption, 'title', 'A', 0);
  expect(titled).toBe(TWO.replace('\n\n# Below', '\ntitle "A"\n\n# Below'));
  expect(after(titled, setCaption, 'title', 'B', 1)).toBe(`${titled}title "B"\n`);
  expect(after(after(titled, setCaption, 'title', 'C', 0), setCaption, 'title', '', 0)).toBe(TWO);
  expect(after('title = 2\nlegend = 1', setCaption, 'title', 'A')).toBe('title = 2\nlegend = 1\ntitle "A"');
  expect(after('figure font 8pt # small', setSize, { width: { value: 3, unit: 'in' } })).toBe(
    'figure width 3in # small',
  );
  expect(
    after('camera zoom 2', setCamera, { azimuth: Math.PI / 6, elevation: -Math.PI / 4, zoom: 1.25 }),
  ).toBe('camera azimuth 30, elevation -45, zoom 1.25');
});

test('any caption and any place of the legend read back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a "\\$#“('), minLength: 1 });
  const share = fc
    .oneof(fc.constantFrom(0, 50, 100), fc.integer({ min: 0, max: 100 }))
    .map((percent) => percent / 100);
  const property = fc.property(text, share, share, (caption, across, up) => {
    const written = after(
      after(TWO, setCaption, 'ylabel', caption, 0),
      setLegend,
      legendWords({ across, up }),
      0,
    );
    const { diagnostics, figure } = checkWorksheet(written);
    expect([diagnostics, figure.panels[0].legend]).toEqual([[], { across, up }]);
    expect(figure.panels[0].captions.ylabel.trimEnd()).toBe(caption.trimEnd());
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  ['legend top l', ['left', 'right', 'center']],
  ['figure width 85mm, ', ['height', 'font']],
  ['figure width 85m', ['mm', 'cm', 'in', 'pt', 'px']],
  ['view x 0..1, ', ['y', 'y2', 'z']],
  ['camera zoom a', undefined],
  ['figure = 2', undefined],
])('the words that can follow %j', (before, words) => expect(slotAt(before).words).toEqual(words));
