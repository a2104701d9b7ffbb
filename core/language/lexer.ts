import { bracketStep, isSymbol, isWord } from './token.js';
import type { Token } from './token.js';

const SPACE = /[\s\u200B-\u200F\u2060-\u2062\u00AD]+/y;
const COMMENT = /#[^\r\n]*/y;
const NUMBER = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−–]?\d+)?/y;
const DIGITS = /\d+/y;
const STRING = /["“”]((?:\\"|[^"“”\r\n])*)(["“”]?)/y;
const PLAIN_STRING = /"((?:\\"|[^"\r\n])*)("?)/y;
const SUPERSCRIPT = /[⁺⁻]?(?:[⁰¹²³⁴-⁹]+|[ⁿˣʸⁱᵏᵗ])/y;
const SYMBOL = /\*\*|\.\.|[<>=!]=|[-+*/%^!'(),<>=|~.:{}⌊⌋⌈⌉√∛]/y;
/** π and θ part from the letters around them, as in `sinθ` and `2πx`, but take a subscript. */
const ANGLE = /[πθϑ](?:[\d₀-₉]+|_[\p{L}\d_]+)?/uy;
const NAME =
  /(?:[A-Za-z]|[_\p{Lu}\p{Ll}\p{Lo}](?<![A-Za-zπθϑ])[πθϑ]*)(?:[A-Za-z\d₀-₉\p{Mn}\p{Mc}]|[_\p{Lu}\p{Ll}\p{Lo}](?<![A-Za-zπθϑ])[πθϑ]*)*/uy;
/** Only set apart on both sides, as two bars also start and end absolute values. */
const OR = /(?<= )\|\|(?= )/y;
const ASCII_NAME = /[A-Za-z_]\w*(?![\w\u0080-\uFFFF])/y;

const each = (characters: string, kind: Token['kind'], text: string): [string, [Token['kind'], string]][] =>
  Array.from(characters, (character) => [character, [kind, text]]);

const RESPELLED = new Map([
  ...each('−–—‐‑', 'symbol', '-'),
  ...each('×·⋅∙∗•', 'symbol', '*'),
  ...each('÷⁄∕', 'symbol', '/'),
  ...each('≤⩽', 'symbol', '<='),
  ...each('≥⩾', 'symbol', '>='),
  ...each('≠', 'symbol', '!='),
  ...each('[（', 'symbol', '('),
  ...each(']）', 'symbol', ')'),
  ...each('′’', 'symbol', "'"),
  ...each('∣', 'symbol', '|'),
  ...each('∼', 'symbol', '~'),
  ...each('…', 'symbol', '..'),
  ...each('∞', 'name', 'inf'),
  ...each('°', 'name', 'deg'),
  ...each('½', 'number', '0.5'),
  ...each('¼', 'number', '0.25'),
  ...each('¾', 'number', '0.75'),
]);

const HINTS: Record<string, string | undefined> = {
  ';': ' Put each statement on a line of its own.',
  '\\': ' LaTeX is converted when it is pasted into the window.',
  '?': ' Write a choice as if(condition, a, b).',
  '&': ' Write "and".',
};

/** The one spelling of a name: `θ₁` is `theta1`, and the micro sign is μ. */
export function normalName(written: string): string {
  const name = written.normalize('NFKC');
  return name === 'τ' ? 'tau' : name.replace(/^π/, 'pi').replace(/^θ/, 'theta');
}

function complaint(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{M}]/u.test(character) ? code : `"${character}"`;
  return `The character ${shown} has no meaning here.${HINTS[character] ?? ''}`;
}

/** Round and square brackets mean the same, but each closes only its own kind. */
function checkBrackets(tokens: Token[], text: string): void {
  const open: Token[] = [];
  tokens.forEach((token, index) => {
    if (isSymbol(token, '(') || isSymbol(token, '{')) open.push(token);
    if (isSymbol(token, '(') && text[token.from] === '[') tokens[index] = { ...token, square: true };
    const opener = isSymbol(token, ')') || isSymbol(token, '}') ? open.pop() : undefined;
    if (!opener) return;
    const [first, last] = [text[opener.from], text[token.from]];
    if ((first === '[') !== (last === ']') || (first === '{') !== (last === '}'))
      tokens[index] = { ...token, kind: 'invalid', text: `This "${last}" cannot close a "${first}".` };
  });
}

/** Whether a range that comes next is a list's. In any other, `0...5` is 0 to .5. */
function inList(tokens: readonly Token[], text: string): boolean {
  let assigned: boolean | undefined;
  for (let at = tokens.length - 1, depth = 0; at >= 0; at--) {
    const token = tokens[at];
    depth += bracketStep(token);
    if (depth > 0)
      return text[token.from] === '[' && !/^(sum|prod|integral)$/.test(tokens.at(at - 1)?.text ?? '');
    if (depth < 0) continue;
    if (isWord(token, 'in') || isSymbol(token, '=')) assigned ??= token.text === '=';
    if (assigned && isWord(token, 'for')) return true;
    if (token.startsLine && at < tokens.length - 1 && !isSymbol(tokens[at - 1], ',')) break;
  }
  return false;
}

/** Never throws: what cannot be read becomes an invalid token. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  let startsLine = true;

  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
  };
  const push = (kind: Token['kind'], spelling: string, length: number): void => {
    tokens.push({ kind, text: spelling, from: at, to: at + length, startsLine });
    at += length;
    startsLine = false;
  };

  const readString = (pattern: RegExp): void => {
    pattern.lastIndex = at;
    const [whole, content, closing] = pattern.exec(text) ?? ['"', '', ''];
    if (closing) push('string', content.replaceAll('\\"', '"'), whole.length);
    else push('invalid', 'This text has no closing quote.', whole.length);
  };

  const readSuperscript = (raised: string): void => {
    push('symbol', '^', 0);
    const signed = /^[⁺⁻]/.test(raised);
    if (signed) push('symbol', raised.startsWith('⁻') ? '-' : '+', 1);
    const rest = raised.slice(signed ? 1 : 0).normalize('NFKC');
    push(/\d/.test(rest) ? 'number' : 'name', rest, rest.length);
  };

  const readUnusual = (): void => {
    const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
    const respelled = RESPELLED.get(character);
    const raised = match(SUPERSCRIPT);
    const name = match(ANGLE) ?? match(NAME);
    if (respelled) push(...respelled, 1);
    else if (raised) readSuperscript(raised);
    else if (name) push('name', normalName(name), name.length);
    else if (character === '″') for (const length of [0, 1]) push('symbol', "'", length);
    else if (character === '“' || character === '”') readString(STRING);
    else push('invalid', complaint(character), character.length);
  };

  while (at < text.length) {
    const previous = tokens.at(-1);
    let found;
    if (previous?.kind === 'name' && previous.to === at && text[at] === '.' && text[at + 1] !== '.') {
      push('symbol', '.', 1);
      if ((found = match(DIGITS))) push('number', found, found.length);
    } else if ((found = match(SPACE))) {
      startsLine ||= found !== ' ' && /[\r\n\u2028\u2029]/.test(found);
      at += found.length;
    } else if ((found = match(ASCII_NAME))) push('name', found, found.length);
    else if (text.startsWith('...', at) && (!/\d/.test(text.charAt(at + 3)) || inList(tokens, text)))
      push('symbol', '..', 3);
    else if ((found = match(NUMBER))) push('number', found.replace(/[−–]/, '-'), found.length);
    else if (text.startsWith('&&', at)) push('name', 'and', 2);
    else if (match(OR)) push('name', 'or', 2);
    else if ((found = match(SYMBOL))) push('symbol', found === '**' ? '^' : found, found.length);
    else if ((found = match(COMMENT))) push('comment', found, found.length);
    else if (text[at] === '"') readString(PLAIN_STRING);
    else readUnusual();
  }
  checkBrackets(tokens, text);
  return tokens;
}
