import type { Drawing, Mark } from '../../../core/scene/mark.js';
import { fromPixel, toPixel } from '../../../core/scene/view.js';
import type { Point } from '../../../core/scene/view.js';
import type { DrawOptions } from '../../../electron/plots/common/plotter.js';
import { plotterFor } from '../../../electron/plots/plotters.js';
import { withRun } from '../../support/engine.js';

export type Pair = [number, number];

export interface Framing {
  /** Half the side of a square view round the origin, unless `x` and `y` are given. */
  reach?: number;
  x?: Pair;
  y?: Pair;
  log?: boolean;
  size?: number;
}

export function optionsOf({ reach = 10, x, y, log = false, size = 400 }: Framing = {}): DrawOptions {
  const axis = ([min, max] = [-reach, reach]) => ({ min, max, log });
  return {
    view: { x: axis(x), y: axis(y) },
    width: size,
    height: size,
    pixelRatio: 1,
    detail: 1,
    vector: false,
  };
}

function piecesOf(points: Float64Array): Pair[][] {
  const pieces: Pair[][] = [[]];
  for (let k = 0; k < points.length; k += 2) {
    if (Number.isNaN(points[k])) pieces.push([]);
    else pieces[pieces.length - 1].push([points[k], points[k + 1]]);
  }
  return pieces;
}

/** A drawing's geometry, for tests to measure. Distances are in pixels. */
export class Figure {
  private samples?: Pair[];
  private strokes?: Point[][];

  constructor(
    readonly drawing: Drawing,
    readonly options: DrawOptions,
  ) {}

  marks<Kind extends Mark['kind']>(kind: Kind) {
    return this.drawing.marks.filter((mark): mark is Extract<Mark, { kind: Kind }> => mark.kind === kind);
  }

  /** The polylines, or only those that are dashed or not. */
  lines(dashed?: boolean): Pair[][] {
    return this.marks('path')
      .filter((mark) => dashed === undefined || mark.dashed === dashed)
      .flatMap(({ points }) => piecesOf(points));
  }

  get dots(): Pair[] {
    return this.marks('dots').flatMap(({ points }) => piecesOf(points)[0]);
  }

  /** Points of every line, half a pixel apart at most, and every dot; only those in view. */
  get drawn(): Pair[] {
    const { view } = this.options;
    this.samples ??= [...this.lines().flatMap((line) => this.along(line)), ...this.dots].filter(
      ([x, y]) => x >= view.x.min && x <= view.x.max && y >= view.y.min && y <= view.y.max,
    );
    return this.samples;
  }

  /** Of the lines that are dashed or not, or of all, in pixels. */
  length(dashed?: boolean): number {
    return this.lines(dashed)
      .flatMap((line) => line.slice(1).map((point, k) => this.apart(line[k], point)))
      .reduce((sum, length) => sum + length, 0);
  }

  /** To the nearest line or dot; 0 on a solid area. */
  distance(x: number, y: number): number {
    if (this.opacity(x, y) === 1) return 0;
    const at = this.pixel([x, y]);
    let least = Infinity;
    this.strokes ??= [...this.lines(), ...this.dots.map((dot) => [dot, dot])].map((line) =>
      line.map((point) => this.pixel(point)),
    );
    for (const pixels of this.strokes) {
      for (let k = 1; k < pixels.length; k++) {
        const [a, dx, dy] = [pixels[k - 1], pixels[k].x - pixels[k - 1].x, pixels[k].y - pixels[k - 1].y];
        const along = Math.min(
          Math.max(((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy || 1), 0),
          1,
        );
        least = Math.min(least, Math.hypot(a.x + along * dx - at.x, a.y + along * dy - at.y));
      }
    }
    return least;
  }

  /** The greatest distance to what is drawn from a curve, given by a function of 0..1. */
  gap(curve: (t: number) => Pair, steps = 150): number {
    return Math.max(...Array.from({ length: steps + 1 }, (_, k) => this.distance(...curve(k / steps))));
  }

  /** The greatest size that a function has on what is drawn. */
  worst(miss: (x: number, y: number) => number): number {
    return this.drawn.reduce((most, [x, y]) => Math.max(most, Math.abs(miss(x, y))), 0);
  }

  /** Of the area or coverage raster at a point. */
  opacity(x: number, y: number): number {
    let opacity = 0;
    for (const { points, opacity: own } of this.marks('area')) {
      let [inside, first] = [false, 0];
      for (let k = 0; k < points.length; k += 2) {
        if (Number.isNaN(points[k])) first = k + 2;
        const next = k + 2 < points.length && !Number.isNaN(points[k + 2]) ? k + 2 : first;
        if (points[k + 1] > y === points[next + 1] > y) continue;
        const share = (y - points[k + 1]) / (points[next + 1] - points[k + 1]);
        if (x < points[k] + share * (points[next] - points[k])) inside = !inside;
      }
      if (inside) opacity = Math.max(opacity, own);
    }
    const covered = this.marks('raster').find(({ paint }) => paint.kind === 'coverage');
    return covered ? Math.max(opacity, this.cell(x, y, covered)[0] / 255) : opacity;
  }

  /** The bytes of a raster at a point. */
  cell(x: number, y: number, raster = this.marks('raster')[0]): number[] {
    const { extent, columns, rows, cells } = raster;
    const at = toPixel(extent, { width: columns, height: rows }, { x, y });
    const channels = cells.length / (columns * rows);
    const first = channels * (Math.floor(at.y) * columns + Math.floor(at.x));
    return [...cells.subarray(first, first + channels)];
  }

  apart(a: Pair, b: Pair): number {
    const [p, q] = [this.pixel(a), this.pixel(b)];
    return Math.hypot(p.x - q.x, p.y - q.y);
  }

  private pixel([x, y]: Pair) {
    return toPixel(this.options.view, this.options, { x, y });
  }

  private along(line: Pair[]): Pair[] {
    return line.slice(1).flatMap((end, k) => {
      const [a, b] = [this.pixel(line[k]), this.pixel(end)];
      const steps = Math.ceil(2 * this.apart(line[k], end)) || 1;
      return Array.from({ length: steps + 1 }, (_, s): Pair => {
        const pixel = { x: a.x + ((b.x - a.x) * s) / steps, y: a.y + ((b.y - a.y) * s) / steps };
        const { x, y } = fromPixel(this.options.view, this.options, pixel);
        return [x, y];
      });
    });
  }
}

type Setup = NonNullable<Parameters<typeof withRun>[2]>;

/** The last plot of a worksheet. By default nothing is compiled, which would take longer than drawing. */
export function draw(
  text: string,
  framing?: Framing,
  changes?: Partial<DrawOptions>,
  setup: Setup = { backend: 'portable' },
): Promise<Figure> {
  const options = { ...optionsOf(framing), ...changes };
  return withRun(
    text,
    async (run) => {
      const plot = run.sheet.plots[run.sheet.plots.length - 1];
      return new Figure(await plotterFor(plot).draw(plot, run, options), options);
    },
    setup,
  );
}

export const circle =
  (radius: number, x = 0, y = 0) =>
  (t: number): Pair => [x + radius * Math.cos(2 * Math.PI * t), y + radius * Math.sin(2 * Math.PI * t)];

export const segment =
  (from: Pair, to: Pair) =>
  (t: number): Pair => [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
