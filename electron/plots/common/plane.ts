import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import type { Worksheet } from '../../../core/language/worksheet.js';
import type { Point } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';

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
