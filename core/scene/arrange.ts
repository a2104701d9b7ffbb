// Finds the frames of a figure's panels. A frame's size decides its ticks and line breaks, and those decide
// its margins, so the margins start at nothing and grow until every panel has what it asks for. Panels of a
// row share their top and bottom margins, and edges that lie at the same share of the width share theirs.

import type { Box } from './box.js';
import type { Medium } from './medium.js';
import { continuesAbove, type Panel } from './picture.js';
import { type Margins, type Slot, surround } from './surround.js';
import type { Size } from './view.js';

export interface Arrangement {
  readonly slots: readonly Slot[];
  readonly margins: readonly Margins[];
  /** There was no room for labels, and each frame fills its cell. */
  readonly cramped: boolean;
}

const SIDES = ['left', 'right', 'top', 'bottom'] as const;
const NONE: Margins = { left: 0, right: 0, top: 0, bottom: 0 };
/** Round the figure, and between its columns and rows. */
const SPACE = { edge: 6, column: 12, row: 2 };
const SMALLEST_FRAME = { width: 48, height: 24 };

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function aligned(panels: readonly Panel[], wanted: readonly Margins[]): Margins[] {
  return panels.map(({ cell }) => {
    const most = (side: keyof Margins, key: 'left' | 'right' | 'row'): number =>
      Math.ceil(
        Math.max(...wanted.flatMap((each, i) => (panels[i].cell[key] === cell[key] ? each[side] : []))),
      );
    return {
      left: most('left', 'left'),
      right: most('right', 'right'),
      top: most('top', 'row'),
      bottom: most('bottom', 'row'),
    };
  });
}

interface Span {
  readonly weight: number;
  readonly before: number;
  readonly after: number;
}

/** Shares out a length: what the margins and gaps leave goes to the frames, by weight. */
function divide(spans: readonly Span[], from: number, length: number, gap: number): [number, number][] {
  const free = length - sum(spans.map(({ before, after }) => before + after + gap)) + gap;
  const unit = free / sum(spans.map(({ weight }) => weight));
  let at = from;
  return spans.map(({ weight, before, after }) => {
    const start = at + before;
    at = start + weight * unit + after + gap;
    // Whole pixels keep a heatmap's cells sharp.
    const end = Math.min(Math.round(start + weight * unit), from + length - after);
    return [Math.round(start), end - Math.round(start)];
  });
}

function slotsOf(
  panels: readonly Pick<Panel, 'cell'>[],
  medium: Size,
  margins: readonly Margins[],
  space: typeof SPACE,
): Slot[] {
  const indexes = [...panels.keys()];
  const firsts = indexes.filter((i) => panels[i].cell.left === 0);
  const heights = firsts.map((i) => ({
    weight: panels[i].cell.height,
    before: margins[i].top,
    after: margins[i].bottom,
  }));
  const rows = divide(heights, space.edge, medium.height - 2 * space.edge, space.row);
  return panels.map(({ cell }, index) => {
    const mates = indexes.filter((i) => panels[i].cell.row === cell.row);
    const widths = mates.map((i) => ({
      weight: panels[i].cell.right - panels[i].cell.left,
      before: margins[i].left,
      after: margins[i].right,
    }));
    const columns = divide(widths, space.edge, medium.width - 2 * space.edge, space.column);
    const [[x, width], [y, height]] = [columns[mates.indexOf(index)], rows[cell.row]];
    const { left, right, top, bottom } = margins[index];
    const outer: Box = {
      x: x - left,
      y: y - top,
      width: width + left + right,
      height: height + top + bottom,
    };
    return {
      share: {
        width: medium.width * (cell.right - cell.left),
        height: (medium.height * cell.height) / sum(heights.map(({ weight }) => weight)),
      },
      outer,
      frame: { x, y, width, height },
      sharesX: false,
      joinsAbove: false,
    };
  });
}

/** Each frame fills its cell. */
export function arrangeBare(panels: readonly Pick<Panel, 'cell'>[], medium: Size): Arrangement {
  const margins = panels.map(() => NONE);
  const slots = slotsOf(panels, medium, margins, { edge: 0, column: 0, row: 0 });
  return { slots, margins, cramped: true };
}

/** No margin is less than in `least`, so that a caller who draws and arranges in turn comes to an end. */
export function arrange(panels: readonly Panel[], medium: Medium, least?: Arrangement): Arrangement {
  const sharesX = (index: number): boolean =>
    !panels[index].captions?.xlabel &&
    panels.some(({ above, captions }, i) => above === index && !captions?.title && continuesAbove(panels, i));
  let margins = least?.margins ?? panels.map(() => NONE);
  for (;;) {
    const slots = slotsOf(panels, medium, margins, SPACE).map((slot, i) => ({
      ...slot,
      sharesX: sharesX(i),
      joinsAbove: sharesX(panels[i].above ?? i) && continuesAbove(panels, i),
    }));
    if (
      least?.cramped ||
      slots.some(({ frame }) => frame.width < SMALLEST_FRAME.width || frame.height < SMALLEST_FRAME.height)
    )
      return arrangeBare(panels, medium);
    const had = margins;
    const wanted = panels.map((panel, i) => surround(panel, medium, slots[i]).margins);
    if (wanted.every((each, i) => SIDES.every((side) => each[side] <= had[i][side])))
      return { slots, margins, cramped: false };
    margins = aligned(
      panels,
      wanted.map((each, i) => ({
        left: Math.max(each.left, had[i].left),
        right: Math.max(each.right, had[i].right),
        top: Math.max(each.top, had[i].top),
        bottom: Math.max(each.bottom, had[i].bottom),
      })),
    );
  }
}
