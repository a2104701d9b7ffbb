import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import type { Worksheet } from '../../../core/language/worksheet.js';
import type { Point } from '../../../core/scene/view.js';
import type { Run } from '../../engine/run.js';

/** For every x of a row at once, so that work which needs only x or only y is shared. */
export function gridProgram({ graph, x, y }: Worksheet, outputs: readonly Node[]): Program {
  return toProgram(graph, { varying: [x], rows: [y], outputs });
}

/** For points anywhere in the plane. */
export function pointsProgram({ graph, x, y }: Worksheet, outputs: readonly Node[]): Program {
  return toProgram(graph, { varying: [x, y], outputs });
}

/** Each output of a grid program at one point. */
export function valuesAt(run: Run, program: Program, { x, y }: Point): Promise<Float64Array> {
  return run.evaluate(program, { varying: Float64Array.of(x), n: 1, rows: Float64Array.of(y), m: 1 });
}

/** A turn of a fixed sequence of jobs: those numbered `first`, `first + stride`, …. */
export interface Share {
  readonly first: number;
  readonly stride: number;
}

/** Deals `count` jobs round the threads, which evens out their load, and lists the results in job order. */
export async function deal<T>(
  { threads }: Pick<Run, 'threads'>,
  count: number,
  work: (share: Share) => Promise<T[]>,
): Promise<T[]> {
  const stride = Math.min(threads, count);
  const shares = await Promise.all(Array.from({ length: stride }, (_, first) => work({ first, stride })));
  return Array.from({ length: count }, (_, job) => shares[job % stride][Math.floor(job / stride)]);
}

/** The worker's side of `deal`. */
export function doShare<T>({ first, stride }: Share, count: number, job: (index: number) => T): T[] {
  const results: T[] = [];
  for (let index = first; index < count; index += stride) results.push(job(index));
  return results;
}
