import { type Axis, fromFraction, type Point, type Size, toFraction, type View } from './view.js';

const LARGEST = 1e300;
const SMALLEST = 1e-300;
/** A thousand doubles or so: about one a pixel. */
const NARROWEST = 1024 * Number.EPSILON;

/** Why an axis cannot be shown, or undefined if it can. */
export function axisProblem({ min, max, log }: Axis): string | undefined {
  if (!(Math.abs(min) <= LARGEST && Math.abs(max) <= LARGEST)) return 'Both ends must lie within ±1e300.';
  if (min >= max) return 'The first end must be less than the second.';
  if (log && min < SMALLEST) return 'A log axis must start above 0.';
  const narrowest = Math.max(NARROWEST * Math.max(Math.abs(min), Math.abs(max)), log ? 0 : SMALLEST);
  return max - min < narrowest ? 'The range is too narrow for double precision.' : undefined;
}

/** The part of an axis between two fractions of it, or undefined where doubles run out. */
function section(axis: Axis, from: number, to: number): Axis | undefined {
  const next = { min: fromFraction(axis, from), max: fromFraction(axis, to), log: axis.log };
  // A worksheet may ask for a view beyond the limits; the way back must stay open.
  const escaping = axisProblem(axis) && to - from !== 1 && to - from > 1 === axis.max - axis.min < LARGEST;
  const usable = next.min < next.max && Number.isFinite(next.max - next.min) && !(next.log && next.min <= 0);
  return !axisProblem(next) || (escaping && usable) ? next : undefined;
}

/** An axis after it has been moved as another, which runs beside it, has. */
export function movedAlike(axis: Axis, before: Axis, after: Axis): Axis {
  return section(axis, toFraction(before, after.min), toFraction(before, after.max)) ?? axis;
}

/** Both axes change or neither does, so that reaching a limit keeps the aspect. */
function sections(view: View, x: readonly [number, number], y: readonly [number, number]): View {
  const part = (axis: Axis, [from, to]: readonly [number, number]): Axis | undefined =>
    from === 0 && to === 1 ? axis : section(axis, from, to);
  const nextX = part(view.x, x);
  const nextY = part(view.y, y);
  return nextX && nextY ? { x: nextX, y: nextY } : view;
}

/** Moves the picture by so many pixels, right and down. */
export function pan(view: View, { width, height }: Size, by: Point): View {
  return {
    x: section(view.x, -by.x / width, 1 - by.x / width) ?? view.x,
    y: section(view.y, by.y / height, 1 + by.y / height) ?? view.y,
  };
}

/** Magnifies each axis by its factor, leaving the pixel `at` in place. */
export function zoom(view: View, { width, height }: Size, at: Point, factor: Point): View {
  const around = (centre: number, by: number): [number, number] =>
    by === 1 ? [0, 1] : [centre - centre / by, centre + (1 - centre) / by];
  return sections(view, around(at.x / width, factor.x), around(1 - at.y / height, factor.y));
}

/** Fills the view with the box between two pixels. */
export function zoomToBox(view: View, { width, height }: Size, a: Point, b: Point): View {
  return sections(
    view,
    [Math.min(a.x, b.x) / width, Math.max(a.x, b.x) / width],
    [1 - Math.max(a.y, b.y) / height, 1 - Math.min(a.y, b.y) / height],
  );
}

/** Keeps the centre and the scale while the area changes size. */
export function resize(view: View, from: Size, to: Size): View {
  const centre = { x: from.width / 2, y: from.height / 2 };
  return zoom(view, from, centre, { x: from.width / to.width, y: from.height / to.height });
}

/** Changes y about its centre until a unit is as long as on x. Log axes have no such unit and stay. */
export function equalAspect(view: View, { width, height }: Size): View {
  const { x, y } = view;
  if (x.log || y.log) return view;
  const centre = y.min / 2 + y.max / 2;
  const half = (x.max / 2 - x.min / 2) * (height / width);
  const next = { min: centre - half, max: centre + half, log: false };
  return axisProblem(next) ? view : { x, y: next };
}

/** Switches the scale, keeping as much of the range as a log axis can show. */
export function withLog(axis: Axis, log: boolean): Axis {
  if (!log || axis.min > 0) return { ...axis, log };
  const max = axis.max > 0 ? axis.max : 100;
  return { min: 10 ** (Math.ceil(Math.log10(max)) - 3), max, log };
}
