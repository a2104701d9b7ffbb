import { statSync } from 'node:fs';
import { SourceError } from '../../core/language/diagnostic.js';
import type { Extern } from '../../core/language/worksheet.js';
import { locateLibrary } from '../native/library-lookup.js';
import type { LookupOptions } from '../native/library-lookup.js';
import type { ForeignFunction } from './loader.js';

/** A library runs code as soon as it is loaded, so nothing touches one that the user has not allowed. */
export class UntrustedError extends SourceError {
  constructor(
    readonly extern: Extern,
    readonly identity: string,
  ) {
    super(
      `"${extern.library}" has not been loaded: a library can run any code, so it needs your trust first.`,
      extern.range,
    );
  }
}

/** Finds the extern's library without loading it. */
export function locateExtern(
  { library: name, symbol, integers, threadsafe }: Extern,
  index: number,
  options: LookupOptions,
): ForeignFunction {
  const library = locateLibrary(name, options);
  const stats =
    library.path === undefined ? undefined : statSync(library.path, { throwIfNoEntry: false, bigint: true });
  const stamp = [library.identity, stats?.ino, stats?.size, stats?.ctimeNs].join(' ');
  return { index, library, stamp, symbol, integers, threadsafe };
}
