import { scopeBody } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import { FRAME, frameLayout } from '../frame.js';
import type { ForeignTypes } from '../target.js';
import { Body, scalar } from './body.js';
import { PANEL_POINTS } from './even-panels.js';
import { capturedBy } from './schedule.js';

export const isImmediate = (op: string): boolean => op === 'constant' || op === 'literal' || op === 'truth';

/** The functions of one kernel, in an order that C accepts. */
export class Unit {
  readonly layout: ReturnType<typeof frameLayout>;
  /** For each loop and call, the instructions that take its results. */
  readonly resultsOf = new Map<number, number[]>();
  readonly functions: string[] = [];
  /** The length that the frame needs. */
  frameLength: number;
  private readonly integrands = new Map<number, { name: string; captured: number[] }>();

  constructor(
    readonly program: Program,
    readonly lanes: number,
    readonly foreignTypes: ForeignTypes,
    /** Whether literals are copied into locals. In a kernel of many functions they are read in place. */
    readonly holdsLiterals: boolean,
    /** Whether scalar code looks out for overflow and underflow itself. */
    readonly watches: boolean,
  ) {
    this.layout = frameLayout(program);
    this.frameLength = this.layout.scratch;
    program.instructions.forEach(({ op, args }, index) => {
      if (op === 'result') this.resultsOf.set(args[0], [...(this.resultsOf.get(args[0]) ?? []), index]);
    });
    const heads = program.procedures.map(
      ({ params }, k) =>
        `static double procedure${k}(${['double* f', ...params.map((_, i) => `double a${i}`)].join(', ')})`,
    );
    if (heads.length > 0) this.functions.push(heads.map((head) => `${head};\n`).join(''));
    heads.forEach((head, k) => this.functions.push(this.procedure(k).toFunction(head)));
  }

  /** The frame slot at which `length` doubles of scratch space begin. */
  reserve(length: number): number {
    const start = this.frameLength;
    this.frameLength += Math.ceil(length / this.lanes) * this.lanes;
    return start;
  }

  /** The function that evaluates an integral's body at a panel's points, given the `captured` values. */
  integrand(index: number): { name: string; captured: number[] } {
    const known = this.integrands.get(index);
    if (known) return known;
    const { program, lanes } = this;
    const { args, free } = program.instructions[index];
    const [, variable, value] = args;
    const captured = capturedBy(program, [value], free).filter(
      (outer) => !isImmediate(program.instructions[outer].op),
    );
    const integrand = { name: `integrand${this.integrands.size}`, captured };
    this.integrands.set(index, integrand);

    const body = new Body(this);
    const wide = lanes > 1;
    for (const outer of free) body.visible.add(outer);
    captured.forEach((outer, k) => body.restore(outer, body.variable(scalar(`env[${k}]`))));
    body.block(`for (int i = 0; i < ${PANEL_POINTS}; i += ${lanes})`, () => {
      body.bind(
        variable,
        body.declare(wide, false, () => (wide ? 'v_fetch(t, i)' : 't[i]')),
      );
      body.compute(scopeBody(program, [value], body.visible, [variable]), [value]);
      const result = body.text(body.get(value), wide, 0);
      body.line(wide ? `v_put(y, i, ${result});` : `y[i] = ${result};`);
    });
    this.functions.push(
      body.toFunction(`static void ${integrand.name}(double* f, double* env, double* t, double* y)`),
    );
    return integrand;
  }

  private procedure(index: number): Body {
    const { params, results } = this.program.procedures[index];
    const body = new Body(this);
    body.line('if (!enter(f)) return NAN;');
    params.forEach((param, i) => body.bind(param, scalar(`a${i}`)));
    body.compute(scopeBody(this.program, results, body.visible), results);
    if (results.length > 1) body.line(`f[${FRAME.secondResult}] = ${body.get(results[1]).names[0]};`);
    body.line(`return leave(f, ${body.get(results[0]).names[0]});`);
    return body;
  }
}
