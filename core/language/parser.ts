import { endlessFunctions, equalsAfterCall } from './base-cases.js';
import type { Rule } from './base-cases.js';
import { SourceError, span, Warnings } from './diagnostic.js';
import type { Diagnostic, Range, Warn } from './diagnostic.js';
import { declareFitted } from './fitted-names.js';
import type { FittedNames } from './fitted-names.js';
import { declarations, readHeads, sweepVariables } from './heads.js';
import type { Head } from './heads.js';
import { tokenize } from './lexer.js';
import { markLists } from './lists/guess.js';
import { warnOfHiding, warnOfTest } from './misreadings.js';
import { splitStatements } from './split.js';
import { parseExpressionTokens, parseTokens } from './statement-parser.js';
import type { Expression, NameInfo, Names, Statement } from './syntax.js';
import type { Token } from './token.js';
import { builtinName, COORDINATES } from './vocabulary.js';

export interface ParsedWorksheet {
  /** Undefined where a statement could not be read. */
  readonly statements: readonly (Statement | undefined)[];
  readonly ranges: readonly Range[];
  readonly names: Names;
  /** For each name, the statements that define it, readable or not. */
  readonly definers: ReadonlyMap<string, readonly number[]>;
  /** For each function that has base cases, their statements. */
  readonly cases: ReadonlyMap<string, readonly number[]>;
  readonly fitters: FittedNames['fitters'];
  readonly diagnostics: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

/** The variables of `for` clauses that other lines use, as t in `a = cos t` beside `(a, t) for t in 0..1`. */
function sharedVariables(lines: readonly Token[][], heads: readonly Head[], names: Names): Set<Token> {
  const swept = lines.map((tokens, index) => (heads[index].kind === 'fit' ? [] : sweepVariables(tokens)));
  const unclaimed = new Map(
    swept
      .flat()
      .filter(({ text }) => !names.has(text) && !COORDINATES.includes(text) && !builtinName(text))
      .map((token) => [token.text, token]),
  );
  if (unclaimed.size === 0) return new Set();
  const named = lines.filter((_, index) => heads[index].kind === 'value' && swept[index].length === 0);
  return new Set(named.flat().flatMap(({ kind, text }) => (kind === 'name' && unclaimed.get(text)) || []));
}

/**
 * For each function that one line defines, the other lines that could be its base cases. `C(n, n) = 1`
 * and `u(N) = 0` look like definitions themselves.
 */
function caseCandidates(lines: readonly Token[][], heads: readonly Head[]): Map<string, number[]> {
  const values = new Set(heads.flatMap((head) => (head.kind === 'value' ? head.name.text : [])));
  const byName = new Map<string, number[]>();
  lines.forEach((tokens, index) => {
    const { kind } = heads[index];
    if (kind !== 'function' && !(kind === 'other' && equalsAfterCall(tokens))) return;
    const earlier = byName.get(tokens[0].text);
    if (earlier) earlier.push(index);
    else byName.set(tokens[0].text, [index]);
  });
  const candidates = new Map<string, number[]>();
  for (const [name, indexes] of byName) {
    const isRule = (index: number): boolean => {
      const head = heads[index];
      if (head.kind !== 'function') return false;
      const params = head.params.map(({ text }) => text);
      const recurses = lines[index].slice(head.body).some(({ text }) => text === name);
      return (
        new Set(params).size === params.length && (recurses || !params.some((param) => values.has(param)))
      );
    };
    if (indexes.length < 2) continue;
    const defining = indexes.filter((index) => heads[index].kind === 'function');
    const rules = defining.length > 1 ? defining.filter(isRule) : defining;
    if (rules.length === 1)
      candidates.set(
        name,
        indexes.filter((index) => index !== rules[0]),
      );
  }
  return candidates;
}

function declareAll(
  lines: readonly Token[][],
  heads: readonly Head[],
  given: readonly string[],
): { names: Map<string, NameInfo>; definers: Map<string, number[]> } {
  const names = new Map<string, NameInfo>();
  const definers = new Map<string, number[]>();
  heads.forEach((head, index) => {
    for (const [name, info] of declarations(head, lines[index])) {
      if (!names.has(name) || (info.kind === 'function' && /^[rzw]$/.test(name))) names.set(name, info);
      const earlier = definers.get(name);
      if (earlier) earlier.push(index);
      else definers.set(name, [index]);
    }
  });
  for (const name of given) {
    if (!names.has(name)) names.set(name, { kind: 'value', params: [], range: { from: 0, to: 0 } });
  }
  for (const { text: name, from, to } of sharedVariables(lines, heads, names))
    names.set(name, { kind: 'variable', params: [], range: { from, to } });
  return { names, definers };
}

/** The lines that are base cases, by function. A recursive rule that cannot be read yet is given the benefit of the doubt. */
function findCases(
  lines: readonly Token[][],
  heads: readonly Head[],
  given: readonly string[],
): Map<string, number[]> {
  const candidates = caseCandidates(lines, heads);
  if (candidates.size === 0) return candidates;
  const doubtful = new Set([...candidates.values()].flat());
  const sure = heads.map((head, index): Head => (doubtful.has(index) ? { kind: 'other' } : head));
  const { names } = declareAll(lines, sure, given);
  const rules = new Map<string, Rule>();
  const unread: string[] = [];
  sure.forEach((head, index) => {
    if (head.kind !== 'function') return;
    const name = head.name.text;
    try {
      const statement = parseTokens(lines[index], head, names);
      if (statement.kind === 'function') rules.set(name, statement);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      if (lines[index].slice(head.body).some(({ text }) => text === name)) unread.push(name);
    }
  });
  const endless = new Set([...endlessFunctions(rules, candidates.keys()), ...unread]);
  return new Map([...candidates].filter(([name]) => endless.has(name)));
}

/** `given` names values that come from outside the text. */
export function parseWorksheet(text: string, given: Iterable<string> = []): ParsedWorksheet {
  const lines = splitStatements(tokenize(text));
  const heads = readHeads(lines);
  const outside = [...given];
  const cases = findCases(lines, heads, outside);
  for (const index of [...cases.values()].flat()) heads[index] = { kind: 'other' };
  const { names, definers } = declareAll(lines, heads, outside);
  for (const [name, indexes] of cases) {
    const rule = names.get(name);
    if (!rule) continue;
    names.set(name, { ...rule, hasCases: true });
    for (const index of indexes) heads[index] = { kind: 'case', rule };
  }

  markLists(names, definers, lines);
  const fitted = declareFitted(heads, names);

  const diagnostics: Diagnostic[] = [];
  const warnings = new Warnings();
  const statements = lines.map((tokens, index) => {
    try {
      return parseTokens(
        tokens,
        heads[index],
        fitted.namesFor(tokens, heads[index], warnings.add),
        warnings.add,
      );
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      diagnostics.push(error.diagnostic);
      return undefined;
    }
  });
  warnOfHiding(lines, heads, names, warnings.add);
  statements.forEach((statement, index) => {
    const head = heads[definers.get(lines[index][0].text)?.[0] ?? index];
    if (head.kind === 'function') warnOfTest(lines[index], statement, warnings.add);
  });
  const ranges = lines.map((tokens) => span(tokens[0], tokens[tokens.length - 1]));
  return {
    statements,
    ranges,
    names,
    definers,
    cases,
    fitters: fitted.fitters,
    diagnostics,
    warnings: warnings.take(),
  };
}

function codeTokens(source: string): Token[] {
  const tokens = tokenize(source).filter((token) => token.kind !== 'comment');
  if (tokens.length === 0)
    throw new SourceError('There is nothing to read here.', { from: 0, to: source.length });
  return tokens;
}

/** One statement, with ranges counted in `source`. */
export function parseStatement(source: string, names: Names): Statement {
  const tokens = codeTokens(source);
  const [head] = readHeads([tokens]);
  const rule = names.get(tokens[0].text);
  const isRule = head.kind === 'function' && head.params.every(({ text }, i) => text === rule?.params[i]);
  const isCase = rule?.hasCases && !isRule && equalsAfterCall(tokens);
  return parseTokens(tokens, isCase ? { kind: 'case', rule } : head, names);
}

export function parseExpression(source: string, names: Names, warn?: Warn): Expression {
  return parseExpressionTokens(codeTokens(source), names, warn);
}
