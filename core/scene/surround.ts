// What stands round a panel's frame: ticks, captions, keys, and a legend that is outside. One function both
// measures and draws it, so the margins that it asks for are the margins that it fills.

import { type Box, outline } from './box.js';
import type { Command } from './command.js';
import { keysInset } from './insets.js';
import { majorValues, viewTicks, type ViewTicks } from './layout-grid.js';
import type { Legend } from './legend.js';
import { outsideLegend } from './legend-outside.js';
import { FONT_SIZE, label, type Medium, rules } from './medium.js';
import { byAxis, type Panel, viewOn } from './picture.js';
import { type Projection, projection } from './project.js';
import { alongAxis } from './scale.js';
import { textReach, textWidth, widest, wrapText } from './text.js';
import { resolveColor } from './theme.js';
import type { Ticks } from './ticks.js';
import type { Point, Size } from './view.js';

export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** A panel's room. */
export interface Slot {
  /** Its nominal share of the figure. Choices follow from this, so they hold still while margins are found. */
  readonly share: Size;
  /** The frame and its margins. */
  readonly outer: Box;
  readonly frame: Box;
  /** The panel below shows the same range of x, and labels it for both. */
  readonly sharesX: boolean;
  /** It is that panel below. */
  readonly joinsAbove: boolean;
}

export interface Surround {
  readonly margins: Margins;
  readonly ticks: ViewTicks;
  readonly commands: Command[];
  /** Where the legend is, if it is outside. */
  readonly legend?: Box;
}

const TICK = { major: 4, minor: 2 };
/** From the frame to a tick's label. */
const TICK_ROOM = 7;
const GAP = 5;
const KEY_GAP = 12;
const TITLE_SIZE = FONT_SIZE + 2;
const MOST_LINES = 3;
/** Room for the usual labels, so that the frame can mostly be known before the colour scale is. */
const USUAL_KEY_LABEL = 30;

interface Caption {
  readonly length: number;
  /** Across its lines, with the gap that parts it from the rest; 0 if there is none. */
  readonly depth: number;
  /** From the middle of its top edge, which is its left edge if it is `upright`. */
  at(start: Point, upright?: boolean): Command[];
}

/** Too long for its room, it is broken into lines, then made smaller, and only then cut. */
function caption(
  medium: Medium,
  text = '',
  room: number,
  full = FONT_SIZE,
  color = medium.theme.text,
): Caption {
  if (!text.trim()) return { length: 0, depth: 0, at: () => [] };
  const wrapped = (size: number): string[] => wrapText(medium, text, room, size, MOST_LINES);
  const fits = (size: number): boolean => wrapped(size).join().split('…').length === text.split('…').length;
  const size = [full, 0.85 * full].find(fits) ?? 0.7 * full;
  let depth = 0;
  const lines = wrapped(size).map((line) => {
    const { above, below } = textReach(medium, line, size);
    depth += above + below + 2;
    return { line, down: depth - below - 1 };
  });
  return {
    length: Math.max(...lines.map(({ line }) => textWidth(medium, line, size))),
    depth: depth + GAP,
    at: ({ x, y }, upright = false) =>
      lines.map(({ line, down }) => ({
        ...label(medium, line, upright ? x + down : x, upright ? y : y + down, 'center'),
        size,
        color,
        angle: upright ? Math.PI / 2 : 0,
      })),
  };
}

/** The middle of something of a length, as near to `wanted` as it can be between two ends. */
const centred = (wanted: number, length: number, from: number, to: number): number =>
  Math.min(Math.max(wanted, from + length / 2), to - length / 2);

/** With two y axes, each takes the colour of its plots if they have but one. */
function axisColors(panel: Panel, { theme }: Medium): string[] {
  const colors = byAxis(panel).map(({ layers }) => [
    ...new Set(layers.flatMap(({ marks }) => marks.flatMap((mark) => ('color' in mark ? mark.color : [])))),
  ]);
  const telling = colors.length > 1 && colors[0][0] !== colors[1][0];
  return colors.map((own) => (telling && own.length === 1 ? resolveColor(own[0], theme) : theme.text));
}

/** Ticks point outwards, where no mark can hide them: `side` is -1 on the left and 1 on the right. */
function yAxis(to: Projection, ticks: Ticks, side: -1 | 1, color: string, medium: Medium): Command[] {
  const edge = to.frame.x + (side > 0 ? to.frame.width : 0);
  const strokes = (values: readonly number[], length: number): number[] =>
    values.flatMap((value) => [edge, to.y(value), edge + side * length, to.y(value), NaN, NaN]);
  return [
    rules(medium, strokes(ticks.minor, TICK.minor), medium.theme.axis, 0.5),
    rules(medium, strokes(majorValues(ticks), TICK.major), medium.theme.axis),
    ...ticks.major.map(({ value, label: text }) => ({
      ...label(medium, text, edge + side * TICK_ROOM, to.y(value), side > 0 ? 'left' : 'right'),
      color,
    })),
  ];
}

function xAxis(to: Projection, ticks: Ticks, labelled: boolean, medium: Medium): Command[] {
  const edge = to.frame.y + to.frame.height;
  const strokes = (values: readonly number[], length: number): number[] =>
    values.flatMap((value) => [to.x(value), edge, to.x(value), edge + length, NaN, NaN]);
  const row = edge + TICK_ROOM + FONT_SIZE / 2;
  return [
    rules(medium, strokes(ticks.minor, TICK.minor), medium.theme.axis, 0.5),
    rules(medium, [...strokes(majorValues(ticks), TICK.major), ...outline(to.frame)], medium.theme.axis),
    ...(labelled ? ticks.major : []).map((tick) =>
      label(medium, tick.label, to.x(tick.value), row, 'center'),
    ),
  ];
}

/** The axes of a flat panel, and how far their labels reach beyond the frame. */
function framedAxes(panel: Panel, medium: Medium, slot: Slot, colors: string[]): Omit<Surround, 'legend'> {
  const { share, frame, sharesX } = slot;
  const spacing = Math.min(Math.max(Math.sqrt(share.width * medium.height) / 10, 26), 90);
  const ticksOf = (to: Projection, second = false): ViewTicks =>
    viewTicks(to, medium, { ...panel, layers: alongAxis(panel.layers, second) }, spacing);
  const to = projection(viewOn(panel.view), frame);
  const second = panel.view.y2 && projection(viewOn(panel.view, true), frame);
  const [ticks, more] = [ticksOf(to), second && ticksOf(second, true).y];
  const across = ({ major }: Ticks): number =>
    TICK_ROOM +
    widest(
      medium,
      major.map((tick) => tick.label),
    );
  let [left, right] = [across(ticks.y), more ? across(more) : 0];
  for (const { value, label: text } of sharesX ? [] : ticks.x.major) {
    const reach = textWidth(medium, text) / 2;
    left = Math.max(left, reach - (to.x(value) - frame.x));
    right = Math.max(right, reach - (frame.x + frame.width - to.x(value)));
  }
  return {
    ticks,
    margins: { left, right, top: FONT_SIZE / 2, bottom: sharesX ? FONT_SIZE / 2 : TICK_ROOM + FONT_SIZE },
    commands: [
      ...xAxis(to, ticks.x, !sharesX, medium),
      ...yAxis(to, ticks.y, -1, colors[0], medium),
      ...(second && more ? yAxis(second, more, 1, colors[1], medium) : []),
    ],
  };
}

const NO_TICKS: Ticks = { major: [], minor: [] };
/** Solids bring their own axes and captions. */
const NO_AXES: Surround = {
  margins: { left: 0, right: 0, top: FONT_SIZE / 2, bottom: FONT_SIZE / 2 },
  ticks: { x: NO_TICKS, y: NO_TICKS },
  commands: [],
};

export function surround(panel: Panel, medium: Medium, slot: Slot): Surround {
  const { outer, frame } = slot;
  const { title, ...rest } = panel.captions ?? {};
  const { xlabel, ylabel, y2label, zlabel } = panel.solid ? ({} as typeof rest) : rest;
  const colors = axisColors(panel, medium);
  const { ticks, margins, commands: axes } = panel.solid ? NO_AXES : framedAxes(panel, medium, slot, colors);
  const commands = [...axes];
  const outside = outsideLegend(panel, medium, slot.share, { width: outer.width, height: frame.height });
  let legend: Box | undefined;
  const putLegend = (inset: Legend, corner: Point): void => {
    legend = { ...corner, width: inset.width, height: inset.height };
    commands.push(...inset.at(corner));
  };
  const middle = (length: number): number =>
    centred(frame.x + frame.width / 2, length, outer.x, outer.x + outer.width);

  let { top } = margins;
  if (outside.top) {
    top += outside.top.height + 1;
    putLegend(outside.top, { x: middle(outside.top.width) - outside.top.width / 2, y: frame.y - top });
  }
  const heading = caption(medium, title, outer.width, TITLE_SIZE);
  if (heading.depth > 0) top += heading.depth - GAP + (outside.top ? 3 : 0);
  commands.push(...heading.at({ x: middle(heading.length), y: frame.y - top }));

  const foot = frame.y + frame.height + margins.bottom;
  const below = caption(medium, xlabel, outer.width);
  commands.push(...below.at({ x: middle(below.length), y: foot + GAP - 2 }));

  const head = frame.y - margins.top;
  /** Gives the room that it took. */
  const putUpright = (text: string | undefined, x: number, color?: string): number => {
    const side = caption(medium, text, foot - head, FONT_SIZE, color);
    commands.push(...side.at({ x, y: centred(frame.y + frame.height / 2, side.length, head, foot) }, true));
    return side.depth;
  };
  // At the slot's edge, so that the captions of stacked panels line up.
  const left = margins.left + putUpright(ylabel, outer.x, colors[0]);

  const edge = frame.x + frame.width;
  let right = panel.view.y2 && !panel.solid ? margins.right : 0;
  if (panel.view.y2) right += putUpright(y2label, edge + right + GAP, colors[1]);
  const keys = keysInset(panel.layers, medium, frame.height, zlabel ? 0 : USUAL_KEY_LABEL);
  if (keys) {
    right = Math.max(right + KEY_GAP, margins.right);
    commands.push(...keys.at({ x: edge + right, y: frame.y }));
    right += keys.width;
    right += putUpright(zlabel, edge + right + GAP);
  }
  if (outside.right) {
    right += KEY_GAP - 4;
    putLegend(outside.right, { x: edge + right, y: frame.y });
    right += outside.right.width;
  }
  return {
    ticks,
    commands,
    legend,
    margins: {
      left,
      right: Math.max(right, margins.right),
      top: top + (panel.cell.row > 0 && (heading.depth > 0 || !slot.joinsAbove) ? 2 * GAP : 0),
      bottom: Math.max(margins.bottom + below.depth, (keys?.height ?? 0) - frame.height),
    },
  };
}
