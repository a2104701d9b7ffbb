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

function copiesFor({ instructions }: Program): number {
  const loops = instructions.some(({ op, free }) => op === 'loop' && free.length > 0);
  const byLane = instructions.some(({ op }) => op === 'call' || op === 'integral');
  return !loops || byLane || instructions.length > LARGEST_COPIED
    ? 1
    : instructions.length > LARGEST_COPIED / 2
      ? 2
      : 4;
}

/** The source depends on the Program's structure alone: neither names nor literals reach it. */
export function generate(program: Program, target: Target, foreignTypes: ForeignTypes = []): Source {
  // Foreign functions take one point at a time, and should see no point that was not asked for.
  const vectors =
    program.externs.length === 0 &&
    (program.varying.length > 0 || program.instructions.some(({ op }) => op === 'integral'));
  const lanes = vectors ? target.lanes : 1;
  const whole = program.instructions.length <= LARGEST_WHOLE;
  const unit = new Unit(program, lanes, foreignTypes, whole);
  if (whole) emitWhole(unit, copiesFor(program));
  else emitInParts(unit);
  const counts = {
    varyingCount: program.varying.length,
    rowCount: program.rows.length,
    outputCount: program.outputs.length,
  };
  return {
    text: new Linker({ ...target, lanes }, foreignTypes, counts).link(unit.functions.join('\n')),
    frameLength: unit.frameLength,
  };
}
