// Evaluates a tape at many points with no compiler: each step sweeps a block of points, which spreads the
// cost of dispatch. It is meant for the short tapes that `simplify` leaves; loops and calls need a kernel.

import type { ScalarOperators } from '../ir/operators/index.js';
import { Op, OPERATORS, STEP, tapeLength } from './tape.js';
import type { Code, Tape } from './tape.js';

/** Points at a time: few enough that a short tape's registers stay in the cache. */
const LANES = 128;

let memory = new Float64Array(0);
/** Where each register's lanes start in `memory`. They are packed, however sparse a short tape's numbers are. */
let starts = new Int32Array(0);

/** Writes n results from `out` on, given where the arguments start. */
type Sweep = (r: Float64Array, n: number, out: number, a: number, b: number, c: number) => void;

/** Other operators go through their scalar form. Small functions, unlike one switch, are optimised once. */
const SWEEPS: Partial<Record<number, Sweep>> = {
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

function applyScalar(apply: ReturnType<ScalarOperators>): Sweep {
  return (r, n, out, a, b, c) => {
    for (let i = 0; i < n; i++) r[out + i] = apply(r[a + i], r[b + i], r[c + i]);
  };
}

function copy(from: Float64Array, start: number, to: Float64Array, at: number, n: number): void {
  for (let i = 0; i < n; i++) to[at + i] = from[start + i];
}

/** Runs code on n points, with its registers from `next` on. Gives where they end. */
function sweep({ numbers }: Tape, code: Code, scalar: ScalarOperators, n: number, next: number): number {
  for (let at = 0; at < code.length; at += STEP, next += n) {
    const op = code[at];
    starts[code[at + 1]] = next;
    if (op >= 0) {
      const run = SWEEPS[op] ?? applyScalar(scalar(OPERATORS[op]));
      run(memory, n, next, starts[code[at + 2]], starts[code[at + 3]], starts[code[at + 4]]);
    } else if (op === Op.NUMBER) memory.fill(numbers[code[at + 2]], next, next + n);
    else if (op === Op.COPY) copy(memory, starts[code[at + 2]], memory, next, n);
    else throw new Error('Only a tape of operators can be interpreted at points.');
  }
  return next;
}

/** The first `count` outputs at each point, given a column of values for each input. */
export function interpret(
  tape: Tape,
  scalar: ScalarOperators,
  columns: readonly Float64Array[],
  count = tape.outputs.length,
): Float64Array[] {
  const { inputs, outputs, varies } = tape;
  if (memory.length < tapeLength(tape) * LANES) memory = new Float64Array(2 * tapeLength(tape) * LANES);
  if (starts.length < varies.length) starts = new Int32Array(varies.length);
  const { length } = columns[0];
  const lanes = Math.min(LANES, length);
  const all = new Float64Array(count * length);
  for (let k = 0; k < inputs.length; k++) starts[inputs[k]] = k * lanes;
  const afterSetup = sweep(tape, tape.setup, scalar, lanes, inputs.length * lanes);
  for (let first = 0; first < length; first += lanes) {
    const n = Math.min(lanes, length - first);
    for (let k = 0; k < inputs.length; k++) copy(columns[k], first, memory, k * lanes, n);
    sweep(tape, tape.code, scalar, n, afterSetup);
    for (let k = 0; k < count; k++) copy(memory, starts[outputs[k]], all, k * length + first, n);
  }
  return count === 1
    ? [all]
    : outputs.slice(0, count).map((_, k) => all.subarray(k * length, (k + 1) * length));
}
