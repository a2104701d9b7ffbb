// Lines of the form `name(…) = …` that are accepted, but likely not as they were meant.

import { builtins, isVariadic } from '../ir/operators/index.js';
import { equalsAfterCall } from './base-cases.js';
import { span } from './diagnostic.js';
import type { Fix, Warn } from './diagnostic.js';
import { isElementary } from './heads.js';
import type { Head } from './heads.js';
import type { Names, Statement } from './syntax.js';
import type { Token } from './token.js';
import { addedName, builtinName } from './vocabulary.js';

const asEquation = (title: string, { from, to }: Token): Fix => ({ title, edit: { from, to, insert: '==' } });

function takes(name: string, count: number): boolean {
  const builtin = builtins.get(name);
  if (!builtin) return false;
  const { arity } = builtin;
  return (
    isVariadic(builtin) ||
    (typeof arity === 'number' ? count === arity : count >= arity[0] && count <= arity[1])
  );
}

/** `mod(x, pi) = 0` and `sin(x) = cos(x)` define functions. `gamma(v) = …` is meant to. */
export function warnOfHiding(
  lines: readonly Token[][],
  heads: readonly Head[],
  names: Names,
  warn: Warn,
): void {
  const hiding = heads.flatMap((head, index) => {
    if (head.kind !== 'function') return [];
    const builtin = builtinName(head.name.text) ?? addedName(head.name.text);
    return builtin && takes(builtin, head.params.length) ? [{ ...head, builtin, tokens: lines[index] }] : [];
  });
  const isValue = ({ text }: Token): boolean =>
    /^[xy]$/.test(text) || names.get(text)?.kind === 'value' || /^(pi|tau|e)$/.test(text);
  const seen = new Set<string>();
  for (const { name, params, body, builtin, tokens } of hiding) {
    if (seen.has(name.text)) continue;
    seen.add(name.text);
    const used = lines.some(
      (other) => other !== tokens && other.some(({ kind, text }) => kind === 'name' && text === name.text),
    );
    const drawable = params.every(isValue) && params.some(({ text }) => /^[xy]$/.test(text));
    if (isElementary(builtin) ? used && !drawable : used || !drawable) continue;
    const equals = tokens[body - 1];
    warn(
      `This defines a function that hides the built-in ${name.text}. An equation is written with ==.`,
      span(name, equals),
      params.every(isValue) ? [asEquation('Make it an equation', equals)] : [],
    );
  }
}

/** `f(0) = 1` beside a function that takes no base cases only tests a value. */
export function warnOfTest(tokens: readonly Token[], statement: Statement | undefined, warn: Warn): void {
  const call =
    statement?.kind === 'expression' && statement.value.kind === 'compare' && statement.value.first;
  const equals = equalsAfterCall(tokens);
  if (!call || call.kind !== 'call' || !equals) return;
  if (!call.args.every((arg) => (arg.kind === 'negate' ? arg.operand : arg).kind === 'number')) return;
  if (tokens.some(({ kind, text }) => kind === 'name' && /^[xy]+$/.test(text))) return;
  warn(
    `This tests a value of ${call.name}, and does not set it. Only a recursive function with no condition to end it takes base cases.`,
    span(call, equals),
    [asEquation('Keep it as a test', equals)],
  );
}
