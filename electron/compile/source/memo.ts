import { scopeBody } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import { FRAME } from '../frame.js';
import type { Body } from './body.js';

/** As templates/shared/memo.c lays it out. */
const HEADER = 4;
const WAYS = 4;
const LEAST_SETS = 64;
/** The most doubles that a memo takes. A chain of single calls makes few entries, as its depth is limited. */
const LENGTH = { branching: 2 ** 22, chain: 2 ** 18 };

function branches(program: Program): boolean {
  const { instructions, procedures } = program;
  return procedures.some(({ params, results, search }) => {
    if (search) return false;
    const ops = scopeBody(program, results, new Set(params)).map((index) => instructions[index].op);
    return ops.filter((op) => op === 'call').length > 1 || ops.includes('loop') || ops.includes('integral');
  });
}

/** Writes the code by which a kernel's procedures remember their values. */
export class Memo {
  private readonly stride: number;
  private readonly sets: number;
  private readonly start: number;

  constructor(
    private readonly program: Program,
    reserve: (length: number) => number,
  ) {
    this.stride = program.procedures.reduce(
      (most, { params, results, search }) => Math.max(most, search ? 0 : 1 + params.length + results.length),
      0,
    );
    const room = LENGTH[branches(program) ? 'branching' : 'chain'] / (WAYS * this.stride);
    this.sets = Math.max(LEAST_SETS, 2 ** Math.floor(Math.log2(room)));
    this.start = reserve(HEADER + this.stride * (1 + WAYS * this.sets));
  }

  /** The kernel's first statement. */
  get reset(): string {
    return `forget(f, ${this.start}, ${this.program.procedures.length});`;
  }

  /** The body of a procedure whose parameters are `a0` and on. `compute` writes its work and names its results. */
  wrap(body: Body, procedure: number, compute: () => string[]): void {
    const { start, stride, sets } = this;
    const { params, results } = this.program.procedures[procedure];
    const args = params.map((_, i) => `a${i}`);
    const hold = (values: readonly string[]): void =>
      values.forEach((value, k) => body.line(`f[${start + HEADER + k}] = ${value};`));
    const give = (values: readonly string[], first: (value: string) => string): void => {
      if (values.length > 1) body.line(`f[${FRAME.secondResult}] = ${values[1]};`);
      body.line(`return ${first(values[0])};`);
    };

    body.line(`int hash = ${procedure};`);
    for (const arg of args) body.line(`hash = mixHash(hash, ${arg});`);
    hold(args);
    body.line(`int entry = recall(f, ${start}, ${stride}, hash, ${procedure}, ${args.length});`);
    body.block('if (entry != 0)', () =>
      give(
        results.map((_, k) => `f[entry + ${1 + args.length + k}]`),
        String,
      ),
    );
    body.line('if (!enter(f)) return NAN;');
    body.line(`double deepest = beginCall(f, ${start});`);
    const values = compute();
    hold([...args, ...values]);
    body.line(
      `remember(f, ${start}, ${stride}, ${sets}, hash, ${procedure}, ${args.length + values.length}, deepest);`,
    );
    give(values, (value) => `leave(f, ${value})`);
  }
}
