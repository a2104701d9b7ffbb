import type { Node } from '../ir/node.js';
import type { Range } from './diagnostic.js';
import type { ElementForm, List } from './lists/table.js';
import type { Colormap, Marker, PlotOptions } from './option-table.js';

/** The pattern of a line. `true` is plain dashes. */
export type Dash = boolean | 'dotted' | 'dashdot';

/** The position in the palette of the colour for what is not data: near black on paper. */
export const INK = 6;

export interface Style {
  /** `#rrggbb`, or a position in the theme's palette when the user chose none. */
  readonly color: string | number;
  readonly width?: number;
  readonly dashed: Dash;
  readonly opacity?: number;
  readonly marker?: Marker;
  readonly open?: boolean;
  readonly label?: string;
  readonly hidden: boolean;
  readonly colormap?: Colormap;
}

/** A variable that runs between two constant nodes. */
export interface Sweep {
  readonly name: string;
  readonly variable: Node;
  readonly low: Node;
  readonly high: Node;
}

/** A use of a table's column, standing in the graph as a variable. */
export interface Column {
  readonly table: string;
  /** A header, or a position from 1. */
  readonly column: string | number;
  readonly variable: Node;
  readonly range: Range;
  /** Its values, if they are a list's and no file's. `column` is then its name, which may be empty. */
  readonly list?: List;
  /** In place of the column: 1 in the rows that hold this text, and 0 in the others. */
  readonly equals?: string;
  /** In place of the column: each of its values once, rising. */
  readonly distinct?: boolean;
  /** In place of a column: a coordinate of each cell of the table, taken as a grid. */
  readonly cells?: 'x' | 'y' | 'z';
  /** It may be text, whose categories then count from 1. */
  readonly categories?: boolean;
}

/** Which of its rows a plot of columns draws. A line joins them, across the others. */
interface RowChoice {
  /** 1 or 0: the part of its `where` that compares text. */
  filter?: Node;
  /** For a member of `with by`. */
  group?: { readonly variable: Node; readonly value: number };
}

/** One comparison of a relation, as `difference = 0`. */
export interface Boundary {
  readonly difference: Node;
  /** The comparison node inside `Region.condition`. */
  readonly comparison: Node;
  /** `<`, `>` or `!=`: the boundary is no part of the region. */
  readonly strict: boolean;
}

/** Each row is one annotation: x and y of its `corners`, then what `colorby` and `size` give, if it has them. */
interface Annotated {
  rows: List;
  corners: number;
  colored: boolean;
  sized: boolean;
  /** It has a `where`, so that an undefined point is no surprise. */
  filtered: boolean;
}

/** The options whose values may use a plot's variables. */
export interface Encodings {
  colorBy?: Node;
  size?: Node;
  /** The other edge of the shading, if that is not 0. */
  fillTo?: Node;
}

export type Shape = Geometry & Encodings;

/**
 * In every kind, a `where` condition is already folded into the values: they are NaN where it fails.
 * `Worksheet.x` and `Worksheet.y` are the variables of the plane.
 */
type Geometry =
  /** `axis` is the independent one, and `variable` is its variable. */
  | { kind: 'curve'; axis: 'x' | 'y'; variable: Node; value: Node }
  /** With a `radius` it was written in polar form. */
  | { kind: 'parametric'; sweep: Sweep; x: Node; y: Node; radius?: Node }
  /** `dragX` and `dragY` name the parameters that dragging it changes. */
  | { kind: 'point'; x: Node; y: Node; dragX?: string; dragY?: string }
  /** The points where `difference` is 0. */
  | { kind: 'implicit'; difference: Node }
  /** `condition` is a condition node. It may hold equations too, as in `x = y^2 or y < 0`. */
  | { kind: 'region'; condition: Node; boundaries: Boundary[] }
  | { kind: 'heatmap'; value: Node }
  /** `z = …` `with surface`. */
  | { kind: 'height'; value: Node }
  | { kind: 'surface'; u: Sweep; v: Sweep; x: Node; y: Node; z: Node }
  | { kind: 'spacecurve'; sweep: Sweep; x: Node; y: Node; z: Node }
  /** w as a function of z = x + iy. */
  | { kind: 'domain'; re: Node; im: Node }
  /** `offset` is in pixels. */
  | ({ kind: 'text'; words: string; offset?: { x: Node; y: Node } } & Annotated)
  | ({ kind: 'segment'; arrow: boolean } & Annotated)
  /** With one corner to a row, the rows make one polygon. */
  | ({ kind: 'polygon' } & Annotated)
  /** A second part of `values` is 0 where `where` fails. The bins are `edges`, or else so many. */
  | { kind: 'histogram'; values: List; bins?: Node; edges?: List }
  | { kind: 'field'; u: Node; v: Node }
  /** Of first order. The first `drawn` unknowns were written; the rest are their derivatives. */
  | { kind: 'ode'; sweep: Sweep; start: Node; drawn: number; unknowns: Unknown[] }
  | ({ kind: 'scatter'; columns: Column[]; x: Node; y: Node; xError?: Node; yError?: Node } & RowChoice)
  /** Dots in space. */
  | ({ kind: 'cloud'; columns: Column[]; x: Node; y: Node; z: Node } & RowChoice)
  /** Rows whose x and y are the nodes of a grid, as a heatmap or as a surface. */
  | { kind: 'grid'; columns: Column[]; x: Node; y: Node; z: Node }
  | { kind: 'gridsurface'; columns: Column[]; x: Node; y: Node; z: Node }
  | {
      kind: 'fit';
      columns: Column[];
      observed: Node;
      /** A function of the columns and of the parameters' variables. */
      model: Node;
      /** The same, with the ODE `solutions` that it reads solved for the fitted values. */
      fitted: Node;
      solutions: number[];
      parameters: FittedParameter[];
      /** Multiplies each squared residual: `with weights w`, or 1/σ² from `with errors σ`. */
      weight?: Node;
    };

export interface FittedParameter {
  readonly name: string;
  /** Its name and its start, in the statement. */
  readonly written: Range;
  /** What the rest of the worksheet knows it as, and what the model does. */
  readonly node: Node;
  readonly variable: Node;
  /** Undefined if it is to be searched for. */
  readonly start?: Node;
  readonly low?: Node;
  readonly high?: Node;
}

export interface Unknown {
  readonly name: string;
  readonly variable: Node;
  /** A function of the sweep's variable and every unknown's. */
  readonly rate: Node;
  readonly initial: Node;
  /** The solution at `Worksheet.x`. */
  readonly solution: Node;
}

/** Tells a plot from the others, and stays the same while its formula is edited. Its text means nothing. */
export type PlotId = `plot ${string}`;

/** One statement may draw many plots, which are its members. */
export const plotId = (statement: number, member = 0): PlotId => `plot ${statement}.${member}`;

/** One statement that draws a shape for each element of a list. How many shows only when it is run. */
export interface Family {
  /** What tells the members apart. */
  readonly list: List;
  /** What to call its parts, `size` at a time. A list that is written in place has no name, and `L[]` names positions in L. */
  readonly labels: readonly {
    readonly name: string;
    readonly form: ElementForm;
    readonly size: number;
    /** The column that it is a value of, which may be text or a date. */
    readonly column?: Column;
  }[];
  /** The statement without its `for`. */
  readonly subject?: string;
  /** If its one list is written in place: the text before and after that, and of each item if it has such. */
  readonly spelling?: { readonly before: Range; readonly after: Range; readonly items?: readonly Range[] };
  /** The family that its first member is, in its turn. */
  readonly inner?: Family;
  /** Positions count from 1. All members have the same Programs, but for their literals. */
  readonly member: (position: number, values: readonly number[]) => Shape & { readonly family?: Family };
}

export interface Member {
  readonly position: number;
  readonly count: number;
  /** Such as `n = 2`. */
  readonly label: string;
  readonly values: readonly { readonly name: string; readonly value: number }[];
}

export type Plot = Shape & {
  readonly id: PlotId;
  /** Its statement's position among the worksheet's statements. */
  readonly statement: number;
  /** An index into the figure's panels. */
  readonly panel: number;
  readonly range: Range;
  /** For legends and column headers: the label, or else the statement without its `with` list. */
  readonly title: string;
  readonly style: Style;
  readonly options: PlotOptions;
  /** With this, the shape is only that of the first member. The engine's `membersOf` gives them all. */
  readonly family?: Family;
  readonly member?: Member;
};

export type PlotKind = Shape['kind'];
export type ShapeOf<Kind extends PlotKind> = Extract<Shape, { kind: Kind }>;
export type PlotOf<Kind extends PlotKind> = Extract<Plot, { kind: Kind }>;
