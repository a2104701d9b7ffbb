// Points of interest. Each plot gives curves that have a parametrization, an equation, or both. Roots,
// extrema and most intersections are then the zeros of one function along a parametrization
// (`solveAlong`). Only two implicit curves, or two parametric ones, need a search in two unknowns. A list
// that is cut short comes with a warning.

import type { PlotId } from '../../../core/language/plot.js';
import type { PointOfInterest } from '../../../core/plot/findings.js';
import type { Axis, View } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import type { Curve } from '../common/curve.js';
import { allMembers } from '../family/members.js';
import { curvesOf, intersect, solveAlong } from './equations.js';

export interface PointOptions {
  /** Only the points on the plot with this id. */
  readonly plot?: PlotId;
  /** The most roots of one curve, the most extrema, and the most intersections of one pair. */
  readonly limit?: number;
  /** The largest family whose members are crossed with each other. */
  readonly mostCrossed?: number;
}

const DEFAULT_LIMIT = 500;
const MOST_CROSSED = 50;
/** Points this close, for their size, are one point that a closed curve passes twice. */
const SAME_POINT = 1e-12;

function distinct(points: PointOfInterest[]): PointOfInterest[] {
  const size = points.reduce((most, { x, y }) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const sorted = points.toSorted((p, q) => p.x - q.x);
  return sorted.filter((point, i) => {
    for (let k = i - 1; k >= 0 && point.x - sorted[k].x <= size * SAME_POINT; k--) {
      if (sorted[k].kind === point.kind && Math.abs(sorted[k].y - point.y) <= size * SAME_POINT) return false;
    }
    return true;
  });
}

function pointsOn(curves: Curve[], found: Pick<PointOfInterest, 'kind' | 'x' | 'y'>[]): PointOfInterest[] {
  const plots = [...new Set(curves.map(({ plot }) => plot.id))];
  const titles = curves.map(({ title }) => title);
  // Adding 0 turns -0 into 0.
  const points = found.map(({ kind, x, y }) => ({ kind, x: x + 0, y: y + 0, plots, curves: titles }));
  return curves.some(({ plot }) => plot.kind === 'parametric') ? distinct(points) : points;
}

async function ownPoints(run: Run, curve: Curve, xRange: Axis, limit: number): Promise<PointOfInterest[]> {
  const { graph, x } = run.sheet;
  const { dependent, title, plot } = curve;
  // An implicit curve's roots are where it meets the x axis.
  const parametrization = curve.parametrization ?? { variable: x, x, y: graph.zero, range: xRange };
  const target = curve.parametrization ? parametrization[dependent] : curve.equation?.(parametrization);
  if (!target?.free.includes(parametrization.variable)) return [];
  const { solutions, incomplete, vanishes } = await solveAlong(run, parametrization, target, limit);
  if (vanishes) run.warn(`${title} is zero all along, so it has no separate roots.`, plot.range);
  if (incomplete)
    run.warn(
      `${title} has too many roots and extrema here to list them all. Try a narrower range.`,
      plot.range,
    );
  const wanted = solutions.filter(({ kind }) => curve.parametrization !== undefined || kind === 'root');
  return pointsOn(
    [curve],
    wanted.map((point) => (point.zero ? { ...point, [dependent]: 0 } : point)),
  );
}

async function intersections(run: Run, pair: Curve[], view: View, limit: number): Promise<PointOfInterest[]> {
  const { points, incomplete, coincide } = await intersect(run, pair, view, limit);
  const both = `${pair[0].title} and ${pair[1].title}`;
  const { range } = pair[1].plot;
  if (coincide) run.warn(`${both} coincide, so they have no separate intersections.`, range);
  if (incomplete)
    run.warn(`${both} may meet more often here than can be listed. Try a narrower range.`, range);
  return pointsOn(
    pair,
    points.map((point) => ({ ...point, kind: 'intersection' })),
  );
}

/**
 * The roots, extrema and intersections of the visible curves within a range of x, in order of x. The
 * range of y says where to search x = f(y) and pairs of implicit curves; it defaults to that of x.
 */
export async function findPoints(
  run: Run,
  { x, y = x }: { readonly x: Axis; readonly y?: Axis },
  { plot, limit = DEFAULT_LIMIT, mostCrossed = MOST_CROSSED }: PointOptions = {},
): Promise<PointOfInterest[]> {
  const visible = await allMembers(
    run.sheet.plots.filter(({ style }) => !style.hidden),
    run,
  );
  const curves = (await Promise.all(visible.map((each) => curvesOf(each, run, { x, y })))).flat();
  const chosen = (curve: Curve): boolean => plot === undefined || curve.plot.id === plot;
  const crowded = ({ plot: { member } }: Curve): boolean => (member?.count ?? 0) > mostCrossed;
  for (const {
    plot: { range, member },
  } of curves.filter(crowded)) {
    if (member?.position === 1)
      run.warn(
        `The members of a family of more than ${mostCrossed} are not searched for where they cross each other.`,
        range,
      );
  }
  const pairs = curves.flatMap((first, i) =>
    curves
      .slice(i + 1)
      .flatMap((second) => (crowded(first) && first.plot.id === second.plot.id ? [] : [[first, second]])),
  );
  const found = await Promise.all([
    ...curves.filter(chosen).map((curve) => ownPoints(run, curve, x, limit)),
    ...pairs.filter((pair) => pair.some(chosen)).map((pair) => intersections(run, pair, { x, y }, limit)),
  ]);
  const inRange = (point: PointOfInterest): boolean =>
    point.x >= x.min && point.x <= x.max && Number.isFinite(point.y);
  return found
    .flat()
    .filter(inRange)
    .sort((p, q) => p.x - q.x);
}
