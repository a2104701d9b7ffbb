import type { LegendSpot } from '../language/figure.js';
import type { PlotId } from '../language/plot.js';
import { type Box, contains, encloses, grow, overlap, wholeBox } from './box.js';
import type { Command, Text } from './command.js';
import { linesAt, majorValues, viewTicks, type ViewTicks, zeroLines } from './layout-grid.js';
import { card, keysInset } from './insets.js';
import { layoutMarks } from './layout-marks.js';
import { legible } from './legible.js';
import { boxAt, emptiestSpot, legendInset, type PlacedLegend } from './legend.js';
import { mergeFormulas } from './formula.js';
import type { Layer } from './mark.js';
import { fillBox, FONT_SIZE, label, type Medium, rules } from './medium.js';
import type { Picture } from './picture.js';
import { projection, type Projection } from './project.js';
import { textBox, typeset, widest } from './text.js';
import type { View } from './view.js';

export interface PaneState {
  /** It may differ from the picture's, which then follows it. */
  readonly view: View;
  readonly dimmed: boolean;
  /** What lines that are now in error last drew. */
  readonly stale: readonly Layer[];
  readonly selected: PlotId | null;
  /** Where the legend last was. */
  readonly legendSpot?: LegendSpot;
}

const MARGIN = 12;
const LABEL_GAP = 6;
/** The window keeps its buttons in the top right corner. */
const CONTROLS = { width: 188, height: 48 };
const TOP_LEFT: LegendSpot = { across: 0, up: 1 };

/** Labels follow the axes, and wait at the edge while an axis is out of view. */
function tickLabels(
  to: Projection,
  ticks: ViewTicks,
  medium: Medium,
  taken: readonly Box[],
  gridShows: boolean,
): Text[] {
  const { width, height } = medium;
  const below = LABEL_GAP + FONT_SIZE / 2;
  const row = Math.min(Math.max(to.y(0) + below, below), height - below);
  const texts = ticks.y.major.map((tick) => tick.label);
  const atLeft = to.x(0) < widest(medium, texts) + 2 * LABEL_GAP;
  const column = atLeft ? Math.max(to.x(0), 0) + LABEL_GAP : Math.min(to.x(0), width) - LABEL_GAP;
  const side = atLeft ? 'left' : 'right';
  const originShown = row === to.y(0) + below && to.x(0) >= 0 && to.x(0) <= width;
  // At the edge a label sits on its line, whose stub would otherwise read as a minus sign.
  const lift = (value: number): number => ((atLeft && gridShows) || value === 0 ? FONT_SIZE / 2 + 2 : 0);
  const wanted = [
    ...ticks.x.major.map(({ value, label: text }) =>
      value === 0 ? label(medium, text, column, row, side) : label(medium, text, to.x(value), row, 'center'),
    ),
    ...ticks.y.major
      .filter(({ value }) => value !== 0 || !originShown)
      .map(({ value, label: text }) => label(medium, text, column, to.y(value) - lift(value), side)),
  ];
  const occupied = [...taken];
  return wanted.flatMap((text) => {
    const box = grow(textBox(medium, text), 1.5);
    if (!encloses(to.frame, box) || occupied.some((other) => overlap(box, other))) return [];
    occupied.push(box);
    return [text];
  });
}

export interface PaneLayout {
  readonly commands: Command[];
  /** Where the legend went, and the spot that that is. */
  readonly legend?: PlacedLegend & { readonly spot: LegendSpot };
}

const controlsOf = ({ width }: Medium): Box => ({ ...CONTROLS, x: width - CONTROLS.width, y: 0 });

/**
 * The keys, in the bottom right corner, the legend, and the room that they take. Unless it is told where,
 * the legend hides as little of `marks` as it can, and leaves its `last` spot only for a much better one.
 */
export function layoutPaneInsets(
  picture: Picture,
  plain: Medium,
  marks: readonly Command[] = [],
  last: LegendSpot = TOP_LEFT,
): PaneLayout & { boxes: Box[] } {
  const medium = { ...plain, formulas: mergeFormulas(picture.layers) };
  const { width, height } = medium;
  const commands: Command[] = [];
  const boxes: Box[] = [];
  const keys = keysInset(picture.layers, medium, Math.round(Math.min(240, 0.35 * height)));
  if (keys) {
    // Clear of the labels that wait at the bottom edge.
    const corner = { x: width - keys.width - 2 * MARGIN, y: height - keys.height - 3.5 * MARGIN };
    const box = grow({ ...corner, width: keys.width, height: keys.height }, MARGIN);
    boxes.push(box);
    commands.push(...card(medium, box), ...keys.at(corner));
  }
  const { legend: place = 'auto' } = picture;
  const inset =
    place !== 'off' && legendInset(picture, medium, { width: 0.45 * width, height: 0.5 * height });
  if (!inset) return { commands, boxes };
  const room = grow(wholeBox(medium), -MARGIN);
  const taken = [...boxes, controlsOf(medium)];
  const spot =
    typeof place === 'object' ? place : emptiestSpot(inset, room, { medium, marks, taken, last }).spot;
  let box = boxAt(inset, room, spot);
  if (overlap(box, controlsOf(medium))) box = { ...box, y: CONTROLS.height + MARGIN / 2 };
  if (keys && overlap(box, boxes[0])) box = { ...box, x: boxes[0].x - box.width - MARGIN / 2 };
  return {
    commands: [...commands, ...typeset(inset.at(box), medium)],
    boxes: [...boxes, box],
    legend: { box, room, spot },
  };
}

/** The window's layout: the view fills the medium, and the axes run through it. */
export function layoutPane(picture: Picture, plain: Medium, state: PaneState): PaneLayout {
  const { view, dimmed, stale, selected } = state;
  const medium = { ...plain, formulas: mergeFormulas([...stale, ...picture.layers]) };
  const { theme } = medium;
  const to = projection(view, wholeBox(medium));
  const ticks = viewTicks(
    to,
    medium,
    { ...picture, layers: [...picture.layers, ...stale] },
    Math.max(56, Math.min(medium.width, medium.height) / 12),
  );
  const { backdrop, foreground, notes } = layoutMarks(picture.layers, to, medium, selected);
  const faded = layoutMarks(stale, to, medium);
  const veil = fillBox(to.frame, theme.background, 0.65);
  const insets = layoutPaneInsets(picture, medium, foreground, state.legendSpot);
  // Tick labels give way to the user's own texts, and the labels of contours to both.
  const written = new Map(
    notes.flatMap((note) => (note.kind === 'text' ? [[note, textBox(medium, note)]] : [])),
  );
  const labels = tickLabels(
    to,
    ticks,
    medium,
    [...insets.boxes, ...written.values(), controlsOf(medium)],
    backdrop.length === 0,
  );
  const labelBoxes = labels.map((text) => grow(textBox(medium, text), FONT_SIZE));
  const clashes = (mark: Command): boolean =>
    mark.kind === 'text' && !written.has(mark) && labelBoxes.some((box) => contains(box, mark));
  const commands = [
    fillBox(to.frame, theme.background),
    ...(stale.length > 0 ? [...faded.backdrop, ...typeset(faded.foreground, medium), veil] : []),
    rules(medium, linesAt(to, ticks.x.minor, ticks.y.minor), theme.minorGrid),
    rules(medium, linesAt(to, majorValues(ticks.x), majorValues(ticks.y)), theme.majorGrid),
    ...backdrop,
    ...zeroLines(to, medium, theme.axis, 1),
    ...typeset(
      foreground.filter((mark) => !clashes(mark)),
      medium,
    ),
    ...(dimmed ? [veil] : []),
    ...labels.flatMap((text) => legible(text, backdrop, medium)),
    ...insets.commands,
  ];
  return { commands, legend: insets.legend };
}
