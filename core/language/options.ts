import { color as parseColor } from 'd3-color';
import type { Node } from '../ir/node.js';
import { SourceError } from './diagnostic.js';
import type { Warn } from './diagnostic.js';
import { KINDS } from './kinds.js';
import { MARK_LIMITS, MARKERS } from './mark-options.js';
import { appliesTo, COLORMAPS, OPTION_NAMES, OPTIONS } from './option-table.js';
import type { Optioned, OptionEntry, OptionName, PlotOptions } from './option-table.js';
import type { PlotKind, Style } from './plot.js';
import type { Expression, Option } from './syntax.js';

export const findOption = (options: readonly Option[], name: OptionName): Option | undefined =>
  options.findLast((option) => option.name === name);

/** `kind` is undefined for a statement that draws nothing. */
export function checkOptions(options: readonly Option[], kind: Optioned | undefined): void {
  const allowed = kind ? OPTION_NAMES.filter((name) => appliesTo(name, kind)) : [];
  const stray = options.find(({ name }) => !allowed.includes(name));
  if (!stray) return;
  const reason = kind ? `It takes: ${allowed.join(', ')}.` : 'It draws nothing.';
  throw new SourceError(`"${stray.name}" does not apply to this statement. ${reason}`, stray);
}

/** Warns of each option that has no effect: on this plot, or because a later one replaces it. */
export function warnOfIdleOptions(options: readonly Option[], kind: PlotKind | undefined, warn: Warn): void {
  const has = (name: string): boolean => options.some((option) => option.name === name);
  const word = (name: string): string | undefined => options.findLast((option) => option.name === name)?.text;
  for (const option of options) {
    const { idle, value }: OptionEntry = OPTIONS[option.name];
    const replaced = value !== 'none' && findOption(options, option.name) !== option;
    const reason = replaced ? 'It is given again later' : kind && idle?.({ ...KINDS[kind], kind, has, word });
    if (reason) warn(`${reason}, so "${option.name}" has no effect here.`, option);
  }
}

export function plainNumber(
  option: Option | undefined,
  accepts: (value: number) => boolean,
  wanted: string,
): number | undefined {
  if (!option) return undefined;
  if (option.expression?.kind === 'number' && accepts(option.expression.value))
    return option.expression.value;
  throw new SourceError(`${option.name} takes ${wanted}.`, option);
}

/** All but the expressions, which belong to the shape. */
export function readOptions(
  options: readonly Option[],
  constant: (expression: Expression) => Node,
): PlotOptions {
  const valueOf = (option: Option): PlotOptions[OptionName] => {
    const { value } = OPTIONS[option.name];
    if (value === 'number') return plainNumber(option, Number.isFinite, 'a number');
    if (value === 'constant') return option.expression && constant(option.expression);
    return value === 'none' || value === 'target' || option.text;
  };
  return Object.fromEntries(options.map((option) => [option.name, valueOf(option)]));
}

/** `position` in the palette serves unless a colour is given. */
export function readStyle(options: readonly Option[], position: number, shaded = false): Style {
  const color = findOption(options, 'color');
  const hex = color && parseColor(color.text ?? '')?.formatHex();
  if (color && !hex)
    throw new SourceError('This is no colour. Write one as "#d33", "#1f77b4" or "teal".', color);
  const map = findOption(options, 'colormap');
  const colormap = COLORMAPS.find((name) => name === map?.text?.toLowerCase().replace('grey', 'gray'));
  if (map && !colormap)
    throw new SourceError(`Unknown colour map. Choose from ${COLORMAPS.join(', ')}.`, map);
  const has = (name: OptionName): boolean => findOption(options, name) !== undefined;
  const shape = findOption(options, 'marker');
  const marker = MARKERS.find((name) => name === shape?.text?.toLowerCase());
  if (shape && !marker) throw new SourceError(`Unknown marker. Choose from ${MARKERS.join(', ')}.`, shape);
  return {
    color: hex ?? position,
    width: plainNumber(
      findOption(options, 'width'),
      // Shading can do without its line.
      (width) =>
        (width > 0 || (shaded && !has('open') && !has('steps')) || has('fill')) && width <= MARK_LIMITS.size,
      `a number above 0 and up to ${MARK_LIMITS.size}`,
    ),
    dashed: (['dashdot', 'dotted'] as const).find(has) ?? has('dashed'),
    opacity: plainNumber(findOption(options, 'opacity'), (share) => share <= 1, 'a number from 0 to 1'),
    marker,
    open: has('open') || undefined,
    label: findOption(options, 'label')?.text,
    hidden: has('hidden'),
    colormap,
  };
}
