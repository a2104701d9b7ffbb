import type { PlotOf } from '../../../core/language/plot.js';
import { MARK_LIMITS } from '../../../core/language/mark-options.js';
import { colorOn } from '../../../core/scene/color-scale.js';
import type { Color, LegendEntry, Mark } from '../../../core/scene/mark.js';
import { FONT_SIZE } from '../../../core/scene/medium.js';
import { toPixel } from '../../../core/scene/view.js';
import type { Extent } from '../../../core/scene/view.js';
import { RunError } from '../../run-error.js';
import type { Run } from '../../runtime/run.js';
import { finiteRange, scaleOf, warnOfNoValue } from '../common/color-by.js';
import { legendOf } from '../common/legend.js';
import { SHADE_OPACITY } from '../common/marks.js';
import type { Plotter } from '../common/plotter.js';
import { polylineSamples } from '../common/samples.js';
import { REACH } from '../curve/plotter.js';
import { itemsOf } from './rows.js';
import type { Annotation, Item } from './rows.js';

const WIDTH = 1.5;
const MARKER_RADIUS = 3;

const joined = (items: readonly Item[], between: readonly number[] = []): Float64Array =>
  Float64Array.from(items.flatMap(({ points }) => [...points, ...between]));

interface Annotator<P> {
  /** For items of one colour. */
  marks(plot: P, items: readonly Item[], color: Color, run: Run): Mark[] | Promise<Mark[]>;
  swatch(plot: P): Partial<LegendEntry>;
}

function annotation<P extends Annotation>(annotator: Annotator<P>): Plotter<P> {
  return {
    async draw(plot, run, options) {
      const items = await itemsOf(plot, run);
      const legend = legendOf(plot, annotator.swatch(plot));
      if (!plot.colored) return { marks: await annotator.marks(plot, items, plot.style.color, run), legend };
      const values = items.map(({ value }) => value ?? NaN);
      if (values.some(Number.isNaN)) warnOfNoValue(run);
      const key = scaleOf(plot, options, finiteRange(values));
      const marks = await Promise.all(
        items.map(async (item, k) => annotator.marks(plot, [item], colorOn(key, values[k]), run)),
      );
      return { marks: marks.flat(), legend, key };
    },

    /** Its points, whatever is asked for. An empty row parts one segment or polygon from the next. */
    async sample(plot, run) {
      const headers = ['x', 'y', ...(plot.colored ? ['color'] : [])];
      const parts = (await itemsOf(plot, run)).map(({ points, value }) =>
        points.flatMap((coordinate, i) =>
          i % 2 && value !== undefined ? [coordinate, value] : [coordinate],
        ),
      );
      return polylineSamples(
        headers,
        ...(plot.kind === 'text' ? [parts.flat()] : parts).map((part) => Float64Array.from(part)),
      );
    },

    /** The nearest end or corner. A text has nothing to tell. */
    async read(plot, run, at, viewport) {
      if (plot.kind === 'text') return undefined;
      const points = joined(await itemsOf(plot, run));
      const pointer = toPixel(viewport.view, viewport, at);
      let [nearest, least] = [-1, REACH];
      for (let i = 0; i < points.length; i += 2) {
        const { x, y } = toPixel(viewport.view, viewport, { x: points[i], y: points[i + 1] });
        const distance = Math.hypot(x - pointer.x, y - pointer.y);
        if (distance <= least) [nearest, least] = [i, distance];
      }
      return nearest < 0
        ? undefined
        : { plot: plot.id, x: points[nearest], y: points[nearest + 1], onMark: true, values: [] };
    },

    async extent(plot, run, { view }) {
      const points = joined(await itemsOf(plot, run));
      const along = (side: number, log: boolean): Extent | undefined =>
        finiteRange(points.filter((value, i) => i % 2 === side && (!log || value > 0)));
      return { x: along(0, view.x.log), y: along(1, view.y.log) };
    },
  };
}

export const text = annotation<PlotOf<'text'>>({
  async marks({ words, offset, style: { marker, open, opacity } }, items, color, run) {
    const [right, up] = offset ? await run.constants([offset.x, offset.y]) : [];
    if (offset && !Number.isFinite(right + up)) throw new RunError('The offset must be finite.');
    const notes = items.map(({ points: [x, y], size = FONT_SIZE }): Mark => {
      if (!(size > 0 && size <= MARK_LIMITS.size))
        throw new RunError(`size takes a number above 0 and up to ${MARK_LIMITS.size}, not ${size}.`);
      return {
        kind: 'note',
        x,
        y,
        text: words,
        color,
        size,
        opacity,
        offset: offset ? { x: right, y: up } : marker && 'beside',
      };
    });
    return marker
      ? [
          { kind: 'dots', points: joined(items), color, radius: MARKER_RADIUS, marker, open, opacity },
          ...notes,
        ]
      : notes;
  },
  swatch: ({ style }) => ({ symbol: style.marker ? 'dot' : 'none' }),
});

export const segment = annotation<PlotOf<'segment'>>({
  marks({ arrow, style: { width = WIDTH, dashed, opacity } }, items, color) {
    const line = { color, width, dashed, opacity };
    return [
      arrow
        ? { kind: 'arrows', points: joined(items), head: 5 + 2.5 * width, ...line }
        : { kind: 'path', points: joined(items, [NaN, NaN]), ...line },
    ];
  },
  swatch: ({ arrow }) => (arrow ? { symbol: 'arrow' } : { width: WIDTH }),
});

export const polygon = annotation<PlotOf<'polygon'>>({
  marks: ({ style: { width = WIDTH, dashed, open, opacity } }, items, color) =>
    // Each is a mark of its own, as overlaps within one would be holes.
    items.flatMap(({ points: corners }): Mark[] => {
      const points = Float64Array.from([...corners, corners[0], corners[1]]);
      const edge = { kind: 'path', points, color, width, dashed } as const;
      return open
        ? [{ ...edge, opacity }]
        : [{ kind: 'area', points, color, opacity: opacity ?? SHADE_OPACITY }, edge];
    }),
  swatch: ({ style }) => (style.open ? { shade: 0 } : {}),
});
