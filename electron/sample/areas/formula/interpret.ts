import type { Scalar } from '../../../../core/interval/registers.js';
import { INPUTS, Op, OPERATORS } from './tape.js';
import type { Tape } from './tape.js';

/** Points at a time: few enough that a short tape's registers stay in the cache. */
const LANES = 128;

let memory = new Float64Array(0);

/** Runs a tape on the first n lanes of each register. What shapes are mostly made of has a loop of its own. */
function run({ ops, numbers, operands }: Tape, scalar: Scalar, r: Float64Array, n: number): void {
  for (let step = INPUTS, out = INPUTS * n; step < ops.length; step++, out += n) {
    const op = ops[step];
    const a = operands[3 * step] * n;
    const b = operands[3 * step + 1] * n;
    const c = operands[3 * step + 2] * n;
    switch (op) {
      case Op.NUMBER:
        for (let i = 0, value = numbers[step]; i < n; i++) r[out + i] = value;
        break;
      case Op.ADD:
        for (let i = 0; i < n; i++) r[out + i] = r[a + i] + r[b + i];
        break;
      case Op.SUB:
        for (let i = 0; i < n; i++) r[out + i] = r[a + i] - r[b + i];
        break;
      case Op.MUL:
        for (let i = 0; i < n; i++) r[out + i] = r[a + i] * r[b + i];
        break;
      case Op.DIV:
        for (let i = 0; i < n; i++) r[out + i] = r[a + i] / r[b + i];
        break;
      case Op.NEG:
        for (let i = 0; i < n; i++) r[out + i] = -r[a + i];
        break;
      case Op.ABS:
        for (let i = 0; i < n; i++) r[out + i] = Math.abs(r[a + i]);
        break;
      case Op.SQRT:
        for (let i = 0; i < n; i++) r[out + i] = Math.sqrt(r[a + i]);
        break;
      case Op.MIN:
        for (let i = 0; i < n; i++) r[out + i] = Math.min(r[a + i], r[b + i]);
        break;
      case Op.MAX:
        for (let i = 0; i < n; i++) r[out + i] = Math.max(r[a + i], r[b + i]);
        break;
      case Op.LT:
        for (let i = 0; i < n; i++) r[out + i] = r[a + i] < r[b + i] ? 1 : 0;
        break;
      case Op.LE:
        for (let i = 0; i < n; i++) r[out + i] = r[a + i] <= r[b + i] ? 1 : 0;
        break;
      case Op.SELECT:
        for (let i = 0; i < n; i++) r[out + i] = r[a + i] === 0 ? r[c + i] : r[b + i];
        break;
      default:
        for (let i = 0, apply = scalar(OPERATORS[op]); i < n; i++) r[out + i] = apply(r[a + i], r[b + i]);
    }
  }
}

/** The given steps at each point. */
export function interpret(
  tape: Tape,
  outputs: readonly number[],
  scalar: Scalar,
  xs: Float64Array,
  ys: Float64Array,
): Float64Array[] {
  const { ops } = tape;
  if (memory.length < ops.length * LANES) memory = new Float64Array(2 * ops.length * LANES);
  const r = memory;
  const all = new Float64Array(outputs.length * xs.length);
  for (let first = 0; first < xs.length; first += LANES) {
    const n = Math.min(LANES, xs.length - first);
    for (let i = 0; i < n; i++) {
      r[i] = xs[first + i];
      r[n + i] = ys[first + i];
    }
    run(tape, scalar, r, n);
    for (let k = 0; k < outputs.length; k++) {
      for (let i = 0, from = outputs[k] * n, to = k * xs.length + first; i < n; i++)
        all[to + i] = r[from + i];
    }
  }
  return outputs.length === 1
    ? [all]
    : outputs.map((_, k) => all.subarray(k * xs.length, (k + 1) * xs.length));
}
