import { EMPTY, PARTIAL, Registers } from '../../../core/interval/registers.js';
import { operators } from '../../../core/ir/operators/index.js';
import type { ScalarOperators } from '../../../core/ir/operators/index.js';
import type { Enclosure, Formula } from './formula.js';
import { interpret } from './interpret.js';
import type { Box } from './lattice.js';
import { prune } from './prune.js';
import { INPUTS, Op, OPERATORS } from './tape.js';
import type { Tape } from './tape.js';

const RULES = OPERATORS.map((op) => operators[op].interval);
const TAKES_EMPTY = OPERATORS.map((op) => operators[op].condition === true || op === 'select');

/** An interpreted formula. Narrowing one is cheap, as all that come from it share its registers. */
export class TapeFormula implements Formula {
  work = 0;

  constructor(
    private readonly tape: Tape,
    private readonly scalar: ScalarOperators,
    private readonly registers = new Registers(tape.ops.length, scalar),
  ) {}

  outputsAt(xs: Float64Array, ys: Float64Array): Float64Array[] {
    return interpret(this.tape, this.tape.outputs, this.scalar, xs, ys);
  }

  readonly valuesAt = (xs: Float64Array, ys: Float64Array): Float64Array =>
    interpret(this.tape, [this.tape.outputs[0]], this.scalar, xs, ys)[0];

  enclose({ left, right, bottom, top }: Box): Enclosure {
    const { ops, numbers, operands } = this.tape;
    const { registers } = this;
    const { lo, hi, flags } = registers;
    registers.set(0, left, right);
    registers.set(1, bottom, top);
    for (let step = INPUTS; step < ops.length; step++) {
      const op = ops[step];
      if (op === Op.NUMBER) {
        lo[step] = hi[step] = numbers[step];
        flags[step] = Number.isNaN(numbers[step]) ? EMPTY | PARTIAL : 0;
        continue;
      }
      const a = operands[3 * step];
      const b = operands[3 * step + 1];
      flags[step] = flags[a] | flags[b];
      if (flags[step] & EMPTY && !TAKES_EMPTY[op]) registers.empty(step);
      else RULES[op](registers, step, a, b, operands[3 * step + 2]);
    }
    this.work += ops.length;
    return this.enclosed(0);
  }

  enclosed(output: number): Enclosure {
    const { lo, hi, flags } = this.registers;
    const step = this.tape.outputs[output];
    return { lo: lo[step], hi: hi[step], flags: flags[step] };
  }

  narrowed(): Formula {
    return new TapeFormula(prune(this.tape, this.registers), this.scalar, this.registers);
  }
}
