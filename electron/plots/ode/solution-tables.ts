import type { PlotOf } from '../../../core/language/plot.js';
import type { Ending, Solution } from '../../numerics/ode/problem.js';
import { sharedArray } from '../../runtime/bands.js';
import type { Run } from '../../runtime/run.js';
import { joinTables } from './join-tables.js';
import { readSettings, solve, stateProgram } from './solve.js';
import type { Setting } from './solve.js';

/** To seven digits of the distance travelled. */
function roundTime(time: number, start: number): number {
  const digits = 7 + Math.round(Math.log10(Math.abs(time / (time - start))));
  return digits < 1 ? 0 : digits < 17 ? Number(time.toPrecision(digits)) : time;
}

function explain(
  { ending, reached, steps }: Solved['legs'][number],
  name: string,
  start: number,
): string | undefined {
  const at = `${name} = ${roundTime(reached, start)}`;
  const messages: Record<Ending, string | undefined> = {
    complete: undefined,
    'blow-up': `The solution or its slope blows up near ${at}, so it ends there.`,
    overflow: `The solution blows up past the largest number near ${at}, so it ends there.`,
    undefined: `The right-hand side is undefined beyond ${at}, so the solution ends there.`,
    stalled: `The solution ends at ${at}: the right-hand side changes too abruptly there to be followed.`,
    'too-long': `The solution ends at ${at}, after ${steps} steps. Shorten the range, or loosen it: with tolerance 1e-6.`,
  };
  return messages[ending];
}

function shared(table: Float64Array): Float64Array {
  const copy = sharedArray(table.length);
  copy.set(table);
  return copy;
}

export interface Solved {
  readonly start: number;
  /** How it went in each direction from the start. */
  readonly legs: readonly Omit<Solution, 'tables'>[];
  readonly tables: Float64Array[];
}

export async function solveBothWays(
  plot: PlotOf<'ode'>,
  run: Run,
  settings: readonly Setting[],
): Promise<Solved> {
  const solutions = await Promise.all(settings.map((setting) => solve(plot, run, setting)));
  return {
    start: settings[0].start,
    legs: solutions.map((solution) => ({ ...solution, tables: undefined })),
    tables: plot.unknowns.map((_, k) =>
      shared(solutions.map(({ tables }) => tables[k]).reduce((left, right) => joinTables(left, right))),
    ),
  };
}

/** Solves the problem unless it is cached, and warns if the solution ends early. */
export async function solutionOf(plot: PlotOf<'ode'>, run: Run): Promise<Solved> {
  const settings = await readSettings(plot, run);
  const rates = await run.identify(
    stateProgram(
      plot,
      run,
      plot.unknowns.map(({ rate }) => rate),
    ),
  );
  const key = `ode ${rates} ${JSON.stringify(settings)}`;
  const solved = await run.cached(key, (inner) => solveBothWays(plot, inner, settings));
  // Outside the cache, as the statement may have moved or its variable been renamed.
  for (const leg of solved.legs) {
    const warning = explain(leg, plot.sweep.name, solved.start);
    if (warning) run.warn(warning, plot.range);
  }
  if (solved.legs.some(({ doubtful }) => doubtful))
    run.warn(
      'The right-hand side could not be checked between the steps: a very short pulse could have been missed.',
      plot.range,
    );
  return solved;
}

/**
 * Each unknown's solution as a piecewise polynomial, in the form that `lookup` reads:
 * `[pieces, terms, knots…, coefficients…]`. The `pieces + 1` knots rise. Piece i has `terms`
 * coefficients, the constant first, in s = (t - knot i) / (knot i+1 - knot i). Outside the knots the
 * solution is undefined. The arrays are on SharedArrayBuffers, and are the same objects while cached.
 */
export async function solutionTables(plot: PlotOf<'ode'>, run: Run): Promise<Float64Array[]> {
  return (await solutionOf(plot, run)).tables;
}
