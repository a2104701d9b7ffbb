// A program written against the declarations of release 1. It is compiled, never run.
import { compile, OrdinateError } from 'ordinate';
import type { CallOptions, CompiledWorksheet, CompileOptions, Problem, SampleOptions, Table } from 'ordinate';
import * as dl from 'ordinate/libdl';
import type { Library, NativeSymbol, NativeType, Options } from 'ordinate/libdl';

export async function engine(backend: 'auto' | 'c' | 'd' | 'portable', signal: AbortSignal) {
  const set: Readonly<Record<string, number>> = { a: 1 };
  const libraryPath: readonly string[] = ['lib'];
  const options: CompileOptions = { backend, threads: 2, directory: '.', libraryPath, set };
  const sheet: CompiledWorksheet = await compile('y = a x', options);
  await compile('y = x');
  await compile('y = x', {});

  const errors: readonly Problem[] = sheet.errors;
  const places: readonly { message: string; line: number; column: number }[] = errors;
  const plots: readonly { kind: string; title: string; line: number }[] = sheet.plots;

  const call: CallOptions = { set, signal, onWarning: (message: string) => message.length };
  const values: number[] = [await sheet.evaluate('a'), await sheet.evaluate('a', call)];
  const pairs: { re: number; im: number }[] = [await sheet.evaluateComplex('i'), await sheet.evaluateComplex('i', call)];

  const range: readonly [number, number] = [0, 1];
  const request: SampleOptions = { ...call, x: range, y: range, n: range, plot: 0 };
  const tables: Table[] = [await sheet.sample(request), await sheet.sample({ n: 3 })];
  const headers: string[] = tables[0].headers;
  const columns: Float64Array[] = tables[0].columns;

  // @ts-expect-error: it would compile if the declarations had decayed to `any`.
  await sheet.evaluate(1);

  const error: Error = new OrdinateError('message');
  const name: 'OrdinateError' | undefined = error instanceof OrdinateError ? error.name : undefined;
  const disposal: Promise<void> = sheet.dispose();
  return [places, plots, values, pairs, headers, columns, name, disposal];
}

export function loader(options: Options) {
  const flags: number =
    dl.DEFAULT_FLAGS | dl.RTLD_LOCAL | dl.RTLD_GLOBAL | dl.RTLD_LAZY | dl.RTLD_NOW |
    dl.RTLD_NODELETE | dl.RTLD_NOLOAD | dl.RTLD_DEEPBIND | dl.RTLD_FIRST;
  dl.DL_LOAD_PATH.push('lib');
  const throwError: boolean | undefined = options.throwError;

  const library: Library = dl.dlopen('libm');
  const libraries: Library[] = [dl.dlopen('libm', flags), dl.dlopen('libm', flags, { throwError: true })];
  const attempts: (Library | null)[] = [
    dl.dlopen('libm', undefined, { throwError }),
    dl.dlopen_e('libm'),
    dl.dlopen_e('libm', flags),
  ];

  const symbol: NativeSymbol = dl.dlsym(library, 'cos');
  const symbols: NativeSymbol[] = [dl.dlsym(library, 'cos', { throwError: true })];
  const searches: (NativeSymbol | null)[] = [dl.dlsym(library, 'cos', options), dl.dlsym_e(library, 'cos')];
  const double: NativeType = 'double';
  const cosine: number = symbol.bind<(x: number) => number>(double, [double])(0);
  const untyped: unknown = symbol.bind('double', ['double'])(0);
  const address: bigint = symbol.address;

  // @ts-expect-error: it would compile if the declarations had decayed to `any`.
  dl.dlsym('libm', 'cos');

  const texts: string[] = [
    dl.dlext, library.name, symbol.name, dl.dlpath(library), dl.dlpath('libm'), ...dl.dllist(),
    dl.find_library('libm'), dl.find_library(['libm'] as const, ['lib'] as const),
  ];
  const states: boolean[] = [library.closed, dl.dlclose(library), dl.dlclose(null), dl.dlclose(undefined)];
  const error: Error = new dl.LoaderError('message');
  return [libraries, attempts, symbols, searches, cosine, untyped, address, texts, states, error];
}
