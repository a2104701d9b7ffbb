import { scopeBody } from '../../../core/ir/program.js';
import { QUESTION } from '../../../core/ir/survey/survey.js';
import { ALWAYS, scalar } from './body.js';
import type { Body, Operand } from './body.js';
import { computeSurvey, PANEL_POINTS } from './quadrature.js';

const MOST_PANELS = 8;

export interface Tried {
  /** The lanes still to do. */
  readonly left: Operand;
  /**
   * For those of them whose result is accurate, but not yet proved to miss nothing: on how many panels, and
   * the sum of the panels' means of |f|. Elsewhere there are 0 panels.
   */
  readonly panels: Operand;
  readonly size: Operand;
}

/** The lanes in which no operation is steep, or switches, on any of `count` panels of this width. */
function calmLanes(body: Body, index: number, low: Operand, width: Operand, count: string): Operand {
  const { survey } = body.unit.integrand(index);
  const calm = body.variable(ALWAYS, true);
  const panel = body.freshName();
  body.block(`for (double ${panel} = 0; ${panel} < ${count}; ${panel} += 1)`, () => {
    const ends = [panel, `(${panel} + 1)`].map((k) =>
      body.apply('add', low, body.apply('mul', width, scalar(k))),
    );
    const asked = [body.apply('min', ...ends), body.apply('max', ...ends), scalar(`${QUESTION.room}.0`)];
    const holds = computeSurvey(body, survey, 'calm', (input) => body.asNumber(body.get(input)), asked);
    body.assign(calm, body.and(calm, holds));
  });
  return calm;
}

/**
 * Tries a vector of integrals together on 1, 2, 4 and 8 equal panels, which is all that a smooth
 * integrand needs, and several times faster than adapting lane by lane.
 */
export function tryEvenPanels(
  body: Body,
  index: number,
  active: Operand,
  result: Operand,
): Tried | undefined {
  const { program } = body.unit;
  const [, variable, value, ...limits] = program.instructions[index].args;
  const steps = scopeBody(program, [value], new Set([...body.visible, variable]), [variable]);
  // These report what goes wrong, and here they would report it of points that may never be used.
  if (steps.some((step) => ['integral', 'call'].includes(program.instructions[step].op))) return undefined;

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
  const [low, high] = limits.slice(0, 2).map((limit) => body.get(limit));
  const length = body.apply('sub', high, low);
  const left = body.variable(active, true);
  const trying = body.apply('and', left, body.apply('lt', body.apply('abs', length), scalar('INFINITY')));
  const [panels, size] = [0, 1].map(() => body.variable(scalar('0.0'), true));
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
      const means = body.declare(true, false, (copy) => `v_fetch(${sums[copy]}, LANES)`);
      body.assign(panels, body.apply('select', done, scalar(count), panels));
      body.assign(size, body.apply('select', done, means, size));
      body.block(`if (${body.any(done)})`, () => {
        const proved = body.apply('and', done, calmLanes(body, index, low, width, count));
        body.assign(left, body.apply('and', left, body.apply('not', proved)));
      });
      body.assign(trying, body.apply('and', trying, body.apply('not', done)));
    },
  );
  body.mask = outerMask;
  body.visible.delete(variable);
  body.wideVariables.delete(variable);
  return { left, panels, size };
}
