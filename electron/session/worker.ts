/** A pool thread: it runs one job at a time, and is the only place where kernels are called. */
import { parentPort, workerData } from 'node:worker_threads';
import { CONTROL, REPORTS } from '../compile/frame.js';
import { scalarOperator } from '../compile/scalar.js';
import { NO_INPUTS } from '../native/kernel.js';
import type { Kernel } from '../native/kernel.js';
import { bandOf } from '../runtime/bands.js';
import { toFailure } from '../runtime/job.js';
import type { Job, Reply } from '../runtime/job.js';
import { Loader } from '../runtime/loader.js';
import type { Task } from '../runtime/task.js';
import { tasks } from './tasks.js';

const control = workerData as Int32Array;
const loader = new Loader(control);

function evaluate({
  kernel: spec,
  inputs,
  out,
  bands,
}: Job & { kind: 'evaluate' }): Float64Array | undefined {
  const { varying = NO_INPUTS, n, rows = NO_INPUTS, m } = inputs;
  const kernel = loader.load(spec);
  const values = out ?? new Float64Array(n * m * spec.program.outputs.length);
  if (!bands) kernel.run(varying, n, rows, m, values);
  else {
    for (let band; (band = Atomics.add(bands.next, 0, 1)) < bands.count;)
      kernel.run(varying, n, rows, m, values, bandOf(inputs, band, bands.count));
  }
  return out ? undefined : values;
}

function perform(job: Job): unknown {
  if (job.kind === 'evaluate') return evaluate(job);
  if (job.kind === 'resolve') return loader.resolve(job.foreign, 0).name;
  const kernels: Record<string, Kernel> = Object.fromEntries(
    Object.entries(job.kernels).map(([name, spec]) => [name, loader.load(spec)]),
  );
  const task = tasks[job.name] as Task<string, unknown, unknown>;
  return task(kernels, job.args, { check: () => loader.check(), scalar: scalarOperator });
}

async function answer(job: Job): Promise<void> {
  const send = (reply: Reply): void => parentPort?.postMessage(reply);
  try {
    const value = await perform(job);
    send({ outcome: { value, reports: REPORTS.filter((report) => control[CONTROL[report]] !== 0) } });
  } catch (error) {
    send({ failure: toFailure(error) });
  }
}

parentPort?.on('message', (job: Job | 'stop') => {
  if (job !== 'stop') void answer(job);
  else {
    loader.dispose();
    parentPort?.close();
  }
});
