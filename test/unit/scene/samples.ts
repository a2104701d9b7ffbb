import { arrange } from '../../../core/scene/arrange.js';
import type { Command } from '../../../core/scene/command.js';
import { layoutFigure } from '../../../core/scene/layout-figure.js';
import type { Layer, Mark } from '../../../core/scene/mark.js';
import type { Medium } from '../../../core/scene/medium.js';
import type { Picture } from '../../../core/scene/picture.js';
import { THEMES } from '../../../core/scene/theme.js';
import type { Axis, View } from '../../../core/scene/view.js';

export const linear = (min: number, max: number): Axis => ({ min, max, log: false });
export const log = (min: number, max: number): Axis => ({ min, max, log: true });

/** On a medium of 100 by 100, a unit is a pixel. */
export const HUNDRED: View = { x: linear(0, 100), y: linear(0, 100) };

export function medium(width = 100, height = 100, more: Partial<Medium> = {}): Medium {
  const measure = (text: string, size: number) => 0.6 * size * text.length;
  return { width, height, theme: THEMES.paper, pixelRatio: 1, vector: true, measure, ...more };
}

export function line(points: number[], dashed = false): Mark {
  return { kind: 'path', points: Float64Array.from(points), color: 0, width: 2, dashed };
}

export const layer = (marks: Mark[], more: Partial<Layer> = {}): Layer => ({
  id: 0,
  legend: [],
  marks,
  ...more,
});
export const picture = (view: View, ...layers: Layer[]): Picture => ({ view, piTicks: false, layers });

export const WHOLE = { row: 0, left: 0, right: 1, height: 1 };

/** The commands of a figure of one picture. */
export function figureOf(drawn: Picture, on: Medium, arranging = arrange): Command[] {
  const panels = [{ ...drawn, cell: WHOLE }];
  const { commands, above } = layoutFigure(panels, on, arranging(panels, on));
  return [...commands, ...above];
}

export function commandsOf<Kind extends Command['kind']>(
  kind: Kind,
  commands: readonly Command[],
): Extract<Command, { kind: Kind }>[] {
  return commands.flatMap((command) => {
    if (command.kind === kind) return [command as Extract<Command, { kind: Kind }>];
    return command.kind === 'clip' ? commandsOf(kind, command.commands) : [];
  });
}
