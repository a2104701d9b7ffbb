import type { Colormap } from '../language/option-table.js';
import type { Dash, PlotId } from '../language/plot.js';
import type { Formulas } from './formula.js';
import type { MarkerStyle } from './markers.js';
import type { Scales } from './scale.js';
import type { Bounds } from './space.js';
import type { Point, View } from './view.js';

/** `#rrggbb`, or a position in the theme's palette. */
export type Color = string | number;

/**
 * Marks are in the worksheet's coordinates, so a picture can follow a pan before its successor arrives.
 * `points` holds x, y, x, y, …; a pair of NaN ends one piece. Widths and radii are in CSS pixels.
 * `values`, one for each point or box, take the place of `color`, through the key of the mark's layer.
 */
export type Mark =
  | {
      kind: 'path';
      points: Float64Array;
      color: Color;
      width: number;
      dashed: Dash;
      opacity?: number;
      values?: Float64Array;
    }
  /** Each piece is a closed polygon; they are filled together by the even-odd rule. */
  | { kind: 'area'; points: Float64Array; color: Color; opacity: number }
  /** Two opposite corners for each upright rectangle, with no breaks. None is too thin to be seen. */
  | { kind: 'boxes'; points: Float64Array; color: Color; opacity: number; values?: Float64Array }
  | ({
      kind: 'dots';
      points: Float64Array;
      color: Color;
      radius: number;
      radii?: Float64Array;
      values?: Float64Array;
    } & MarkerStyle)
  /** Tail and tip alternate, with no breaks. `head` is the length of a head that has room. */
  | {
      kind: 'arrows';
      points: Float64Array;
      color: Color;
      width: number;
      dashed?: Dash;
      opacity?: number;
      head?: number;
    }
  /** Centred on the point, over a halo of the background colour. `angle` is in radians, anticlockwise. */
  | { kind: 'label'; x: number; y: number; text: string; color: Color; angle: number }
  | Note
  | Raster;

/** A user's text, centred on its point. */
export interface Note extends Point {
  readonly kind: 'note';
  readonly text: string;
  readonly color: Color;
  readonly size: number;
  readonly opacity?: number;
  /** In pixels, rightwards and upwards; or just enough to clear a marker. */
  readonly offset?: Point | 'beside';
}

/** Cells that divide `extent` evenly along each axis as it is drawn. The first row is the top one. */
export interface Raster {
  readonly kind: 'raster';
  readonly extent: View;
  readonly columns: number;
  readonly rows: number;
  readonly cells: Uint8Array;
  readonly opacity?: number;
  readonly paint:
    /** A byte a cell: 0 is undefined, and 1 to 255 run along the colour map. */
    | { kind: 'colormap'; colormap: Colormap }
    /** A byte a cell: how opaque the colour is. */
    | { kind: 'coverage'; color: Color }
    /** Four bytes a cell, not premultiplied. */
    | { kind: 'rgba' };
}

/** `positions` holds x, y, z, …. */
export type Solid =
  /** Coloured by height if it has a colour map. */
  | { kind: 'mesh'; positions: Float64Array; triangles: Uint32Array; color: Color; colormap?: Colormap }
  /** A triple of NaN ends one piece. A piece of no length is a dot. */
  | { kind: 'wire'; positions: Float64Array; color: Color; width: number };

/** With a `marker`, a line or a stem has one on it. */
export interface LegendEntry extends MarkerStyle {
  readonly label: string;
  readonly color: Color;
  readonly symbol: 'line' | 'dot' | 'area' | 'bar' | 'stem' | 'arrow' | 'none';
  readonly dashed?: Dash;
  /** Of its line. */
  readonly width?: number;
  /** The opacity of the shading that goes with it. */
  readonly shade?: number;
  readonly errorBar?: boolean;
}

export type Key =
  | { kind: 'colorbar'; colormap: Colormap; min: number; max: number; log: boolean; opacity?: number }
  /** The hue wheel of a domain colouring. */
  | { kind: 'phase' };

/** What one statement draws. */
export interface Drawing {
  readonly marks: readonly Mark[];
  readonly solids?: readonly Solid[];
  /** The space that `solids` fill, poles left out. */
  readonly bounds?: Bounds;
  /** Replaces the one entry that the plot's label would give. */
  readonly legend?: readonly LegendEntry[];
  readonly key?: Key;
  /** What its coordinates stand for, where they are no plain numbers. */
  readonly scales?: Scales;
  /** Some of it could not be decided, and is drawn faintly. */
  readonly uncertain?: boolean;
  /** The TeX in its legend and in the `text` of its marks. `drawPlot` adds them. */
  readonly formulas?: Formulas;
}

export interface Layer extends Drawing {
  /** The plot's id. */
  readonly id: PlotId;
  /** The index of its panel, and whether it is on that panel's second y axis. */
  readonly panel?: number;
  readonly y2?: boolean;
  readonly legend: readonly LegendEntry[];
}
