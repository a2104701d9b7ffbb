function dot(block: Float64Array, a: number, b: number, count: number): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    s0 += block[a + i] * block[b + i];
    s1 += block[a + i + 1] * block[b + i + 1];
    s2 += block[a + i + 2] * block[b + i + 2];
    s3 += block[a + i + 3] * block[b + i + 3];
  }
  for (; i < count; i++) s0 += block[a + i] * block[b + i];
  return s0 + s1 + (s2 + s3);
}

/** Column b less `factor` times column a. */
function subtract(block: Float64Array, a: number, b: number, count: number, factor: number): void {
  let i = 0;
  for (; i + 3 < count; i += 4) {
    block[b + i] -= factor * block[a + i];
    block[b + i + 1] -= factor * block[a + i + 1];
    block[b + i + 2] -= factor * block[a + i + 2];
    block[b + i + 3] -= factor * block[a + i + 3];
  }
  for (; i < count; i++) block[b + i] -= factor * block[a + i];
}

/** Brings a column whose squares would overflow or vanish into range, and returns what it was divided by. */
function rescale(block: Float64Array, start: number, count: number): number {
  let largest = 0;
  for (let i = start; i < start + count; i++) largest = Math.max(largest, Math.abs(block[i]));
  if (largest !== 0) for (let i = start; i < start + count; i++) block[i] /= largest;
  return largest;
}

/**
 * Updates the triangular factor R of a tall matrix for `count` more rows, by Householder reflections,
 * so that the matrix is never held whole. `triangle` is `size` by `size`, by rows. `block` is by
 * columns, and is overwritten. Any value that is not finite spreads to the last entry.
 */
export function absorbRows(triangle: Float64Array, size: number, block: Float64Array, count: number): void {
  for (let j = 0; j < size; j++) {
    const start = j * count;
    let squares = dot(block, start, start, count);
    let scale = 1;
    if (!(squares > 1e-200 && squares < 1e200)) {
      scale = rescale(block, start, count);
      if (scale === 0) continue;
      squares = dot(block, start, start, count);
    }
    const diagonal = triangle[j * size + j];
    const norm = Math.hypot(diagonal, scale * Math.sqrt(squares));
    const reflected = diagonal > 0 ? -norm : norm;
    // The reflection is I - tau v v', with v = (1, share times the column).
    const share = scale / (diagonal - reflected);
    const tau = (reflected - diagonal) / reflected;
    triangle[j * size + j] = reflected;
    for (let k = j + 1; k < size; k++) {
      const along = tau * (triangle[j * size + k] + share * dot(block, start, k * count, count));
      triangle[j * size + k] -= along;
      subtract(block, start, k * count, count, along * share);
    }
  }
}
