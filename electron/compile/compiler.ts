import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Program } from '../../core/ir/program.js';
import { Cancelled } from '../native/kernel.js';
import { KernelLibrary } from '../native/kernel-library.js';
import { dlext } from '../native/libdl/index.js';
import { RunError } from '../run-error.js';
import { seconds } from '../time-limits.js';
import { KernelCache } from './cache.js';
import { findVectorFunctions, widestLanes } from './processor.js';
import { runTool } from './run-tool.js';
import { generate } from './source/generate.js';
import type { ForeignTypes, Target } from './target.js';
import { compilerArguments } from './toolchain.js';
import type { Build, Toolchain } from './toolchain.js';

export interface Compiled {
  readonly path: string;
  readonly language: 'c' | 'd';
  readonly frameLength: number;
  /** Undefined if it came from the cache. */
  readonly compileMs?: number;
}

export class CompileError extends RunError {}

export class CompileTimeout extends CompileError {}

/** The compiler ran and said no, which a plainer target or another folder may mend. */
class Rejected extends CompileError {}

/** Optimising pays less, and costs more, the longer the kernel; one that runs once gains nothing. */
function effortFor({ instructions, varying, rows }: Program): Build['effort'] {
  const repeats =
    varying.length + rows.length > 0 ||
    instructions.some(({ op }) => op === 'loop' || op === 'call' || op === 'integral');
  return !repeats || instructions.length > 6000 ? 0 : instructions.length > 400 ? 1 : 2;
}

/** The best target first, then ones that ask less of the compiler and its libraries. */
function targetsFor({ language, family }: Toolchain): Target[] {
  const widest = widestLanes();
  // D's vectors here rest on x86 assembly in the syntax that ldc2 and gdc share.
  const lanes = language === 'd' && (family === 'dmd' || widest < 4) ? 1 : widest;
  const vectorFunctions = findVectorFunctions(lanes);
  return [
    ...(Object.keys(vectorFunctions).length > 0 ? [{ language, lanes, vectorFunctions }] : []),
    ...(lanes > 1 ? [{ language, lanes, vectorFunctions: {} }] : []),
    { language, lanes: 1, vectorFunctions: {} },
  ];
}

const FULL = /No space left|quota exceeded|File too large/i;

/** A linker's own words come before its driver's "error", and say more. */
function firstComplaint(output: string): string {
  const lines = output.trim().split('\n');
  const telling =
    lines.find((line) => FULL.test(line)) ?? lines.find((line) => /error|cannot|undefined/i.test(line));
  return (telling ?? lines[0]).trim().slice(0, 300);
}

/** Turns Programs into loadable libraries with one toolchain. */
export class Compiler {
  target: Target;
  /** Why kernels are not kept in the usual folder. */
  private cacheProblem?: string;
  /** Why the best target is not used. */
  private targetProblem?: string;
  private readonly targets: Target[];
  /** Once a target has worked, no other is tried: results must not change in the middle of a run. */
  private proven = false;
  private usual?: Promise<KernelCache>;
  private spare?: Promise<KernelCache>;

  constructor(readonly toolchain: Toolchain) {
    this.targets = targetsFor(toolchain);
    [this.target] = this.targets;
  }

  async compile(program: Program, foreignTypes: ForeignTypes, signal: AbortSignal): Promise<Compiled> {
    let complaint: Rejected | undefined;
    for (const target of this.proven ? [this.target] : this.targets) {
      try {
        const compiled = await this.inAnyCache((cache) =>
          this.build(program, foreignTypes, target, cache, signal),
        );
        [this.target, this.proven] = [target, true];
        this.targetProblem ??= complaint?.message;
        return compiled;
      } catch (error) {
        if (!(error instanceof Rejected)) throw error;
        complaint ??= error;
      }
    }
    throw complaint as Rejected;
  }

  /** What makes this compiler less useful than it could be. */
  get notice(): string | undefined {
    if (this.cacheProblem)
      return `Compiled code is not being kept, as the cache cannot be used: ${this.cacheProblem}`;
    return (
      this.targetProblem &&
      `Using slower native code, as the fastest kind would not build. ${this.targetProblem}`
    );
  }

  async dispose(): Promise<void> {
    await (await this.spare?.catch(() => undefined))?.dispose();
  }

  private cache(): Promise<KernelCache> {
    return this.cacheProblem
      ? (this.spare ??= KernelCache.temporary())
      : (this.usual ??= KernelCache.persistent());
  }

  /** A cache that is read-only, full or `noexec` gives way to a temporary folder. */
  private async inAnyCache(build: (cache: KernelCache) => Promise<Compiled>): Promise<Compiled> {
    const spare = this.cacheProblem !== undefined;
    try {
      return await build(await this.cache());
    } catch (error) {
      if (!(error instanceof Error) || error instanceof Cancelled) throw error;
      const full = FULL.test(error.message);
      if (error instanceof CompileError && !full) throw error;
      if (spare)
        throw new CompileError(
          `Compiled code can be kept neither in the cache (${this.cacheProblem ?? ''}) nor in a temporary folder (${error.message}).`,
        );
      this.cacheProblem = error.message;
      return this.inAnyCache(build);
    }
  }

  private plan(program: Program, foreignTypes: ForeignTypes, target: Target): Plan {
    const { language, family, command, banner } = this.toolchain;
    const { text, frameLength } = generate(program, target, foreignTypes);
    const build = {
      source: language === 'd' ? 'funcImpl.d' : 'kernel.c',
      output: `kernel.${dlext}`,
      target,
      effort: effortFor(program),
    };
    const args = [...command, ...compilerArguments(family, build)];
    const key = createHash('sha256')
      .update(JSON.stringify([banner, args, process.arch, text]))
      .digest('hex')
      .slice(0, 32);
    return { ...build, text, frameLength, args, key };
  }

  private checked(compiled: Compiled): Compiled {
    new KernelLibrary(compiled.path, compiled.language).close();
    return compiled;
  }

  private async build(
    program: Program,
    foreignTypes: ForeignTypes,
    target: Target,
    cache: KernelCache,
    signal: AbortSignal,
  ): Promise<Compiled> {
    const plan = this.plan(program, foreignTypes, target);
    const { label, language } = this.toolchain;
    const known = await cache.find(plan.key);
    if (known) return this.checked({ path: known, language, frameLength: plan.frameLength });
    const started = performance.now();
    const path = await cache.add(plan.key, async (folder) => {
      await writeFile(join(folder, plan.source), plan.text);
      const { failure, output, timedOut } = await runTool(plan.args, {
        folder,
        signal,
        timeout: 1000 * (seconds('compile') + Math.floor(program.instructions.length / 1000)),
      });
      if (signal.aborted) throw new Cancelled();
      const built = join(folder, plan.output);
      if (!failure && existsSync(built)) return built;
      if (!failure) throw new CompileError(`The compiler (${label}) wrote no library.`);
      const message = `The compiler (${label}) ${failure}${output.trim() ? `: ${firstComplaint(output)}` : '.'}`;
      if (timedOut) throw new CompileTimeout(message);
      throw failure.includes('killed') ? new CompileError(message) : new Rejected(message);
    });
    return this.checked({
      path,
      language,
      frameLength: plan.frameLength,
      compileMs: performance.now() - started,
    });
  }
}

interface Plan extends Build {
  readonly text: string;
  readonly frameLength: number;
  readonly args: readonly string[];
  readonly key: string;
}
