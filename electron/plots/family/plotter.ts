import type { Plot } from '../../../core/language/plot.js';
import type { Drawing, LegendEntry } from '../../../core/scene/mark.js';
import { PALETTE_NAMES } from '../../../core/scene/theme.js';
import { scalesOf } from '../../../core/scene/scale.js';
import { toPixel } from '../../../core/scene/view.js';
import type { Axis, Extent } from '../../../core/scene/view.js';
import { RunError } from '../../run-error.js';
import { drawColored } from '../common/color-by.js';
import { legendOf } from '../common/legend.js';
import type { Plotter } from '../common/plotter.js';
import { membersOf } from './members.js';

/** Of more members than this, the legend names one of each colour, and the last. */
const MOST_IN_LEGEND = 10;

function union(extents: readonly (Extent | undefined)[]): Extent | undefined {
  const known = extents.filter((extent) => extent !== undefined);
  if (known.length === 0) return undefined;
  return { min: Math.min(...known.map(({ min }) => min)), max: Math.max(...known.map(({ max }) => max)) };
}

function legendFor(plot: Plot, members: readonly Plot[], drawings: readonly Drawing[]): LegendEntry[] {
  // Members of one colour cannot be told apart by a legend, and those with a colour bar need none.
  if (typeof plot.style.color === 'string' || plot.colorBy) return legendOf(plot);
  const entries = members.flatMap((member, k) => drawings[k].legend ?? legendOf(member));
  if (entries.length <= MOST_IN_LEGEND) return entries;
  const last = entries[entries.length - 1];
  return [...entries.slice(0, PALETTE_NAMES.length), { ...last, label: `… ${last.label}` }];
}

function boundsOf(drawings: readonly Drawing[]): Drawing['bounds'] {
  const all = drawings.flatMap(({ bounds }) => (bounds ? [bounds] : []));
  if (all.length === 0) return undefined;
  const along = (axis: number): Axis => ({ ...all[0].box[axis], ...union(all.map(({ box }) => box[axis])) });
  return { box: [along(0), along(1), along(2)], toScale: all.every(({ toScale }) => toScale) };
}

/** Draws, reads and measures a family as one plot. Its numbers are those of `membersOf`, each taken alone. */
export function familyPlotter(plotterFor: (member: Plot) => Plotter<Plot>): Plotter<Plot> {
  return {
    async draw(plot, run, options) {
      const members = await membersOf(plot, run);
      const { drawings, key } = await drawColored(members, run, options, (member, scaled) =>
        plotterFor(member).draw(member, run, scaled),
      );
      const solids = drawings.flatMap((drawing) => drawing.solids ?? []);
      return {
        marks: drawings.flatMap(({ marks }) => marks),
        ...(drawings.some((drawing) => drawing.solids) ? { solids, bounds: boundsOf(drawings) } : {}),
        legend: legendFor(plot, members, drawings),
        key,
        scales: scalesOf(drawings),
        uncertain: drawings.some(({ uncertain }) => uncertain),
      };
    },

    sample: () => Promise.reject(new RunError('A family is sampled member by member.')),

    async read(plot, run, at, viewport) {
      const members = await membersOf(plot, run);
      const readings = await Promise.all(
        members.map(async (member) => plotterFor(member).read?.(member, run, at, viewport)),
      );
      const pointer = toPixel(viewport.view, viewport, at);
      const distances = readings.map((reading) => {
        if (!reading) return Infinity;
        const { x, y } = toPixel(viewport.view, viewport, reading);
        return reading.onMark ? Math.hypot(x - pointer.x, y - pointer.y) : Number.MAX_VALUE;
      });
      const nearest = distances.indexOf(Math.min(...distances));
      const reading = readings.at(nearest);
      if (!reading) return undefined;
      const { member, style } = members[nearest];
      return { ...reading, member: member && { label: member.label, color: style.color } };
    },

    async extent(plot, run, viewport) {
      const members = await membersOf(plot, run);
      const extents = await Promise.all(
        members.map(async (member) => plotterFor(member).extent?.(member, run, viewport)),
      );
      return { x: union(extents.map((extent) => extent?.x)), y: union(extents.map((extent) => extent?.y)) };
    },
  };
}
