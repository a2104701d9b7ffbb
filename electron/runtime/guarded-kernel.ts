import type { Program } from '../../core/ir/program.js';
import { CONTROL, FRAME, REPORTS } from '../compile/frame.js';
import { scalarOperator } from '../compile/scalar.js';
import { Cancelled } from '../native/kernel.js';
import type { Kernel } from '../native/kernel.js';
import { RangeScreen } from './range-screen.js';
import type { Call, Extent } from './range-screen.js';
import { WideRedo } from './wide-redo.js';

export type Entry = (
  frame: Float64Array,
  varying: Float64Array,
  rows: Float64Array,
  results: Float64Array,
) => void;

/** A kernel's code, with a frame that holds its literals and links. */
export interface Linked {
  readonly frame: Float64Array;
  readonly entry: Entry;
}

export interface Forms {
  readonly native: boolean;
  /** Native code always `watches` for range errors. JavaScript is slower if it does. */
  plain(watches: boolean): Linked;
  wide(probing: boolean): Linked;
}

/** The control words that a wide kernel sets again by itself. */
const RENEWED = REPORTS.filter((report) => report !== 'rangeLost').map((report) => CONTROL[report]);

/** For a call of fewer points, watching costs less than finding out anew that there is no need. */
const FEW_POINTS = 256;

const whole = (n: number, m: number): Extent => ({ firstPoint: 0, endPoint: n, firstRow: 0, endRow: m });

/** A loaded Program, whose results are right even where a step overflows or underflows. */
export class GuardedKernel implements Kernel {
  private readonly screen: RangeScreen;
  private readonly reports: boolean;
  private readonly before = new Int32Array(CONTROL.length);
  private watching?: Linked;
  private heedless?: Linked;
  private redo?: WideRedo;

  constructor(
    readonly program: Program,
    private readonly forms: Forms,
    private readonly control: Int32Array,
  ) {
    this.screen = new RangeScreen(program, scalarOperator);
    this.reports = program.instructions.some(({ op }) => op === 'integral' || op === 'call');
    if (forms.native) this.watching = forms.plain(true);
  }

  /** `part`: only these points and rows. */
  run(
    varying: Float64Array,
    n: number,
    rows: Float64Array,
    m: number,
    out: Float64Array,
    part?: Extent,
  ): void {
    const { program, forms, control } = this;
    // Native code trusts these lengths.
    if (
      varying.length < n * program.varying.length ||
      rows.length < m * program.rows.length ||
      out.length < n * m * program.outputs.length
    ) {
      throw new RangeError('An array is too short for the kernel.');
    }
    if (!forms.native && (n * m >= FEW_POINTS || (this.heedless && !this.watching))) {
      if (!this.screen.harmsIn({ varying, n, rows, m, out, part: part ?? whole(n, m) })) {
        this.call((this.heedless ??= forms.plain(false)), varying, n, rows, m, out, part);
        return;
      }
    }
    if (this.reports) this.before.set(control);
    if (this.call((this.watching ??= forms.plain(true)), varying, n, rows, m, out, part))
      this.mend({ varying, n, rows, m, out, part: part ?? whole(n, m) });
  }

  private mend(call: Call): void {
    const harms = this.screen.harmsIn(call);
    if (!harms) return;
    // An integral may have failed only through the overflow. If not, the wide kernel will say so again.
    const reported = this.reports && this.withdrawReports(this.before);
    (this.redo ??= this.makeRedo()).run(call, harms, reported);
  }

  /** Tells whether a step left the range. A solver calls this millions of times, so it allocates nothing. */
  private call(
    { frame, entry }: Linked,
    varying: Float64Array,
    n: number,
    rows: Float64Array,
    m: number,
    out: Float64Array,
    part?: Extent,
  ): boolean {
    frame[FRAME.points] = n;
    frame[FRAME.rows] = m;
    frame[FRAME.firstPoint] = part ? part.firstPoint : 0;
    frame[FRAME.endPoint] = part ? part.endPoint : n;
    frame[FRAME.firstRow] = part ? part.firstRow : 0;
    frame[FRAME.endRow] = part ? part.endRow : m;
    frame[FRAME.rangeError] = 0;
    if (n > 0 && m > 0) entry(frame, varying, rows, out);
    if (Atomics.load(this.control, CONTROL.cancel) !== 0) throw new Cancelled();
    return frame[FRAME.rangeError] !== 0;
  }

  /** Puts the reports back as they were, and tells whether any had changed. */
  private withdrawReports(before: Int32Array): boolean {
    const changed = RENEWED.some((word) => this.control[word] !== before[word]);
    for (const word of RENEWED) this.control[word] = before[word];
    return changed;
  }

  private makeRedo(): WideRedo {
    const { program, forms, control } = this;
    const kernel = (probing: boolean): Kernel['run'] => {
      let linked: Linked | undefined;
      return (...args) => void this.call((linked ??= forms.wide(probing)), ...args);
    };
    const probe = kernel(true);
    return new WideRedo(program, this.screen, {
      strays: ({ varying, n, rows, m, out, part }) =>
        this.call((this.watching ??= forms.plain(true)), varying, n, rows, m, out, part),
      wide: kernel(false),
      probe: (...args) => {
        if (this.reports) this.before.set(control);
        probe(...args);
        if (this.reports) this.withdrawReports(this.before);
      },
      lose: () => void Atomics.store(control, CONTROL.rangeLost, 1),
    });
  }
}
