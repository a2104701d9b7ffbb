import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { arrange } from '../../../core/scene/arrange.js';
import { encloses, overlap, wholeBox } from '../../../core/scene/box.js';
import { layoutFigure } from '../../../core/scene/layout-figure.js';
import { legible } from '../../../core/scene/legible.js';
import { label } from '../../../core/scene/medium.js';
import { pageOf } from '../../../core/scene/page.js';
import { textBox } from '../../../core/scene/text.js';
import { commandsOf, HUNDRED, layer, line, linear, log, medium, picture, WHOLE } from './samples.js';

function laidOut(panels, on) {
  const arrangement = arrange(panels, on);
  const { commands, above, legends, cut } = layoutFigure(panels, on, arrangement);
  const all = [...commands, ...above];
  const { slots, cramped } = arrangement;
  return {
    all,
    texts: commandsOf('text', all),
    frames: slots.map(({ frame }) => frame),
    cramped,
    legends,
    cut,
  };
}

/** Panels in the cells that some `panel` lines give. */
const placed = (lines, pictures) =>
  checkWorksheet(`panel\n${lines}`).figure.panels.map(({ cell, above }, i) => ({
    ...pictures[i],
    cell,
    above,
  }));
const entries = (count) =>
  Array.from({ length: count }, (_, i) => ({ label: `n = ${i}`, color: 0, symbol: 'line' }));

test('whatever the panels hold, labels stay apart, inside and out of the frames, and frames line up', () => {
  const axis = fc.constantFrom(
    linear(-10, 10),
    linear(0, 1e-30),
    linear(1, 1 + 1e-6),
    linear(-2e5, 9e5),
    log(1e-9, 1e9),
  );
  const caption = fc.option(fc.constantFrom('t', 'Power spectral density of the noise (V²/Hz)'), {
    nil: undefined,
  });
  const key = { kind: 'colorbar', colormap: 'viridis', min: -1e-7, max: 3e-7, log: false };
  const panel = fc.record({
    view: fc.record({ x: axis, y: axis, y2: fc.option(axis, { nil: undefined, freq: 2 }) }),
    captions: fc.record({
      title: caption,
      xlabel: caption,
      ylabel: caption,
      y2label: caption,
      zlabel: caption,
    }),
    legend: fc.constant('outside'),
    layers: fc.constantFrom(
      [],
      [layer([], { key })],
      [layer([], { legend: entries(2) })],
      [layer([], { legend: entries(40) })],
    ),
  });
  const lines = fc.constantFrom(
    '',
    'panel',
    'panel height 0.5\npanel',
    'panel right\npanel\npanel right',
    'panel\npanel right',
  );
  const size = fc.constantFrom([361, 300], [720, 520], [1900, 1000]);
  let roomy = 0;
  const property = fc.property(
    lines,
    fc.array(panel, { minLength: 4, maxLength: 4 }),
    size,
    (text, pictures, [w, h]) => {
      const [panels, on] = [placed(text, pictures), medium(w, h)];
      const { texts, frames, cramped } = laidOut(panels, on);
      roomy += Number(!cramped);
      const boxes = texts.map((each) => ({ ...textBox(on, each), text: each.text }));
      expect(boxes.filter((box) => !encloses(wholeBox(on), box))).toEqual([]);
      expect(
        boxes.flatMap((box, i) =>
          [...frames, ...boxes.slice(0, i)]
            .filter((other) => overlap(box, other))
            .map((other) => [box, other]),
        ),
      ).toEqual([]);
      panels.forEach(({ cell }, i) =>
        panels.forEach(({ cell: other }, j) => {
          const [a, b] = [frames[i], frames[j]];
          if (cell.row === other.row) expect([a.y, a.height]).toEqual([b.y, b.height]);
          if (cell.left === other.left) expect(a.x).toBe(b.x);
          if (cell.right === other.right) expect(a.x + a.width).toBe(b.x + b.width);
        }),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
  expect(roomy).toBeGreaterThan(100);
});

test('stacked panels have the heights asked for, and label a shared x once', () => {
  const upper = picture({ x: linear(0, 4), y: linear(10, 20) });
  const count = ({ texts }) => texts.filter(({ text }) => text === '3').length;
  const shared = laidOut(placed('panel height 0.5', [upper, upper]), medium(400, 400));
  expect(Math.abs(shared.frames[0].height - 2 * shared.frames[1].height)).toBeLessThanOrEqual(2);
  const lower = picture({ ...upper.view, x: linear(0, 4.1) });
  expect([count(shared), count(laidOut(placed('panel', [upper, lower]), medium(400, 400)))]).toEqual([1, 2]);
});

test('a layer on the second axis is placed by that axis, whose labels are on the right', () => {
  const layers = [
    layer([line([0, 25, 100, 25])]),
    layer([{ ...line([0, -45, 100, -45]), color: 1 }], { y2: true }),
  ];
  const view = { ...HUNDRED, y2: linear(-90, 0) };
  const {
    all,
    texts,
    frames: [frame],
  } = laidOut([{ view, layers, cell: WHOLE }], medium(400, 300));
  const levels = commandsOf('stroke', all)
    .filter(({ width }) => width === 2)
    .map(({ points }) => points[1]);
  expect(levels.map((y) => 1 - (y - frame.y) / frame.height)).toEqual([
    expect.closeTo(0.25),
    expect.closeTo(0.5),
  ]);
  const tick = texts.find(({ text }) => text === '−60');
  expect([tick.x > frame.x + frame.width, tick.y]).toEqual([
    true,
    expect.closeTo(frame.y + (2 * frame.height) / 3),
  ]);
});

test('a long caption is broken into lines and keeps every word; only a hopeless one is cut', () => {
  const ylabel = 'Normalised power spectral density of the detector noise';
  const figure = (captions) => laidOut([{ ...picture(HUNDRED), captions, cell: WHOLE }], medium(361, 255));
  const { texts, cut } = figure({ ylabel });
  expect([
    texts
      .filter(({ angle }) => angle)
      .map(({ text }) => text)
      .join(' '),
    cut,
  ]).toEqual([ylabel, []]);
  expect(figure({ title: ylabel.repeat(9) }).cut).toHaveLength(1);
});

describe('the legend', () => {
  const legendOf = (marks, count, legend = undefined) => {
    const panel = { ...picture(HUNDRED, layer(marks, { legend: entries(count) })), legend, cell: WHOLE };
    const { legends, frames, texts } = laidOut([panel], medium(361, 255));
    const [box, frame] = [legends[0]?.box, frames[0]];
    const side = (start, length, from, room) => Math.round((2 * (start - from)) / (room - length)) / 2;
    const spot = box && [
      side(box.x, box.width, frame.x, frame.width),
      1 - side(box.y, box.height, frame.y, frame.height),
    ];
    return {
      inside: box && overlap(box, frame),
      spot,
      rows: texts.filter(({ text }) => text.startsWith('n =')).length,
    };
  };

  test('finds the one free place among lines, dots and shading', () => {
    const dots = { kind: 'dots', points: Float64Array.of(90, 95, 10, 95, 50, 95), color: 0, radius: 3 };
    const area = {
      kind: 'area',
      points: Float64Array.of(0, 0, 100, 0, 100, 20, 0, 20),
      color: 0,
      opacity: 0.3,
    };
    expect(legendOf([dots, area, line([40, 50, 100, 50])], 2).spot).toEqual([0, 0.5]);
  });

  test('goes where it is told', () => {
    expect(legendOf([line([0, 0, 100, 100])], 2, { across: 0, up: 0 })).toEqual({
      inside: true,
      spot: [0, 0],
      rows: 2,
    });
    expect(legendOf([], 2, 'outside')).toMatchObject({ inside: false, rows: 2 });
    expect(legendOf([], 2, 'off')).toMatchObject({ inside: undefined, rows: 0 });
  });

  test('leaves a frame that it would fill, or where it would hide much, and keeps all its entries', () => {
    const hatching = [10, 30, 50, 70, 90].map((y) => line([0, y, 100, y]));
    expect([legendOf([], 8).inside, legendOf(hatching, 8).inside]).toEqual([true, false]);
    expect(legendOf([], 20)).toMatchObject({ inside: false, rows: 20 });
  });
});

test('a page is laid out so that its font is 12 high, in any unit', () => {
  const pageFor = (line, options) => pageOf(checkWorksheet(line).figure.size, options);
  const column = {
    width: expect.closeTo((85 / 25.4) * 72 * 1.5),
    height: expect.closeTo((60 / 25.4) * 72 * 1.5),
  };
  expect(pageFor('figure width 85mm, height 6cm, font 8pt').layout).toEqual(column);
  expect(pageFor('figure width 8.5cm, height 60mm').layout).toEqual(column);
  expect(pageFor('figure height 3in')).toMatchObject({ size: { width: 4, height: 3 }, unit: 'in' });
  expect(pageFor('').layout).toEqual({ width: 800, height: 600 });
  const flagged = pageFor('figure width 85mm, font 6pt', { size: { width: 300, height: 200 }, native: 'pt' });
  expect(flagged).toEqual({
    size: { width: 300, height: 200 },
    unit: 'pt',
    layout: { width: 600, height: 400 },
  });
});

test('a tick label over a heatmap has no halo, and contrasts with it', () => {
  const on = medium();
  const over = (...levels) => {
    const cells = Uint8Array.from(levels.flatMap((level) => [level, level, level, 255]));
    const image = { kind: 'image', box: wholeBox(on), bitmap: { columns: levels.length, rows: 1, cells } };
    return legible(label(on, '100', 50, 50, 'center'), [image], on).map(({ kind, color, halo }) => [
      kind,
      color,
      halo,
    ]);
  };
  expect([over(20), over(230)]).toEqual([[['text', '#ffffff', undefined]], [['text', '#000000', undefined]]]);
  expect(over(0, 255).map(([kind]) => kind)).toEqual(['fill', 'text']);
});
