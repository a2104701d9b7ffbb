import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evaluateAll } from '../../../electron/session/expressions.js';
import { BACKENDS, withRun } from '../../support/engine.js';

const rows = readFileSync(new URL('../../fixtures/hard-numbers.tsv', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => line && !line.startsWith('#'))
  .map((line) => line.split('\t'));

test.each(BACKENDS)(
  '$name: pulses, windows, SI units, overflows and recursions give their values',
  async (backend) => {
    for (const definitions of new Set(rows.map(([first]) => first))) {
      const own = rows.filter(([first]) => first === definitions);
      const results = await withRun(
        definitions.replaceAll(' ;; ', '\n'),
        (run) =>
          evaluateAll(
            run,
            own.map(([, expression]) => run.sheet.expression(expression)),
          ),
        { backend },
      );
      own.forEach(([, expression, value, tolerance], k) => {
        expect(results[k].warnings, expression).toEqual([]);
        if (value === 'inf') expect(results[k].re, expression).toBe(Infinity);
        else
          expect(Math.abs(results[k].re / Number(value) - 1), expression).toBeLessThan(
            Number(tolerance) + Number.EPSILON,
          );
      });
    }
  },
);
