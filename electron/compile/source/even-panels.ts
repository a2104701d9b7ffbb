import { scopeBody } from '../../../core/ir/program.js';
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

  const [low, high] = limits.map((limit) => body.variable(body.get(limit), true).names[0]);
  const [count, panel, point, samples, sums] = Array.from({ length: 5 }, () => body.freshName());
  const vector = (text: string, condition = false): Operand => body.declare(true, condition, () => text);
  const left = body.variable(active, true);
  const trying = body.and(left, vector(`v_lt(v_abs(${high} - ${low}), v_splat(INFINITY))`, true));
  const outerMask = body.mask;
  body.mask = trying;
  body.line(`double ${samples}[${PANEL_POINTS * body.unit.lanes}];`);
  body.line(`double ${sums}[${3 * body.unit.lanes}];`);
  body.block(
    `for (int ${count} = 1; ${count} <= ${MOST_PANELS} && ${body.any(trying)}; ${count} *= 2)`,
    () => {
      const [width] = vector(`(${high} - ${low}) * v_splat(1.0 / ${count})`).names;
      for (let k = 0; k < 3; k++) body.line(`v_put(${sums}, ${k} * LANES, v_splat(0));`);
      body.block(`for (int ${panel} = 0; ${panel} < ${count}; ${panel}++)`, () => {
        body.block(`for (int ${point} = 0; ${point} < ${PANEL_POINTS}; ${point}++)`, () => {
          body.bind(variable, vector(`${low} + ${width} * v_splat(${panel} + panelPlace(${point}))`));
          body.compute(steps, [value]);
          body.line(`v_put(${samples}, ${point} * LANES, ${body.text(body.get(value), true, 0)});`);
        });
        body.line(`v_panel(${samples}, ${sums});`);
      });
      const done = body.and(trying, vector(`v_accurate(${sums})`, true));
      body.assign(result, body.apply('select', done, vector(`v_fetch(${sums}, 0) * ${width}`), result));
      for (const lanes of [left, trying])
        body.assign(lanes, body.apply('and', lanes, body.apply('not', done)));
    },
  );
  body.mask = outerMask;
  body.visible.delete(variable);
  body.wideVariables.delete(variable);
  return left;
}
