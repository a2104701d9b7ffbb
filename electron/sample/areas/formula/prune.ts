import { BROKEN, PARTIAL } from '../../../../core/interval/registers.js';
import type { Registers } from '../../../../core/interval/registers.js';
import { isCondition } from '../../../../core/ir/operators/index.js';
import type { Instruction, Program } from '../../../../core/ir/program.js';

// What is needed of an instruction.
const NOTHING = 0;
/** Only how it compares with its threshold. */
const SIDE = 1;
const VALUE = 2;

const KEEP = -1;
const CONSTANT = -2;

/** The argument that can stand in for a choice throughout the box, or KEEP. */
function winner({ op, args }: Instruction, { lo, hi, flags }: Registers, threshold: number): number {
  const a = args[0];
  const b = args[1];
  // An argument that may be undefined would make the result so, and has to stay.
  switch (op) {
    case 'min':
      if (!(flags[a] & PARTIAL) && (lo[a] >= hi[b] || lo[a] > threshold)) return b;
      return !(flags[b] & PARTIAL) && (lo[b] >= hi[a] || lo[b] > threshold) ? a : KEEP;
    case 'max':
      if (!(flags[a] & PARTIAL) && (hi[a] <= lo[b] || hi[a] < threshold)) return b;
      return !(flags[b] & PARTIAL) && (hi[b] <= lo[a] || hi[b] < threshold) ? a : KEEP;
    case 'and':
      return lo[a] === 1 ? b : lo[b] === 1 ? a : KEEP;
    case 'or':
      return hi[a] === 0 ? b : hi[b] === 0 ? a : KEEP;
    case 'select':
      return lo[a] === 1 ? b : hi[a] === 0 ? args[2] : KEEP;
    default:
      return KEEP;
  }
}

/** What argument k is in effect compared with, given the instruction's own threshold; NaN if nothing. */
function thresholdOf({ op, args }: Instruction, k: number, { lo, hi }: Registers, own: number): number {
  const other = args.length === 2 && lo[args[1 - k]] === hi[args[1 - k]] ? lo[args[1 - k]] : NaN;
  switch (op) {
    case 'min':
    case 'max':
    case 'select':
      return own;
    case 'neg':
      return -own;
    case 'add':
      return own - other;
    case 'sub':
      return k === 0 ? own + other : other - own;
    case 'mul':
      return other === 0 ? NaN : own / other;
    case 'lt':
    case 'le':
    case 'eq':
    case 'ne':
      return other;
    default:
      return NaN;
  }
}

/**
 * A shorter Program of operators whose outputs have the same signs on the box that `bounds` were run on.
 * A union of shapes keeps only those whose outlines may pass through the box (after Keeter, "Massively
 * parallel rendering of complex closed-form implicit surfaces", 2020).
 */
export function prune(program: Program, bounds: Registers): Program {
  const { instructions, varying, outputs } = program;
  const { lo, hi, flags } = bounds;
  const needs = new Uint8Array(instructions.length);
  const thresholds = new Float64Array(instructions.length);
  const fates = new Int32Array(instructions.length);
  const need = (index: number, threshold: number): void => {
    const agrees = needs[index] === NOTHING || (needs[index] === SIDE && thresholds[index] === threshold);
    needs[index] = agrees && !Number.isNaN(threshold) ? SIDE : VALUE;
    thresholds[index] = threshold;
  };
  for (const output of outputs) need(output, 0);

  for (let index = instructions.length - 1; index >= varying.length; index--) {
    if (needs[index] === NOTHING) continue;
    const instruction = instructions[index];
    const threshold = needs[index] === SIDE ? thresholds[index] : NaN;
    const settled = lo[index] === hi[index] || lo[index] > threshold || hi[index] < threshold;
    const constant = instruction.args.length === 0 || (settled && !(flags[index] & (PARTIAL | BROKEN)));
    fates[index] = constant ? CONSTANT : winner(instruction, bounds, threshold);
    if (fates[index] >= 0) need(fates[index], threshold);
    if (fates[index] !== KEEP) continue;
    const { args } = instruction;
    for (let k = 0; k < args.length; k++) need(args[k], thresholdOf(instruction, k, bounds, threshold));
  }

  // The inputs come first and stay in place, so that every `free` list stays true.
  const kept = instructions.slice(0, varying.length);
  const moved = fates;
  for (const input of varying) moved[input] = input;
  for (let index = varying.length; index < instructions.length; index++) {
    if (needs[index] === NOTHING) continue;
    const { op, args, imm, free } = instructions[index];
    const fate = fates[index];
    if (fate === KEEP) kept.push({ op, args: args.map((arg) => moved[arg]), imm, free });
    if (fate === CONSTANT) {
      kept.push({ op: isCondition(op) ? 'truth' : 'constant', args: [], imm: lo[index], free: [] });
    }
    moved[index] = fate >= 0 ? moved[fate] : kept.length - 1;
  }
  return { ...program, instructions: kept, outputs: outputs.map((output) => moved[output]), literals: [] };
}
