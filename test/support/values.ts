import { expect } from 'vitest';
import { evaluateAll } from '../../electron/session/expressions.js';
import { withRun } from './engine.js';
import type { TestOptions } from './engine.js';

/** Constant expressions, in scalar code. */
export function valuesOf(expressions: readonly string[], options: TestOptions & { sheet?: string } = {}) {
  return withRun(
    options.sheet ?? '',
    async (run) => {
      const results = await evaluateAll(
        run,
        expressions.map((source) => run.sheet.expression(source)),
      );
      return results.map((result) => {
        if ('error' in result) throw result.error;
        return result;
      });
    },
    options,
  );
}

export const readNumber = (text: string) => Number(text.replace('inf', 'Infinity'));

/** NaN and infinities must match exactly; zeros may have either sign. */
export function expectClose(
  actual: number,
  expected: number,
  tolerance: number,
  label: string,
  scale = Math.abs(expected),
) {
  if (!Number.isFinite(expected)) expect.soft(actual, label).toBe(expected);
  else
    expect
      .soft(Math.abs(actual - expected), `${label}: ${actual}, not ${expected}`)
      .toBeLessThanOrEqual(tolerance * scale);
}
