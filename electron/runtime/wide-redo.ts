// Redoes with wide exponents the points of a call that an overflow or underflow may have spoilt.
//
// A value is replaced only if the wide one differs from it, and the wide kernel gives the same bits where no
// step leaves the range. So it does not matter which other points are redone with it, or why.

import { LRUCache } from 'lru-cache';
import type { Program } from '../../core/ir/program.js';
import { differs, isLost, NEGLIGIBLE, ROUNDING } from '../../core/ir/wide/compare.js';
import { LARGEST_WIDENED, widen } from '../../core/ir/wide/widen.js';
import type { Harm } from '../../core/tape/range-errors.js';
import { isShort } from '../compile/source/generate.js';
import type { Variant } from '../compile/source/generate.js';
import type { Kernel } from '../native/kernel.js';
import type { Call, RangeScreen } from './range-screen.js';

/** The job is to be sent again with native code for the wide form of the Program of this structure. */
export class WideNeeded extends Error {}

/** The wide form of a longer Program would keep a compiler busy for many seconds. */
const LARGEST_COMPILED = 2000;

/** Whether the wide form of a native kernel is worth compiling too. It must not depend on the call. */
export function compilesWide({ instructions, varying, rows }: Program): boolean {
  const repeats =
    varying.length + rows.length > 0 || instructions.some(({ op }) => op === 'loop' || op === 'call');
  return repeats && instructions.length <= LARGEST_COMPILED;
}

const forms = new LRUCache<string, Variant>({ max: 48 });

export function wideForm(program: Program, structure: string): Variant {
  const form = forms.get(structure) ?? { ...widen(program), short: isShort(program) };
  forms.set(structure, form);
  return form;
}

/** Quadrature may take other steps on a wide integrand. */
const toleranceOf = ({ instructions }: Program): number =>
  instructions.some(({ op }) => op === 'integral') ? 2 ** -34 : ROUNDING;
/** A value this many times its error is well within either tolerance. */
const MARGIN = 2 ** 50;

/** Lost values are looked for at so many points of so many rows of a call. */
const PROBED_POINTS = 256;
const PROBED_ROWS = 8;

const isSuspect = (value: number, { error, nonFinite }: Harm): boolean =>
  Number.isFinite(value) ? Math.abs(value) < error * MARGIN : nonFinite;

export interface WideKernels {
  /** Runs the plain kernel again, and tells whether a step left the range. */
  strays(call: Call): boolean;
  readonly wide: Kernel['run'];
  /** Runs the wide kernel, probing. */
  readonly probe: Kernel['run'];
  /** Warns that a value was lost. */
  lose(): void;
}

export class WideRedo {
  private readonly tolerance: number;
  private readonly row: Float64Array;
  private points = new Int32Array(0);
  private inputs = new Float64Array(0);
  private values = new Float64Array(0);
  private probed = new Float64Array(0);

  constructor(
    private readonly program: Program,
    private readonly screen: RangeScreen,
    private readonly kernels: WideKernels,
  ) {
    this.tolerance = toleranceOf(program);
    this.row = new Float64Array(program.rows.length);
  }

  /** With `all`, every point is redone. */
  run(call: Call, harms: readonly Harm[], all: boolean): void {
    const { firstPoint, endPoint, firstRow, endRow } = call.part;
    this.reserve(endPoint - firstPoint);
    const blind = !all && endRow - firstRow > 1 && harms.some(({ error }) => error === Infinity);
    let nextProbed = firstRow;
    for (let j = firstRow; j < endRow; j++) {
      if (blind && !this.kernels.strays({ ...call, part: { ...call.part, firstRow: j, endRow: j + 1 } }))
        continue;
      const count = this.select(call, j, harms, all);
      if (count === 0) continue;
      if (this.program.instructions.length > LARGEST_WIDENED) {
        this.kernels.lose();
        return;
      }
      this.gather(call, j, count, 1);
      this.kernels.wide(this.inputs, count, this.row, 1, this.values);
      this.replace(call, j, count, harms);
      if (j < nextProbed) continue;
      nextProbed = j + (endRow - firstRow) / PROBED_ROWS;
      this.probe(call, j, count);
    }
  }

  private reserve(count: number): void {
    if (this.points.length >= count) return;
    const { varying, outputs } = this.program;
    this.points = new Int32Array(count);
    this.inputs = new Float64Array(count * varying.length);
    this.values = new Float64Array(count * outputs.length);
    this.probed = new Float64Array(Math.min(count, PROBED_POINTS) * outputs.length);
  }

  /** Lists the points of a row that are in doubt, and counts them. */
  private select({ n, m, out, part }: Call, j: number, harms: readonly Harm[], all: boolean): number {
    const { points } = this;
    let count = 0;
    for (let i = part.firstPoint; i < part.endPoint; i++) {
      let suspect = all;
      for (let k = 0; k < harms.length && !suspect; k++)
        suspect = isSuspect(out[(k * m + j) * n + i], harms[k]);
      if (suspect) points[count++] = i;
    }
    return count;
  }

  private gather({ varying, n, rows, m }: Call, j: number, count: number, stride: number): void {
    const { program, inputs, points, row } = this;
    for (let k = 0; k < program.varying.length; k++)
      for (let p = 0; p < count; p++) inputs[k * count + p] = varying[k * n + points[p * stride]];
    for (let k = 0; k < row.length; k++) row[k] = rows[k * m + j];
  }

  private replace(call: Call, j: number, count: number, harms: readonly Harm[]): void {
    const { n, m, out } = call;
    const { points, values, tolerance } = this;
    for (let k = 0; k < harms.length; k++) {
      for (let p = 0; p < count; p++) {
        const at = (k * m + j) * n + points[p];
        const wide = values[k * count + p];
        if (!differs(out[at], wide, tolerance) || !isSuspect(out[at], harms[k])) continue;
        // Among other neighbours this point might not have been looked at.
        const slight = Math.abs(out[at] - wide) < NEGLIGIBLE;
        if (!slight || this.screen.harmsAt(call, points[p], j)[k].error > 0) out[at] = wide;
      }
    }
  }

  private probe(call: Call, j: number, count: number): void {
    const { values, probed } = this;
    const stride = Math.ceil(count / PROBED_POINTS);
    const taken = Math.ceil(count / stride);
    this.gather(call, j, taken, stride);
    this.kernels.probe(this.inputs, taken, this.row, 1, probed);
    for (let k = 0; k < this.program.outputs.length; k++)
      for (let p = 0; p < taken; p++)
        if (isLost(values[k * count + p * stride], probed[k * taken + p])) this.kernels.lose();
  }
}
