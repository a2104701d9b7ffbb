import type { Program } from '../../../core/ir/program.js';
import type { ForeignTypes, Target } from '../target.js';
import { emitInParts, emitWhole } from './entry.js';
import { Linker } from './link.js';
import { Unit } from './unit.js';

export interface Source {
  readonly text: string;
  /** How many doubles its frame needs. */
  readonly frameLength: number;
}

/** Larger kernels are cut into parts. */
const LARGEST_WHOLE = 1200;
/** Up to this size, a kernel with loops works on several vectors at once. */
const LARGEST_COPIED = 160;
/** A wide form's chains of steps are longer, so it gains more from that. */
const LARGEST_COPIED_WIDE = 500;

/** Up to this size, testing each step for overflow is quicker than reading the processor's flags. */
const LARGEST_WATCHED = 100;

/** Each function that is written out adds a few milliseconds to the compile. */
const MOST_INLINED = 24;

function copiesFor({ instructions, short }: Variant): number {
  const largest = short === undefined ? LARGEST_COPIED : LARGEST_COPIED_WIDE;
  const count = (wanted: string): number =>
    instructions.filter(({ op, free }) => op === wanted && free.length > 0).length;
  const repeats = count('loop') + count('integral') > 0 && count('integral') <= 1 && count('call') === 0;
  return !repeats || instructions.length > largest ? 1 : instructions.length > largest / 2 ? 2 : 4;
}

/** A Program, or the wide form of one, which must compute `sin`, `cos` and `exp` to the same bits. */
export interface Variant extends Program {
  readonly short?: boolean;
}

/** Whether those three are written out, rather than called. */
export function isShort(program: Variant): boolean {
  const { instructions, short } = program;
  const calls = instructions.filter(({ op }) => op === 'sin' || op === 'cos' || op === 'exp').length;
  return short ?? (instructions.length <= LARGEST_WHOLE && calls * copiesFor(program) <= MOST_INLINED);
}

/**
 * The source depends on the Program's structure alone: neither names nor literals reach it. JavaScript sets
 * the frame's `rangeError` only if it `watches`.
 */
export function generate(
  program: Program,
  target: Target,
  foreignTypes: ForeignTypes = [],
  watches = false,
): Source {
  // Foreign functions take one point at a time, and should see no point that was not asked for.
  const vectors =
    program.externs.length === 0 &&
    (program.varying.length > 0 || program.instructions.some(({ op }) => op === 'integral'));
  const lanes = vectors ? target.lanes : 1;
  const whole = program.instructions.length <= LARGEST_WHOLE;
  // A solver's kernel is called for one point at a time, and reading the flags would take longer than it does.
  const tiny = !vectors && program.rows.length > 0 && program.instructions.length <= LARGEST_WATCHED;
  const readsFlags = target.language !== 'js' && !(tiny && program.procedures.length === 0);
  const unit = new Unit(
    program,
    lanes,
    foreignTypes,
    whole,
    target.language === 'js' ? watches : !readsFlags,
  );
  if (whole) emitWhole(unit, copiesFor(program));
  else emitInParts(unit);
  const short = isShort(program);
  const slots = {
    readsFlags: String(readsFlags),
    varyingCount: program.varying.length,
    rowCount: program.rows.length,
    outputCount: program.outputs.length,
  };
  return {
    text: new Linker({ ...target, lanes }, foreignTypes, slots, short).link(unit.functions.join('\n')),
    frameLength: unit.frameLength,
  };
}
