import { createHash } from 'node:crypto';
import type { Node } from '../../core/ir/node.js';
import { toProgram } from '../../core/ir/program.js';
import type { Program } from '../../core/ir/program.js';
import { RANGE_LOST } from '../../core/ir/wide/compare.js';
import { SourceError } from '../../core/language/diagnostic.js';
import type { Diagnostic, Fix, Range } from '../../core/language/diagnostic.js';
import type { Worksheet } from '../../core/language/worksheet.js';
import { LIMITS } from '../../core/limits.js';
import type { Compiled } from '../compile/compiler.js';
import { REPORTS } from '../compile/frame.js';
import type { Report } from '../compile/frame.js';
import { fold } from '../compile/scalar.js';
import { isPath } from '../native/libdl/names.js';
import { folder } from '../plots/common/list-values.js';
import { RunError } from '../run-error.js';
import { shapeOf } from '../runtime/backend.js';
import type { Blueprint } from '../runtime/backend.js';
import { evaluateInBands, sharedArray } from '../runtime/bands.js';
import { locateExtern, UntrustedError } from '../runtime/externs.js';
import type { Job, Outcome } from '../runtime/job.js';
import { ForeignError, MissingKernel } from '../runtime/loader.js';
import type { ForeignFunction, KernelSpec } from '../runtime/loader.js';
import type { Kept } from '../runtime/results.js';
import type { Inputs, Run, TaskArgs, TaskName, TaskPrograms, TaskResult } from '../runtime/run.js';
import { unlimited } from '../runtime/shared-work.js';
import { wideForm, WideNeeded } from '../runtime/wide-redo.js';
import type { Engine } from './engine.js';
import { computeTable, identifyTable } from './precomputed.js';

export interface RunOptions {
  /** Defaults to the working folder. */
  readonly directory?: string;
  readonly signal?: AbortSignal;
  /** Where warnings are placed. */
  readonly statement?: Range;
  readonly onWarning?: (warning: Diagnostic) => void;
  readonly onWatch?: (path: string) => void;
  /** Told of each kernel that runs: its native code, or undefined for the portable back end. */
  readonly onKernel?: (compiled: Compiled | undefined) => void;
  /** Told of each kernel that a result rests on, before it runs, and again when that result is recalled. */
  readonly onBlueprint?: (blueprint: Blueprint) => void;
  /** With this, nothing waits for the compiler: the portable back end stands in, and this is told what for. */
  readonly onStandIn?: (blueprint: Blueprint) => void;
  /** Defaults to trusting every library. */
  readonly trusts?: (identity: string) => boolean;
}

export const TOO_DEEP = `The recursion went deeper than the limit of ${LIMITS.recursionDepth.toLocaleString('en')} calls, so the value is undefined.`;

const WARNINGS: Record<Report, string> = {
  divergence: 'An integral did not converge, so it is undefined.',
  unresolved:
    'An integral may be wrong: its integrand could have a peak or a pulse that was too narrow, too far out or too often repeated to resolve.',
  unsettled:
    'A search could not be settled, and may have missed a solution or an extreme: somewhere in its range the function varies too fast, or cannot be told from 0. Narrow the range.',
  unbounded: 'A function rises or falls without bound at a pole, so its extreme is undefined.',
  tooDeep: TOO_DEEP,
  rangeLost: RANGE_LOST,
};

const NOWHERE: Range = { from: 0, to: 0 };
const HUGE_WEIGHT = 100_000;
const MOST_WATCHED_CANDIDATES = 12;

const readsTables = (value: unknown): value is Program =>
  typeof value === 'object' &&
  value !== null &&
  'instructions' in value &&
  (value as Program).tables.length > 0;

export class SheetRun implements Run {
  readonly directory: string;
  readonly signal: AbortSignal;
  readonly threads: number;

  constructor(
    private readonly engine: Engine,
    readonly sheet: Worksheet,
    private readonly options: RunOptions,
    /** Shared with derived runs, so that all see the same build of a library. */
    private readonly located = new Map<number, ForeignFunction>(),
  ) {
    this.directory = options.directory ?? process.cwd();
    this.signal = unlimited(options.signal ?? new AbortController().signal);
    this.threads = engine.threads;
  }

  with(options: RunOptions): SheetRun {
    return new SheetRun(this.engine, this.sheet, { ...this.options, ...options }, this.located);
  }

  on(statement: Range): SheetRun {
    return this.with({ statement });
  }

  /** The same work on the same text, checked with other values. */
  of(sheet: Worksheet): SheetRun {
    return new SheetRun(this.engine, sheet, this.options, this.located);
  }

  narrowed(part: Pick<Worksheet, 'plots' | 'view'>): this {
    return this.of({ ...this.sheet, ...part }) as this;
  }

  async task<Name extends TaskName>(
    name: Name,
    programs: TaskPrograms<Name>,
    args: TaskArgs<Name>,
  ): Promise<TaskResult<Name>> {
    const entries = Object.entries<Program | undefined>(programs).flatMap(([role, program]) =>
      program ? [{ role, program }] : [],
    );
    const value = await this.perform(async () => {
      const specs = await Promise.all(
        entries.map(async ({ role, program }) => [role, await this.specify(program)] as const),
      );
      return this.execute({
        kind: 'task',
        name,
        kernels: Object.fromEntries(specs),
        args: await this.withTables(args),
      });
    });
    return value as TaskResult<Name>;
  }

  async evaluate(program: Program, inputs: Inputs, given?: Float64Array): Promise<Float64Array> {
    const out = given ?? sharedArray(inputs.n * inputs.m * program.outputs.length);
    const values = await this.perform(async () => {
      const kernel = await this.specify(program);
      if (kernel.foreign.length > 0) return this.execute({ kind: 'evaluate', kernel, inputs });
      return evaluateInBands(this.engine.pool, this.threads, { kernel, inputs, out }, this.signal);
    });
    if (values !== out) out.set(values as Float64Array);
    return out;
  }

  async constants(nodes: readonly Node[]): Promise<number[]> {
    if (!nodes.some((node) => node.open)) return this.fold(nodes);
    return (await folder(nodes, this))?.() ?? this.compiledConstants(nodes);
  }

  table(number: number): Promise<Float64Array> {
    return computeTable(number, this);
  }

  /** As `constants`, but on the chosen back end even where folding would do. */
  async compiledConstants(nodes: readonly Node[]): Promise<number[]> {
    // Generating JavaScript for a huge formula that runs once takes ten times as long as folding it.
    const huge = nodes.some(({ weight }) => weight >= HUGE_WEIGHT) && !nodes.some(({ open }) => open);
    if (huge && (await this.engine.backend.declines(HUGE_WEIGHT))) return this.fold(nodes);
    return [...(await this.evaluate(toProgram(this.sheet.graph, { outputs: nodes }), { n: 1, m: 1 }))];
  }

  async cached<T>(key: string, compute: (run: Run) => Promise<T>): Promise<T> {
    const { value, warnings, watched, blueprints } = await this.engine.results.get(
      key,
      this.signal,
      async (signal): Promise<Kept> => {
        const reported: Kept['warnings'][number][] = [];
        const paths: string[] = [];
        const used = new Map<string, Blueprint>();
        const own = this.options.statement ?? NOWHERE;
        const run = this.with({
          signal,
          onStandIn: undefined,
          onBlueprint: (blueprint) => {
            used.set(blueprint.structure, blueprint);
            this.options.onBlueprint?.(blueprint);
          },
          // The text may move before the result is used again, so a warning on this statement keeps no place.
          onWarning: ({ message, range }) =>
            reported.push({ message, range: range.from === own.from ? undefined : range }),
          onWatch: (path) => {
            paths.push(path);
            this.watch(path);
          },
        });
        return {
          value: await compute(run),
          warnings: reported,
          watched: paths,
          blueprints: [...used.values()],
        };
      },
    );
    for (const { message, range } of warnings) this.warn(message, range);
    for (const path of watched) this.watch(path);
    for (const blueprint of blueprints) this.options.onBlueprint?.(blueprint);
    return value as T;
  }

  /** `known` keeps a table that many others read from being gone through for each. */
  async identify(program: Program, known = new Map<number, string>()): Promise<string> {
    const hash = createHash('sha1').update(shapeOf(program)).update(new Float64Array(program.literals));
    for (const index of program.externs) {
      const { stamp, symbol, integers } = this.foreign(index);
      hash.update(JSON.stringify([stamp, symbol, integers]));
    }
    for (const table of program.tables) {
      const identity =
        known.get(table) ?? (await identifyTable(table, this, (inputs) => this.identify(inputs, known)));
      known.set(table, identity);
      hash.update(identity);
    }
    return hash.digest('base64');
  }

  warn(message: string, range = this.options.statement ?? NOWHERE, fixes: readonly Fix[] = []): void {
    this.options.onWarning?.({ severity: 'warning', message, range, fixes });
  }

  watch(path: string): void {
    this.options.onWatch?.(path);
  }

  /** Loads an extern's library and finds its symbol, or throws why not. */
  async checkExtern(index: number): Promise<void> {
    const foreign = this.foreign(index);
    await this.cached(`extern ${foreign.stamp} ${foreign.symbol}`, async (run) => {
      const inner = this.with({ signal: run.signal });
      await inner.perform(() => inner.execute({ kind: 'resolve', foreign }));
    });
  }

  blueprint(program: Program): Blueprint {
    const foreignTypes = program.externs.map((index) => this.sheet.externs[index].integers);
    return { program, foreignTypes, structure: shapeOf(program) + JSON.stringify(foreignTypes) };
  }

  private fold(nodes: readonly Node[]): number[] {
    return fold(nodes, () => this.warn(RANGE_LOST));
  }

  private foreign(index: number): ForeignFunction {
    const extern = this.sheet.externs[index];
    const foreign =
      this.located.get(index) ??
      locateExtern(extern, index, { directory: this.directory, searchPath: this.engine.libraryPath });
    this.located.set(index, foreign);
    const { name, identity, path, tried } = foreign.library;
    for (const candidate of path ? [path] : tried.slice(0, MOST_WATCHED_CANDIDATES)) this.watch(candidate);
    // A file that is not there needs no trust to be reported missing, and is never opened.
    const absent = isPath(name) && !path;
    if (!absent && this.options.trusts?.(identity) === false) throw new UntrustedError(extern, identity);
    return foreign;
  }

  private async native(blueprint: Blueprint): Promise<Compiled | undefined> {
    const { backend } = this.engine;
    const { onStandIn } = this.options;
    if (!onStandIn) return backend.compile(blueprint, this.signal);
    const available = await backend.available(blueprint);
    if (!available) onStandIn(blueprint);
    return available?.compiled;
  }

  private async specify(program: Program): Promise<KernelSpec> {
    const blueprint = this.blueprint(program);
    this.options.onBlueprint?.(blueprint);
    const foreign = program.externs.map((index) => this.foreign(index));
    const [compiled, ...tables] = await Promise.all([
      this.native(blueprint),
      ...program.tables.map(async (table) => computeTable(table, this)),
    ]);
    this.options.onKernel?.(compiled);
    const { structure } = blueprint;
    const wide =
      compiled && this.engine.backend.widened.has(structure) ? await this.wide(blueprint) : undefined;
    return {
      program: tables.length > 0 ? { ...program, tableValues: tables } : program,
      structure,
      compiled,
      wide,
      foreign,
      tables,
    };
  }

  private async wide({ program, foreignTypes, structure }: Blueprint): Promise<KernelSpec['wide']> {
    const form = wideForm(program, structure);
    const types = form.externs.map((index) => foreignTypes[index]);
    return {
      compiled: await this.native({ program: form, foreignTypes: types, structure: `wide ${structure}` }),
    };
  }

  /** A Program among a task's arguments is for interval arithmetic, which reads tables as a kernel does. */
  private async withTables(args: object): Promise<object> {
    const filled = [];
    for (const [name, value] of Object.entries(args)) {
      if (!readsTables(value)) continue;
      const tableValues = await Promise.all(value.tables.map((table) => this.table(table)));
      filled.push([name, { ...value, tableValues }] as const);
    }
    return filled.length > 0 ? { ...args, ...Object.fromEntries(filled) } : args;
  }

  private execute(job: Job): Promise<Outcome> {
    return this.engine.executorFor(job).run(job, this.signal);
  }

  private async perform(attempt: () => Promise<Outcome>, retries = 1): Promise<unknown> {
    try {
      const { value, reports } = await attempt();
      for (const report of REPORTS) if (reports.includes(report)) this.warn(WARNINGS[report]);
      return value;
    } catch (error) {
      if (error instanceof ForeignError)
        throw new SourceError(error.message, this.sheet.externs[error.externs[0]].range);
      if (error instanceof WideNeeded) {
        this.engine.backend.widened.add(error.message);
        return this.perform(attempt, retries);
      }
      if (!(error instanceof MissingKernel)) throw error;
      if (retries === 0) throw new RunError(error.message);
      // Another instance, or the user, has emptied the cache.
      this.engine.backend.forget();
      return this.perform(attempt, retries - 1);
    }
  }
}
