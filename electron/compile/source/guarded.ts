import { ELEMENT, loopParts } from '../../../core/ir/node.js';
import { costOf } from '../../../core/ir/operators/index.js';
import { scopeBody } from '../../../core/ir/program.js';
import { CONTROL, FRAME } from '../frame.js';
import { ALWAYS, scalar, UNDEFINED } from './body.js';
import type { Body, Operand } from './body.js';
import { tryEvenPanels } from './even-panels.js';
import { inputsOf, inputsOfAll } from './schedule.js';

/** Writes the operation for the lanes that are `active`, into `results`, which start undefined. */
type Operation = (body: Body, index: number, active: Operand, results: ReadonlyMap<number, Operand>) => void;

/** Runs scalar code for each active lane. `lane` spells an operand there. */
function forEachLane(
  body: Body,
  active: Operand,
  wide: boolean,
  inside: (lane: (operand: Operand) => string) => void,
): void {
  if (!wide) {
    inside((operand) => operand.names[0]);
    return;
  }
  for (let copy = 0; copy < body.copies; copy++) {
    const l = body.freshName();
    const lane = (operand: Operand): string =>
      operand.wide ? `${operand.names[copy]}[${l}]` : operand.names[0];
    const guard = active.wide ? `if (${body.any(active)}) ` : '';
    body.block(`${guard}for (int ${l} = 0; ${l} < LANES; ${l}++)`, () => {
      if (active.wide) body.line(`if (${lane(active)} == 0) continue;`);
      inside(lane);
    });
  }
}

/** A vector of integrals is first tried on even panels. The rest adapt lane by lane. */
const integral: Operation = (body, index, active, results) => {
  const [result] = results.values();
  const { name, surveyName, captured } = body.unit.integrand(index);
  const values = captured.map((value) => body.asNumber(body.get(value)));
  const limits = body.unit.program.instructions[index].args.slice(3, 5).map((limit) => body.get(limit));
  const tried = result.wide ? tryEvenPanels(body, index, active, result) : undefined;
  forEachLane(body, tried?.left ?? active, result.wide, (lane) => {
    const env = body.freshName();
    body.line(`double ${env}[${values.length + 1}];`);
    values.forEach((value, k) => body.line(`${env}[${k}] = ${lane(value)};`));
    const common = [surveyName, env, ...limits.map(lane)].join(', ');
    const unless = tried ? `if (!roomless(f, ${common}, ${lane(tried.panels)}, ${lane(tried.size)})) ` : '';
    body.line(`${unless}${lane(result)} = integrate(f, ${name}, ${common});`);
  });
};

/** Calls, foreign functions and tables are scalar code. */
const scalarOperation: Operation = (body, index, active, results) => {
  const { unit } = body;
  const { op, args, imm } = unit.program.instructions[index];
  const [first] = results.values();
  if (
    op === 'lookup' &&
    args.length === 2 &&
    first.wide &&
    unit.program.instructions[args[0]].imm === ELEMENT
  ) {
    const read = (copy: number): string =>
      `v_element(tableAt(f, ${unit.layout.tables + imm}), ${body.text(body.get(args[1]), true, copy)})`;
    body.assign(first, body.declare(true, false, read));
    return;
  }
  forEachLane(body, active, first.wide, (lane) => {
    const values = (indexes: readonly number[]): string[] => indexes.map((arg) => lane(body.get(arg)));
    const result = lane(first);
    if (op === 'lookup') {
      const routine = args.length === 2 ? 'lookup' : 'lookupOver';
      body.line(
        `${result} = ${routine}(tableAt(f, ${unit.layout.tables + imm}), ${values(args).join(', ')});`,
      );
    } else if (op === 'extern') {
      const passed = values(args.slice(1)).map((value, k) =>
        unit.foreignTypes[imm][k] ? `toInt(${value})` : value,
      );
      body.line(`report(f, ${CONTROL.foreignCalls}, (status(f, ${CONTROL.foreignCalls}) + 1) & 0xfffffff);`);
      body.line(`report(f, ${CONTROL.inForeign}, ${imm + 1});`);
      body.line(
        `if (status(f, ${CONTROL.cancel}) == 0) ${result} = foreign${imm}(${['f', ...passed].join(', ')});`,
      );
      body.line(`report(f, ${CONTROL.inForeign}, 0);`);
    } else {
      const returned = body.variable(
        scalar(`procedure${imm}(${['f', ...values(args.slice(1))].join(', ')})`),
      );
      for (const [which, variable] of results)
        body.line(`${lane(variable)} = ${which === 0 ? returned.names[0] : `f[${FRAME.secondResult}]`};`);
    }
  });
};

/** With a library function in the body, finished lanes are held still: run on, they reach its slow paths. */
const LIBRARY_COST = 20;

const loop: Operation = (body, index, entered, results) => {
  const { program } = body.unit;
  const { test, variables, starts, nexts } = loopParts(program.instructions[index]);

  // A variable is a vector only if it must be, so a counter stays scalar even when lanes leave one by one.
  for (const variable of variables) body.wideVariables.delete(variable);
  for (let grown = true; grown;) {
    const widened = variables.filter(
      (variable, i) =>
        !body.wideVariables.has(variable) && (body.get(starts[i]).wide || body.mayBeWide(nexts[i])),
    );
    for (const variable of widened) body.wideVariables.add(variable);
    grown = widened.length > 0;
  }
  const state = variables.map((variable, i) =>
    body.variable(body.get(starts[i]), body.wideVariables.has(variable)),
  );
  variables.forEach((variable, i) => body.bind(variable, state[i]));
  const testing = scopeBody(program, [test], body.visible, variables);
  const tested = new Set(testing);
  const stepping = scopeBody(program, nexts, body.visible, variables).filter((step) => !tested.has(step));
  const holds = [...testing, ...stepping].some(
    (step) => costOf(program.instructions[step].op) >= LIBRARY_COST,
  );

  const divergent = body.mayBeWide(test);
  const active = divergent ? body.variable(entered, true) : entered;
  const record = (): void => {
    for (const [which, result] of results)
      body.assign(result, active.wide ? body.apply('select', active, state[which], result) : state[which]);
  };
  const outerMask = body.mask;
  body.mask = active.wide ? active : ALWAYS;
  body.block('for (;;)', () => {
    if (divergent) record();
    body.compute(testing, [test, ...nexts, ...inputsOfAll(program, stepping)]);
    if (divergent) body.assign(active, body.apply('and', active, body.get(test)));
    body.line(`if (!${body.any(divergent ? active : body.get(test))} || cancelled(f)) break;`);
    body.compute(stepping, nexts);
    const following = nexts.map((next, i) =>
      divergent && holds && state[i].wide
        ? body.apply('select', active, body.get(next), state[i])
        : body.variable(body.get(next)),
    );
    state.forEach((variable, i) => body.assign(variable, following[i]));
  });
  if (!divergent) record();
  body.mask = outerMask;
  for (const variable of variables) body.visible.delete(variable);
};

/** A loop, call, foreign function, integral or table. */
export function emitGuarded(body: Body, index: number): void {
  const { program, resultsOf } = body.unit;
  const { op } = program.instructions[index];
  const inputs = inputsOf(program, index);
  const guard = op === 'lookup' ? ALWAYS : body.get(inputs[0]);
  const operands = inputs.slice(1);
  const wide = operands.some((operand) => body.get(operand).wide || body.mayBeWide(operand));
  // Under a guard that varies, the same work on the same numbers is done once, when first wanted.
  const varies = program.instructions[inputs[0]].free.length > 0;
  const once =
    op !== 'lookup' && varies && operands.every((operand) => program.instructions[operand].free.length === 0);

  const users = op === 'loop' || op === 'call' ? (resultsOf.get(index) ?? []) : [index];
  const which = (user: number): number => (user === index ? 0 : program.instructions[user].imm);
  const results = new Map(
    users.map((user) => [which(user), once ? body.lasting(UNDEFINED) : body.variable(UNDEFINED, wide)]),
  );
  const active = body.and(guard, body.mask);
  const done = once ? body.lasting(scalar('false', true)) : undefined;
  const run = (): void => {
    const operation = op === 'loop' ? loop : op === 'integral' ? integral : scalarOperation;
    operation(body, index, wide && active.wide ? active : ALWAYS, results);
    if (done) body.assign(done, ALWAYS);
  };
  if (active === ALWAYS && !done) run();
  else body.block(`if (${done ? `!${done.names[0]} && ` : ''}${body.any(active)})`, run);

  for (const user of users) {
    const result = results.get(which(user)) ?? UNDEFINED;
    body.values.set(
      user,
      once || (guard.wide && !wide) ? body.apply('select', guard, result, UNDEFINED) : result,
    );
  }
}
