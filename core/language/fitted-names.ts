import type { Warn } from './diagnostic.js';
import type { Head } from './heads.js';
import { Scope } from './scope.js';
import type { NameInfo, Names } from './syntax.js';
import { isSymbol } from './token.js';
import type { Token } from './token.js';

export interface FittedNames {
  /** For each parameter that has no value anywhere, the statements that fit it. */
  readonly fitters: ReadonlyMap<string, readonly number[]>;
  /** The names as one line sees them. */
  namesFor(tokens: readonly Token[], head: Head, warn: Warn): Names;
}

/**
 * Adds the parameters of fits to the worksheet's names. One that has a meaning of its own, as `tau` has, keeps
 * that in every line that could be read without the fit, which gets a warning.
 */
export function declareFitted(heads: readonly Head[], names: Map<string, NameInfo>): FittedNames {
  const fitters = new Map<string, number[]>();
  const [plain, shadowed] = [new Map<string, NameInfo>(), new Map<string, NameInfo>()];
  const scope = new Scope(names, { from: 0, to: 0 });
  heads.forEach((head, index) => {
    for (const token of head.kind === 'fit' ? head.parameters : []) {
      const { text, from, to } = token;
      if (names.has(text)) continue;
      fitters.set(text, [...(fitters.get(text) ?? []), index]);
      const meaning = scope.resolve(text) ?? scope.resolveLoosely(text) ?? scope.factors(token);
      const info: NameInfo = { kind: 'value', params: [], range: { from, to }, fitted: true };
      if (text !== 'x' && text !== 'y') (meaning ? shadowed : plain).set(text, info);
    }
  });
  for (const [name, info] of plain) names.set(name, info);
  const all = shadowed.size > 0 ? new Map([...names, ...shadowed]) : names;
  return {
    fitters,
    namesFor(tokens, head, warn) {
      if (shadowed.size === 0) return names;
      const own = head.kind === 'fit' ? head.parameters : head.kind === 'function' ? head.params : [];
      const used = tokens.filter(
        ({ kind, text }, at) =>
          kind === 'name' && !isSymbol(tokens[at - 1], '.') && !own.some((local) => local.text === text),
      );
      if (used.some(({ text }) => plain.has(text) || (text === 'stderr' && !names.has(text)))) return all;
      for (const token of used.filter(({ text }) => shadowed.has(text)))
        warn(
          `${token.text} has its usual meaning here. For its fitted value, end the fit with "as m" and write m.${token.text}.`,
          token,
        );
      return names;
    },
  };
}
