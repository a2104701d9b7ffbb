import type { ScalarOperators } from '../../../core/ir/operators/index.js';
import { INPUTS, Op, OPERATORS } from './tape.js';
import type { Tape } from './tape.js';

/** Points at a time: few enough that a short tape's registers stay in the cache. */
const LANES = 128;

let memory = new Float64Array(0);

/** Writes n results from `out` on, given where the arguments start. */
type Loop = (r: Float64Array, n: number, out: number, a: number, b: number, c: number) => void;

/** Other operators go through their scalar form. Small functions, unlike one switch, are optimised once. */
const LOOPS: Partial<Record<number, Loop>> = {
  [Op.ADD](r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] + r[b + i];
  },
  [Op.SUB](r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] - r[b + i];
  },
  [Op.MUL](r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] * r[b + i];
  },
  [Op.DIV](r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] / r[b + i];
  },
  [Op.NEG](r, n, out, a) {
    for (let i = 0; i < n; i++) r[out + i] = -r[a + i];
  },
  [Op.ABS](r, n, out, a) {
    for (let i = 0; i < n; i++) r[out + i] = Math.abs(r[a + i]);
  },
  [Op.SQRT](r, n, out, a) {
    for (let i = 0; i < n; i++) r[out + i] = Math.sqrt(r[a + i]);
  },
  [Op.MIN](r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = Math.min(r[a + i], r[b + i]);
  },
  [Op.MAX](r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = Math.max(r[a + i], r[b + i]);
  },
  [Op.LT](r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] < r[b + i] ? 1 : 0;
  },
  [Op.LE](r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] <= r[b + i] ? 1 : 0;
  },
  [Op.SELECT](r, n, out, a, b, c) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] === 0 ? r[c + i] : r[b + i];
  },
};

function applyScalar(apply: ReturnType<ScalarOperators>): Loop {
  return (r, n, out, a, b) => {
    for (let i = 0; i < n; i++) r[out + i] = apply(r[a + i], r[b + i]);
  };
}

function copy(from: Float64Array, start: number, to: Float64Array, at: number, n: number): void {
  for (let i = 0; i < n; i++) to[at + i] = from[start + i];
}

/** The given steps at each point. */
export function interpret(
  tape: Tape,
  outputs: readonly number[],
  scalar: ScalarOperators,
  xs: Float64Array,
  ys: Float64Array,
): Float64Array[] {
  const { ops, numbers, operands } = tape;
  if (memory.length < ops.length * LANES) memory = new Float64Array(2 * ops.length * LANES);
  const r = memory;
  const lanes = Math.min(LANES, xs.length);
  const all = new Float64Array(outputs.length * xs.length);
  for (let first = 0; first < xs.length; first += lanes) {
    const n = Math.min(lanes, xs.length - first);
    copy(xs, first, r, 0, n);
    copy(ys, first, r, lanes, n);
    for (let step = INPUTS, at = 3 * INPUTS; step < ops.length; step++, at += 3) {
      const op = ops[step];
      const out = step * lanes;
      if (op !== Op.NUMBER) {
        const loop = LOOPS[op] ?? applyScalar(scalar(OPERATORS[op]));
        loop(r, n, out, operands[at] * lanes, operands[at + 1] * lanes, operands[at + 2] * lanes);
      } else if (first === 0) r.fill(numbers[step], out, out + n);
    }
    for (let k = 0; k < outputs.length; k++) copy(r, outputs[k] * lanes, all, k * xs.length + first, n);
  }
  return outputs.length === 1
    ? [all]
    : outputs.map((_, k) => all.subarray(k * xs.length, (k + 1) * xs.length));
}
