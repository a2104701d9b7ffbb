import type { Scalar } from '../../../../core/interval/registers.js';
import { isOperator } from '../../../../core/ir/operators/index.js';
import type { Program } from '../../../../core/ir/program.js';

/** Points at a time: few enough that a short program's registers stay in the cache. */
const LANES = 128;

let memory = new Float64Array(0);

/** Writes n results from `out` on, given where the arguments start. */
type Step = (r: Float64Array, n: number, out: number, a: number, b: number, c: number) => void;

/** What shapes are mostly made of. Other operators go through their scalar form. */
const STEPS: Partial<Record<string, Step>> = {
  add(r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] + r[b + i];
  },
  sub(r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] - r[b + i];
  },
  mul(r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] * r[b + i];
  },
  div(r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] / r[b + i];
  },
  neg(r, n, out, a) {
    for (let i = 0; i < n; i++) r[out + i] = -r[a + i];
  },
  abs(r, n, out, a) {
    for (let i = 0; i < n; i++) r[out + i] = Math.abs(r[a + i]);
  },
  sqrt(r, n, out, a) {
    for (let i = 0; i < n; i++) r[out + i] = Math.sqrt(r[a + i]);
  },
  min(r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = Math.min(r[a + i], r[b + i]);
  },
  max(r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = Math.max(r[a + i], r[b + i]);
  },
  lt(r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] < r[b + i] ? 1 : 0;
  },
  le(r, n, out, a, b) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] <= r[b + i] ? 1 : 0;
  },
  select(r, n, out, a, b, c) {
    for (let i = 0; i < n; i++) r[out + i] = r[a + i] === 0 ? r[c + i] : r[b + i];
  },
};

/** Each output at each point, for a Program of operators alone whose first two instructions are x and y. */
export function interpret(
  { instructions, outputs, literals }: Program,
  scalar: Scalar,
  xs: Float64Array,
  ys: Float64Array,
): Float64Array[] {
  const lanes = Math.min(LANES, xs.length);
  if (memory.length < instructions.length * lanes) memory = new Float64Array(instructions.length * LANES);
  const r = memory;
  const results = outputs.map(() => new Float64Array(xs.length));
  for (let first = 0; first < xs.length; first += lanes) {
    const n = Math.min(lanes, xs.length - first);
    for (let i = 0; i < n; i++) {
      r[i] = xs[first + i];
      r[lanes + i] = ys[first + i];
    }
    for (let index = 2, out = 2 * lanes; index < instructions.length; index++, out += lanes) {
      const { op, args, imm } = instructions[index];
      if (args.length === 0) {
        if (first === 0) r.fill(op === 'literal' ? literals[imm] : imm, out, out + n);
        continue;
      }
      const a = args[0] * lanes;
      const b = args.length > 1 ? args[1] * lanes : a;
      const step = op === 'powi' && imm === 2 ? STEPS.mul : STEPS[op];
      if (step) {
        step(r, n, out, a, b, args[args.length - 1] * lanes);
      } else if (isOperator(op)) {
        const apply = scalar(op);
        for (let i = 0; i < n; i++) r[out + i] = apply(r[a + i], op === 'powi' ? imm : r[b + i]);
      }
    }
    outputs.forEach((output, k) => {
      for (let i = 0; i < n; i++) results[k][first + i] = r[output * lanes + i];
    });
  }
  return results;
}
