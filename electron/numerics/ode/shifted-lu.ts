/** Solves (shift·I - J) x = b for a real J and a complex shift, by elimination with row pivoting. */
export class ShiftedLU {
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly pivots: Int32Array;

  constructor(private readonly size: number) {
    this.re = new Float64Array(size * size);
    this.im = new Float64Array(size * size);
    this.pivots = new Int32Array(size);
  }

  /** A singular matrix leaves NaN in later solutions. */
  factor(shiftRe: number, shiftIm: number, jacobian: Float64Array): void {
    const { size, re, im, pivots } = this;
    for (let i = 0; i < re.length; i++) {
      re[i] = -jacobian[i];
      im[i] = 0;
    }
    for (let i = 0; i < re.length; i += size + 1) {
      re[i] += shiftRe;
      im[i] = shiftIm;
    }
    for (let k = 0; k < size; k++) {
      let largest = 0;
      pivots[k] = k;
      for (let row = k; row < size; row++) {
        const magnitude = Math.abs(re[row * size + k]) + Math.abs(im[row * size + k]);
        if (magnitude > largest) {
          largest = magnitude;
          pivots[k] = row;
        }
      }
      for (let column = k; column < size; column++) {
        swap(re, k * size + column, pivots[k] * size + column);
        swap(im, k * size + column, pivots[k] * size + column);
      }
      // The diagonal keeps the pivot's reciprocal, scaled on the way so that no square overflows.
      const diagonal = k * size + k;
      const a = re[diagonal] / largest;
      const b = im[diagonal] / largest;
      const norm = (a * a + b * b) * largest;
      re[diagonal] = a / norm;
      im[diagonal] = -b / norm;
      for (let row = k + 1; row < size; row++) {
        const at = row * size + k;
        if (re[at] === 0 && im[at] === 0) continue;
        const factorRe = re[at] * re[diagonal] - im[at] * im[diagonal];
        const factorIm = re[at] * im[diagonal] + im[at] * re[diagonal];
        re[at] = factorRe;
        im[at] = factorIm;
        for (let j = 1; j < size - k; j++) {
          re[at + j] -= factorRe * re[diagonal + j] - factorIm * im[diagonal + j];
          im[at + j] -= factorRe * im[diagonal + j] + factorIm * re[diagonal + j];
        }
      }
    }
  }

  /** Replaces b by x. */
  solve(bRe: Float64Array, bIm: Float64Array): void {
    const { size, re, im, pivots } = this;
    for (let k = 0; k < size; k++) {
      swap(bRe, k, pivots[k]);
      swap(bIm, k, pivots[k]);
      for (let row = k + 1; row < size; row++) {
        const at = row * size + k;
        bRe[row] -= re[at] * bRe[k] - im[at] * bIm[k];
        bIm[row] -= re[at] * bIm[k] + im[at] * bRe[k];
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      let sumRe = bRe[k];
      let sumIm = bIm[k];
      for (let column = k + 1; column < size; column++) {
        const at = k * size + column;
        sumRe -= re[at] * bRe[column] - im[at] * bIm[column];
        sumIm -= re[at] * bIm[column] + im[at] * bRe[column];
      }
      const diagonal = k * size + k;
      bRe[k] = sumRe * re[diagonal] - sumIm * im[diagonal];
      bIm[k] = sumRe * im[diagonal] + sumIm * re[diagonal];
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
