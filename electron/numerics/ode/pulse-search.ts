// Looks inside an accepted step for what its stages did not sample: a pulse in time, or a thin barrier
// that the solution passes through.
//
// Each operation of the rates that can be steep is enclosed by interval arithmetic along the step's
// polynomial. One whose bounds are explained by its values at the two ends hides nothing. Otherwise the
// step is bisected. Bounds that are merely loose shrink with the piece, and those of a pulse do not,
// however weak it is beside the rest of the rate. The bounds only choose where to look: a step is refused
// only for a point at which its polynomial really fails the equation.

import { UNKNOWN } from '../../../core/interval/registers.js';
import type { Scalar } from '../../../core/interval/registers.js';
import { postorder } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import type { Program } from '../../../core/ir/program.js';
import { IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { DEFECT_LIMIT, TERMS } from './stepper.js';
import type { ErrorTolerance, Stepper } from './stepper.js';

const GENTLE = new Set(['variable', 'parameter', 'add', 'sub', 'neg', 'mul']);
const GENTLE_POWER = 4;
const SWITCHES = new Set(['lt', 'le', 'sign']);

/**
 * The nodes to watch: all but low powers and plain waves of the inputs, which the stages cannot miss.
 * Switches on `sliding` variables are left out with all that uses them, as bounds never decide those.
 */
export function steepNodes(
  rates: readonly Node[],
  inputs: readonly Node[],
  sliding: readonly Node[],
): Node[] {
  const [steep, waves, undecided] = [new Set<Node>(), new Set<Node>(), new Set<Node>()];
  for (const node of postorder(rates, ({ free }) => free.length > 0)) {
    const { op, args, imm, free } = node;
    const isWave = op === 'sin' || op === 'cos';
    const hasWave = args.some((arg) => waves.has(arg));
    if (isWave || hasWave) waves.add(node);
    const gentle =
      GENTLE.has(op) ||
      (isWave && !hasWave) ||
      (op === 'div' && args[1].free.length === 0) ||
      (op === 'powi' && imm > 0 && imm <= GENTLE_POWER);
    if (!gentle || args.some((arg) => steep.has(arg))) steep.add(node);
    const slides = SWITCHES.has(op) && free.some((variable) => sliding.includes(variable));
    if (slides || args.some((arg) => undecided.has(arg))) undecided.add(node);
  }
  const isValue = ({ op, free }: Node): boolean =>
    op !== 'loop' && op !== 'call' && free.every((variable) => inputs.includes(variable));
  return [...steep].filter((node) => isValue(node) && !undecided.has(node));
}

/** Pieces that one step may be cut into, and how many steps may use them all in vain. */
const MOST_PIECES = 2000;
const MOST_FAILURES = 20;
const MOST_DEPTH = 50;
/** Loose bounds halve with the piece. */
const SHRINKING = 0.7;

export class PulseSearch {
  /** Some step was accepted although the bounds left room for a pulse. */
  doubtful = false;
  private readonly evaluator: IntervalEvaluator;
  private readonly watched: number;
  private readonly box: Float64Array;
  private readonly shifted = new Float64Array(TERMS);
  /** Bounds on the watched values at the step's two ends, and at the middle of the piece in hand at each depth. */
  private readonly ends: Float64Array[];
  private readonly middles: Float64Array[] = [];
  private readonly widths: Float64Array[] = [];
  private endTime = NaN;
  private failures = 0;
  private pieces = 0;
  private t = 0;
  private h = 0;

  /** `bounds` gives the rates, then the steep nodes. */
  constructor(
    bounds: Program,
    scalar: Scalar,
    private readonly tolerances: ErrorTolerance,
  ) {
    const size = tolerances.values.length;
    this.evaluator = new IntervalEvaluator(bounds, scalar);
    this.watched = bounds.outputs.length - size;
    this.box = new Float64Array(2 * (1 + size));
    this.ends = [new Float64Array(2 * this.watched), new Float64Array(2 * this.watched)];
  }

  /** The share of the stepper's last step that may be tried again, or 1 if the step hides nothing. */
  safeShare(stepper: Stepper, t: number, end: number): number {
    if (this.failures === MOST_FAILURES) return 1;
    this.t = t;
    this.h = end - t;
    this.pieces = 0;
    const { ends } = this;
    if (this.endTime === t) ends.reverse();
    else this.sample(stepper, 0, ends[0]);
    this.sample(stepper, 1, ends[1]);
    const share = this.search(stepper, 0, 1, ends[0], ends[1], 0);
    this.endTime = share === 1 ? end : NaN;
    return share;
  }

  private search(
    stepper: Stepper,
    from: number,
    to: number,
    first: Float64Array,
    last: Float64Array,
    depth: number,
  ): number {
    const middle = (from + to) / 2;
    const { t, h } = this;
    if (depth === MOST_DEPTH || t + middle * h === t + from * h || t + middle * h === t + to * h) return 1;
    if (++this.pieces > MOST_PIECES) return this.giveUp(from);
    this.enclose(stepper, from, to);
    if (!this.mayHide(first, last, depth) || !this.mayMatter(to - from)) return 1;
    if (!(stepper.errorAt(middle, t, h) <= DEFECT_LIMIT)) return Math.max(from, (to - from) / 4);
    const values = (this.middles[depth] ??= new Float64Array(2 * this.watched));
    this.sample(stepper, middle, values);
    const share = this.search(stepper, from, middle, first, values, depth + 1);
    return share < 1 || this.pieces > MOST_PIECES
      ? share
      : this.search(stepper, middle, to, values, last, depth + 1);
  }

  /** The part that has been cleared serves, unless it is so short that the bounds must be of no use. */
  private giveUp(cleared: number): number {
    if (cleared > 1e-4) return cleared;
    this.failures++;
    this.doubtful = true;
    return 1;
  }

  private mayHide(first: Float64Array, last: Float64Array, depth: number): boolean {
    const { evaluator, watched } = this;
    const size = this.tolerances.values.length;
    const widths = (this.widths[depth] ??= new Float64Array(watched));
    let hides = false;
    for (let k = 0; k < watched; k++) {
      const { lo, hi, flags } = evaluator.output(size + k);
      const width = (widths[k] = flags & UNKNOWN ? 0 : hi - lo);
      const [least, most] = [
        Math.min(first[2 * k], last[2 * k]),
        Math.max(first[2 * k + 1], last[2 * k + 1]),
      ];
      if (!(width > 2 * (most - least || 0))) continue;
      const seen = Math.max(-least, most);
      // Bounds that dwarf the values may be shrinking as the exponential of something loose does.
      hides ||=
        depth === 0 || width >= SHRINKING * this.widths[depth - 1][k] || (seen > 0 && width > 1e3 * seen);
    }
    return hides;
  }

  /** Whether the rates vary by enough to move an unknown beyond its tolerance, within this share of the step. */
  private mayMatter(share: number): boolean {
    const length = Math.abs(share * this.h);
    return this.tolerances.values.some((tolerance, i) => {
      const { lo, hi } = this.evaluator.output(i);
      return (hi - lo) * length > tolerance;
    });
  }

  private sample(stepper: Stepper, at: number, values: Float64Array): void {
    this.enclose(stepper, at, at);
    const size = this.tolerances.values.length;
    for (let k = 0; k < this.watched; k++) {
      const { lo, hi } = this.evaluator.output(size + k);
      values[2 * k] = lo;
      values[2 * k + 1] = hi;
    }
  }

  /** Each unknown is bounded by its polynomial's expansion about the middle of the piece. */
  private enclose({ polynomials }: Stepper, from: number, to: number): void {
    const { box, shifted, t, h } = this;
    const [middle, radius] = [(from + to) / 2, (to - from) / 2];
    box[0] = t + (h > 0 ? from : to) * h;
    box[1] = t + (h > 0 ? to : from) * h;
    for (let i = 1; 2 * i < box.length; i++) {
      for (let k = 0; k < TERMS; k++) shifted[k] = polynomials[(i - 1) * TERMS + k];
      for (let low = 0; low < (radius > 0 ? TERMS - 1 : 1); low++) {
        for (let k = TERMS - 2; k >= low; k--) shifted[k] += middle * shifted[k + 1];
      }
      let spread = 0;
      for (let k = TERMS - 1; k > 0; k--) spread = (spread + Math.abs(shifted[k])) * radius;
      box[2 * i] = shifted[0] - spread;
      box[2 * i + 1] = shifted[0] + spread;
    }
    this.evaluator.enclose(box);
  }
}
