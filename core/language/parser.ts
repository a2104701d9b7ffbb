import { SourceError, span, Warnings } from './diagnostic.js';
import type { Diagnostic, Range, Warn } from './diagnostic.js';
import { declarations, readHeads, sweepVariables } from './heads.js';
import type { Head } from './heads.js';
import { tokenize } from './lexer.js';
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
  readonly diagnostics: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

/** The variables of `for` clauses that other lines use, as t in `a = cos t` beside `(a, t) for t in 0..1`. */
function sharedVariables(lines: readonly Token[][], heads: readonly Head[], names: Names): Set<Token> {
  const swept = lines.map(sweepVariables);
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

/** `given` names values that come from outside the text. */
export function parseWorksheet(text: string, given: Iterable<string> = []): ParsedWorksheet {
  const lines = splitStatements(tokenize(text));
  const heads = readHeads(lines);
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

  const diagnostics: Diagnostic[] = [];
  const warnings = new Warnings();
  const statements = lines.map((tokens, index) => {
    try {
      return parseTokens(tokens, heads[index], names, warnings.add);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      diagnostics.push(error.diagnostic);
      return undefined;
    }
  });
  const ranges = lines.map((tokens) => span(tokens[0], tokens[tokens.length - 1]));
  return { statements, ranges, names, definers, diagnostics, warnings: warnings.take() };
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
  return parseTokens(tokens, readHeads([tokens])[0], names);
}

export function parseExpression(source: string, names: Names, warn?: Warn): Expression {
  return parseExpressionTokens(codeTokens(source), names, warn);
}
