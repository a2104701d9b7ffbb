import type { Enclosure } from './enclosure.js';
import { JOINED, UNDECIDED } from './sampled-curve.js';
import type { SampledCurve } from './sampled-curve.js';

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
  errorBound: number | undefined;
  /** How far off its chord the parent's middle was, in pixels. */
  readonly bend: number;
  /** Without intervals: how many more times it must look straight to be believed. */
  confirmations: number;
}

/** The state of one tracing. Samples 0 to `columns` are the ends of the first cells. */
export interface Tracing {
  readonly curve: SampledCurve;
  readonly enclosure?: Enclosure;
  readonly columns: number;
  /** How far the drawn line may be from the path, in pixels. */
  readonly tolerance: number;
  maxEvaluations: number;
  /** Whether the enclosure was too costly to examine every column, or to follow up every doubt. */
  unchecked: boolean;
  /** By column. */
  readonly bands: Map<number, Band>;
}

/** Samples that are joined one to the next. */
export interface Piece {
  readonly samples: number[];
  /** Whether it ends on both sides because the path does, and not for lack of work. */
  complete: boolean;
}

/** The pieces that lie outside bands, in order. */
export function piecesOf({ curve, columns, bands }: Tracing): Piece[] {
  const pieces: Piece[] = [];
  let before: number | undefined;
  for (let sample = 0; sample >= 0;) {
    const skipped = sample < columns && bands.has(sample);
    if (before !== JOINED && curve.isDefined(sample))
      pieces.push({ samples: [], complete: before !== UNDECIDED });
    before = skipped ? UNDECIDED : curve.link[sample];
    if (curve.isDefined(sample)) {
      const piece = pieces[pieces.length - 1];
      piece.samples.push(sample);
      if (before === UNDECIDED) piece.complete = false;
    } else if (before === JOINED) {
      before = undefined;
    }
    sample = skipped ? sample + 1 : curve.next[sample];
  }
  return pieces;
}
