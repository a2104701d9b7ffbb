import { BROKEN, PARTIAL } from '../../../core/interval/registers.js';
import type { Registers } from '../../../core/interval/registers.js';
import { addNumber, addStep, emptyTape, INPUTS, Op } from './tape.js';
import type { Tape } from './tape.js';

// What becomes of a step, unless one of its arguments stands in for it.
const UNUSED = -1;
const KEEP = -2;
const CONSTANT = -3;

let fates = new Int32Array(0);
/** For a step of which only the side of one number matters, that number; otherwise NaN. */
let thresholds = new Float64Array(0);

/** The argument that can stand in for a choice throughout the box, or KEEP. */
function winner({ ops, operands }: Tape, step: number, { lo, hi, flags }: Registers): number {
  const a = operands[3 * step];
  const b = operands[3 * step + 1];
  const threshold = thresholds[step];
  // An argument that may be undefined would make the result so, and has to stay.
  switch (ops[step]) {
    case Op.MIN:
      if (!(flags[a] & PARTIAL) && (lo[a] >= hi[b] || lo[a] > threshold)) return b;
      return !(flags[b] & PARTIAL) && (lo[b] >= hi[a] || lo[b] > threshold) ? a : KEEP;
    case Op.MAX:
      if (!(flags[a] & PARTIAL) && (hi[a] <= lo[b] || hi[a] < threshold)) return b;
      return !(flags[b] & PARTIAL) && (hi[b] <= lo[a] || hi[b] < threshold) ? a : KEEP;
    case Op.AND:
      return lo[a] === 1 ? b : lo[b] === 1 ? a : KEEP;
    case Op.OR:
      return hi[a] === 0 ? b : hi[b] === 0 ? a : KEEP;
    case Op.SELECT:
      return lo[a] === 1 ? b : hi[a] === 0 ? operands[3 * step + 2] : KEEP;
    default:
      return KEEP;
  }
}

function need(step: number, threshold: number): void {
  thresholds[step] = fates[step] === UNUSED || thresholds[step] === threshold ? threshold : NaN;
  fates[step] = KEEP;
}

/** Hands a step's threshold on to its arguments, where the operator allows. */
function needArguments({ ops, operands }: Tape, step: number, { lo, hi }: Registers): void {
  const a = operands[3 * step];
  const b = operands[3 * step + 1];
  const own = thresholds[step];
  const left = lo[a] === hi[a] ? lo[a] : NaN;
  const right = lo[b] === hi[b] ? lo[b] : NaN;
  let forA = NaN;
  let forB = NaN;
  switch (ops[step]) {
    case Op.SELECT:
      need(operands[3 * step + 2], own);
      forB = own;
      break;
    case Op.MIN:
    case Op.MAX:
      forA = forB = own;
      break;
    case Op.NEG:
      forA = forB = -own;
      break;
    case Op.ADD:
      forA = own - right;
      forB = own - left;
      break;
    case Op.SUB:
      forA = own + right;
      forB = left - own;
      break;
    case Op.MUL:
      forA = own / (right || NaN);
      forB = own / (left || NaN);
      break;
    case Op.LT:
    case Op.LE:
    case Op.EQ:
    case Op.NE:
      forA = right;
      forB = left;
      break;
    default:
  }
  need(a, forA);
  need(b, forB);
}

/**
 * A shorter tape whose outputs have the same signs on the box that `bounds` were run on. A union of
 * shapes keeps only those whose outlines may pass through the box (after Keeter, "Massively parallel
 * rendering of complex closed-form implicit surfaces", 2020).
 */
export function prune(tape: Tape, bounds: Registers): Tape {
  const { ops, operands, outputs } = tape;
  const { lo, hi, flags } = bounds;
  if (fates.length < ops.length)
    [fates, thresholds] = [new Int32Array(ops.length), new Float64Array(ops.length)];
  fates.fill(UNUSED, 0, ops.length);
  for (const output of outputs) need(output, 0);
  for (let step = ops.length - 1; step >= INPUTS; step--) {
    if (fates[step] === UNUSED) continue;
    const threshold = thresholds[step];
    const settled = lo[step] === hi[step] || lo[step] > threshold || hi[step] < threshold;
    const constant = ops[step] === Op.NUMBER || (settled && !(flags[step] & (PARTIAL | BROKEN)));
    const fate = constant ? CONSTANT : winner(tape, step, bounds);
    fates[step] = fate;
    if (fate >= 0) need(fate, threshold);
    else if (fate === KEEP) needArguments(tape, step, bounds);
  }

  // Going forwards, each fate gives way to the step's new number.
  const pruned = emptyTape();
  const moved = fates;
  for (let step = 0; step < ops.length; step++) {
    const fate = fates[step];
    const op = ops[step];
    if (step < INPUTS) moved[step] = step;
    else if (fate >= 0) moved[step] = moved[fate];
    else if (fate === CONSTANT) moved[step] = addNumber(pruned, lo[step]);
    else if (fate === KEEP) {
      const at = 3 * step;
      moved[step] = addStep(
        pruned,
        op,
        moved[operands[at]],
        moved[operands[at + 1]],
        moved[operands[at + 2]],
      );
    }
  }
  const { ops: kept, numbers, operands: reads } = pruned;
  return { ops: kept, numbers, operands: reads, outputs: outputs.map((output) => moved[output]) };
}
