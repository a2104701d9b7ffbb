import type { Outline } from '../../../core/ipc/live.js';
import type { Node } from '../../../core/ir/node.js';
import type { Diagnostic } from '../../../core/language/diagnostic.js';
import type { Sweep } from '../../../core/language/plot.js';
import type { Worksheet } from '../../../core/language/worksheet.js';
import type { Axis, View } from '../../../core/scene/view.js';
import { fold } from '../../compile/scalar.js';
import { onSecondAxis } from '../../plots/panels.js';

/** A slider's numbers are folded, so one that rests on a loop has none: it could take any time. */
export function outlineOf(sheet: Worksheet, homeView: View, extra: readonly Diagnostic[]): Outline {
  const plain = (node?: Node): node is Node => node !== undefined && !node.open;
  const nodes = [
    ...sheet.parameters.flatMap(({ value, low, high, step }) => [value, low, high, step]),
    ...sheet.plots.flatMap((plot) => (plot.kind === 'ode' ? [plot.sweep.low, plot.sweep.high] : [])),
  ].filter(plain);
  const numbers = new Map(fold(nodes).map((value, i) => [nodes[i], value]));
  const numberOf = (node?: Node): number | undefined => {
    const value = node && numbers.get(node);
    return Number.isFinite(value) ? value : undefined;
  };
  const axisOf = ({ low, high }: Sweep): Axis | undefined => {
    const ends = [numberOf(low) ?? NaN, numberOf(high) ?? NaN];
    const [min, max] = [Math.min(...ends), Math.max(...ends)];
    return min < max ? { min, max, log: false } : undefined;
  };
  return {
    names: sheet.names,
    sliders: sheet.parameters.flatMap(({ name, range, valueRange, ...nodes }) => {
      const value = numberOf(nodes.value);
      return value === undefined
        ? []
        : [
            {
              name,
              range,
              valueRange,
              value,
              low: numberOf(nodes.low),
              high: numberOf(nodes.high),
              step: numberOf(nodes.step),
            },
          ];
    }),
    plots: sheet.plots.map((plot) => {
      const { id, kind, range, title, style, panel } = plot;
      return {
        id,
        kind,
        range,
        title,
        style,
        panel,
        y2: onSecondAxis(plot),
        ...(plot.kind === 'point' ? { dragX: plot.dragX, dragY: plot.dragY } : {}),
        ...(plot.kind === 'ode' ? { solved: axisOf(plot.sweep) } : {}),
      };
    }),
    lists: sheet.lists.map(({ title }) => title),
    diagnostics: [...sheet.diagnostics, ...sheet.warnings, ...extra],
    viewLines: sheet.figure.panels.flatMap(({ lines, viewLines }) => [lines.panel ?? [], viewLines].flat()),
    cameraLines: sheet.figure.panels.flatMap(({ lines }) => lines.camera ?? []),
    homeView,
  };
}
