import { clipLine, clipPolygons } from '../../core/scene/clip.js';
import type { Drawing } from '../../core/scene/mark.js';
import { projection, projectPoints } from '../../core/scene/project.js';
import type { Viewport } from '../../core/scene/view.js';
import { drawingOf } from '../../electron/plots/common/marks.js';
import { kernelProgram, pathOf, traceRequest } from '../../electron/plots/curve/path.js';
import { plotterFor } from '../../electron/plots/plotters.js';
import type { Run } from '../../electron/runtime/run.js';

/** One number means ±. */
export type Span = number | readonly [number, number] | readonly [number, number, 'log'];

export function viewportOf(x: Span, y: Span = x): Viewport {
  const axis = (span: Span) =>
    typeof span === 'number'
      ? { min: -span, max: span, log: false }
      : { min: span[0], max: span[1], log: span.length > 2 };
  return { view: { x: axis(x), y: axis(y) }, width: 800, height: 600, pixelRatio: 1 };
}

export function lastPlot({ sheet }: Run) {
  const plot = sheet.plots.at(-1);
  if (!plot) throw new Error('Nothing is drawn.');
  return plot;
}

export function draw(run: Run, viewport: Viewport, detail = 1): Promise<Drawing> {
  const plot = lastPlot(run);
  return plotterFor(plot).draw(plot, run, { ...viewport, detail, vector: false });
}

/** Draws a curve as if it had no interval rules. */
export async function drawBlind(run: Run, viewport: Viewport): Promise<Drawing> {
  const plot = lastPlot(run);
  if (plot.kind !== 'curve' && plot.kind !== 'parametric') throw new Error('Not a curve.');
  const path = await pathOf(plot, run);
  const request = { ...(await traceRequest(path, run, viewport)), bounds: undefined, turned: path.turned };
  return drawingOf(await run.task('traceOutline', { path: kernelProgram(path, run) }, request), plot.style);
}

/** The centre lines, dots and solid areas of a drawing, in pixels. */
export function geometryOf({ marks }: Drawing, { view, width, height }: Viewport) {
  const to = projection(view, { x: 0, y: 0, width, height });
  const box = { x: -4, y: -4, width: width + 8, height: height + 8 };
  const segments: number[][] = [];
  const polygons: number[][] = [];
  for (const mark of marks) {
    if (mark.kind === 'area' && mark.opacity === 1)
      polygons.push(...clipPolygons(projectPoints(to, mark.points), box));
    if (mark.kind === 'dots') {
      const p = projectPoints(to, mark.points);
      for (let i = 0; i < p.length; i += 2) segments.push([p[i], p[i + 1], p[i], p[i + 1]]);
    }
    if (mark.kind !== 'path') continue;
    for (const { points } of clipLine(projectPoints(to, mark.points), box)) {
      for (let i = 0; i + 2 < points.length; i += 2) segments.push(points.slice(i, i + 4));
    }
  }
  const filled = (u: number, v: number): boolean => {
    let inside = false;
    for (const p of polygons) {
      for (let i = 0, k = p.length - 2; i < p.length; k = i, i += 2) {
        const crosses = p[i + 1] > v !== p[k + 1] > v;
        if (crosses && u < p[i] + ((p[k] - p[i]) * (v - p[i + 1])) / (p[k + 1] - p[i + 1])) inside = !inside;
      }
    }
    return inside;
  };
  return {
    segments,
    to,
    /** Pixels from a point of the plane to the nearest mark, to within a third. */
    distance(x: number, y: number): number {
      const [u, v] = [to.x(x), to.y(y)];
      let least = filled(u, v) ? 0 : Infinity;
      for (const segment of segments) {
        if (least < 0.1) break;
        const du = segment[2] - segment[0];
        const dv = segment[3] - segment[1];
        const pu = u - segment[0];
        const pv = v - segment[1];
        const share = Math.min(Math.max((pu * du + pv * dv) / (du * du + dv * dv) || 0, 0), 1);
        least = Math.min(least, (pu - share * du) ** 2 + (pv - share * dv) ** 2);
      }
      return Math.sqrt(least);
    },
  };
}
