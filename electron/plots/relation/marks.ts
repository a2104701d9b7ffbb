import type { Dash, Style } from '../../../core/language/plot.js';
import type { Drawing, Mark } from '../../../core/scene/mark.js';
import { DOT_SIZE } from '../../numerics/contouring/border.js';
import { isClosed } from '../../numerics/contouring/chains.js';
import type { Chain } from '../../numerics/contouring/chains.js';
import { DENSE, FLAT, UNDECIDED } from '../../numerics/contouring/patch.js';
import type { Lattice } from '../../numerics/formula/lattice.js';
import type { Run } from '../../runtime/run.js';
import { apart } from '../common/marks.js';
import type { DrawOptions, Samples } from '../common/plotter.js';
import { polylineSamples } from '../common/samples.js';
import { latticeFor, trace } from './equation.js';
import type { Equation, Traced } from './equation.js';

const WIDTH = 2;
/** In CSS pixels: a narrower gap between lines is filled. */
const LEAST_GAP = 0.3;
const FAINT = 0.3;
/** Of the line that shows a strict region too thin to shade, between the dashes of its boundary. */
const SLIVER_OPACITY = 0.45;

/** The centre of a lone point or a tiny loop. */
function dotOf(chain: Chain): number[] | undefined {
  const { points } = chain;
  const size = isClosed(chain) ? DOT_SIZE : 0.01;
  let [left, right, bottom, top] = [points[0], points[0], points[1], points[1]];
  for (let k = 2; k < points.length; k += 2) {
    left = Math.min(left, points[k]);
    right = Math.max(right, points[k]);
    bottom = Math.min(bottom, points[k + 1]);
    top = Math.max(top, points[k + 1]);
    if (right - left > size || top - bottom > size) return undefined;
  }
  return [(left + right) / 2, (bottom + top) / 2];
}

/** Traced lines as marks. A hole that is only a point leaves none, as a dot would say the opposite. */
function lineMarks(lattice: Lattice, { chains }: Traced, style: Style): Mark[] {
  const { color, width = WIDTH } = style;
  const { solid, dashed, sliver, puncture } = chains;
  const path = (parts: readonly Chain[], dashed: Dash, opacity?: number): Mark[] => {
    const lines = parts.filter((chain) => !dotOf(chain)).map(({ points }) => points);
    return lines.length > 0
      ? [{ kind: 'path', points: lattice.toPoints(lines), color, width, dashed, opacity }]
      : [];
  };
  const centres = [...solid, ...sliver].flatMap((chain) => dotOf(chain) ?? []);
  const dots: Mark = { kind: 'dots', points: lattice.toPoints([centres]), color, radius: width / 2 + 1.5 };
  return [
    ...path(sliver, false, SLIVER_OPACITY),
    ...path([...dashed, ...sliver, ...puncture], style.dashed || true),
    ...path(solid, style.dashed),
    ...(centres.length > 0 ? [dots] : []),
  ];
}

/** An equation's lines, dots, cells full of solutions and, faintly, those left undecided. */
export async function drawEquation(
  run: Run,
  equation: Equation,
  options: DrawOptions,
  style: Style,
): Promise<Drawing> {
  const lattice = latticeFor(options, equation.cell);
  const spacing = (((style.width ?? WIDTH) + LEAST_GAP) * lattice.spec.across) / options.width;
  const traced = await trace(run, equation, lattice, spacing);
  const { cells: tiles } = traced;
  const shape = async (kinds: readonly number[], opacity: number): Promise<Mark[]> =>
    tiles.some((tile) => kinds.some((kind) => tile?.includes(kind)))
      ? run.task('outlineCells', {}, { spec: lattice.spec, tiles, kinds, color: style.color, opacity })
      : [];
  const [faint, solid] = await Promise.all([shape([UNDECIDED], FAINT), shape([DENSE, FLAT], 1)]);
  return { marks: [...faint, ...solid, ...lineMarks(lattice, traced, style)], uncertain: faint.length > 0 };
}

/** The lines and dots of a drawing, and the outlines of its solid areas. */
export function drawnSamples({ marks }: Drawing): Samples {
  const parts = marks.flatMap((mark) => {
    if (mark.kind === 'dots') return [apart(mark.points)];
    // What is see-through is shading, is undecided, or repeats a line.
    return (mark.kind === 'path' || mark.kind === 'area') && (mark.opacity ?? 1) === 1 ? [mark.points] : [];
  });
  return polylineSamples(['x', 'y'], ...parts);
}
