import { scopeBody } from '../../../core/ir/program.js';
import { scalar } from './body.js';
import type { Body, Operand } from './body.js';

/** How many points `panel` in templates/shared/integrate.c asks for at once. */
export const PANEL_POINTS = 32;

/** The share of the integral of |f| that a panel's error may be. */
export const INTEGRAL_TOLERANCE = 4e-12;

const MOST_PANELS = 8;

/**
 * Tries a vector of integrals together on 1, 2, 4 and 8 equal panels, which is all that a smooth
 * integrand needs, and several times faster than adapting lane by lane. Gives the lanes still to do.
 */
export function tryEvenPanels(body: Body, index: number, active: Operand, result: Operand): Operand {
  const { program } = body.unit;
  const [, variable, value, ...limits] = program.instructions[index].args;
  const steps = scopeBody(program, [value], new Set([...body.visible, variable]), [variable]);
  // These report what goes wrong, and here they would report it of points that may never be used.
  if (steps.some((step) => ['integral', 'call'].includes(program.instructions[step].op))) return active;

  const { lanes } = body.unit;
  const array = (length: number): string[] =>
    Array.from({ length: body.copies }, () => {
      const name = body.freshName();
      body.line(`double ${name}[${length * lanes}];`);
      return name;
    });
  const [samples, sums] = [array(PANEL_POINTS), array(3)];
  const eachCopy = (statement: (copy: number) => string): void =>
    sums.forEach((_, copy) => body.line(statement(copy)));
  const [count, panel, point] = Array.from({ length: 3 }, () => body.freshName());
  const [low, high] = limits.map((limit) => body.get(limit));
  const length = body.apply('sub', high, low);
  const left = body.variable(active, true);
  const trying = body.apply('and', left, body.apply('lt', body.apply('abs', length), scalar('INFINITY')));
  const outerMask = body.mask;
  body.mask = trying;
  body.block(
    `for (double ${count} = 1; ${count} <= ${MOST_PANELS} && ${body.any(trying)}; ${count} *= 2)`,
    () => {
      const width = body.apply('div', length, scalar(count));
      for (let k = 0; k < 3; k++) eachCopy((copy) => `v_put(${sums[copy]}, ${k} * LANES, v_splat(0));`);
      body.block(`for (double ${panel} = 0; ${panel} < ${count}; ${panel} += 1)`, () => {
        body.block(`for (int ${point} = 0; ${point} < ${PANEL_POINTS}; ${point}++)`, () => {
          const place = body.apply(
            'add',
            low,
            body.apply('mul', width, scalar(`(${panel} + panelPlace(${point}))`)),
          );
          // Between limits that the lanes share, what depends on the variable alone is computed once.
          body.bind(variable, place);
          body.compute(steps, [value]);
          eachCopy(
            (copy) => `v_put(${samples[copy]}, ${point} * LANES, ${body.text(body.get(value), true, copy)});`,
          );
        });
        eachCopy((copy) => `v_panel(${samples[copy]}, ${sums[copy]});`);
      });
      const done = body.and(
        trying,
        body.declare(true, true, (copy) => `v_accurate(${sums[copy]})`),
      );
      const total = body.declare(true, false, (copy) => `v_fetch(${sums[copy]}, 0)`);
      body.assign(result, body.apply('select', done, body.apply('mul', total, width), result));
      for (const mask of [left, trying]) body.assign(mask, body.apply('and', mask, body.apply('not', done)));
    },
  );
  body.mask = outerMask;
  body.visible.delete(variable);
  body.wideVariables.delete(variable);
  return left;
}
