// Shortens a tape by what its intervals prove on one box (Keeter, "Massively parallel rendering of complex
// closed-form implicit surfaces", 2020). A pass backwards from the outputs decides each step's fate: a
// choice whose winner is known gives way to it, a settled value becomes a number, and what nothing reads
// any more is dropped. A pass forwards writes the steps that are left.
//
// - Where only the side of some threshold matters, as in a comparison, that threshold is handed down. So a
//   union of shapes keeps only those whose outlines may pass through the box.
// - A loop or a call is kept or dropped whole, and all that it reads stays in its own register.

import { BROKEN, PARTIAL } from '../interval/registers.js';
import type { Registers } from '../interval/registers.js';
import { Op, readsOf, STEP } from './tape.js';
import type { Code, Tape } from './tape.js';
import { WIDE } from './wide-registers.js';

// A step's fate, unless that is the register of the argument which stands in for it.
const UNUSED = -1;
const KEEP = -2;
const CONSTANT = -3;

// By register, and reused: a call touches only the entries of the tape in hand.
let fates = new Int32Array(0);
/** For a step of which only the side of one number matters, that number; otherwise NaN. */
let thresholds = new Float64Array(0);
/** 1 if it is read by a step that is copied unchanged. */
let pinned = new Uint8Array(0);

/** The argument that can stand in for a choice throughout the box, or KEEP. */
function winner(code: Code, at: number, { lo, hi, flags }: Registers): number {
  const threshold = thresholds[code[at + 1]];
  const a = code[at + 2];
  const b = code[at + 3];
  // Bounds that have overflowed or underflowed do not tell which is the greater.
  if (code[at] !== Op.SELECT && (flags[a] | flags[b]) & WIDE) return KEEP;
  // An argument that may be undefined would make the result so, and has to stay.
  switch (code[at]) {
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
      return lo[a] === 1 ? b : hi[a] === 0 ? code[at + 4] : KEEP;
    default:
      return KEEP;
  }
}

function need(register: number, threshold: number): void {
  thresholds[register] = fates[register] === UNUSED || thresholds[register] === threshold ? threshold : NaN;
  fates[register] = KEEP;
}

/** Hands a step's threshold on to its arguments, where the operator allows. */
function needArguments(code: Code, at: number, { lo, hi, flags }: Registers): void {
  const own = thresholds[code[at + 1]];
  const a = code[at + 2];
  const b = code[at + 3];
  const left = lo[a] === hi[a] && !(flags[a] & WIDE) ? lo[a] : NaN;
  const right = lo[b] === hi[b] && !(flags[b] & WIDE) ? lo[b] : NaN;
  let forA = NaN;
  let forB = NaN;
  switch (code[at]) {
    case Op.SELECT:
      need(code[at + 4], own);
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

function forget(code: Code): void {
  for (let at = 1; at < code.length; at += STEP) {
    fates[code[at]] = UNUSED;
    pinned[code[at]] = 0;
  }
}

function pin(register: number): void {
  need(register, NaN);
  pinned[register] = 1;
}

function decideFates(tape: Tape, code: Code, bounds: Registers): void {
  const { lo, hi, flags } = bounds;
  for (let at = code.length - STEP; at >= 0; at -= STEP) {
    const op = code[at];
    const out = code[at + 1];
    if (fates[out] === UNUSED) continue;
    const threshold = thresholds[out];
    const settled = lo[out] === hi[out] || lo[out] > threshold || hi[out] < threshold;
    // The register of a loop or a call holds nothing: its results are copied from elsewhere.
    const foldable = op !== Op.LOOP && op !== Op.CALL && !(flags[out] & (PARTIAL | BROKEN | WIDE));
    const fate = op === Op.NUMBER || (settled && foldable) ? CONSTANT : winner(code, at, bounds);
    fates[out] = fate;
    if (fate >= 0) need(fate, threshold);
    else if (fate === KEEP && op >= 0) needArguments(code, at, bounds);
    else if (fate === KEEP) readsOf(tape, code, at).forEach(pin);
  }
}

/** On the way, each fate gives way to the register in which the step's value is now found. */
function rewrite(code: Code, { lo }: Registers, numbers: number[]): Code {
  const shorter: number[] = [];
  for (let at = 0; at < code.length; at += STEP) {
    const out = code[at + 1];
    const fate = fates[out];
    if (fate === UNUSED) continue;
    const op = code[at];
    const a = code[at + 2];
    const b = code[at + 3];
    const c = code[at + 4];
    fates[out] = out;
    if (fate === CONSTANT) shorter.push(Op.NUMBER, out, numbers.push(lo[out]) - 1, 0, 0);
    else if (fate === KEEP && op >= 0) shorter.push(op, out, fates[a], fates[b], fates[c]);
    else if (fate === KEEP) shorter.push(op, out, a, b, c);
    else if (pinned[out] === 1) shorter.push(Op.COPY, out, fates[fate], fates[fate], 0);
    else fates[out] = fates[fate];
  }
  return new Int32Array(shorter);
}

/**
 * `bounds` hold the tape's last run. Within that box the outputs keep their side of `threshold` or, if
 * that is NaN, their values.
 */
export function simplify(tape: Tape, bounds: Registers, threshold: number): Tape {
  const { inputs, outputs, loops, calls, procedures, varies } = tape;
  if (fates.length < varies.length) {
    fates = new Int32Array(varies.length);
    thresholds = new Float64Array(varies.length);
    pinned = new Uint8Array(varies.length);
  }
  forget(tape.setup);
  forget(tape.code);
  for (const output of outputs) need(output, threshold);
  // Procedures may read any of the setup.
  for (let at = 1; procedures.length > 0 && at < tape.setup.length; at += STEP) pin(tape.setup[at]);
  decideFates(tape, tape.code, bounds);
  decideFates(tape, tape.setup, bounds);

  for (const input of inputs) fates[input] = input;
  const numbers: number[] = [];
  const setup = rewrite(tape.setup, bounds, numbers);
  const code = rewrite(tape.code, bounds, numbers);
  const moved = outputs.map((output) => fates[output]);
  return { inputs, outputs: moved, setup, code, numbers, loops, calls, procedures, varies };
}
