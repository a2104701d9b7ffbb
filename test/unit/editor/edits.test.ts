import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dragTo, scaleOf, setBounds, snap, writtenBounds } from '../../../core/edit/slider.js';
import { headingOf } from '../../../core/edit/heading.js';
import { setOption } from '../../../core/edit/options.js';
import { appendLines, applied, difference } from '../../../core/edit/text-edit.js';
import { setPiTicks, setView } from '../../../core/edit/view.js';
import { checkWorksheet } from '../../../core/language/check.js';

const apply = (text, edit) => (edit ? applied(text, edit) : text);

describe('options', () => {
  test.each([
    ['y = x', 'hidden', 'hidden', 'y = x with hidden'],
    ['y = x  # with care', 'hidden', 'hidden', 'y = x with hidden  # with care'],
    ['y = x where x > 0 with dashed', 'hidden', 'hidden', 'y = x where x > 0 with dashed, hidden'],
    ['y = x with hidden # c', 'hidden', undefined, 'y = x # c'],
    ['y = x with hidden, label "a, hidden"', 'hidden', undefined, 'y = x with label "a, hidden"'],
    [
      'y = x with colour red, width max(1, 2)',
      'color',
      'color "#d33"',
      'y = x with color "#d33", width max(1, 2)',
    ],
    ['y = max(x, # one\n  2)', 'hidden', 'hidden', 'y = max(x, # one\n  2) with hidden'],
    ['y = x', 'hidden', undefined, 'y = x'],
  ])('%s, setting %s to %s', (before, name, item, after) => {
    expect(apply(before, setOption(before, name, item))).toBe(after);
  });
});

describe('sliders', () => {
  test('steps carry no rounding noise', () => {
    const scale = scaleOf({ value: 0, low: -1, high: 5, step: 0.1 });
    for (let tenths = -10; tenths <= 50; tenths++)
      expect(snap(scale, tenths / 10 + 0.02)).toBe(tenths / 10 + 0);
  });

  test('steps count from the low end, and both ends can be reached', () => {
    const scale = scaleOf({ value: 1, low: 1, high: 10, step: 2 });
    expect([-5, 3.9, 4.1, 10].map((value) => snap(scale, value))).toEqual([1, 3, 5, 10]);
  });

  test.each([
    [{ value: 2 }, 1.2345, 1.2],
    [{ value: 500 }, 876.5, 880],
    [{ value: 3e-9 }, 4.321e-9, 4.3e-9],
    [{ value: 0, low: -Math.PI, high: Math.PI }, 1.2345, 1.23],
    [{ value: 1e9, low: 1e9, high: 1e9 + 1 }, 1e9 + 0.12345, 1000000000.123],
    [{ value: 1, low: 5, high: 0 }, 7, 5],
    [{ value: 1, low: 0, high: Infinity, step: 0 }, 3.33, 3.3],
  ])('%o slid to %d is %d', (declared, wanted, value) => expect(snap(scaleOf(declared), wanted)).toBe(value));

  test('a dragged point keeps to a declared range and step, and to nothing else', () => {
    expect(dragTo({ value: 1 }, 123.456)).toBe(123.456);
    expect([1.234, 9].map((value) => dragTo({ value: 1, low: 0, high: 5 }, value))).toEqual([1.234, 5]);
    expect(dragTo({ value: 1, low: 0, high: 5, step: 0.5 }, 2.3)).toBe(2.5);
  });

  test('bounds are read and written as text', () => {
    expect(writtenBounds('a = 1 in -max(1, 2)..2pi step 0.1')).toEqual({ low: '-max(1, 2)', high: '2pi' });
    expect(writtenBounds('a = 1 # in 0..1')).toBeUndefined();
    const set = (text) => apply(text, setBounds(text, { low: '1.', high: '.5e1' }));
    expect(set('a = 2 # note')).toBe('a = 2 in 1..0.5e1 # note');
    expect(set('a = 2 in 0..9 step 1')).toBe('a = 2 in 1..0.5e1 step 1');
  });
});

describe('the view line', () => {
  const axis = (min, max, log = false) => ({ min, max, log });
  const view = { x: axis(-3.141592653, 7.5), y: axis(0.01, 100.00001, true) };
  const line = 'view x -3.142..7.5, y 0.01..100 log';

  test.each([
    ['y = x', `y = x\n${line}`],
    ['y = x\n', `y = x\n${line}\n`],
    ['view y 0..1, x 0..1 # home\ny = x', `${line} # home\ny = x`],
    ['  view z 0..max(1,\n2), x 0..1 with pi\ny = x', `  ${line}, z 0..max(1,\n2) with pi\ny = x`],
    ['view = 2\n# view x 0..1', `view = 2\n# view x 0..1\n${line}`],
  ])('in %j', (before, after) => expect(apply(before, setView(before, view))).toBe(after));

  test('takes and loses its ticks at multiples of pi', () => {
    expect(apply('y = x', setPiTicks('y = x', true, view))).toBe(`y = x\n${line} with pi`);
    const before = 'view x 0..1 with pi # home\ny = x with dashed';
    expect(apply(before, setPiTicks(before, false, view))).toBe(`${line} # home\ny = x with dashed`);
  });

  test('reads back within a fraction of a pixel at any zoom', () => {
    const property = fc.property(
      fc.integer({ min: -999, max: 999 }),
      fc.integer({ min: -200, max: 200 }),
      fc.integer({ min: -12, max: 3 }),
      (digits, power, zoom) => {
        const min = (digits / 7) * 10 ** power;
        const max = min + Math.E * 10 ** (power + zoom);
        const text = apply('', setView('', { x: axis(min, max), y: axis(0, 1) }));
        expect(checkWorksheet(text).diagnostics).toEqual([]);
        const [low, high] = /x (.*)\.\.(.*),/.exec(text).slice(1).map(Number);
        expect(Math.max(Math.abs(low - min), Math.abs(high - max))).toBeLessThan((max - min) / 10_000);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test('a difference turns one text into the other', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n') });
  fc.assert(
    fc.property(text, text, (before, after) => apply(before, difference(before, after)) === after),
    { seed: 2 },
  );
  expect(difference('a = 1\nb', 'a = 25\nb')).toEqual({ from: 4, to: 5, insert: '25' });
});

test('appended lines start on a line of their own', () => {
  expect(['', 'a', 'a\n'].map((text) => apply(text, appendLines(text, 'b')))).toEqual([
    'b\n',
    'a\nb',
    'a\nb\n',
  ]);
});

test('a heading is the first paragraph of the opening comment', () => {
  const heading = headingOf('#ordinate 1\n# Title\n# One\n# two.\n#\n#   cc a.c\n\n# Other');
  expect(heading).toEqual({ title: 'Title', description: 'One two.' });
});
