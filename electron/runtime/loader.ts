import koffi from 'koffi';
import { LRUCache } from 'lru-cache';
import type { Program } from '../../core/ir/program.js';
import type { Compiled } from '../compile/compiler.js';
import { ALIGNMENT, CONTROL, FRAME, frameLayout, STACK_BYTES } from '../compile/frame.js';
import { runGenerated } from '../compile/scalar.js';
import { generate } from '../compile/source/generate.js';
import { PORTABLE } from '../compile/target.js';
import { Cancelled } from '../native/kernel.js';
import { KernelLibrary } from '../native/kernel-library.js';
import { dlsym, LoaderError } from '../native/libdl/index.js';
import type { Library, NativeSymbol } from '../native/libdl/index.js';
import type { LocatedLibrary } from '../native/library-lookup.js';
import { openLibrary } from '../native/open-library.js';
import { RunError } from '../run-error.js';
import { GuardedKernel } from './guarded-kernel.js';
import type { Entry, Linked } from './guarded-kernel.js';
import { compilesWide, wideForm, WideNeeded } from './wide-redo.js';

export interface ForeignFunction {
  /** Its place among the worksheet's externs. */
  readonly index: number;
  readonly library: LocatedLibrary;
  /** Changes when the library's file does. */
  readonly stamp: string;
  readonly symbol: string;
  readonly integers: readonly boolean[];
  readonly threadsafe: boolean;
}

/** All that a thread needs to make a Kernel. */
export interface KernelSpec {
  readonly program: Program;
  /** Equal for programs that differ only in their literals. */
  readonly structure: string;
  /** Undefined for the portable back end. */
  readonly compiled?: Compiled;
  /** The same for its wide form, once a job has asked for that. */
  readonly wide?: { readonly compiled?: Compiled };
  readonly foreign: readonly ForeignFunction[];
  readonly tables: readonly Float64Array[];
}

/** A failure that belongs on the lines of these externs. */
export class ForeignError extends Error {
  constructor(
    message: string,
    readonly externs: readonly number[],
  ) {
    super(message);
  }
}

/** The cached file has gone since it was compiled. */
export class MissingKernel extends Error {}

type PortableEntry = (...args: [...Parameters<Entry>, links: unknown[]]) => void;

/** Each thread keeps this many kernels loaded, and unloads the one that has gone unused the longest. */
const LOADED_KERNELS = 48;

function alignedFrame(length: number): Float64Array {
  const room = new Float64Array(new ArrayBuffer(8 * (length + ALIGNMENT)));
  const past = Number((koffi.address(room) / 8n) % BigInt(ALIGNMENT));
  return room.subarray((ALIGNMENT - past) % ALIGNMENT);
}

/** Finding addresses is most of a call's cost, and a solver passes the same arrays every time. */
function addressFinder(): (array: Float64Array) => bigint {
  let last: Float64Array | undefined;
  let address = 0n;
  return (array) => {
    if (array !== last) address = koffi.address((last = array));
    return address;
  };
}

/** One thread's kernels and foreign libraries. */
export class Loader {
  private readonly native = new LRUCache<string, KernelLibrary>({
    max: LOADED_KERNELS,
    dispose: (library) => library.close(),
  });
  private readonly portable = new LRUCache<string, { entry: PortableEntry; frameLength: number }>({
    max: LOADED_KERNELS,
  });
  private readonly libraries = new Map<string, Library>();

  constructor(private readonly control: Int32Array) {
    koffi.config({ sync_stack_size: STACK_BYTES });
  }

  check(): void {
    if (Atomics.load(this.control, CONTROL.cancel) !== 0) throw new Cancelled();
  }

  load(spec: KernelSpec): GuardedKernel {
    const symbols = spec.foreign.map((foreign, index) => this.resolve(foreign, index));
    const forms = {
      native: spec.compiled !== undefined,
      plain: (watches: boolean) => this.link(spec, symbols, watches),
      wide: (probing: boolean) => this.linkWide(spec, symbols, probing),
    };
    return new GuardedKernel(spec.program, forms, this.control);
  }

  /** Loading runs the library's own code, so it is watched like a call. */
  resolve({ index, library, symbol }: ForeignFunction, position: number): NativeSymbol {
    Atomics.add(this.control, CONTROL.foreignCalls, 1);
    Atomics.store(this.control, CONTROL.inForeign, position + 1);
    try {
      const handle = this.libraries.get(library.identity) ?? openLibrary(library);
      this.libraries.set(library.identity, handle);
      const found = dlsym(handle, symbol, { throwError: false });
      if (found) return found;
      throw new RunError(
        `${library.identity} has no symbol "${symbol}". A C++ function needs extern "C", and a D function extern(C).`,
      );
    } catch (error) {
      throw error instanceof RunError ? new ForeignError(error.message, [index]) : error;
    } finally {
      Atomics.store(this.control, CONTROL.inForeign, 0);
    }
  }

  dispose(): void {
    this.native.clear();
  }

  private link(spec: KernelSpec, symbols: NativeSymbol[], watches: boolean): Linked {
    const { program, compiled } = spec;
    const linked = compiled
      ? this.linkNative(spec, compiled, symbols)
      : this.linkPortable(spec, symbols, watches);
    linked.frame.set(program.literals, frameLayout(program).literals);
    return linked;
  }

  private linkWide(spec: KernelSpec, symbols: NativeSymbol[], probing: boolean): Linked {
    const { program, structure, compiled, wide } = spec;
    if (compiled && !wide && compilesWide(program)) throw new WideNeeded(structure);
    const form = wideForm(program, structure);
    const pick = <T>(indexes: readonly number[], from: readonly T[]): T[] =>
      indexes.map((index) => from[index]);
    const wideSpec = {
      program: { ...form, literals: pick(form.literals, [...program.literals, probing ? 1 : 0]) },
      structure: `wide ${structure}`,
      compiled: wide?.compiled,
      foreign: pick(form.externs, spec.foreign),
      tables: pick(form.tables, spec.tables),
    };
    return this.link(wideSpec, pick(form.externs, symbols), false);
  }

  private linkNative(
    { tables }: KernelSpec,
    { path, language, frameLength }: Compiled,
    symbols: NativeSymbol[],
  ): Linked {
    let library = this.native.get(path);
    try {
      library ??= new KernelLibrary(path, language);
    } catch (error) {
      throw error instanceof LoaderError ? new MissingKernel(error.message) : error;
    }
    this.native.set(path, library);
    const frame = alignedFrame(frameLength);
    const addresses = new BigUint64Array(frame.buffer, frame.byteOffset, frameLength);
    addresses[FRAME.control] = koffi.address(this.control);
    addresses.set(
      [...symbols.map((symbol) => symbol.address), ...tables.map((table) => koffi.address(table))],
      FRAME.links,
    );
    const { entry } = library;
    const [a, b, c, d] = Array.from({ length: 4 }, addressFinder);
    return { frame, entry: (frame, varying, rows, out) => entry(a(frame), b(varying), c(rows), d(out)) };
  }

  private linkPortable(
    { program, structure, foreign, tables }: KernelSpec,
    symbols: NativeSymbol[],
    watches: boolean,
  ): Linked {
    const key = `${structure} ${watches}`;
    let loaded = this.portable.get(key);
    if (!loaded) {
      const { text, frameLength } = generate(
        program,
        PORTABLE,
        foreign.map(({ integers }) => integers),
        watches,
      );
      loaded = { entry: runGenerated(text, { control: this.control }) as PortableEntry, frameLength };
      this.portable.set(key, loaded);
    }
    const { entry } = loaded;
    const functions = symbols.map((symbol, k) =>
      symbol.bind(
        'double',
        foreign[k].integers.map((integer) => (integer ? 'int' : 'double')),
      ),
    );
    const links = [...new Array<undefined>(FRAME.links), ...functions, ...tables];
    return {
      frame: new Float64Array(loaded.frameLength),
      entry: (frame, varying, rows, out) => entry(frame, varying, rows, out, links),
    };
  }
}
