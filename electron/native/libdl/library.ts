import koffi from 'koffi';
import type { TypeObject } from 'koffi';
import { LoaderError } from './binding.js';
import type { Binding } from './binding.js';

/** A koffi type, or its name, such as `'double'` or `'const double *'`. */
export type NativeType = Parameters<typeof koffi.sizeof>[0];

/** A function or variable of an open library. */
export interface NativeSymbol {
  readonly name: string;
  /** Reading it throws once the library is closed; a copy taken before then is left dangling. */
  readonly address: bigint;
  /**
   * The symbol as a function, which throws once the library is closed. Nothing can check the types
   * against the library's.
   */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows
  bind<Signature extends (...args: never[]) => unknown = (...args: unknown[]) => unknown>(
    result: NativeType,
    parameters: readonly NativeType[],
  ): Signature;
}

/** koffi never frees a type, so each signature is declared once. */
const prototypes = new Map<string, TypeObject>();

function prototypeOf(result: NativeType, parameters: readonly NativeType[]): TypeObject {
  const types = [result, ...parameters];
  if (!types.every((type) => typeof type === 'string')) return koffi.proto(result, [...parameters]);
  const key = types.join();
  const prototype = prototypes.get(key) ?? koffi.proto(result, [...parameters]);
  prototypes.set(key, prototype);
  return prototype;
}

/** One reference to a loaded library. The system unloads it when the last is closed. */
export class Library {
  readonly #binding: Binding;
  readonly #pointer: bigint;
  #closed = false;
  /** A callback may close the library while its code is on the stack; unloading then waits. */
  #callsUnderWay = 0;

  /** @param name The path or name under which the system opened it. */
  constructor(
    readonly name: string,
    binding: Binding,
    pointer: bigint,
  ) {
    this.#binding = binding;
    this.#pointer = pointer;
  }

  get closed(): boolean {
    return this.#closed;
  }

  /** @internal */
  checkOpen(): void {
    if (this.#closed) throw new LoaderError(`${this.name} has been closed.`);
  }

  /** @internal */
  path(): string {
    this.checkOpen();
    return this.#binding.pathOf(this.#pointer);
  }

  /** @internal */
  symbol(name: string): NativeSymbol {
    this.checkOpen();
    const address = this.#binding.symbol(this.#pointer, name);
    const checkedAddress = (): bigint => {
      this.checkOpen();
      return address;
    };
    const bind = (result: NativeType, parameters: readonly NativeType[]) =>
      this.#guard(koffi.decode(checkedAddress(), prototypeOf(result, parameters)) as () => unknown);
    return {
      name,
      get address() {
        return checkedAddress();
      },
      bind: bind as NativeSymbol['bind'],
    };
  }

  /** @internal */
  close(): boolean {
    this.checkOpen();
    this.#closed = true;
    return this.#callsUnderWay > 0 || this.#binding.close(this.#pointer);
  }

  #guard(call: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
    return (...args) => {
      this.checkOpen();
      this.#callsUnderWay++;
      try {
        return call(...args);
      } finally {
        if (--this.#callsUnderWay === 0 && this.#closed) this.#binding.close(this.#pointer);
      }
    };
  }
}
