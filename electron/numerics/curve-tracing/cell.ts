import type { Enclosure } from './enclosure.js';
import type { Trail } from './trail.js';

/** The highest and lowest samples of a column in which a curve oscillates too fast to be followed. */
export interface Band {
  top: number;
  bottom: number;
}

/** A stretch between two neighbouring samples that needs a closer look. */
export interface Cell {
  readonly a: number;
  readonly b: number;
  /** Which of the first cells it lies in, and how many times that was halved. */
  readonly column: number;
  readonly depth: number;
  /** The interval flags of the smallest range around it that was examined. */
  flags: number;
  /** While intervals guide it: the pixels by which the path may stray from what its samples show. */
  doubt: number | undefined;
  /** How far off its chord the parent's middle was, in pixels. */
  readonly bend: number;
  /** Without intervals: how many more times it must look straight to be believed. */
  patience: number;
}

/** The state of one tracing. Samples 0 to `columns` are the ends of the first cells. */
export interface Tracing {
  readonly trail: Trail;
  readonly enclosure?: Enclosure;
  readonly columns: number;
  /** How far the drawn line may be from the path, in pixels. */
  readonly tolerance: number;
  maxEvaluations: number;
  /** Whether the enclosure was too costly to examine every column. */
  unchecked: boolean;
  /** By column. */
  readonly bands: Map<number, Band>;
}
