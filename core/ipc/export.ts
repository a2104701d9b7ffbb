import type { Animation } from '../export/animation.js';
import type { NumberFormat } from '../export/formats.js';
import type { PlotId } from '../language/plot.js';
import type { Ranges } from '../scene/picture.js';
import type { Axis, Size } from '../scene/view.js';
import type { Camera } from '../solid/camera.js';

export const PICTURE_FORMATS = ['png', 'svg', 'pdf'] as const;
export type PictureFormat = (typeof PICTURE_FORMATS)[number];

export type Sampling =
  | { readonly kind: 'drawn' }
  | {
      readonly kind: 'even';
      readonly x: Axis;
      readonly y: Axis;
      readonly columns: number;
      readonly rows: number;
    };

/** Which numbers: those of the plots with these ids. */
export interface Selection {
  readonly plots: readonly PlotId[];
  readonly sampling: Sampling;
}

export type Listed =
  /** Functions of one variable, at these values of it. */
  | { readonly plots: readonly PlotId[]; readonly at: readonly number[] }
  /** The elements of one of the outline's lists, but for the first few. */
  | { readonly list: number; readonly skipped: number };

export interface NumberExport extends Selection {
  readonly format: NumberFormat;
  /** For CSV: semicolons between cells and commas in numbers. */
  readonly decimalComma: boolean;
}

/** The worksheet's figure, as the window now looks at it. */
export interface PictureExport {
  readonly format: PictureFormat;
  /** It replaces the worksheet's. */
  readonly size?: Size;
  /** Left out for SVG and PDF, whose bitmaps get a resolution that suits their size. */
  readonly pixelRatio?: number;
  readonly bare: boolean;
  /** By panel, in place of the worksheet's. */
  readonly views: readonly Partial<Ranges>[];
  readonly cameras: readonly (Camera | null)[];
}

export const ANIMATION_FORMATS = ['gif', 'png'] as const;

export interface AnimationExport {
  readonly format: (typeof ANIMATION_FORMATS)[number];
  readonly picture: PictureExport;
  readonly animation: Animation;
}

/** An export under way. */
export interface Job {
  readonly id: number;
  readonly name: string;
  /** From 0 to 1; undefined while it is not known. */
  readonly progress?: number;
}
