import { multipliesOut } from '../../../core/ir/operators/arithmetic.js';
import { isCondition, isOperator, operators } from '../../../core/ir/operators/index.js';
import type { OperatorName } from '../../../core/ir/operators/index.js';
import { emitGuarded } from './guarded.js';
import { spell } from './link.js';
import { sinkIntoBranches } from './schedule.js';
import type { Block } from './schedule.js';
import type { Unit } from './unit.js';
import { watchRange } from './watch.js';

/** A value in generated code. A wide one is a vector, with one name for each copy of the loop body. */
export interface Operand {
  readonly names: readonly string[];
  readonly wide: boolean;
  readonly condition: boolean;
}

export const scalar = (name: string, condition = false): Operand => ({
  names: [name],
  wide: false,
  condition,
});
export const UNDEFINED = scalar('NAN');
export const ALWAYS = scalar('true', true);

/** A branch cheaper than this is computed whether or not it is taken: testing would cost as much. */
const SKIPPED_COST = 16;

function constant(value: number): string {
  const size = Math.abs(value);
  const digits = Number.isNaN(size)
    ? 'NAN'
    : size === Infinity
      ? 'INFINITY'
      : /[.e]/.test(`${size}`)
        ? `${size}`
        : `${size}.0`;
  return value < 0 || Object.is(value, -0) ? `(-${digits})` : digits;
}

/** The statements of one generated function. */
export class Body {
  readonly values = new Map<number, Operand>();
  /** The variables in scope, and those of them that are vectors. */
  readonly visible = new Set<number>();
  readonly wideVariables = new Set<number>();
  /** The lanes whose results matter; guarded operations skip the others. */
  mask = ALWAYS;
  /** Whether an overflow or underflow in these statements is of interest. */
  watched = true;
  private readonly lines: string[] = [];
  private readonly preamble: string[] = [];
  private depth = 1;
  private count = 0;

  /** Vector statements are written `copies` times over, so that chains of dependent steps overlap. */
  constructor(
    readonly unit: Unit,
    readonly copies = 1,
  ) {}

  line(text: string): void {
    this.lines.push('  '.repeat(this.depth) + text);
  }

  block(head: string, inside: () => void): void {
    this.line(`${head} {`);
    this.depth++;
    inside();
    this.depth--;
    this.line('}');
  }

  toFunction(head: string): string {
    return `${head} {\n${[...this.preamble, ...this.lines].join('\n')}\n}\n`;
  }

  freshName(): string {
    return `t${this.count++}`;
  }

  /** A scalar that keeps its value for the whole call. */
  lasting(initial: Operand): Operand {
    const name = this.freshName();
    this.preamble.push(`  ${initial.condition ? 'bool' : 'double'} ${name} = ${initial.names[0]};`);
    return scalar(name, initial.condition);
  }

  declare(wide: boolean, condition: boolean, value: (copy: number) => string): Operand {
    const type = wide ? (condition ? 'M' : 'V') : condition ? 'bool' : 'double';
    const names = Array.from({ length: wide ? this.copies : 1 }, (_, copy) => {
      const name = this.freshName();
      this.line(`${type} ${name} = ${value(copy)};`);
      return name;
    });
    return { names, wide, condition };
  }

  /** A new variable that starts as `initial`. */
  variable(initial: Operand, wide = initial.wide): Operand {
    return this.declare(wide, initial.condition, (copy) => this.text(initial, wide, copy));
  }

  assign(variable: Operand, value: Operand): void {
    variable.names.forEach((name, copy) => this.line(`${name} = ${this.text(value, variable.wide, copy)};`));
  }

  text({ names, wide, condition }: Operand, wanted: boolean, copy: number): string {
    return wide ? names[copy] : wanted ? `${condition ? 'm' : 'v'}_splat(${names[0]})` : names[0];
  }

  /** Whether the condition holds in any lane. */
  any({ names, wide }: Operand): string {
    return wide ? `v_any(${names.join(' | ')})` : names[0];
  }

  and(a: Operand, b: Operand): Operand {
    return a === ALWAYS ? b : b === ALWAYS ? a : this.apply('and', a, b);
  }

  apply(op: OperatorName, ...args: Operand[]): Operand {
    const { spelling, condition = false } = operators[op];
    const wide = args.some((arg) => arg.wide);
    const format = wide
      ? (spelling.vector ?? `v_${op}(${args.map((_, i) => `$${i}`).join(', ')})`)
      : spelling.scalar;
    const result = this.declare(wide, condition, (copy) =>
      spell(
        format,
        args.map((arg) => this.text(arg, wide, copy)),
      ),
    );
    const watch = this.watched && watchRange(op, result, args, this.unit.watches);
    if (watch) this.line(watch);
    return result;
  }

  get(index: number): Operand {
    const known = this.values.get(index);
    if (known) return known;
    const { op, imm } = this.unit.program.instructions[index];
    if (op === 'constant') return scalar(constant(imm));
    if (op === 'literal') return scalar(`f[${this.unit.layout.literals + imm}]`);
    if (op === 'truth') return imm ? ALWAYS : scalar('false', true);
    throw new Error(`Instruction ${index} (${op}) is used before it is computed.`);
  }

  bind(variable: number, value: Operand): void {
    this.values.set(variable, value);
    this.visible.add(variable);
    if (value.wide) this.wideVariables.add(variable);
    else this.wideVariables.delete(variable);
  }

  /** Conditions are kept in memory as 1 and 0. */
  asNumber(value: Operand): Operand {
    return value.condition ? this.apply('select', value, scalar('1.0'), scalar('0.0')) : value;
  }

  /** Takes the instruction's value from `stored`, which `asNumber` gave. */
  restore(index: number, stored: Operand): void {
    const condition = isCondition(this.unit.program.instructions[index].op);
    this.values.set(index, condition ? this.apply('lt', scalar('0.0'), stored) : stored);
  }

  /** Computes the instructions of `list`. Only the `kept` ones may be used afterwards. */
  compute(list: readonly number[], kept: Iterable<number>): void {
    const { root, branches } = sinkIntoBranches(this.unit.program, list, kept);
    const emitBlock = ({ members }: Block): void => {
      for (const index of members) {
        const sides = branches.get(index);
        if (!sides) {
          this.emit(index);
          continue;
        }
        const [test, ...choices] = this.unit.program.instructions[index].args;
        const taken = sides.map((side, i) => {
          if (side.cost < SKIPPED_COST) {
            emitBlock(side);
            return this.get(choices[i]);
          }
          const value = this.variable(UNDEFINED, this.mayBeWide(choices[i]));
          this.block(`if (${this.any(i === 0 ? this.get(test) : this.apply('not', this.get(test)))})`, () => {
            emitBlock(side);
            this.assign(value, this.get(choices[i]));
          });
          return value;
        });
        this.values.set(index, this.apply('select', this.get(test), ...taken));
      }
    };
    emitBlock(root);
  }

  mayBeWide(index: number): boolean {
    return this.unit.program.instructions[index].free.some((variable) => this.wideVariables.has(variable));
  }

  private emit(index: number): void {
    const { op, args, imm, free } = this.unit.program.instructions[index];
    if (op === 'constant' || op === 'truth' || op === 'result') return;
    if (op === 'literal') {
      // A local can stay in a register; the frame might be changed by any store.
      if (this.unit.holdsLiterals) this.values.set(index, this.variable(this.get(index)));
    } else if (op === 'powi') this.values.set(index, this.power(this.get(args[0]), imm, free.length === 0));
    else if (isOperator(op)) this.values.set(index, this.apply(op, ...args.map((arg) => this.get(arg))));
    else emitGuarded(this, index);
  }

  private power(base: Operand, exponent: number, once: boolean): Operand {
    const size = Math.abs(exponent);
    if (!multipliesOut(exponent, once)) return this.apply('powi', base, scalar(constant(exponent)));
    let product = base;
    for (const bit of size.toString(2).slice(1)) {
      product = this.apply('mul', product, product);
      if (bit === '1') product = this.apply('mul', product, base);
    }
    return exponent < 0 ? this.apply('div', scalar('1.0'), product) : product;
  }
}
