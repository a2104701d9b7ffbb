// Singular value decomposition by one-sided Jacobi rotations (Hestenes). Pairs of columns are rotated
// until all are orthogonal; their lengths are then the singular values. The same rotations, applied to
// the identity, keep A V equal to the working columns throughout. It is slow for a large matrix, but
// these have a column for each parameter, and it keeps the small values accurate, which decide the rank.

/** One term, value · left · right', of a singular value decomposition. */
export interface SingularTriplet {
  readonly value: number;
  readonly left: Float64Array;
  readonly right: Float64Array;
}

const MAX_SWEEPS = 60;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const norm = (vector: Float64Array): number => Math.hypot(...vector);

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cos * first - sin * b[i];
    b[i] = sin * first + cos * b[i];
  }
}

/**
 * Decomposes the square matrix with these columns, each divided by its scale; the largest value comes
 * first.
 */
export function svd(columns: readonly Float64Array[], scales: Float64Array): SingularTriplet[] {
  const work = columns.map((column, j) => column.map((entry) => entry / scales[j]));
  const rights = columns.map((column, j) => column.map((_, i) => (i === j ? 1 : 0)));
  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (let j = 1; j < work.length; j++) {
      for (let i = 0; i < j; i++) {
        const [first, second, cross] = [dot(work[i], work[i]), dot(work[j], work[j]), dot(work[i], work[j])];
        if (
          !(Math.abs(cross) > 2 * Number.EPSILON * Math.sqrt(first) * Math.sqrt(second)) ||
          first * second === 0
        )
          continue;
        const zeta = (second - first) / (2 * cross);
        const tan = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.hypot(1, zeta));
        const cos = 1 / Math.hypot(1, tan);
        rotate(work[i], work[j], cos, cos * tan);
        rotate(rights[i], rights[j], cos, cos * tan);
        turned = true;
      }
    }
  }
  const terms = work.map((column, j) => {
    const value = norm(column);
    return { value, left: column.map((entry) => (value > 0 ? entry / value : 0)), right: rights[j] };
  });
  return terms.sort((a, b) => b.value - a.value);
}
