import { expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';

function figureOf(text) {
  const sheet = checkWorksheet(text);
  expect(sheet.diagnostics).toEqual([]);
  return { ...sheet.figure, plots: sheet.plots };
}

test('later plots, captions and views belong to the new panel, and definitions are shared', () => {
  const { panels, plots, size } = figureOf(`figure width 8.5cm, font 8pt
title "A"
y = a x
y = 2
view x 1..2
panel height 0.5
y = a with y2
ylabel "B"
view y auto log
view y2 -90..0
panel right width 3
a = 2
y = 3`);
  expect(plots.map(({ panel, style }) => [panel, style.color]).join(' ')).toBe('0,0 0,1 1,0 2,0');
  expect(panels.map(({ cell }) => cell)).toEqual([
    { row: 0, left: 0, right: 1, height: 1 },
    { row: 1, left: 0, right: 0.25, height: 0.5 },
    { row: 1, left: 0.25, right: 1, height: 0.5 },
  ]);
  expect(panels.map(({ captions }) => captions)).toEqual([{ title: 'A' }, { ylabel: 'B' }, {}]);
  expect(Object.keys(panels[1].view).sort()).toEqual(['auto', 'piTicks', 'y2']);
  expect(panels[1].view.auto).toEqual({ y: { log: true } });
  expect(size).toEqual({ width: { value: 8.5, unit: 'cm' }, font: { value: 8, unit: 'pt' } });
});

test('a panel takes the range of x from above, unless it has its own or is solid', () => {
  const { panels } = figureOf(
    'panel\ny = x\nview x 1..2\npanel\ny = 1\npanel\nview x auto\npanel\nview x 0..1\npanel\nz = x with surface',
  );
  expect(panels.map(({ view }) => view?.x !== undefined)).toEqual([true, true, false, true, false]);
  expect(panels[1].view.x).toBe(panels[0].view.x);
});

test.each([
  ['top left', { across: 0, up: 1 }],
  ['right bottom', { across: 1, up: 0 }],
  ['upper center', { across: 0.5, up: 1 }],
  ['center right', { across: 1, up: 0.5 }],
  ['centre', { across: 0.5, up: 0.5 }],
  ['at 30%, 80%', { across: 0.3, up: 0.8 }],
  ['outside', 'outside'],
  ['off', 'off'],
])('legend %s', (words, place) => expect(figureOf(`legend ${words}`).panels[0].legend).toEqual(place));

test('the words are not reserved, and a line that had a meaning keeps it', () => {
  const named = checkWorksheet(
    'title = 2\npanel = 3\nauto = 1\ntitle "T"\npanel\ny = title x\nview y auto..2',
  );
  expect([named.diagnostics, named.shown.length, named.figure.panels.length]).toEqual([[], 1, 1]);
  expect([named.figure.panels[0].captions.title, named.view.auto]).toEqual(['T', {}]);
  const product = checkWorksheet('p = 1\na = 1\nn = 1\nl = 1\ny = x\npanel\npanel below');
  expect([product.shown.length, product.figure.panels.length]).toEqual([1, 2]);
  expect(product.warnings.map(({ message }) => message)).toContainEqual(
    expect.stringContaining('panel below'),
  );
  expect(checkWorksheet('y = camera x').diagnostics[0].fixes).not.toEqual([]);
});

test.each([
  ['title Gain', /text in double quotes/],
  ['title "a"\ntitle "b"', /already/],
  ['view y 0..1\nview y auto', /range of y is given already/],
  ['legend left right', /Did not expect "right"/],
  ['legend at 120%, 0%', /0% to 100%/],
  ['figure width 85', /a unit \(mm, cm, in, pt or px\)/],
  ['figure width 5000mm', /limited to 1px to 16384px/],
  ['figure font 1pt', /limited to 3pt to 72pt/],
  ['figure width 1in, width 2in', /twice/],
  ['camera tilt 3', /azimuth, elevation or zoom/],
  ['camera zoom x', /x/],
  ['panel height 0', /0.1 to 10/],
  [`y = x${'\npanel'.repeat(36)}`, /limited to 36 panels/],
])('refuses %j', (text, message) => {
  expect(checkWorksheet(text).diagnostics.map((each) => each.message)).toEqual([
    expect.stringMatching(message),
  ]);
});
