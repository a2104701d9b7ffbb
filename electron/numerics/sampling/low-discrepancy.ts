// Roberts's R2 sequence: points of the unit square that follow no grid, and so cannot beat against a
// periodic function. Any run of consecutive ones is evenly spread.

const LENGTH = 4096;
const PLASTIC = 1.324717957244746;

const sequence = (step: number): Float64Array =>
  Float64Array.from({ length: LENGTH + 64 }, (_, k) => (0.5 + k * step) % 1);

export const R2_X = sequence(1 / PLASTIC);
export const R2_Y = sequence(1 / PLASTIC ** 2);

/** Where a cell's run of up to 64 scattered points starts. It depends on the cell alone. */
export function r2Start(column: number, row: number): number {
  let hash = Math.imul(column, 0x9e3779b1) ^ Math.imul(row + 0x7f4a7c15, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
  return (hash ^ (hash >>> 13)) & (LENGTH - 1);
}
