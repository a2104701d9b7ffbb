import type { Node } from '../../../core/ir/node.js';
import type { Plot } from '../../../core/language/plot.js';
import type { Reading } from '../../../core/plot/findings.js';
import type { Drawing } from '../../../core/scene/mark.js';
import type { Axis, Extent, Viewport } from '../../../core/scene/view.js';
import type { MeshFormat } from '../../numerics/meshing/mesh-formats.js';
import type { Run } from '../../runtime/run.js';
import type { Curve } from './curve.js';

export interface DrawOptions extends Viewport {
  /**
   * The share of full resolution to aim for along each axis, above 0 and up to 1. Work should fall
   * with it. The window lowers it for first drafts and while things move.
   */
  readonly detail: number;
  /** The `z` range of the worksheet's `view`. */
  readonly z?: Axis;
  /** For a file: prefer paths to rasters where the choice exists. */
  readonly vector: boolean;
}

export type SampleRequest =
  /**
   * Evenly spaced, both ends included: `columns` along x (or the first swept variable), `rows` along y
   * (or the second). `x` and `y` always hold ranges; swept variables use their own. A `log` range is
   * sampled evenly in the logarithm, and with `logSweeps` so are those of swept variables.
   */
  | {
      readonly kind: 'even';
      readonly x: Axis;
      readonly y: Axis;
      readonly columns: number;
      readonly rows: number;
      readonly logSweeps?: boolean;
    }
  /** The points behind the picture; a row of NaN marks a break. */
  | { readonly kind: 'drawn'; readonly viewport: Viewport };

/** Numbers to export, produced a block at a time so that memory does not grow with their count. */
export interface Samples {
  readonly headers: readonly string[];
  readonly rowCount: number;
  /** Set when the rows are a grid, x fastest, whose first two columns are its coordinates. */
  readonly grid?: { readonly columns: number; readonly rows: number };
  /**
   * Each block holds one array a column, all of one length, valid until the next is asked for. The
   * first `skip` columns are not wanted and are left out.
   */
  blocks(skip?: number): AsyncIterable<readonly Float64Array[]>;
}

/** Values over one variable. */
export interface Functions {
  readonly name: string;
  /** The axis that the variable runs along. */
  readonly axis: 'x' | 'y';
  readonly variable: Node;
  readonly columns: readonly { readonly header: string; readonly value: Node }[];
}

/** One kind of plot. These methods only coordinate: the computing is in tasks. */
export interface Plotter<P extends Plot> {
  draw(plot: P, run: Run, options: DrawOptions): Promise<Drawing>;
  sample(plot: P, run: Run, request: SampleRequest): Promise<Samples>;
  /** Undefined if the plot has nothing near the pointer. */
  read?(plot: P, run: Run, at: { x: number; y: number }, viewport: Viewport): Promise<Reading | undefined>;
  /** For "fit to view": what is worth seeing, poles ignored. An axis that it would fill is left out. */
  extent?(plot: P, run: Run, viewport: Viewport): Promise<{ x?: Extent; y?: Extent }>;
  /** For a plot that is the graph of functions: they give it a table at listed points, and points of interest. */
  functions?(plot: P, run: Run): Functions;
  /** For any other plot that has points of interest. */
  curves?(plot: P, run: Run): Promise<Curve[]>;
  /** A whole file, for a kind with `meshFormats`. Undefined if the mesh would be empty. */
  mesh?(plot: P, run: Run, request: SampleRequest, format: MeshFormat): Promise<Uint8Array | undefined>;
}

export type Plotters = { readonly [Kind in Plot['kind']]: Plotter<Extract<Plot, { kind: Kind }>> };
