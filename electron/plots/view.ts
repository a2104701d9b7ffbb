// The ranges of one panel; each function takes that panel's run.

import { SourceError } from '../../core/language/diagnostic.js';
import type { AxisName } from '../../core/language/figure.js';
import { fillsPlane, isSought, traitsOf } from '../../core/language/kinds.js';
import type { Plot } from '../../core/language/plot.js';
import { axisProblem, withLog } from '../../core/scene/navigate.js';
import type { Ranges } from '../../core/scene/picture.js';
import type { Axis, Size, View, Viewport } from '../../core/scene/view.js';
import type { Run } from '../runtime/run.js';
import { fitHeights, fitRanges, fitView, inProportion } from './fit-view.js';
import { axisRun, hasSecondAxis, onSecondAxis } from './panels.js';

const USUAL: Axis = { min: -10, max: 10, log: false };

export async function declaredAxis(run: Run, name: AxisName): Promise<Axis | undefined> {
  const declared = run.sheet.view?.[name];
  if (!declared) return undefined;
  const [min, max] = await run.on(declared.range).constants([declared.low, declared.high]);
  const axis = { min, max, log: declared.log };
  const problem = axisProblem(axis);
  if (problem) throw new SourceError(`The range of ${name} cannot be shown. ${problem}`, declared.range);
  return axis;
}

/** The axis about 0 on which a unit is as long as on `other`. */
function matching(other: Axis, ratio: number): Axis {
  const half = ((other.max - other.min) * ratio) / 2;
  const axis = { min: -half, max: half, log: false };
  return other.log || axisProblem(axis) ? USUAL : axis;
}

export const defaultView = ({ width, height }: Size): View => ({
  x: USUAL,
  y: matching(USUAL, height / width),
});

/** The given axes, else the worksheet's, else ±10 at equal aspect. Runs no plot. */
export async function declaredView(
  run: Run,
  size: Size,
  given: Partial<Ranges> = {},
): Promise<{ view: Ranges; z?: Axis }> {
  const [x, y, y2, z] = await Promise.all([
    given.x ?? declaredAxis(run, 'x'),
    given.y ?? declaredAxis(run, 'y'),
    given.y2 ?? declaredAxis(run, 'y2'),
    declaredAxis(run, 'z'),
  ]);
  // A surface is seen from the side, so the picture's shape says nothing about its floor.
  const ratio = run.sheet.plots.some(
    (plot) => traitsOf(plot).spatial && fillsPlane(plot) && !plot.style.hidden,
  )
    ? 1
    : size.height / size.width;
  const scaled = (name: AxisName, axis: Axis): Axis =>
    withLog(axis, run.sheet.view?.auto[name]?.log ?? false);
  const view = {
    x: x ?? scaled('x', y ? matching(y, 1 / ratio) : USUAL),
    y: y ?? scaled('y', matching(x ?? USUAL, ratio)),
  };
  return { view: hasSecondAxis(run) ? { ...view, y2: y2 ?? scaled('y2', USUAL) } : view, z };
}

const isGraph = (plot: Plot): boolean => !plot.style.hidden && traitsOf(plot).span === 'x';
/** The height of a bar has nothing to do with its place, so a range of y says nothing of x. */
const hasBars = ({ kind, options, style }: Plot): boolean =>
  !style.hidden && (kind === 'histogram' || (options.bars ?? options.stems ?? false));

/**
 * The axes that follow the plots: those that are `auto`, y2, and those of data and ODE solutions where
 * nothing gives y. Beside other panels or a second axis, where equal scales mean little, so does y for graphs.
 */
export function followingAxes(run: Run, given: Partial<Ranges> = {}): Record<keyof Ranges, boolean> {
  const { plots, view, figure } = run.sheet;
  const open = (name: keyof Ranges): boolean => !given[name] && !view?.[name];
  const second = hasSecondAxis(run);
  const composed = second || figure.panels.length > 1;
  const placed = (plot: Plot): boolean =>
    !onSecondAxis(plot) && (isSought(plot) || (composed && isGraph(plot)));
  return {
    x:
      open('x') &&
      (view?.auto.x !== undefined ||
        (plots.some(isSought) && (composed || open('y') || plots.some(hasBars)))),
    y: open('y') && (view?.auto.y !== undefined || plots.some(placed)),
    y2: open('y2') && second,
  };
}

/** Runs the plots to find the axes that follow them. `settleX` may adjust x before the heights are taken. */
export async function followedRanges(
  run: Run,
  size: Size,
  given: Partial<Ranges> = {},
  settleX = (x: Axis): Axis => x,
): Promise<Partial<Ranges>> {
  const follows = followingAxes(run, given);
  if (!follows.x && !follows.y && !follows.y2) return {};
  const { view } = await declaredView(run, size, given);
  const viewport = { ...size, pixelRatio: 1 };
  const x = follows.x ? settleX((await fitRanges(run, { ...viewport, view })).x) : view.x;
  const heights = (second: boolean, y: Axis): Promise<Axis> =>
    fitHeights(axisRun(run, second), { ...viewport, view: { x, y } });
  const [y, y2] = await Promise.all([
    follows.y && heights(false, view.y),
    follows.y2 && view.y2 && heights(true, view.y2),
  ]);
  return { ...(follows.x && { x }), ...(y && { y }), ...(y2 && { y2 }) };
}

/** As `declaredView`, but with the axes that follow the plots, which are found unless they are known. */
export async function resolveView(
  run: Run,
  size: Size,
  given: Partial<Ranges> = {},
  known?: Partial<Ranges>,
): Promise<{ view: Ranges; z?: Axis }> {
  const { x, y, y2 } = known ?? (await followedRanges(run, size, given));
  // Heights were found over the usual x, which must not then be scaled to them.
  const found =
    x && y
      ? inProportion(run, { x, y }, size)
      : { x: x ?? (y && (await declaredView(run, size, given)).view.x), y };
  return declaredView(run, size, { x: given.x ?? found.x, y: given.y ?? found.y, y2: given.y2 ?? y2 });
}

/** For "fit to view": every axis follows the plots, and keeps its kind of scale. */
export async function fitPanel(run: Run, viewport: Viewport & { view: Ranges }): Promise<Ranges> {
  const { y, y2 } = viewport.view;
  if (!y2) return fitView(run, viewport);
  const { x } = await fitRanges(run, viewport);
  const [first, second] = await Promise.all(
    [y, y2].map((axis, i) => fitHeights(axisRun(run, i > 0), { ...viewport, view: { x, y: axis } })),
  );
  return { x, y: first, y2: second };
}
