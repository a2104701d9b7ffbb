import type { Range } from '../language/diagnostic.js';
import type { PlotId } from '../language/plot.js';

/** A row of `ordinate points`, which gives each plot as the position of its statement. */
export interface PointOfInterest {
  readonly kind: 'root' | 'minimum' | 'maximum' | 'intersection';
  readonly x: number;
  readonly y: number;
  /** The ids of the plots that it lies on, and their titles. */
  readonly plots: readonly PlotId[];
  readonly curves: readonly string[];
}

/** What a plot is worth under the pointer, computed by its kernel rather than read off the picture. */
export interface Reading {
  readonly plot: PlotId;
  /** Which member of a family it is of. */
  readonly member?: { readonly label: string; readonly color: string | number };
  /** The point that it speaks of: on a curve, the nearest one. */
  readonly x: number;
  readonly y: number;
  /** Whether the point lies on a line or a dot, so that a marker belongs there. */
  readonly onMark: boolean;
  /** Anything beyond x and y, such as `z`, `t` or `|w|`. */
  readonly values: readonly { readonly name: string; readonly value: number }[];
}

export interface FitReport {
  readonly plot: PlotId;
  readonly range: Range;
  readonly converged: boolean;
  /** Why it stopped short, or which parameters the data cannot tell apart. */
  readonly problem?: string;
  readonly parameters: Readonly<Record<string, { readonly value: number; readonly error: number }>>;
  readonly rss: number;
  readonly rSquared: number;
  readonly observations: number;
  readonly iterations: number;
  /** The sum of squares for each degree of freedom. It is near 1 if the model and the given errors are right. */
  readonly reducedChiSquared: number;
  /** Between the parameters, in their order. */
  readonly correlations: readonly (readonly number[])[];
  /** Why a fit that has converged may still be of no use. */
  readonly warnings: readonly string[];
}

/** A date counts days from 1970, and a duration or a time of day seconds. */
export type ColumnKind = 'number' | 'date' | 'duration' | 'text';

/** What the other columns were measured against, a mere count of the rows, or a few cells beside the data. */
export type ColumnRole = 'abscissa' | 'counter' | 'aside';

/** A table or a sweep step that `with block` can choose. */
export interface Block {
  readonly label: string;
  readonly rows: number;
  readonly columns: number;
}

/** A data file as it was understood. */
export interface DataReport {
  readonly name: string;
  readonly range: Range;
  readonly rows: number;
  readonly columns: readonly {
    readonly name: string;
    readonly kind: ColumnKind;
    readonly role?: ColumnRole;
  }[];
  /** The first rows, as clean text. */
  readonly preview: readonly (readonly string[])[];
  /** Encoding, delimiter, lines passed over and the like, a phrase each. */
  readonly notes: readonly string[];
  /** None, or two or more. */
  readonly blocks: readonly Block[];
  /** The numbers of the first and the last block that were read, and the one that the statement asks for. */
  readonly chosen: readonly [number, number];
  readonly block?: number;
}
