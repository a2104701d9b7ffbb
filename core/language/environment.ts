import type { Binder } from './syntax.js';
import type { Value } from './value.js';

/** What local names and coordinates stand for at one place. */
export interface Environment {
  readonly local?: { readonly binder: Binder; readonly value: Value; readonly outer: Environment };
  /** A local named like a coordinate also sets it for the definitions that it uses: `f(x) = d + 1`. */
  readonly coordinates: ReadonlyMap<string, Value>;
}

export function withCoordinate(environment: Environment, name: string, value: Value): Environment {
  return { ...environment, coordinates: new Map(environment.coordinates).set(name, value) };
}

export function bind(outer: Environment, binder: Binder, value: Value): Environment {
  const { coordinates } = outer.coordinates.has(binder.name)
    ? withCoordinate(outer, binder.name, value)
    : outer;
  return { local: { binder, value, outer }, coordinates };
}

export function valueOfLocal(environment: Environment, binder: Binder): Value | undefined {
  let { local } = environment;
  while (local && local.binder !== binder) local = local.outer.local;
  return local?.value;
}
