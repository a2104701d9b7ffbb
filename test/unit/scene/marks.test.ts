import { describe, expect, it } from 'vitest';
import { wholeBox } from '../../../core/scene/box.js';
import { clipLine, clipPolygons } from '../../../core/scene/clip.js';
import { layoutMarks } from '../../../core/scene/layout-marks.js';
import { pickLayer } from '../../../core/scene/pick.js';
import { projection } from '../../../core/scene/project.js';
import { commandsOf, HUNDRED, layer, line, linear, log, medium } from './samples.js';

const box = wholeBox(medium());
const lay = (marks, view = HUNDRED) => layoutMarks([layer(marks)], projection(view, box), medium());
const strokes = (mark, view = HUNDRED) => commandsOf('stroke', lay([mark], view).foreground);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));
const dots = (...points) =>
  ({ kind: 'dots', points: Float64Array.from(points), color: 0, radius: 4 }) as const;
const raster = (extent, paint, cells = [1]) =>
  ({ kind: 'raster', extent, columns: cells.length, rows: 1, cells: Uint8Array.from(cells), paint }) as const;
const GRAY = { kind: 'colormap', colormap: 'gray' };

describe('clipping', () => {
  it('cuts a line where it leaves and returns', () => {
    expect(clipLine([10, 50, 30, 150, 50, 50], box).map(({ points }) => points)).toEqual([
      [10, 50, 20, 100],
      [40, 100, 50, 50],
    ]);
  });

  it('drops a segment that only passes a corner', () => {
    expect(clipLine([-30, 10, 10, -30], box)).toEqual([]);
  });

  it('keeps the direction of a segment with one end very far away', () => {
    expect(clipLine([-2e200, -1e200, 50, 50], box)[0].points).toEqual(closeTo([0, 25, 50, 50]));
  });

  it('draws to infinity and from it', () => {
    expect(strokes(line([30, 40, 30, Infinity]))[0].points).toEqual(closeTo([30, 60, 30, -2]));
    expect(strokes(line([30, -1e308, 30, Infinity]))[0].points).toEqual(closeTo([30, 102, 30, -2]));
  });

  it('keeps the visible area of a vast polygon', () => {
    const [polygon] = clipPolygons(Float64Array.of(-1e300, 40, 1e300, 40, 1e300, 1e300, -1e300, 1e300), box);
    let twiceArea = 0;
    for (let i = 0; i < polygon.length; i += 2)
      twiceArea += polygon.at(i - 2) * polygon[i + 1] - polygon[i] * polygon.at(i - 1);
    expect(Math.abs(twiceArea) / 2).toBeCloseTo(100 * 60, 6);
  });
});

describe('marks', () => {
  it('break at NaN, and show a piece of one point', () => {
    const [{ points }] = strokes(line([10, 10, 20, 10, NaN, NaN, 50, 50]));
    expect(points.filter(Number.isFinite)).toEqual(closeTo([10, 90, 20, 90, 49.99, 50, 50.01, 50]));
    expect(points.slice(4, 6)).toEqual([NaN, NaN]);
  });

  it('keep a spike when they are thinned', () => {
    const flat = Array.from({ length: 20_001 }, (_, i) => [i / 200, i === 7001 ? 90 : 10]).flat();
    const [{ points }] = strokes(line(flat));
    expect(points.length).toBeLessThan(2000);
    expect(Math.min(...points.filter((_, i) => i % 2 === 1))).toBeCloseTo(10, 6);
  });

  it('keep their dashes in place while the view slides', () => {
    const phaseAt50 = (from) => {
      const [{ points, dash }] = strokes(line([-1000, 50, 1000, 50], true), {
        ...HUNDRED,
        x: linear(from, from + 100),
      });
      return (dash.offset + 50 - from - points[0]) % (dash.on + dash.off);
    };
    expect(phaseAt50(7.5)).toBeCloseTo(phaseAt50(0), 6);
  });

  it('leave a log axis at the bottom when they turn negative', () => {
    const view = { ...HUNDRED, y: log(1, 100) };
    expect(strokes(line([50, 10, 50, -3]), view)[0].points).toEqual(closeTo([50, 50, 50, 102]));
    expect(commandsOf('discs', lay([dots(10, 10, 20, -1, 30, NaN)], view).foreground)[0].centres).toEqual(
      closeTo([10, 50]),
    );
  });

  it('point an arrow at its tip', () => {
    const { foreground } = lay([
      { kind: 'arrows', points: Float64Array.of(10, 50, 60, 50), color: 0, width: 1 },
    ]);
    const [x, y, ...barbs] = commandsOf('fill', foreground)[0].points;
    expect([x, y, barbs[1] + barbs[3]]).toEqual(closeTo([60, 50, 100]));
    expect(Math.max(barbs[0], barbs[2])).toBeLessThan(60);
  });

  it('place a raster by its extent, and never on the wrong kind of scale', () => {
    const onLog = raster({ x: log(10, 1000), y: linear(0, 50) }, GRAY);
    const [{ box: placed }] = commandsOf('image', lay([onLog], { ...HUNDRED, x: log(1, 1e4) }).backdrop);
    expect(Object.values(placed)).toEqual(closeTo([25, 50, 50, 50]));
    expect(lay([onLog]).backdrop).toEqual([]);
  });

  it('colour cells, leaving undefined ones clear', () => {
    const { backdrop, foreground } = lay([
      raster(HUNDRED, { kind: 'coverage', color: '#102030' }, [77]),
      raster(HUNDRED, GRAY, [0, 1, 255]),
    ]);
    expect([...commandsOf('image', backdrop)[0].bitmap.cells]).toEqual([
      0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255, 255,
    ]);
    expect([...commandsOf('image', foreground)[0].bitmap.cells]).toEqual([16, 32, 48, 77]);
  });
});

describe('picking', () => {
  const layers = [
    layer([dots(50, 50)], { id: 1 }),
    layer([line([0, 0, 100, 100])], { id: 2 }),
    layer([raster(HUNDRED, { kind: 'coverage', color: 0 }, [60, 60, 60, 60, 60, 60, 60, 60, 60, 255])], {
      id: 3,
    }),
  ];
  it.each([
    ['a line', 22, 82, 2],
    ['a dot before the line under it', 52, 48, 1],
    ['a line drawn as cells', 86, 80, 3],
    ['nothing in mere shading', 20, 20, undefined],
  ])('finds %s', (_, x, y, id) => {
    expect(pickLayer(layers, HUNDRED, box, { x, y }, 8)?.id).toBe(id);
  });
});
