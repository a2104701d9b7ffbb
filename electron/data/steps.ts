import type { Part, Step } from './table.js';

/** What lay between two rows of one table. */
export interface Interruption {
  /** The row after it. */
  readonly row: number;
  readonly blanks: number;
  /** The header stood there again. */
  readonly header: boolean;
  /** A remark or a comment. */
  readonly label: string;
  /** The file says that a new step starts here. */
  readonly declared: boolean;
}

export const declaredStep = (row: number, label = ''): Interruption => ({
  row,
  blanks: 0,
  header: false,
  label,
  declared: true,
});

/** 1 or -1 if the values never turn back, 0 if they are all one, else NaN. */
function direction(x: Float64Array, from: number, to: number): number {
  const sign = Math.sign(x[to - 1] - x[from]);
  for (let row = from + 1; row < to; row++) {
    if (sign === 0 ? x[row] !== x[from] : !(sign * (x[row] - x[row - 1]) >= 0)) return NaN;
  }
  return sign;
}

/** The rows at which a sweep returns to its first value, if it does nothing else but advance. */
export function sweepStarts(x: Float64Array): number[] {
  const sign = Math.sign(x[1] - x[0]);
  const starts = [0];
  for (let row = 1; row < x.length; row++) {
    if (sign * (x[row] - x[row - 1]) > 0) continue;
    if (x[row] !== x[0] || row - starts[starts.length - 1] < 3) return [];
    starts.push(row);
  }
  return x.length - starts[starts.length - 1] < 3 ? [] : starts.slice(1);
}

/**
 * Which interruptions part the steps of a sweep, and which are only a new page or a remark. `x` is the first column
 * of numbers. An interruption at row 0 only labels the first step.
 */
export function findSteps(
  interruptions: readonly Interruption[],
  x: Float64Array | undefined,
  rowCount: number,
): Pick<Part, 'steps' | 'separate' | 'breaks'> {
  const inner = interruptions.filter(({ row }) => row > 0 && row < rowCount);
  // Empty lines after most rows are double spacing.
  const spaced = 2 * inner.filter(({ blanks }) => blanks > 0).length > rowCount;
  const judged = inner.map((at, i) => {
    const from = i > 0 ? inner[i - 1].row : 0;
    const sign = !x ? NaN : at.row - from > 1 ? direction(x, from, at.row) : 0;
    const change = x ? x[at.row] - x[at.row - 1] : NaN;
    const continues = sign === 0 ? change > 0 : sign * change > 0;
    const restarts = Math.abs(sign) === 1 && sign * change < 0;
    const blanks = spaced ? 0 : at.blanks;
    const strong =
      at.declared || (at.header ? !continues : blanks > 1 || (at.label !== '' && (restarts || blanks > 0)));
    const separate = at.declared || (strong ? !continues : restarts);
    return { ...at, blanks, strong, separate };
  });
  const strong = judged.filter((at) => at.strong);
  const parting = strong.length > 0 ? strong : judged.filter(({ blanks, header }) => blanks > 0 && !header);
  const later: Step[] =
    parting.length > 0
      ? parting.map(({ row, label }) => ({ row, label }))
      : (x ? sweepStarts(x) : []).map((row) => ({ row, label: '' }));
  // What stands above the table labels the first step only if it is worded like the second's label.
  const opening = interruptions.findLast(({ row }) => row === 0);
  const [one, two] = [opening?.label, later.at(0)?.label].map((label) => /\p{L}+/u.exec(label ?? '')?.[0]);
  const label = opening && (opening.declared || one === two) ? opening.label : '';
  return {
    steps: later.length > 0 ? [{ row: 0, label }, ...later] : [],
    separate: parting.some((at) => at.separate),
    breaks: judged.filter((at) => at.strong || at.blanks > 0).map(({ row }) => row),
  };
}
