// NumPy's binning: every bin holds its lower edge, and the last its upper one too.

import { bisectRight } from 'd3-array';
import { evenlySpaced } from '../../../core/scene/view.js';
import { RunError } from '../../run-error.js';

export interface Binned {
  readonly edges: Float64Array;
  readonly counts: Float64Array;
  /** How many values were undefined or infinite, and how many others lay beyond the edges. */
  readonly unusable: number;
  readonly outside: number;
}

interface Binning {
  readonly values: Float64Array;
  /** 0 for the values that are not wanted. */
  readonly wanted?: Float64Array;
  /** How many of one width, or their edges. */
  readonly bins: number | Float64Array;
}

const rises = (edges: Float64Array): boolean =>
  edges.every((edge, i) => Number.isFinite(edge) && !(edge <= edges[i - 1]));

function evenEdges({ values, wanted }: Binning, count: number): Float64Array {
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (wanted?.[i] === 0) continue;
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  if (min > max) [min, max] = [0, 1];
  // A half would vanish beside a large value.
  const margin = min < max ? 0 : Math.max(0.5, 1e-9 * Math.abs(min));
  const edges = evenlySpaced(min - margin, max + margin, count + 1);
  if (rises(edges)) return edges;
  throw new RunError(`Double precision cannot part the range ${min}..${max} into ${count} bins.`);
}

export function binValues(_: unknown, binning: Binning): Binned {
  const { values, wanted, bins } = binning;
  const even = typeof bins === 'number';
  const edges = even ? evenEdges(binning, bins) : bins;
  if (!rises(edges))
    throw new RunError('The edges of the bins must be finite, and each above the one before.');
  const last = edges.length - 2;
  const [low, high] = [edges[0], edges[last + 1]];
  const counts = new Float64Array(last + 1);
  const [width, left] = [high - low, { unusable: 0, outside: 0 }];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (wanted?.[i] === 0) continue;
    if (!(value >= low && value <= high)) {
      left[Number.isFinite(value) ? 'outside' : 'unusable']++;
      continue;
    }
    let bin = Math.min(
      even ? (((value - low) / width) * (last + 1)) | 0 : bisectRight(edges, value) - 1,
      last,
    );
    // Rounding may put the guess beside the bin that the edges give.
    while (value < edges[bin]) bin--;
    while (bin < last && value >= edges[bin + 1]) bin++;
    counts[bin]++;
  }
  return { edges, counts, ...left };
}
