import type { Complex } from '../ir/complex.js';
import type { Graph } from '../ir/graph.js';
import type { Node } from '../ir/node.js';
import type { Diagnostic, Range } from './diagnostic.js';
import type { DeclaredFigure, DeclaredView } from './figure.js';
import type { ListValue } from './lists/table.js';
import type { Plot } from './plot.js';
import type { Tables } from './precomputed.js';
import type { Names } from './syntax.js';

export const FORMAT_VERSION = 1;

export interface Parameter {
  readonly name: string;
  readonly range: Range;
  /** The text that a slider rewrites. */
  readonly valueRange: Range;
  readonly value: Node;
  readonly low?: Node;
  readonly high?: Node;
  readonly step?: Node;
}

/** A statement that shows a number. */
export interface Shown {
  readonly range: Range;
  readonly value: Node | Complex;
}

/** A statement that shows a list. */
export interface ShownList {
  readonly range: Range;
  /** Its name, or else its text. */
  readonly title: string;
  readonly value: ListValue;
}

export interface Extern {
  readonly name: string;
  readonly range: Range;
  readonly library: string;
  readonly symbol: string;
  /** For each parameter, whether it is an `int`. */
  readonly integers: readonly boolean[];
  readonly threadsafe: boolean;
}

/** What `data d = "…" with …` may say to settle an ambiguous file. */
export interface DataOptions {
  readonly delimiter?: string;
  readonly decimal?: string;
  readonly encoding?: string;
  /** A worksheet of an xlsx file. */
  readonly sheet?: string;
  /** The line (or row) that holds the headers, from 1; 0 for none. */
  readonly header?: number;
  /** One of several tables or steps, from 1. */
  readonly block?: number;
  /** Numbers that stand for a missing value. */
  readonly missing?: readonly number[];
  /** One of `DATE_WAYS`. */
  readonly dates?: string;
}

export interface DataSource {
  readonly name: string;
  readonly range: Range;
  readonly path: string;
  readonly options: DataOptions;
}

/** A checked worksheet. A statement with an error is in `diagnostics` and nowhere else. */
export interface Worksheet {
  readonly text: string;
  readonly graph: Graph;
  readonly x: Node;
  readonly y: Node;
  readonly names: Names;
  readonly tables: Tables;
  readonly parameters: readonly Parameter[];
  readonly shown: readonly Shown[];
  readonly lists: readonly ShownList[];
  /** Hidden ones too. */
  readonly plots: readonly Plot[];
  readonly externs: readonly Extern[];
  readonly data: readonly DataSource[];
  readonly figure: DeclaredFigure;
  /** That of the first panel, unless the worksheet has been narrowed to another. */
  readonly view?: DeclaredView;
  /** Errors only. */
  readonly diagnostics: readonly Diagnostic[];
  /** About statements that work. */
  readonly warnings: readonly Diagnostic[];
  /** A constant expression that may use the worksheet's names. Errors have ranges in `source`. */
  expression(source: string, onWarning?: (message: string) => void): Node | Complex;
  /** The same, where it may also be a list or a point. */
  value(source: string, onWarning?: (message: string) => void): Node | Complex | ListValue;
}
