import { LIMITS } from '../limits.js';
import { leibnizAt, primedAt } from './leibniz.js';
import { isForVariable } from './lists/brackets.js';
import type { DeclaredUnknown } from './ode-parser.js';
import type { NameInfo } from './syntax.js';
import { bracketStep, isSymbol, isWord } from './token.js';
import type { Token } from './token.js';
import { builtinName } from './vocabulary.js';

/** What a statement is, as far as its first tokens tell. */
export type Head =
  | { kind: 'value'; name: Token }
  /** The right-hand side starts at token `body`. */
  | { kind: 'function'; name: Token; params: Token[]; body: number }
  | { kind: 'extern' | 'data'; name: Token }
  | { kind: 'ode'; unknowns: DeclaredUnknown[] }
  | { kind: 'case'; rule: NameInfo }
  /** `inputs` are the columns that the model is seen to read. */
  | { kind: 'fit'; parameters: Token[]; name?: Token; inputs: string[] }
  | { kind: 'field' | 'view' | 'other' };

// The built-ins of format 1. These lists must not grow: a worksheet's own function of a later built-in's
// name has to stay a definition.
const ELEMENTARY = new Set(
  `abs sign floor ceil round trunc frac mod min max hypot sqrt cbrt root pow gcd lcm exp expm1 log ln log2 log10
  log1p sin cos tan sec csc cot asin acos atan atan2 sinh cosh tanh asinh acosh atanh`.split(/\s+/),
);
const SPECIAL = new Set(
  'sinc binomial factorial gamma lgamma beta erf erfc besselj bessely lambertw'.split(' '),
);

export const isElementary = (name: string): boolean => ELEMENTARY.has(name);

/** A named fit's results besides its parameters, which come first if one has such a name. */
export const FIT_STATISTICS: readonly string[] = ['r2', 'rss'];

const OTHER: Head = { kind: 'other' };
const isPlane = (name: string): boolean => name === 'x' || name === 'y';

/** Indexes of the tokens outside all brackets that pass the test. */
export function outermost(
  tokens: readonly Token[],
  test: (token: Token, index: number) => boolean,
): number[] {
  const found: number[] = [];
  let depth = 0;
  tokens.forEach((token, index) => {
    if (depth === 0 && test(token, index)) found.push(index);
    depth += bracketStep(token);
  });
  return found;
}

/** The variables of a statement's `for` clause. */
export function sweepVariables(tokens: readonly Token[]): Token[] {
  const clause = outermost(tokens, (token) => isWord(token, 'for')).at(0) ?? tokens.length;
  const starts = outermost(tokens, (_, at) => at > clause && isForVariable(tokens, at));
  return starts.map((at) => tokens[at]);
}

function functionHead(tokens: readonly Token[]): Head | undefined {
  if (!isSymbol(tokens[1], '(')) return undefined;
  const params: Token[] = [];
  let at = 2;
  while (tokens.at(at)?.kind === 'name') {
    params.push(tokens[at++]);
    if (!isSymbol(tokens[at], ',')) break;
    at++;
  }
  const defines = isSymbol(tokens[at], ')') && isSymbol(tokens[at + 1], '=');
  return defines ? { kind: 'function', name: tokens[0], params, body: at + 2 } : undefined;
}

function odeHead(tokens: readonly Token[]): Head {
  const from = tokens.findIndex((token) => isWord(token, 'from'));
  const starts = outermost(
    from < 0 ? tokens : tokens.slice(0, from),
    (_, at) => at === 1 || isSymbol(tokens[at - 1], ','),
  );
  const unknowns = starts.flatMap((at) => {
    const peek = (ahead: number): Token | undefined => tokens.at(at + ahead);
    const { of: name, order = 0 } = leibnizAt(peek) ?? primedAt(peek) ?? {};
    return name && order > 0 ? [{ name, order: Math.min(order, LIMITS.derivativeOrder) }] : [];
  });
  return { kind: 'ode', unknowns };
}

export function fitHead(tokens: readonly Token[]): Head & { kind: 'fit' } {
  const first = (test: (token: Token, at: number) => boolean, after: number): number =>
    outermost(tokens, (token, at) => at > after && test(token, at)).at(0) ?? tokens.length;
  const listed = (at: number): boolean => isWord(tokens[at - 1], 'for') || isSymbol(tokens[at - 1], ',');
  const tilde = first((token) => isSymbol(token, '~'), 0);
  const clause = first((token) => isWord(token, 'for'), 0);
  const end = first(
    (token, at) => !listed(at) && ['as', 'where', 'with'].some((word) => isWord(token, word)),
    clause,
  );
  const places = outermost(
    tokens,
    (token, at) => at > clause && at < end && token.kind === 'name' && listed(at),
  );
  const name =
    isWord(tokens.at(end), 'as') && tokens.at(end + 1)?.kind === 'name' ? tokens[end + 1] : undefined;
  const inputs = tokens.slice(tilde, clause).filter((_, at, model) => isSymbol(model[at - 1], '.'));
  return {
    kind: 'fit',
    parameters: places.map((at) => tokens[at]),
    name,
    inputs: [...new Set(inputs.map(({ text }) => text))],
  };
}

/** The statement words are ordinary names wherever they are being defined. */
function keywordHead(tokens: readonly Token[]): Head {
  const next = tokens.at(1);
  const named = next?.kind === 'name';
  switch (tokens[0].text) {
    case 'extern':
    case 'data':
      return named ? { kind: tokens[0].text, name: next } : OTHER;
    case 'ode':
      return named ? odeHead(tokens) : OTHER;
    case 'view':
      return named ? { kind: 'view' } : OTHER;
    case 'field':
      return named || isSymbol(next, '(') ? { kind: 'field' } : OTHER;
    case 'fit':
      return named || tokens.some((token) => isSymbol(token, '~')) ? fitHead(tokens) : OTHER;
    default:
      return OTHER;
  }
}

/** How the right-hand side of `f(x, y) = …` uses names; undefined unless the parameters are x and y. */
function planeUse(head: Head, tokens: readonly Token[]): { parameter: boolean; other: boolean } | undefined {
  if (head.kind !== 'function') return undefined;
  const params = head.params.map((param) => param.text);
  if (params.length === 0 || !params.every(isPlane)) return undefined;
  const used = tokens
    .slice(head.body)
    .filter((token) => token.kind === 'name' && !builtinName(token.text))
    .map((token) => token.text);
  return {
    parameter: used.some((name) => params.some((param) => name.includes(param))),
    other: used.some(
      (name) => /^[xy]+$/.test(name) && Array.from(name).some((letter) => !params.includes(letter)),
    ),
  };
}

/**
 * `tan(x) = y` and `abs(x) = 1` look like definitions but are equations. So is `f(x, y) = 1` where
 * another line defines f.
 */
function isEquation(head: Head, tokens: readonly Token[], definedElsewhere: boolean): boolean {
  const use = planeUse(head, tokens);
  if (!use) return false;
  if (definedElsewhere) return use.other || !use.parameter;
  const name = builtinName(tokens[0].text) ?? '';
  return ELEMENTARY.has(name) ? use.other || !use.parameter : SPECIAL.has(name) && use.other;
}

function plainHead(tokens: readonly Token[]): Head {
  const [name] = tokens;
  if (name.kind !== 'name') return OTHER;
  if (isSymbol(tokens[1], '=')) {
    const product = /^[xy]+$/.test(name.text) && name.text.includes('x') && name.text.includes('y');
    return isPlane(name.text) || product ? OTHER : { kind: 'value', name };
  }
  const head = functionHead(tokens) ?? keywordHead(tokens);
  return isEquation(head, tokens, false) ? OTHER : head;
}

export function readHeads(statements: readonly Token[][]): Head[] {
  const heads = statements.map(plainHead);
  const defined = new Set(
    heads.flatMap((head, i) =>
      head.kind === 'function' && !isEquation(head, statements[i], true) ? [head.name.text] : [],
    ),
  );
  return heads.map((head, i) => {
    if (head.kind === 'field' && defined.has('field')) return OTHER;
    const elsewhere = head.kind === 'function' && defined.has(head.name.text);
    return elsewhere && isEquation(head, statements[i], true) ? OTHER : head;
  });
}

/** The names that a statement defines. */
export function declarations(head: Head, tokens: readonly Token[]): [string, NameInfo][] {
  const declare = (name: Token, kind: NameInfo['kind'], params: string[] = []): [string, NameInfo] => [
    name.text,
    { kind, params, range: { from: name.from, to: name.to } },
  ];
  switch (head.kind) {
    case 'value':
      return [declare(head.name, 'value')];
    case 'data':
      return [declare(head.name, 'table')];
    case 'function':
      return [
        declare(
          head.name,
          'function',
          head.params.map((param) => param.text),
        ),
      ];
    case 'ode':
      return head.unknowns.map(({ name }) => declare(name, 'function', ['t']));
    case 'fit': {
      if (!head.name) return [];
      const [name, info] = declare(head.name, 'function', head.inputs.length > 0 ? head.inputs : ['x']);
      return [
        [
          name,
          { ...info, members: [...new Set([...head.parameters.map(({ text }) => text), ...FIT_STATISTICS])] },
        ],
      ];
    }
    case 'extern': {
      const list = tokens.slice(
        0,
        Math.max(
          0,
          tokens.findIndex((token) => isSymbol(token, ')')),
        ),
      );
      const params = list.filter(
        (token, at) => at > 2 && token.kind === 'name' && !isSymbol(list[at - 1], ':'),
      );
      return [
        declare(
          head.name,
          'function',
          params.map((param) => param.text),
        ),
      ];
    }
    default:
      return [];
  }
}
