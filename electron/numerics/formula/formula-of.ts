import type { ScalarOperators } from '../../../core/ir/operators/index.js';
import type { Kernel } from '../../native/kernel.js';
import type { Formula } from './formula.js';
import { KernelFormula } from './kernel-formula.js';
import type { Tape } from './tape.js';
import { TapeFormula } from './tape-formula.js';

/** A task is given one or the other. */
export function formulaOf(
  kernel: Kernel | undefined,
  tape: Tape | undefined,
  scalar: ScalarOperators,
): Formula {
  if (kernel) return new KernelFormula(kernel, scalar);
  if (tape) return new TapeFormula(tape, scalar);
  throw new Error('A formula needs a kernel or a tape.');
}
