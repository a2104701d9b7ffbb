// Rewrites a Program so that no step overflows or underflows: each real number becomes a mantissa and an
// exponent, and only the outputs are rounded to doubles. The result is an ordinary Program.
//
// Sums, iterations and procedures carry both parts, and integrands are scaled. Whatever else is not an
// operator, such as a table, a search or a foreign function, takes and gives doubles.

import { Graph } from '../graph.js';
import { loopParts } from '../node.js';
import type { Node } from '../node.js';
import { isOperator } from '../operators/index.js';
import { toProgram } from '../program.js';
import type { Instruction, Program } from '../program.js';
import { WideArithmetic } from './arithmetic.js';
import type { Wide } from './arithmetic.js';
import { guideOf } from './guide.js';
import { wideIntegral } from './integrals.js';
import { WideOperations } from './operations.js';

/** The wide form is some ten times as long, so a Program of more instructions gets none. */
export const LARGEST_WIDENED = 50_000;

/** A loop's first variable, if it only counts, stays a double. */
export function counterOf({ instructions }: Program, loop: Instruction): number | undefined {
  const { variables, nexts } = loopParts(loop);
  const { op, args } = instructions[nexts[0]];
  const step = op === 'add' && args[0] === variables[0] ? instructions[args[1]] : undefined;
  return step?.op === 'constant' && step.imm === 1 ? variables[0] : undefined;
}

function wideVariables(program: Program): Set<number> {
  const carried = program.instructions.flatMap((instruction) => {
    if (instruction.op !== 'loop') return [];
    const counter = counterOf(program, instruction);
    return loopParts(instruction).variables.filter((variable) => variable !== counter);
  });
  return new Set([...carried, ...program.procedures.flatMap(({ params, search }) => (search ? [] : params))]);
}

class Widening {
  private readonly operations: WideOperations;

  constructor(
    private readonly g: Graph,
    private readonly w: WideArithmetic,
    private readonly literal: (index: number) => Node,
  ) {
    this.operations = new WideOperations(w, (program, args) => this.run(program, args)[program.outputs[0]]);
  }

  /** The value of every instruction, given those of the inputs. */
  run(program: Program, inputs: readonly Wide[]): Wide[] {
    const { g, w } = this;
    const values: Wide[] = [];
    [...program.varying, ...program.rows].forEach((input, k) => (values[input] = inputs[k]));
    const carried = wideVariables(program);
    const results = new Map<number, Wide[]>();
    const partsOf = (index: number): Node[] => {
      const { m, e } = w.normal(values[index]);
      return [m, e];
    };
    program.instructions.forEach((instruction, index) => {
      const { op, args, imm } = instruction;
      const operands = args.map((arg) => values[arg]);
      if (isOperator(op)) values[index] = this.operations.apply(op, operands, imm);
      else if (op === 'variable')
        values[index] ??= carried.has(index)
          ? { m: g.variable(), e: g.variable(), factors: 1 }
          : w.of(g.variable());
      else if (op === 'literal') values[index] = w.of(this.literal(imm));
      else if (op === 'loop') results.set(index, this.loop(loopParts({ args: operands, imm })));
      else if (op === 'call' && program.procedures[imm].search) {
        const call = g.make(
          'call',
          operands.map((arg) => w.narrowLosing(arg)),
          imm,
        );
        results.set(index, [w.of(g.make('result', [call], 0))]);
      } else if (op === 'call') {
        const call = g.make('call', [w.narrow(operands[0]), ...args.slice(1).flatMap(partsOf)], imm);
        const [first, second] = [0, 1].map((which) => g.make('result', [call], which));
        const real = program.procedures[imm].results.length === 1;
        const whole = { m: first, e: second, factors: 1, vast: true };
        results.set(index, real ? [whole] : [first, second].map((part) => w.ofLosing(part, g.never)));
      } else if (op === 'result') values[index] = results.get(args[0])?.[imm] ?? w.of(g.nan);
      else if (op === 'integral') {
        const [guard, variable, , low, high] = operands.map((operand) => w.narrow(operand));
        const guide = guideOf(w, program, index, values);
        values[index] = wideIntegral(w, { guard, variable, integrand: operands[2], guide, low, high });
      } else {
        const given = operands.map((operand) => w.narrowLosing(operand));
        values[index] = w.of(g.make(op, given, imm));
      }
    });
    // A procedure has two results at most, so a complex one gives doubles.
    for (const { params, results: returned, search } of program.procedures) {
      if (search) {
        const narrow = (index: number): Node => w.narrow(values[index]);
        g.procedures.push({ params: params.map(narrow), results: returned.map(narrow), search });
        continue;
      }
      const parts = returned.length === 1 ? partsOf(returned[0]) : returned.map((k) => w.narrow(values[k]));
      g.procedures.push({ params: params.flatMap(partsOf), results: parts });
    }
    return values;
  }

  private loop({ guard, test, variables, starts, nexts }: ReturnType<typeof loopParts<Wide>>): Wide[] {
    const { g, w } = this;
    const state = (values: readonly Wide[]): Node[] =>
      values.flatMap((value, k) =>
        variables[k].plain ? [w.narrow(value)] : [w.normal(value).m, w.normal(value).e],
      );
    const finals = g.loop({
      guard: w.narrow(guard),
      test: w.narrow(test),
      variables: state(variables),
      starts: state(starts),
      nexts: state(nexts),
    });
    let next = 0;
    return variables.map(({ plain }) =>
      plain ? w.of(finals[next++]) : { m: finals[next++], e: finals[next++], factors: 1, vast: true },
    );
  }
}

/** The wide inputs and outputs in `g`. The literal after the Program's last is 1 to probe, and otherwise 0. */
export function widenInto(
  g: Graph,
  program: Program,
  literal: (index: number) => Node,
): { varying: Node[]; rows: Node[]; outputs: Node[] } {
  const w = new WideArithmetic(g, g.op('lt', g.zero, literal(program.literals.length)));
  const [varying, rows] = [program.varying, program.rows].map((inputs) => inputs.map(() => g.variable()));
  const inputs = [...varying, ...rows].map((input) => w.of(input));
  const values = new Widening(g, w, literal).run(program, inputs);
  return { varying, rows, outputs: program.outputs.map((output) => w.narrow(values[output])) };
}

/**
 * It depends on structure alone: its `literals`, `externs` and `tables` are indexes into those of the Program
 * that it stands for.
 */
export function widen(program: Program): Program {
  const g = new Graph();
  return toProgram(
    g,
    widenInto(g, program, (index) => g.literal(index)),
  );
}
