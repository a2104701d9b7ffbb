import type { Node } from '../../core/ir/node.js';
import type { Program } from '../../core/ir/program.js';
import type { Fix, Range } from '../../core/language/diagnostic.js';
import type { Worksheet } from '../../core/language/worksheet.js';

/**
 * Everything that a worker can be asked to do, by name. Each folder adds its own in its `tasks.ts`, which
 * makes the type checker ask for them in `session/tasks.ts`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface TaskGroups {}

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;
export type Tasks = Intersection<TaskGroups[keyof TaskGroups]>;

export type TaskName = keyof Tasks;
export type TaskPrograms<Name extends TaskName> = {
  readonly [K in keyof Parameters<Tasks[Name]>[0]]: Program;
};
export type TaskArgs<Name extends TaskName> = Parameters<Tasks[Name]>[1];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/**
 * The engine's services to one piece of work on one worksheet. Methods reject with `Cancelled` after
 * `signal` aborts, and with `SourceError` or `RunError` for what the user can mend.
 */
export interface Run {
  readonly sheet: Worksheet;
  /** What the worksheet's relative paths start from. */
  readonly directory: string;
  readonly signal: AbortSignal;
  /** How many tasks can run at once. */
  readonly threads: number;

  /** The same run, with its warnings placed on this statement. */
  on(statement: Range): Run;

  /** The same run, seeing only some of the worksheet's plots, in a view of their own. */
  narrowed(part: Pick<Worksheet, 'plots' | 'view'>): this;

  /** Compiles the programs unless they are cached, then runs the task on them. */
  task<Name extends TaskName>(
    name: Name,
    programs: TaskPrograms<Name>,
    args: TaskArgs<Name>,
  ): Promise<TaskResult<Name>>;

  /** `Kernel.run`, shared among the threads. `out`, if given, must be on a SharedArrayBuffer. */
  evaluate(program: Program, inputs: Inputs, out?: Float64Array): Promise<Float64Array>;

  /** The values of nodes that depend on no variable. */
  constants(nodes: readonly Node[]): Promise<number[]>;
  /** One of the worksheet's precomputed tables, which must not be written to. */
  table(number: number): Promise<Float64Array>;

  /**
   * Keeps a result between runs, so that a pan does not solve an ODE or read a file again. The key
   * must name all that the result depends on: see `identify`. Warnings are kept with it.
   */
  cached<T>(key: string, compute: (run: Run) => Promise<T>): Promise<T>;

  /** Differs whenever the program's results may: it covers literals, foreign libraries and tables. */
  identify(program: Program): Promise<string>;

  /** Reports a warning on the statement being worked on, or on `range`. */
  warn(message: string, range?: Range, fixes?: readonly Fix[]): void;

  /** Notes that the results depend on a file, so that the window redraws when it changes. */
  watch(path: string): void;
}

export interface Inputs {
  readonly varying?: Float64Array;
  readonly n: number;
  readonly rows?: Float64Array;
  readonly m: number;
}
