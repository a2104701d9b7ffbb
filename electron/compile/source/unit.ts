import { scopeBody } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import { withSurveys } from '../../../core/ir/survey/program.js';
import type { SurveyCode } from '../../../core/ir/survey/program.js';
import { frameLayout } from '../frame.js';
import type { ForeignTypes } from '../target.js';
import { Body, scalar } from './body.js';
import type { Operand } from './body.js';
import { Memo } from './memo.js';
import { computeSurvey, PANEL_POINTS } from './quadrature.js';
import { capturedBy } from './schedule.js';
import { emitSearch } from './search.js';

export const isImmediate = (op: string): boolean => op === 'constant' || op === 'literal' || op === 'truth';

/** The names of an integral's two functions, and the values that they find in `env`. */
export interface Integrand {
  readonly name: string;
  readonly surveyName: string;
  readonly survey: SurveyCode;
  readonly captured: readonly number[];
}

/** The functions of one kernel, in an order that C accepts. */
export class Unit {
  /** With its integrals' surveys. */
  readonly program: Program;
  readonly layout: ReturnType<typeof frameLayout>;
  /** For each loop and call, the instructions that take its results. */
  readonly resultsOf = new Map<number, number[]>();
  readonly functions: string[] = [];
  /** The length that the frame needs. */
  frameLength: number;
  /** Undefined in a kernel without procedures. */
  readonly memo?: Memo;
  private readonly integrands = new Map<number, Integrand>();
  private readonly surveys: ReadonlyMap<number, SurveyCode>;

  constructor(
    program: Program,
    readonly lanes: number,
    readonly foreignTypes: ForeignTypes,
    /** Whether literals are copied into locals. In a kernel of many functions they are read in place. */
    readonly holdsLiterals: boolean,
    /** Whether scalar code looks out for overflow and underflow itself. */
    readonly watches: boolean,
  ) {
    ({ program: this.program, surveys: this.surveys } = withSurveys(program));
    this.layout = frameLayout(program);
    this.frameLength = this.layout.scratch;
    this.program.instructions.forEach(({ op, args }, index) => {
      if (op === 'result') this.resultsOf.set(args[0], [...(this.resultsOf.get(args[0]) ?? []), index]);
    });
    const heads = program.procedures.map(
      ({ params }, k) =>
        `static double procedure${k}(${['double* f', ...params.map((_, i) => `double a${i}`)].join(', ')})`,
    );
    if (heads.length === 0) return;
    const remembers = program.procedures.some(({ search }) => !search);
    const memo = remembers ? new Memo(program, (length) => this.reserve(length)) : undefined;
    this.memo = memo;
    this.functions.push(heads.map((head) => `${head};\n`).join(''));
    program.procedures.forEach(({ search }, k) => {
      if (search) emitSearch(this, k, heads[k], search);
      else if (memo) this.functions.push(this.procedure(k, memo).toFunction(heads[k]));
    });
  }

  /** The frame slot at which `length` doubles of scratch space begin. */
  reserve(length: number): number {
    const start = this.frameLength;
    this.frameLength += Math.ceil(length / this.lanes) * this.lanes;
    return start;
  }

  /** The function that evaluates an integral's body at a panel's points, and the one that surveys it. */
  integrand(index: number): Integrand {
    const known = this.integrands.get(index);
    if (known) return known;
    const { program, lanes } = this;
    const { args, free } = program.instructions[index];
    const [, variable, value] = args;
    const captured = capturedBy(program, [value, ...args.slice(5)], free).filter(
      (outer) => !isImmediate(program.instructions[outer].op),
    );
    const survey = this.surveys.get(index);
    if (!survey) throw new Error(`Instruction ${index} has no survey.`);
    const { size } = this.integrands;
    const integrand = { name: `integrand${size}`, surveyName: `survey${size}`, survey, captured };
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
    this.functions.push(this.survey(integrand));
    return integrand;
  }

  private survey({ surveyName, survey, captured }: Integrand): string {
    const body = new Body(this);
    const input = (index: number): Operand =>
      captured.includes(index) ? scalar(`env[${captured.indexOf(index)}]`) : body.get(index);
    const parameters = ['from', 'to', 'question'];
    const answer = computeSurvey(
      body,
      survey,
      'answer',
      input,
      parameters.map((name) => scalar(name)),
    );
    body.line(`return ${answer.names[0]};`);
    const declared = parameters.map((name) => `double ${name}`).join(', ');
    return body.toFunction(`static double ${surveyName}(double* f, double* env, ${declared})`);
  }

  private procedure(index: number, memo: Memo): Body {
    const { params, results } = this.program.procedures[index];
    const body = new Body(this);
    memo.wrap(body, index, () => {
      params.forEach((param, i) => body.bind(param, scalar(`a${i}`)));
      body.compute(scopeBody(this.program, results, body.visible), results);
      return results.map((result) => body.get(result).names[0]);
    });
    return body;
  }
}
