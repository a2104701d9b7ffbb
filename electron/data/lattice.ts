/** Rows of x and y, as the nodes of a rectangular grid. */
export interface Lattice {
  /** Rising, and not always evenly. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** On shared memory: each row's node, counted along x first, or -1 if it lacks a coordinate. */
  readonly nodes: Int32Array;
}

/** Coordinates that differ by less than this share of their range are one, written with other rounding. */
const ROUNDING = 1e-9;
/** A map of land or of a wafer leaves its corners out. */
const LEAST_FILLED = 0.4;

function linesOf(
  values: Float64Array,
  most: number,
): { lines: Float64Array; places: Map<number, number> } | undefined {
  const distinct = new Set<number>();
  for (let row = 0; row < values.length; row++) {
    if (
      values[row] !== values[row - 1] &&
      Number.isFinite(values[row]) &&
      distinct.add(values[row]).size > most
    )
      return undefined;
  }
  const sorted = Float64Array.from(distinct).sort();
  const slack = ROUNDING * (sorted[sorted.length - 1] - sorted[0]);
  const lines: number[] = [];
  const places = new Map<number, number>();
  for (const value of sorted) {
    const last = lines.at(-1) ?? -Infinity;
    // Over many decades, neighbours may be close against the range and yet far apart.
    const same = value - last <= slack && (value - last <= 1e-6 * Math.abs(value) || value * last <= 0);
    places.set(value, (same ? lines.length : lines.push(value)) - 1);
  }
  return { lines: Float64Array.from(lines), places };
}

/** The grid that the rows fill, or else why they fill none. */
export function findLattice(x: Float64Array, y: Float64Array): Lattice | string {
  const most = x.length / LEAST_FILLED;
  const [across, up] = [linesOf(x, most / 2), linesOf(y, most / 2)];
  const [columns, rows] = [across?.lines.length ?? Infinity, up?.lines.length ?? Infinity];
  if (columns < 2 || rows < 2) return `there is only one value of ${columns < 2 ? 'x' : 'y'}`;
  if (!across || !up || columns * rows > most)
    return `there are only ${x.length} rows for ${columns} values of x and ${rows} of y`;
  const nodes = new Int32Array(new SharedArrayBuffer(4 * x.length));
  const owners = new Int32Array(columns * rows);
  for (let row = 0; row < x.length; row++) {
    const [i, j] = [across.places.get(x[row]), up.places.get(y[row])];
    const node = i === undefined || j === undefined ? -1 : j * columns + i;
    if (node >= 0 && owners[node] > 0) return `rows ${owners[node]} and ${row + 1} have the same x and y`;
    if (node >= 0) owners[node] = row + 1;
    nodes[row] = node;
  }
  return { xs: across.lines, ys: up.lines, nodes };
}

/** Strictly rising or strictly falling. */
export function isMonotonic(values: ArrayLike<number>): boolean {
  const sign = Math.sign(values[1] - values[0]);
  return Array.from(values).every((value, i) => i === 0 || sign * (value - values[i - 1]) > 0);
}
