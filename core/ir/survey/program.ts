import { Graph } from '../graph.js';
import { postorder } from '../node.js';
import type { Node } from '../node.js';
import { isCondition } from '../operators/index.js';
import { integrandParts } from '../program.js';
import type { Instruction, Program } from '../program.js';
import { STAND_INS } from './stand-ins.js';
import { survey } from './survey.js';

/** An integral's survey, as instructions. It is a function of its own variables alone. */
export interface SurveyCode {
  /** Each variable that stands for a value from outside the integrand, and that value. Conditions are 1 or 0. */
  readonly inputs: ReadonlyMap<number, number>;
  readonly from: number;
  readonly to: number;
  readonly question: number;
  readonly answer: number;
  readonly calm: number;
}

/** An integrand, or its guide, as nodes again, with a new variable for each value that it takes from outside. */
function lift(g: Graph, instructions: readonly Instruction[], integral: number) {
  const { args: parts } = instructions[integral];
  const root = parts.at(5) ?? parts[2];
  const nodes: Node[] = [];
  const inputs = new Map<Node, number>();
  for (const { index, outside } of integrandParts(instructions, integral, root)) {
    const { op, args, imm } = instructions[index];
    if (outside && op !== 'constant' && op !== 'truth') {
      const input = g.variable();
      inputs.set(input, index);
      nodes[index] = isCondition(op) ? g.op('lt', g.zero, input) : input;
    } else {
      const operands = args.map((arg) => nodes[arg]);
      nodes[index] =
        op === 'variable' ? g.variable() : (STAND_INS[op]?.(g, ...operands) ?? g.make(op, operands, imm));
    }
  }
  return { variable: nodes[parts[1]], integrand: nodes[root], inputs, guided: root !== parts[2] };
}

/** The Program with a survey of each integral after its own instructions, which keep their indexes. */
export function withSurveys(program: Program): { program: Program; surveys: Map<number, SurveyCode> } {
  const surveys = new Map<number, SurveyCode>();
  if (!program.instructions.some(({ op }) => op === 'integral')) return { program, surveys };
  const instructions = [...program.instructions];
  // The list grows while it is walked: a survey may sample an inner integral.
  for (let index = 0; index < instructions.length; index++) {
    if (instructions[index].op !== 'integral') continue;
    const g = new Graph();
    const { variable, integrand, inputs, guided } = lift(g, instructions, index);
    const [from, to, question] = [g.variable(), g.variable(), g.variable()];
    const { answer, calm } = survey(g, integrand, { variable, from, to, question }, guided);

    const order = postorder([...inputs.keys(), from, to, question, answer, calm]);
    const indexes = new Map(order.map((node, k) => [node, instructions.length + k]));
    const indexOf = (node: Node): number => indexes.get(node) ?? -1;
    for (const { op, args, imm, free } of order)
      if (op !== 'parameter')
        instructions.push({ op, args: args.map(indexOf), imm, free: free.map(indexOf) });
    surveys.set(index, {
      inputs: new Map([...inputs].map(([input, value]) => [indexOf(input), value])),
      from: indexOf(from),
      to: indexOf(to),
      question: indexOf(question),
      answer: indexOf(answer),
      calm: indexOf(calm),
    });
  }
  return { program: { ...program, instructions }, surveys };
}
