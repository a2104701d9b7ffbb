import { color as parseColor } from 'd3-color';
import { SourceError } from './diagnostic.js';
import { COLORMAPS } from './plot.js';
import type { PlotKind, Style } from './plot.js';
import type { Option } from './syntax.js';
import type { DataOptions } from './worksheet.js';

const STYLE = ['color', 'width', 'dashed', 'label', 'hidden', 'colormap'];

const OWN: Partial<Record<PlotKind | 'data' | 'view', readonly string[]>> = {
  heatmap: ['contours'],
  height: ['surface', 'contours'],
  surface: ['surface'],
  field: ['streamlines'],
  ode: ['tolerance'],
  scatter: ['line', 'errors', 'xerrors'],
  fit: ['errors', 'weights'],
  data: ['delimiter', 'decimal', 'encoding', 'sheet', 'header'],
  view: ['pi'],
};

export const findOption = (options: readonly Option[], name: string): Option | undefined =>
  options.findLast((option) => option.name === name);

/** `kind` is undefined for a statement that draws nothing. */
export function checkOptions(options: readonly Option[], kind: PlotKind | 'data' | 'view' | undefined): void {
  const allowed = kind ? [...(kind === 'data' || kind === 'view' ? [] : STYLE), ...(OWN[kind] ?? [])] : [];
  const stray = options.find(({ name }) => !allowed.includes(name));
  if (!stray) return;
  const reason = kind ? `It takes: ${allowed.join(', ')}.` : 'It draws nothing.';
  throw new SourceError(`"${stray.name}" does not apply to this statement. ${reason}`, stray);
}

function plainNumber(
  option: Option | undefined,
  accepts: (value: number) => boolean,
  wanted: string,
): number | undefined {
  if (!option) return undefined;
  if (option.expression?.kind === 'number' && accepts(option.expression.value))
    return option.expression.value;
  throw new SourceError(`${option.name} takes ${wanted}.`, option);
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

export function readDataOptions(options: readonly Option[]): DataOptions {
  const text = (name: string): string | undefined => findOption(options, name)?.text;
  return {
    delimiter: text('delimiter'),
    decimal: text('decimal'),
    encoding: text('encoding'),
    sheet: text('sheet'),
    header: plainNumber(findOption(options, 'header'), Number.isSafeInteger, 'a line number, or 0 for none'),
  };
}
