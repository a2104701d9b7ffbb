/** A failure to open a library or find a symbol, or a use of a closed library. */
export class LoaderError extends Error {
  override name = 'LoaderError';
}

/** One operating system's loader. Failures are thrown as `LoaderError`, with the system's message. */
export interface Binding {
  open(file: string, flags: number): bigint;
  symbol(library: bigint, name: string): bigint;
  close(library: bigint): boolean;
  pathOf(library: bigint): string;
  list(): string[];
}
