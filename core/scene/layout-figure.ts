import type { PlotId } from '../language/plot.js';
import type { Arrangement } from './arrange.js';
import { type Box, grow, wholeBox } from './box.js';
import type { Command, Text } from './command.js';
import { linesAt, majorValues, type ViewTicks, zeroLines } from './layout-grid.js';
import { boxAt, emptiestSpot, legendInset, type PlacedLegend } from './legend.js';
import type { Layer } from './mark.js';
import { marksIn } from './marks-in.js';
import { fillBox, FONT_SIZE, label, type Medium, rules } from './medium.js';
import { type Panel, viewOn } from './picture.js';
import { projection } from './project.js';
import type { FrameLabel, SolidImage } from './solid-image.js';
import { surround } from './surround.js';
import { typeset } from './text.js';

const LEGEND_MARGIN = 5;

/** What a figure shows besides its panels' pictures, by panel. */
export interface FigureState {
  /** Each was rendered to fill its frame. */
  readonly solids?: readonly (SolidImage | undefined)[];
  readonly selected?: PlotId | null;
  /** The pictures are of an earlier text. */
  readonly dimmed?: boolean;
  /** What lines that are now in error last drew. */
  readonly stale?: readonly (readonly Layer[])[];
}

export interface FigureLayout {
  readonly commands: Command[];
  /** Legends inside frames. They are apart, as the window paints its solids in between. */
  readonly above: Command[];
  readonly legends: readonly (PlacedLegend | undefined)[];
  /** The texts that there was no room to show whole. */
  readonly cut: readonly string[];
}

function grid({ view }: Panel, ticks: ViewTicks, frame: Box, medium: Medium): Command[] {
  const to = projection(viewOn(view), frame);
  return [
    rules(medium, linesAt(to, majorValues(ticks.x), majorValues(ticks.y)), medium.theme.majorGrid, 0.75),
    ...zeroLines(to, medium, medium.theme.border, 1),
  ];
}

export function frameLabel({ text, x, y, align, angle, size = FONT_SIZE }: FrameLabel, medium: Medium): Text {
  return { ...label(medium, text, x, y, align), angle, size };
}

function solidCommands({ lines, labels, image }: SolidImage, frame: Box, medium: Medium): Command[] {
  const strokes = (role: 'grid' | 'axis', color: string): Command => {
    const points = lines
      .filter((line) => line.role === role)
      .flatMap(({ x1, y1, x2, y2 }) => [frame.x + x1, frame.y + y1, frame.x + x2, frame.y + y2, NaN, NaN]);
    return { kind: 'stroke', points, color, width: 1, opacity: 1, cap: 'round' };
  };
  return [
    strokes('grid', medium.theme.majorGrid),
    strokes('axis', medium.theme.axis),
    { kind: 'image', bitmap: image, box: frame },
    ...labels.map((each) => frameLabel({ ...each, x: frame.x + each.x, y: frame.y + each.y }, medium)),
  ];
}

/** The layout for paper: framed axes, with labels and keys around them. If it is cramped, just the marks. */
export function layoutFigure(
  panels: readonly Panel[],
  medium: Medium,
  { slots, cramped }: Arrangement,
  { solids, selected, dimmed, stale }: FigureState = {},
): FigureLayout {
  const { background } = medium.theme;
  const under: Command[][] = [[fillBox(wholeBox(medium), background)]];
  const above: Command[] = [];
  const legends = panels.map((panel, index): PlacedLegend | undefined => {
    const { frame } = slots[index];
    const around = cramped ? undefined : surround(panel, medium, slots[index]);
    const solid = solids?.[index];
    const { backdrop, foreground } = marksIn(
      panel.solid ? { ...panel, layers: [] } : panel,
      frame,
      medium,
      selected,
    );
    if (solid) under.push(solidCommands(solid, frame, medium));
    if (!panel.solid) {
      const veil = fillBox(frame, background, 0.65);
      const faded = marksIn({ ...panel, layers: stale?.[index] ?? [] }, frame, medium);
      const earlier = [...faded.backdrop, ...faded.foreground];
      const commands = [
        ...(earlier.length > 0 ? [...earlier, veil] : []),
        ...(around ? grid(panel, around.ticks, frame, medium) : []),
        ...backdrop,
        ...foreground,
        ...(dimmed ? [veil] : []),
      ];
      under.push([{ kind: 'clip', box: frame, commands }]);
    }
    if (!around) return undefined;
    under.push(around.commands);
    const room = grow(frame, -LEGEND_MARGIN);
    if (around.legend) return { box: around.legend, room };
    const { legend: place = 'auto' } = panel;
    const inset = place === 'off' ? undefined : legendInset(panel, medium, room);
    if (!inset) return undefined;
    const spot =
      typeof place === 'object' ? place : emptiestSpot(inset, room, { medium, marks: foreground }).spot;
    const box = boxAt(inset, room, spot);
    above.push(...inset.at(box));
    return { box, room };
  });
  const commands = under.flat();
  const typed = panels.flatMap(({ captions = {}, layers }) => [
    ...Object.values<string | undefined>(captions),
    ...layers.flatMap(({ legend }) => legend.map((entry) => entry.label)),
  ]);
  const cut = [...commands, ...above].flatMap((command) =>
    command.kind === 'text' &&
    command.text.endsWith('…') &&
    !typed.some((text) => text?.includes(command.text))
      ? command.text
      : [],
  );
  return { commands: typeset(commands, medium), above: typeset(above, medium), legends, cut };
}
