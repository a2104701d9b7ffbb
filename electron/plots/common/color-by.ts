import type { Plot } from '../../../core/language/plot.js';
import { colorOn, type ColorScale } from '../../../core/scene/color-scale.js';
import type { Drawing } from '../../../core/scene/mark.js';
import type { Extent } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import type { DrawOptions } from './plotter.js';

/** A range narrower than this share of its values is rounding error. */
const NOISE = 2 ** -43;

export function finiteRange(values: ArrayLike<number>): Extent | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0, { length } = values; i < length; i++) {
    const value = values[i];
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  return min <= max ? { min, max } : undefined;
}

/** The worksheet's range of z, or else that of the values. With neither, it has no bar and colours nothing. */
export function scaleOf({ style }: Plot, { z }: Pick<DrawOptions, 'z'>, range?: Extent): ColorScale {
  const { min, max } = range ?? { min: NaN, max: NaN };
  const flat = Number(min.toPrecision(12));
  const own = max - min <= NOISE * Math.abs(max) ? { min: flat, max: flat } : { min, max };
  return { kind: 'colorbar', colormap: style.colormap ?? 'viridis', ...(z ?? { ...own, log: false }) };
}

export function warnOfNoValue(run: Run): void {
  run.warn('What "colorby" gives is undefined in places, and those are grey.');
}

/**
 * Draws the members of a family, or a plot alone, on one colour scale. A member whose `colorby` is one number
 * gets that colour; the others put their values in their marks.
 */
export async function drawColored(
  members: readonly Plot[],
  run: Run,
  options: DrawOptions,
  draw: (member: Plot, options: DrawOptions) => Promise<Drawing>,
): Promise<{ drawings: Drawing[]; key?: Drawing['key'] }> {
  const drawAll = (plots: readonly Plot[], z = options.z): Promise<Drawing[]> =>
    Promise.all(plots.map((plot) => draw(plot, { ...options, z })));
  const nodes = members.flatMap(({ colorBy }) => (colorBy?.free.length === 0 ? [colorBy] : []));
  if (nodes.length === 0 || nodes.length < members.length) {
    const drawings = await drawAll(members);
    const keys = drawings.flatMap(({ key }) => key ?? []);
    if (!members.at(0)?.colorBy) return { drawings, key: keys.at(0) };
    const ends = keys.flatMap((key) => (key.kind === 'colorbar' ? [key.min, key.max] : []));
    const key = scaleOf(members[0], options, finiteRange(ends));
    // A raster has its colours already, from its member's own scale.
    const painted =
      members.length > 1 &&
      !options.z &&
      drawings.some(({ marks }) => marks.some(({ kind }) => kind === 'raster'));
    return { drawings: painted ? await drawAll(members, key) : drawings, key };
  }
  const values = await run.constants(nodes);
  if (values.some(Number.isNaN)) warnOfNoValue(run);
  // In space, z is the height.
  const key = scaleOf(members[0], members[0].kind === 'spacecurve' ? {} : options, finiteRange(values));
  const tinted = members.map((member, k) => ({
    ...member,
    colorBy: undefined,
    style: { ...member.style, color: colorOn(key, values[k]) },
  }));
  return { drawings: await drawAll(tinted), key };
}
