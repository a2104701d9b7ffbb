import { scopeBody } from '../../../core/ir/program.js';
import { POINT_ANSWERS, SEARCH_PARAMETERS } from '../../../core/ir/search/layout.js';
import { Body, scalar } from './body.js';
import type { Unit } from './unit.js';

const ROUTINES = { root: 'findRoot', least: 'findLeast' } as const;

function answers(unit: Unit, index: number, ofPoint: boolean): Body {
  const { params, results } = unit.program.procedures[index];
  const wanted = ofPoint ? results.slice(0, POINT_ANSWERS) : results.slice(POINT_ANSWERS);
  const body = new Body(unit);
  const places = ['t[0]', 't[1]', 't[0]'];
  params.forEach((param, i) =>
    body.bind(param, body.variable(scalar(places.at(i) ?? `env[${i - SEARCH_PARAMETERS}]`))),
  );
  body.compute(scopeBody(unit.program, wanted, body.visible), wanted);
  wanted.forEach((result, k) => body.line(`y[${k}] = ${body.get(result).names[0]};`));
  return body;
}

/** Adds a procedure that is a search, after the functions that answer its questions. */
export function emitSearch(unit: Unit, index: number, head: string, kind: keyof typeof ROUTINES): void {
  const signature = '(double* f, double* env, double* t, double* y)';
  const [point, box] = [true, false].map((ofPoint) => answers(unit, index, ofPoint));
  const captured = unit.program.procedures[index].params.slice(SEARCH_PARAMETERS);
  const body = new Body(unit);
  body.line(`double env[${captured.length + 1}];`);
  captured.forEach((_, k) => body.line(`env[${k}] = a${SEARCH_PARAMETERS + k};`));
  body.line(`return ${ROUTINES[kind]}(f, probe${index}, env, a0, a1, a2);`);
  unit.functions.push(
    point.toFunction(`static OUTLINE void point${index}${signature}`),
    box.toFunction(`static OUTLINE void box${index}${signature}`),
    `static void probe${index}${signature} {
  if (t[1] != t[1]) point${index}(f, env, t, y);
  else box${index}(f, env, t, y);
}\n`,
    body.toFunction(head),
  );
}
