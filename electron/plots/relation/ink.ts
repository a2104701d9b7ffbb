import type { Style } from '../../../core/language/plot.js';
import type { Drawing, Mark } from '../../../core/scene/mark.js';
import { DENSE, FLAT, UNDECIDED } from '../../numerics/contouring/patch.js';
import { isClosed } from '../../numerics/contouring/strands.js';
import type { Strand } from '../../numerics/contouring/strands.js';
import type { Lattice } from '../../numerics/formula/lattice.js';
import type { Run } from '../../runtime/run.js';
import type { DrawOptions } from '../common/plotter.js';
import { latticeFor, trace } from './trace.js';
import type { Equation, Traced } from './trace.js';

const WIDTH = 2;
/** In CSS pixels: a narrower gap between lines is filled. */
const SLIT = 0.3;
const FAINT = 0.3;
/** Of the line that shows a strict region too thin to shade, between the dashes of its boundary. */
const SLIVER_OPACITY = 0.45;
/** In cells: a loop smaller than this would be no more than a blot. */
const DOT_SIZE = 1.2;

/** The centre of a lone point or a tiny loop. */
function dotOf(strand: Strand): number[] | undefined {
  const { points } = strand;
  const size = isClosed(strand) ? DOT_SIZE : 0.01;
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
function lineMarks(lattice: Lattice, { strands }: Traced, style: Style): Mark[] {
  const { color, width = WIDTH } = style;
  const { solid, dashed, sliver, puncture } = strands;
  const path = (parts: readonly Strand[], dashed: boolean, opacity?: number): Mark[] => {
    const lines = parts.filter((strand) => !dotOf(strand)).map(({ points }) => points);
    return lines.length > 0
      ? [{ kind: 'path', points: lattice.toPoints(lines), color, width, dashed, opacity }]
      : [];
  };
  const centres = [...solid, ...sliver].flatMap((strand) => dotOf(strand) ?? []);
  const dots: Mark = { kind: 'dots', points: lattice.toPoints([centres]), color, radius: width / 2 + 1.5 };
  return [
    ...path(sliver, false, SLIVER_OPACITY),
    ...path([...dashed, ...sliver, ...puncture], true),
    ...path(solid, style.dashed),
    ...(centres.length > 0 ? [dots] : []),
  ];
}

/** An equation's lines, dots, cells full of solutions and, faintly, those left undecided. */
export async function ink(
  run: Run,
  equation: Equation,
  options: DrawOptions,
  style: Style,
): Promise<Drawing> {
  const lattice = latticeFor(options, equation.cell);
  const spacing = (((style.width ?? WIDTH) + SLIT) * lattice.spec.across) / options.width;
  const traced = await trace(run, equation, lattice, spacing);
  const { cells: tiles } = traced;
  const shape = async (kinds: readonly number[], opacity: number): Promise<Mark[]> =>
    tiles.some((tile) => kinds.some((kind) => tile?.includes(kind)))
      ? run.task('shapeCells', {}, { spec: lattice.spec, tiles, kinds, color: style.color, opacity })
      : [];
  const [faint, solid] = await Promise.all([shape([UNDECIDED], FAINT), shape([DENSE, FLAT], 1)]);
  return { marks: [...faint, ...solid, ...lineMarks(lattice, traced, style)], uncertain: faint.length > 0 };
}
