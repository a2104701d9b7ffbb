import { NO_INPUTS } from '../../native/kernel.js';
import { sharedArray } from '../../runtime/bands.js';
import type { Task } from '../../runtime/task.js';
import { BlockEvaluator } from './blocks.js';

interface Args {
  readonly columns: readonly Float64Array[];
  readonly parameters?: Float64Array;
}

/** Every output at every row, on shared memory. */
export const evaluateColumns: Task<'formulas', Args, Float64Array[]> = (
  { formulas },
  { columns, parameters = NO_INPUTS },
) => {
  const { length } = columns[0];
  const results = formulas.program.outputs.map(() => sharedArray(length));
  const blocks = new BlockEvaluator(formulas, columns, 4096);
  const out = blocks.newOutput();
  for (let from = 0; from < length; from += blocks.size) {
    const count = blocks.run(from, parameters, out);
    results.forEach((result, k) => {
      result.set(out.subarray(k * count, (k + 1) * count), from);
    });
  }
  return results;
};

export const columnTasks = { evaluateColumns };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    column: typeof columnTasks;
  }
}
