import type { Tracing } from './cell.js';
import { JOINED, UNDECIDED } from './trail.js';
import type { Trail } from './trail.js';

/** Samples that are joined one to the next. */
export interface Piece {
  readonly samples: number[];
  /** Whether it ends on both sides because the path does, and not for lack of work. */
  complete: boolean;
}

/** No line is longer than this many samples, so that simplifying takes linear time. */
const WINDOW = 32;

/** The pieces that lie outside bands, in order. */
export function piecesOf({ trail, columns, bands }: Tracing): Piece[] {
  const pieces: Piece[] = [];
  let before: number | undefined;
  for (let sample = 0; sample >= 0;) {
    const skipped = sample < columns && bands.has(sample);
    if (before !== JOINED && trail.isDefined(sample))
      pieces.push({ samples: [], complete: before !== UNDECIDED });
    before = skipped ? UNDECIDED : trail.link[sample];
    if (trail.isDefined(sample)) {
      const piece = pieces[pieces.length - 1];
      piece.samples.push(sample);
      if (before === UNDECIDED) piece.complete = false;
    } else if (before === JOINED) {
      before = undefined;
    }
    sample = skipped ? sample + 1 : trail.next[sample];
  }
  return pieces;
}

/** Leaves out the samples within `tolerance` of the line without them (Douglas and Peucker). */
export function simplify(trail: Trail, samples: number[], tolerance: number): number[] {
  const kept = [samples[0]];
  const keepWithin = (from: number, to: number): void => {
    let farthest = -1;
    let distance = tolerance;
    for (let i = from + 1; i < to; i++) {
      const off = trail.offChord(samples[from], samples[i], samples[to]);
      if (off <= distance) continue;
      farthest = i;
      distance = off;
    }
    if (farthest < 0) {
      kept.push(samples[to]);
    } else {
      keepWithin(from, farthest);
      keepWithin(farthest, to);
    }
  };
  for (let from = 0; from < samples.length - 1; from += WINDOW) {
    keepWithin(from, Math.min(from + WINDOW, samples.length - 1));
  }
  return kept;
}
