import type { Plot, PlotKind, Shape, ShapeOf } from './plot.js';

/** What an even sampling runs over: the x axis, the plane, one or two variables of its own, or its rows. */
export type Span = 'x' | 'plane' | 'sweep' | 'sweeps' | 'rows';

/** All that code outside a kind's folder may know of it. */
export interface Traits<S extends Shape = Shape> {
  /** It makes the picture three-dimensional. */
  readonly spatial: boolean;
  readonly span: Span;
  /** What it looks like, for the legend, the swatch and the style menu. `hues` is domain colouring. */
  readonly look: 'line' | 'dots' | 'area' | 'arrows' | 'colormap' | 'hues' | 'text';
  /**
   * What it asks of the view: to be sought where it lies, which is seldom near the origin; equal units,
   * as its angles matter; to let the other plots decide on equal units; or units of any size.
   */
  readonly framing: 'sought' | 'equal' | 'neutral' | 'free';
  readonly meshFormats: readonly ('stl' | 'obj')[];
  /** It remarks on the other plots: it is drawn in ink, and its numbers are wanted only if asked for. */
  readonly remark?: true;
  /** How many colours of the palette it takes. */
  colors(shape: S): number;
}

const none = (): number => 0;
const FLAT = { spatial: false, framing: 'free', meshFormats: [], colors: (): number => 1 } as const;
const SHEET = { ...FLAT, spatial: true, look: 'colormap', meshFormats: ['stl', 'obj'] } as const;
const REMARK = { ...FLAT, span: 'rows', framing: 'neutral', remark: true, colors: none } as const;

export const KINDS: { readonly [Kind in PlotKind]: Traits<ShapeOf<Kind>> } = {
  curve: { ...FLAT, span: 'x', look: 'line' },
  parametric: { ...FLAT, span: 'sweep', look: 'line', framing: 'equal' },
  point: { ...FLAT, span: 'rows', look: 'dots', framing: 'neutral' },
  implicit: { ...FLAT, span: 'plane', look: 'line', framing: 'equal' },
  region: { ...FLAT, span: 'plane', look: 'area', framing: 'equal' },
  heatmap: { ...FLAT, span: 'plane', look: 'colormap', colors: none },
  domain: { ...FLAT, span: 'plane', look: 'hues', colors: none },
  field: { ...FLAT, span: 'plane', look: 'arrows' },
  ode: { ...FLAT, span: 'x', look: 'line', framing: 'sought', colors: ({ drawn }) => drawn },
  scatter: { ...FLAT, span: 'rows', look: 'dots', framing: 'sought' },
  cloud: { ...FLAT, spatial: true, span: 'rows', look: 'dots', framing: 'sought' },
  grid: { ...FLAT, span: 'rows', look: 'colormap', framing: 'sought', colors: none },
  gridsurface: { ...SHEET, span: 'rows', framing: 'sought', colors: none },
  fit: { ...FLAT, span: 'rows', look: 'line', framing: 'sought' },
  histogram: { ...FLAT, span: 'rows', look: 'area', framing: 'sought' },
  text: { ...REMARK, look: 'text' },
  segment: { ...REMARK, look: 'line' },
  polygon: { ...FLAT, span: 'rows', look: 'area', framing: 'equal' },
  height: { ...SHEET, span: 'plane', colors: none },
  surface: { ...SHEET, span: 'sweeps' },
  spacecurve: { ...FLAT, spatial: true, span: 'sweep', look: 'line', meshFormats: ['obj'] },
};

export const traitsOf = ({ kind }: { readonly kind: PlotKind }): Traits => KINDS[kind];

/** Whether the view must go to the plot, as it has a place of its own. */
export const isSought = (plot: Pick<Plot, 'kind' | 'style'>): boolean =>
  !plot.style.hidden && traitsOf(plot).framing === 'sought';

/** Whether an even sampling of the plot is a grid over x and y. */
export const fillsPlane = (plot: Pick<Plot, 'kind'>): boolean => traitsOf(plot).span === 'plane';
