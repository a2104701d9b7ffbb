import { RANGE_LOST } from '../../core/ir/wide/compare.js';
import { SourceError } from '../../core/language/diagnostic.js';
import { formatElement } from '../../core/language/lists/format.js';
import type { ListValue } from '../../core/language/lists/table.js';
import { partsOf } from '../../core/language/value.js';
import type { Scalar } from '../../core/language/value.js';
import { listValues } from '../plots/common/list-values.js';
import { faultOfConstant } from '../plots/out-of-domain.js';
import { TOO_DEEP } from './sheet-run.js';
import type { SheetRun } from './sheet-run.js';

export type Evaluated = { re: number; im?: number; warnings: string[] } | { error: SourceError };

/** Constant values. One that is undefined because of an argument has a warning that says so. */
export async function evaluateAll(run: SheetRun, values: readonly Scalar[]): Promise<Evaluated[]> {
  const quiet = run.with({ onWarning: undefined });
  const explain = async (result: Evaluated, i: number): Promise<Evaluated> => {
    if ('error' in result || ![result.re, result.im].includes(NaN)) return result;
    const fault = await faultOfConstant(quiet, partsOf(values[i]));
    return fault === undefined ? result : { ...result, warnings: [...result.warnings, fault] };
  };
  return Promise.all((await evaluateTogether(run, values)).map(explain));
}

/**
 * Constant values, from one kernel. If that has anything to report, the values that could be the cause
 * are halved until each report has its owner.
 */
async function evaluateTogether(run: SheetRun, values: readonly Scalar[]): Promise<Evaluated[]> {
  if (values.length === 0) return [];
  const warnings: string[] = [];
  const isOpen = (value: Scalar): boolean => partsOf(value).some((part) => part.open);
  let results: Evaluated[];
  let suspects: number[];
  try {
    const numbers = await run
      .with({ onWarning: ({ message }) => warnings.push(message) })
      .compiledConstants(values.flatMap(partsOf));
    let next = 0;
    results = values.map((value) => ({
      re: numbers[next++],
      im: 're' in value ? numbers[next++] : undefined,
      warnings: [],
    }));
    suspects =
      warnings.length === 0
        ? []
        : values.flatMap((value, i) => (isOpen(value) || warnings.includes(RANGE_LOST) ? [i] : []));
    if (suspects.length === 1) {
      const [only] = suspects;
      const tooDeep = warnings.includes(TOO_DEEP);
      return results.with(
        only,
        tooDeep ? { error: new SourceError(TOO_DEEP, { from: 0, to: 0 }) } : { ...results[only], warnings },
      );
    }
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    results = values.map(() => ({ error }));
    suspects = values.length === 1 ? [] : values.map((_, i) => i);
  }
  const half = Math.ceil(suspects.length / 2);
  for (const group of [suspects.slice(0, half), suspects.slice(half)]) {
    const again = await evaluateTogether(
      run,
      group.map((i) => values[i]),
    );
    group.forEach((i, k) => (results[i] = again[k]));
  }
  return results;
}

/** The whole of a list, as `[1, 4, 9]`, or a point. */
export async function listText(run: SheetRun, list: ListValue): Promise<string> {
  const columns = await listValues(list, run);
  const texts = Array.from(columns[0], (_, row) =>
    formatElement(
      list.form,
      columns.map((column) => column[row]),
    ),
  );
  return list.single ? texts[0] : `[${texts.join(', ')}]`;
}
