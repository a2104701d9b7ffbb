import { color as parseColor } from 'd3-color';
import type { Node } from '../ir/node.js';
import { SourceError } from './diagnostic.js';
import type { Warn } from './diagnostic.js';
import { KINDS } from './kinds.js';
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
  for (const option of options) {
    const { idle, value }: OptionEntry = OPTIONS[option.name];
    const replaced = value !== 'none' && findOption(options, option.name) !== option;
    const reason = replaced ? 'It is given again later' : kind && idle?.({ ...KINDS[kind], kind, has });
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
    return value === 'none' || option.text;
  };
  return Object.fromEntries(options.map((option) => [option.name, valueOf(option)]));
}

/** `position` in the palette serves unless a colour is given. */
export function readStyle(options: readonly Option[], position: number): Style {
  const color = findOption(options, 'color');
  const hex = color && parseColor(color.text ?? '')?.formatHex();
  if (color && !hex)
    throw new SourceError('This is no colour. Write one as "#d33", "#1f77b4" or "teal".', color);
  const map = findOption(options, 'colormap');
  const colormap = COLORMAPS.find((name) => name === map?.text?.toLowerCase().replace('grey', 'gray'));
  if (map && !colormap)
    throw new SourceError(`Unknown colour map. Choose from ${COLORMAPS.join(', ')}.`, map);
  return {
    color: hex ?? position,
    width: plainNumber(
      findOption(options, 'width'),
      (width) => width > 0 && width <= 100,
      'a number above 0 and up to 100',
    ),
    dashed: findOption(options, 'dashed') !== undefined,
    label: findOption(options, 'label')?.text,
    hidden: findOption(options, 'hidden') !== undefined,
    colormap,
  };
}
