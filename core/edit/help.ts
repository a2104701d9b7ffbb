import { reference } from '../language/reference.js';
import type { Names } from '../language/syntax.js';
import { addedName, builtinName } from '../language/vocabulary.js';

export interface Help {
  readonly signature: string;
  readonly summary?: string;
}

const options = new Map(
  reference.filter(({ group }) => group === 'Options').map((entry) => [entry.name, entry]),
);
const words = new Map(
  reference.filter(({ group }) => group !== 'Options').map((entry) => [entry.name, entry]),
);

export const optionHelp = (name: string): Help | undefined => options.get(name);

/** For a name as the worksheet would read it: its own definitions hide the built-ins. */
export function helpFor(name: string, names: Names): Help | undefined {
  const defined = names.get(name);
  if (defined)
    return { signature: defined.kind === 'function' ? `${name}(${defined.params.join(', ')})` : name };
  return words.get(builtinName(name) ?? addedName(name) ?? name);
}

export function isFunctionName(name: string, names: Names): boolean {
  return /^[^\s(]+\(/.test(helpFor(name, names)?.signature ?? '');
}

/** A signature cut into the text before one argument, that argument, and the rest. */
export function aroundArgument(signature: string, argument: number): [string, string, string] {
  const open = signature.indexOf('(') + 1;
  const params = signature.slice(open, -1).split(', ');
  const more = params.indexOf('…');
  const index = more >= 0 ? Math.min(argument, more) : argument;
  if (index >= params.length) return [signature, '', ''];
  const start = params.slice(0, index).reduce((at, param) => at + param.length + 2, open);
  return [signature.slice(0, start), params[index], signature.slice(start + params[index].length)];
}
