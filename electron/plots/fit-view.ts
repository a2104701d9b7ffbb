import { SourceError } from '../../core/language/diagnostic.js';
import { traitsOf } from '../../core/language/kinds.js';
import { axisProblem } from '../../core/scene/navigate.js';
import type { Axis, Extent, Size, View, Viewport } from '../../core/scene/view.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';
import { plotterFor } from './plotters.js';

const PADDING = 0.06;
/** A range narrower than this share of its values is rounding error. */
const NOISE = 2 ** -43;
/** Shapes whose angles matter keep equal units, unless that would waste most of the view. */
const MAX_WASTE = 5;

function union(extents: readonly (Extent | undefined)[], { log }: Axis): Extent | undefined {
  const ends = extents.flatMap((extent) => (extent ? [extent.min, extent.max] : []));
  const usable = ends.filter((end) => Number.isFinite(end) && (!log || end > 0));
  return usable.length > 0 ? { min: Math.min(...usable), max: Math.max(...usable) } : undefined;
}

/** `axis` moved to an extent, with a margin. One value alone is given a range that suits its size. */
function framed(extent: Extent | undefined, axis: Axis): Axis {
  if (!extent) return axis;
  const [low, high] = [extent.min, extent.max].map((end) => (axis.log ? Math.log(end) : end));
  const size = Math.max(Math.abs(low), Math.abs(high), axis.log ? 1 : 0);
  const flat = high - low <= size * NOISE;
  const margin = !flat ? 2 * PADDING * (high / 2 - low / 2) : axis.log ? Math.LN10 : size || 1;
  const [min, max] = [low - margin, high + margin].map((end) =>
    Math.min(Math.max(axis.log ? Math.exp(end) : end, axis.log ? 1e-300 : -1e300), 1e300),
  );
  const next = { min, max, log: axis.log };
  return axisProblem(next) ? axis : next;
}

function withEqualUnits(view: View, { width, height }: Size): View {
  const ratio = (view.x.max - view.x.min) / width / ((view.y.max - view.y.min) / height);
  if (view.x.log || view.y.log || Math.max(ratio, 1 / ratio) > MAX_WASTE) return view;
  const widened = ({ min, max }: Axis, by: number): Axis => {
    const extra = ((Math.max(by, 1) - 1) * (max - min)) / 2;
    return { min: min - extra, max: max + extra, log: false };
  };
  return { x: widened(view.x, 1 / ratio), y: widened(view.y, ratio) };
}

type Extents = readonly { readonly x?: Extent; readonly y?: Extent }[];

/** Whether some plot runs right along an axis, as y = sin x does along x. */
const fills = (extents: Extents, name: 'x' | 'y'): boolean =>
  extents.some(({ x, y }) => (name === 'x' ? y && !x : x && !y));

function fitAxis(extents: Extents, name: 'x' | 'y', axis: Axis): Axis {
  const all = union(
    extents.map((extent) => extent[name]),
    axis,
  );
  if (!all || all.min < all.max || !fills(extents, name)) return framed(all, axis);
  // Such a plot is not cut down to the surroundings of one point or line.
  return all.min >= axis.min && all.max <= axis.max ? axis : framed(union([axis, all], axis), axis);
}

const visible = (run: Run): Run['sheet']['plots'] => run.sheet.plots.filter((plot) => !plot.style.hidden);

/** A plot that fails has no extent; drawing it says why. */
function extentsOf(run: Run, viewport: Viewport): Promise<Extents> {
  return Promise.all(
    visible(run).map(async (plot) => {
      try {
        return (await plotterFor(plot).extent?.(plot, run, viewport)) ?? {};
      } catch (error) {
        if (error instanceof SourceError || error instanceof RunError) return {};
        throw error;
      }
    }),
  );
}

/** The range of y that shows what the visible plots draw over the viewport's x. */
export async function fitHeights(run: Run, viewport: Viewport): Promise<Axis> {
  return fitAxis(await extentsOf(run, viewport), 'y', viewport.view.y);
}

/** The ranges that show what the visible plots draw, leaving out poles. Axes keep their kind of scale. */
export async function fitRanges(run: Run, viewport: Viewport): Promise<View> {
  const { view } = viewport;
  let extents = await extentsOf(run, viewport);
  const x = fitAxis(extents, 'x', view.x);
  if (x !== view.x && fills(extents, 'x')) {
    // The heights of a curve depend on the range of x.
    const again = await extentsOf(run, { ...viewport, view: { ...view, x } });
    extents = extents.map((extent, i) => (extent.x ? extent : again[i]));
  }
  return { x, y: fitAxis(extents, 'y', view.y) };
}

/** Fitted ranges, widened to equal units if all the plots want them. */
export function inProportion(run: Run, view: View, size: Size): View {
  const framings = visible(run)
    .map((plot) => traitsOf(plot).framing)
    .filter((framing) => framing !== 'neutral');
  const geometric = framings.length > 0 && framings.every((framing) => framing === 'equal');
  return geometric ? withEqualUnits(view, size) : view;
}

export async function fitView(run: Run, viewport: Viewport): Promise<View> {
  return inProportion(run, await fitRanges(run, viewport), viewport);
}
