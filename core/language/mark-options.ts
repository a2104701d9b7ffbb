import type { OptionEntry, Styled } from './option-table.js';

export const MARKERS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'plus'] as const;

/** The manual states each of these. */
export const MARK_LIMITS = {
  /** In pixels: the width of a line, the radius of a dot and the height of a text. */
  size: 100,
  bins: 100_000,
  annotations: 10_000,
  polygonCorners: 100_000,
} as const;

const hasAny = (plot: Styled, ...options: string[]): boolean => options.some((option) => plot.has(option));
const isPainted = (plot: Styled): boolean =>
  (plot.look === 'colormap' || plot.look === 'hues') && !plot.has('contours');
const hasNoLines = (plot: Styled): boolean => isPainted(plot) || plot.look === 'text';
const joinsDots = (plot: Styled): boolean => hasAny(plot, 'line', 'steps', 'stems', 'bars', 'fill');
const NO_LINES = 'This plot has no lines';

export function idleColor(plot: Styled): string | false {
  if (plot.has('colorby'))
    return (
      !hasAny(plot, 'line', 'steps', 'stems', 'fill', 'errors', 'xerrors') && '"colorby" colours this plot'
    );
  if (plot.spatial)
    return plot.look === 'colormap' && plot.has('colormap') && 'The colour map colours this surface';
  return isPainted(plot) && 'This plot is coloured by its values';
}

export function idleWidth(plot: Styled): string | false {
  if (plot.look === 'dots')
    return plot.has('size') && !joinsDots(plot) && '"size" sets the size of these dots';
  return hasNoLines(plot) && NO_LINES;
}

/** For a pattern of dashes, which those in `stronger` replace. */
export const idleDash =
  (...stronger: string[]) =>
  (plot: Styled): string | false => {
    if (plot.spatial) return 'Lines in space are solid';
    if (hasAny(plot, ...stronger)) return 'A line has one pattern';
    if (plot.look === 'dots') return !joinsDots(plot) && NO_LINES;
    return plot.look === 'arrows'
      ? !plot.has('streamlines') && 'Arrows are solid'
      : hasNoLines(plot) && NO_LINES;
  };

function idleOpen(plot: Styled): string | false {
  if (plot.kind === 'histogram') return plot.has('steps') && !plot.has('fill') && 'Steps are only an outline';
  if (plot.kind === 'text' && !plot.has('marker')) return 'This text has no marker';
  return (
    !plot.has('bars') && /^(cross|plus)$/i.test(plot.word('marker') ?? '') && 'This marker has no inside'
  );
}

const DOTS = ['point', 'scatter'] as const;
const OVERLAPPING = [
  ...DOTS,
  'curve',
  'parametric',
  'implicit',
  'region',
  'field',
  'text',
  'segment',
  'polygon',
] as const;

/** The part of `OPTIONS` that chooses a plot's marks and styles them. */
export const MARK_OPTIONS = {
  dotted: {
    value: 'none',
    on: 'plots',
    idle: idleDash('dashdot'),
    signature: 'dotted',
    summary: 'A dotted line.',
  },
  dashdot: {
    value: 'none',
    on: 'plots',
    idle: idleDash(),
    signature: 'dashdot',
    summary: 'A line of dashes and dots.',
  },
  opacity: {
    value: 'number',
    on: 'plots',
    idle: ({ spatial }) => spatial && 'What is drawn in space is opaque',
    signature: 'opacity 0.5',
    summary: 'From 0 to 1: that of the shading if there is any, else of the whole plot.',
  },
  marker: {
    value: 'word',
    on: [...DOTS, 'text'],
    signature: 'marker square',
    summary: `The shape of the dots: ${MARKERS.join(', ')}.`,
  },
  open: {
    value: 'none',
    on: [...DOTS, 'text', 'histogram', 'polygon'],
    idle: idleOpen,
    signature: 'open',
    summary: 'Draws only the outlines of markers, bars or polygons.',
  },
  size: {
    value: 'expression',
    on: [...DOTS, 'text'],
    signature: 'size 3',
    summary:
      'The radius of dots or the height of text, in pixels; the width of bars, along x. A list gives each its own.',
  },
  colorby: {
    value: 'expression',
    on: [...OVERLAPPING, 'spacecurve'],
    signature: 'colorby d.depth',
    summary: 'Colours dots, a curve or the members of a family through a colour map.',
  },
  fill: {
    value: 'target',
    on: ['curve', 'parametric', 'scatter', 'histogram', 'polygon'],
    idle: (plot) =>
      plot.look === 'area' &&
      (plot.has('open') ? 'This plot is open' : !plot.has('steps') && 'This plot is filled anyway'),
    signature: 'fill to x^2',
    summary: 'Shades from a curve to 0, or to another.',
  },
  bars: { value: 'none', on: DOTS, signature: 'bars', summary: 'A bar from 0 to each point.' },
  steps: {
    value: 'none',
    on: ['scatter', 'histogram'],
    signature: 'steps',
    summary: 'A line that holds each value until the next point.',
  },
  stems: {
    value: 'none',
    on: DOTS,
    idle: (plot) => plot.has('bars') && 'Bars stand in their place',
    signature: 'stems',
    summary: 'A line from 0 to each point.',
  },
  bins: {
    value: 'expression',
    on: ['histogram'],
    signature: 'bins 20',
    summary: 'How many bins a histogram has, or a list of their edges.',
  },
  density: {
    value: 'none',
    on: ['histogram'],
    signature: 'density',
    summary: 'Scales a histogram to an area of 1.',
  },
  offset: {
    value: 'expression',
    on: ['text'],
    signature: 'offset (20, 10)',
    summary: 'Moves a text from its point: rightwards and upwards, in pixels.',
  },
} as const satisfies Record<string, OptionEntry>;
