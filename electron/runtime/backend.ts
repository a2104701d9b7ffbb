import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { BackendChoice } from '../../core/ipc/live.js';
import type { Program } from '../../core/ir/program.js';
import { CompileError, Compiler, CompileTimeout } from '../compile/compiler.js';
import type { Compiled } from '../compile/compiler.js';
import { generate } from '../compile/source/generate.js';
import { PORTABLE } from '../compile/target.js';
import type { ForeignTypes } from '../compile/target.js';
import { findToolchain, missingCompiler } from '../compile/toolchain.js';
import { Cancelled } from '../native/kernel.js';
import { RunError } from '../run-error.js';
import { SharedWork } from './shared-work.js';

/** The back end that was asked for cannot run at all. */
export class BackendError extends RunError {}

/** A Program, and what its generated source depends on besides. */
export interface Blueprint {
  readonly program: Program;
  readonly foreignTypes: ForeignTypes;
  readonly structure: string;
}

/** Beyond this, `auto` does not wait for a compiler that would take longer than most runs. */
const LARGEST_AUTO_COMPILED = 40_000;

const REST_MS = 60_000;

const shapes = new WeakMap<Program, string>();

/** Equal for programs that differ only in their literals. */
export function shapeOf(program: Program): string {
  let shape = shapes.get(program);
  if (!shape) {
    const { instructions, varying, rows, outputs, procedures } = program;
    const steps = instructions.map(
      ({ op, imm, args }) => `${op} ${Object.is(imm, -0) ? '-0' : imm} ${args.join()}`,
    );
    shape = createHash('sha1')
      .update(JSON.stringify([varying, rows, outputs, procedures]))
      .update(steps.join(';'))
      .digest('base64');
    shapes.set(program, shape);
  }
  return shape;
}

/** Gives each Program native code, or says that the portable back end is to run it. */
export class Backend {
  /** What the user should know of how their formulas run. */
  notice?: string;
  /** The structures whose wide form some job has needed. */
  readonly widened = new Set<string>();
  private readonly compiler: Promise<Compiler | undefined>;
  /** An entry is empty where `auto` has given up compiling. */
  private readonly known = new LRUCache<string, { compiled?: Compiled }>({ max: 300 });
  private readonly compiles = new SharedWork<Compiled | undefined>();
  private readonly turns: (() => void)[] = [];
  private readonly disposal = new AbortController();
  private running = 0;
  /** After a hang, `auto` leaves the compiler alone until then, rather than wait again for each kernel. */
  private restUntil = 0;

  constructor(
    private readonly choice: BackendChoice,
    private readonly parallel: number,
    private readonly command?: string,
  ) {
    const language = choice === 'd' ? 'd' : 'c';
    this.compiler =
      choice === 'portable'
        ? Promise.resolve(undefined)
        : findToolchain(language, this.disposal.signal, command).then((toolchain) => {
            if (!toolchain && choice === 'auto')
              this.notice = `Using the slower portable back end. ${missingCompiler(language, command)}`;
            return toolchain && new Compiler(toolchain);
          });
  }

  /** Undefined if the portable back end serves. */
  async ready(): Promise<Compiler | undefined> {
    const compiler = await this.compiler;
    if (!compiler && (this.choice === 'c' || this.choice === 'd'))
      throw new BackendError(missingCompiler(this.choice, this.command));
    return compiler;
  }

  /** Whether so many operations go to the portable back end, whatever they are. */
  async declines(operations: number): Promise<boolean> {
    return !(await this.ready()) || (this.choice === 'auto' && operations > LARGEST_AUTO_COMPILED);
  }

  async source({ program, foreignTypes }: Blueprint): Promise<string> {
    return generate(program, (await this.ready())?.target ?? PORTABLE, foreignTypes).text;
  }

  /** What `compile` would give, if that is known without a look at the disk. */
  async available({ program, structure }: Blueprint): Promise<{ compiled?: Compiled } | undefined> {
    if (await this.declines(program.instructions.length)) return {};
    return this.known.get(structure);
  }

  /** Only the callers that waited for the compiler see a `compileMs`. */
  async compile(blueprint: Blueprint, signal: AbortSignal): Promise<Compiled | undefined> {
    const available = await this.available(blueprint);
    return available
      ? available.compiled
      : this.compiles.join(blueprint.structure, signal, (stop) => this.build(blueprint, stop));
  }

  isCompiling({ structure }: Blueprint): boolean {
    return this.compiles.has(structure);
  }

  forget(): void {
    this.known.clear();
  }

  async dispose(): Promise<void> {
    this.disposal.abort();
    await this.compiles.dispose();
    await (await this.compiler)?.dispose();
  }

  private async build(
    { program, foreignTypes, structure }: Blueprint,
    signal: AbortSignal,
  ): Promise<Compiled | undefined> {
    const compiler = await this.ready();
    if (this.running < this.parallel) this.running++;
    else await new Promise<void>((resolve) => this.turns.push(resolve));
    try {
      if (signal.aborted) throw new Cancelled();
      if (performance.now() < this.restUntil) return undefined;
      const compiled = await compiler?.compile(program, foreignTypes, signal);
      this.notice = compiler?.notice;
      this.known.set(structure, { compiled: compiled && { ...compiled, compileMs: undefined } });
      return compiled;
    } catch (error) {
      if (!(error instanceof CompileError) || this.choice !== 'auto') throw error;
      this.notice = `Using the slower portable back end. ${error.message}`;
      this.known.set(structure, {});
      if (error instanceof CompileTimeout) this.restUntil = performance.now() + REST_MS;
      return undefined;
    } finally {
      const next = this.turns.shift();
      if (next) next();
      else this.running--;
    }
  }
}
