import type { Node } from '../ir/node.js';
import type { Traits } from './kinds.js';
import { idleColor, idleDash, idleWidth, MARK_OPTIONS } from './mark-options.js';
import type { MARKERS } from './mark-options.js';
import type { PlotKind } from './plot.js';

export const COLORMAPS = [
  'viridis',
  'magma',
  'inferno',
  'plasma',
  'cividis',
  'turbo',
  'gray',
  'coolwarm',
] as const;
export type Colormap = (typeof COLORMAPS)[number];
export type Marker = (typeof MARKERS)[number];

/** A statement that can have a `with` list. */
export type Optioned = PlotKind | 'data' | 'view';

/** What decides whether an option has any effect. */
export interface Styled {
  readonly kind: PlotKind;
  readonly look: Traits['look'];
  readonly spatial: boolean;
  has(option: string): boolean;
  word(option: string): string | undefined;
}

export interface OptionEntry {
  /**
   * What follows its name. A `word` is text that needs no quotes; a `number` is written out; a `constant`
   * may use sliders; an `expression` may also use the variables of its plot, whose shape then holds it. A
   * `target` is nothing, or `to` and such an expression.
   */
  readonly value: 'none' | 'text' | 'word' | 'number' | 'constant' | 'expression' | 'target';
  readonly on: 'plots' | readonly Optioned[];
  /** Why it does nothing to a plot that accepts it, if so. That is a warning, as such lines have always been drawn. */
  readonly idle?: (plot: Styled) => string | false;
  readonly signature: string;
  readonly summary: string;
}

/** Parsing, checking, highlighting, completion and the reference all follow from an entry. */
export const OPTIONS = {
  color: {
    value: 'word',
    on: 'plots',
    idle: idleColor,
    signature: 'color "#d33"',
    summary: 'A colour, in hexadecimal or by its CSS name.',
  },
  width: {
    value: 'number',
    on: 'plots',
    idle: idleWidth,
    signature: 'width 2',
    summary: 'The width of a line, in pixels.',
  },
  dashed: {
    value: 'none',
    on: 'plots',
    idle: idleDash('dotted', 'dashdot'),
    signature: 'dashed',
    summary: 'A dashed line.',
  },
  label: {
    value: 'text',
    on: 'plots',
    signature: 'label "text"',
    summary: 'The name in the legend and in exports.',
  },
  hidden: {
    value: 'none',
    on: 'plots',
    signature: 'hidden',
    summary: 'Keeps the statement but does not draw it.',
  },
  y2: {
    value: 'none',
    on: 'plots',
    idle: ({ spatial }) => spatial && 'A picture in space has one y axis',
    signature: 'y2',
    summary: 'Draws it against a second y axis, on the right.',
  },
  colormap: {
    value: 'word',
    on: 'plots',
    idle: (plot) =>
      plot.look !== 'colormap' && !plot.has('colorby') && 'Nothing here is coloured through a map',
    signature: 'colormap viridis',
    summary: `One of ${COLORMAPS.join(', ')}.`,
  },
  contours: {
    value: 'none',
    on: ['heatmap', 'height', 'surface', 'grid', 'gridsurface'],
    signature: 'contours',
    summary: 'Labelled level curves of z.',
  },
  surface: {
    value: 'none',
    on: ['height', 'surface', 'gridsurface'],
    signature: 'surface',
    summary: 'Draws z as a surface in three dimensions.',
  },
  streamlines: {
    value: 'none',
    on: ['field'],
    signature: 'streamlines',
    summary: 'Draws the flow lines of a field.',
  },
  ...MARK_OPTIONS,
  line: {
    value: 'none',
    on: ['scatter', 'cloud'],
    idle: (plot) => plot.has('steps') && 'Steps join these points',
    signature: 'line',
    summary: 'Joins the points of a scatter plot.',
  },
  by: {
    value: 'expression',
    on: ['scatter', 'cloud'],
    signature: 'by d.group',
    summary: 'A series for each value of a column.',
  },
  errors: {
    value: 'expression',
    on: ['scatter', 'fit'],
    signature: 'errors d.sigma',
    summary: 'Error bars in y; in a fit, the standard deviation of each observation.',
  },
  xerrors: {
    value: 'expression',
    on: ['scatter'],
    signature: 'xerrors d.sigma',
    summary: 'Error bars in x.',
  },
  weights: {
    value: 'expression',
    on: ['fit'],
    signature: 'weights d.w',
    summary: 'What each squared residual of a fit is multiplied by.',
  },
  band: {
    value: 'none',
    on: ['fit'],
    signature: 'band',
    summary: 'Shades where the true model lies, with 95% confidence.',
  },
  prediction: {
    value: 'none',
    on: ['fit'],
    signature: 'prediction',
    summary: 'Shades where 95% of new observations would lie.',
  },
  tolerance: {
    value: 'constant',
    on: ['ode'],
    signature: 'tolerance 1e-10',
    summary: 'The relative error allowed in each step of an ode.',
  },
  pi: {
    value: 'none',
    on: ['view'],
    signature: 'view x -7..7 with pi',
    summary: 'Ticks at multiples of π on the x axis.',
  },
  delimiter: {
    value: 'text',
    on: ['data'],
    signature: 'delimiter ";"',
    summary: 'What parts the cells of a data file.',
  },
  decimal: {
    value: 'text',
    on: ['data'],
    signature: 'decimal ","',
    summary: 'The decimal mark of a data file.',
  },
  encoding: {
    value: 'text',
    on: ['data'],
    signature: 'encoding "windows-1252"',
    summary: 'The character encoding of a data file.',
  },
  sheet: { value: 'text', on: ['data'], signature: 'sheet "Run 2"', summary: 'The sheet of an xlsx file.' },
  header: {
    value: 'number',
    on: ['data'],
    signature: 'header 3',
    summary: 'The line of a data file that names its columns; 0 for none.',
  },
  block: {
    value: 'number',
    on: ['data'],
    signature: 'block 2',
    summary: 'One of the tables or sweep steps of a data file, from 1.',
  },
  missing: {
    value: 'number',
    on: ['data'],
    signature: 'missing -99.99',
    summary: 'A number that stands for a missing value in a data file.',
  },
  dates: {
    value: 'word',
    on: ['data'],
    signature: 'dates "dmy"',
    summary: 'How a data file writes dates: "dmy", "mdy", "ymd", or as "serial" or "unix" numbers.',
  },
} as const satisfies Record<string, OptionEntry>;

export type OptionName = keyof typeof OPTIONS;

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];
export const isOptionName = (name: string): name is OptionName => Object.hasOwn(OPTIONS, name);

export function appliesTo(name: OptionName, kind: Optioned): boolean {
  const { on }: OptionEntry = OPTIONS[name];
  return on === 'plots' ? kind !== 'data' && kind !== 'view' : on.includes(kind);
}

interface Values {
  none: true;
  text: string;
  word: string;
  number: number;
  constant: Node;
  expression: never;
  target: true;
}

/** The options that a statement gives, by name. */
export type PlotOptions = { readonly [Name in OptionName]?: Values[(typeof OPTIONS)[Name]['value']] };
