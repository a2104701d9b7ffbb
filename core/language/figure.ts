// What a worksheet says of its figure, apart from the plots.

import type { Node } from '../ir/node.js';
import type { TimeKind } from '../time/format-time.js';
import type { Range } from './diagnostic.js';

export const CAPTION_WORDS = ['title', 'xlabel', 'ylabel', 'y2label', 'zlabel'] as const;
export type CaptionWord = (typeof CAPTION_WORDS)[number];
export type Captions = { readonly [Word in CaptionWord]?: string };

/** These open statements, and are not reserved. */
export const FIGURE_WORDS = [...CAPTION_WORDS, 'legend', 'figure', 'panel', 'camera'] as const;
export type FigureWord = (typeof FIGURE_WORDS)[number];

export const AXIS_NAMES = ['x', 'y', 'y2', 'z'] as const;
export type AxisName = (typeof AXIS_NAMES)[number];

/** Inside the frame, as shares of the way from its left edge to its right, and from its bottom to its top. */
export interface LegendSpot {
  readonly across: number;
  readonly up: number;
}

export type LegendPlace = LegendSpot | 'auto' | 'outside' | 'off';

/** CSS pixels in each. */
export const UNITS = { mm: 96 / 25.4, cm: 96 / 2.54, in: 96, pt: 96 / 72, px: 1 } as const;
export type Unit = keyof typeof UNITS;

export interface Length {
  readonly value: number;
  readonly unit: Unit;
}

export const pixelsIn = ({ value, unit }: Length): number => value * UNITS[unit];

export const SIZE_NAMES = ['width', 'height', 'font'] as const;
export type DeclaredSize = { readonly [Name in (typeof SIZE_NAMES)[number]]?: Length };

/** In pixels. */
const SIDES = { least: 1, most: 16_384, text: '1px to 16384px (4334mm)' };
const FONTS = { least: 4, most: 96, text: '3pt to 72pt' };

/** Why a figure cannot have this width, height or font. */
export function lengthProblem(name: string, length: Length): string | undefined {
  const { least, most, text } = name === 'font' ? FONTS : SIDES;
  const pixels = pixelsIn(length);
  return pixels >= least && pixels <= most ? undefined : `The ${name} of a figure is limited to ${text}.`;
}

export const CAMERA_NAMES = ['azimuth', 'elevation', 'zoom'] as const;
export type CameraOf<Value> = { readonly [Name in (typeof CAMERA_NAMES)[number]]?: Value };

export interface DeclaredAxis {
  readonly range: Range;
  readonly low: Node;
  readonly high: Node;
  readonly log: boolean;
  /** An end was written as a date or as a time. */
  readonly times?: TimeKind;
}

/** All the `view` lines of a panel. The range of z is the colour scale of a heatmap, or the height of a surface. */
export interface DeclaredView extends Readonly<Partial<Record<AxisName, DeclaredAxis>>> {
  /** The axes that follow the plots. */
  readonly auto: { readonly [Name in AxisName]?: { readonly log: boolean } };
  /** `with pi`: ticks on the x axis are multiples of π. */
  readonly piTicks: boolean;
}

/** A panel's part of the figure. Sides are shares of the figure's width. */
export interface Cell {
  readonly row: number;
  readonly left: number;
  readonly right: number;
  /** Of its row, where 1 is usual. */
  readonly height: number;
}

export interface DeclaredPanel {
  /** Where its part of the text starts. */
  readonly from: number;
  readonly cell: Cell;
  /** The panel that stands right above it and is as wide. */
  readonly above?: number;
  readonly view?: DeclaredView;
  readonly captions: Captions;
  readonly legend: LegendPlace;
  /** Angles are in degrees. */
  readonly camera?: CameraOf<Node>;
  /** The statements that it was told by, but for `view`. */
  readonly lines: { readonly [Word in FigureWord]?: Range };
  readonly viewLines: readonly Range[];
}

export interface DeclaredFigure {
  /** At least one, in reading order. */
  readonly panels: readonly DeclaredPanel[];
  readonly size: DeclaredSize;
}
