import { dlclose, dlopen, dlsym, LoaderError, RTLD_LOCAL, RTLD_NOW } from './libdl/index.js';
import type { Library, NativeSymbol } from './libdl/index.js';

/** Takes the addresses of the four arrays. */
type Entry = (frame: bigint, varying: bigint, rows: bigint, results: bigint) => void;

/** How every D mangling ends for a function from two doubles to a double. */
const SCALAR_SIGNATURE = /F(?:N[a-m])*ddZd$/;

/** D's `funcImpl`, under the name that its compiler gave it. */
function findScalarEntry(library: Library): NativeSymbol {
  const name = dlsym(library, 'ordinate_scalar_name').bind<() => string>('str', [])();
  if (!SCALAR_SIGNATURE.test(name)) {
    throw new LoaderError(`funcImpl is not double funcImpl(double, double): its mangled name is ${name}.`);
  }
  return dlsym(library, name);
}

/** A compiled kernel, open. */
export class KernelLibrary {
  private readonly library: Library;
  private readonly block: NativeSymbol;
  private readonly scalar?: NativeSymbol;
  private bound?: Entry;

  constructor(path: string, language: 'c' | 'd') {
    this.library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    try {
      this.block = dlsym(this.library, 'ordinate_kernel');
      if (language === 'd') this.scalar = findScalarEntry(this.library);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get entry(): Entry {
    return (this.bound ??= this.block.bind<Entry>('void', ['void *', 'void *', 'void *', 'void *']));
  }

  /** `funcImpl`, working on this frame, which must outlive it. Undefined for a C kernel. */
  scalarEntry(frame: Float64Array): ((x: number, y: number) => number) | undefined {
    if (!this.scalar) return undefined;
    dlsym(this.library, 'ordinate_bind').bind<(frame: Float64Array) => void>('void', ['void *'])(frame);
    return this.scalar.bind<(x: number, y: number) => number>('double', ['double', 'double']);
  }

  close(): void {
    dlclose(this.library);
  }
}
