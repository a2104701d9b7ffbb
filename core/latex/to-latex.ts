import { withLikelySubscripts } from '../language/lists/subscripts.js';
import type { Bounds, Comparison, Each, Expression } from '../language/syntax.js';
import { GREEK } from './greek.js';

type Of<Kind extends Expression['kind']> = Expression & { kind: Kind };

const COMPARISONS: Record<Comparison, string> = {
  '<': '<',
  '<=': '\\le',
  '>': '>',
  '>=': '\\ge',
  '=': '=',
  '!=': '\\ne',
};
const CONSTANTS = new Map(
  Object.entries({ inf: '\\infty', e: '\\mathrm{e}', i: '\\mathrm{i}', deg: '\\mathrm{deg}' }),
);
const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

type Notation = [key: string, write: (args: string[]) => string];

const symbol = (key: string, head: string): Notation => [key, (args) => head + brackets(...args)];
/** The first argument is a subscript. */
const indexed = (name: string, head: string): Notation => [
  `${name}/2`,
  ([n, x]) => `${head}_{${n}}${brackets(x)}`,
];

const NOTATIONS = new Map<string, (args: string[]) => string>([
  ['abs/1', ([x]) => `\\left|${x}\\right|`],
  ['floor/1', ([x]) => `\\left\\lfloor ${x}\\right\\rfloor`],
  ['ceil/1', ([x]) => `\\left\\lceil ${x}\\right\\rceil`],
  ['sqrt/1', ([x]) => `\\sqrt{${x}}`],
  ['cbrt/1', ([x]) => `\\sqrt[3]{${x}}`],
  ['root/2', ([x, n]) => `\\sqrt[{${n}}]{${x}}`],
  ['binomial/2', ([n, k]) => `\\binom{${n}}{${k}}`],
  ['conj/1', ([z]) => `\\overline{${z}}`],
  ['gamma/1', ([x]) => `\\Gamma${brackets(x)}`],
  // A reader might take a bare "log" for base 10.
  ['log/1', ([x]) => `\\ln${brackets(x)}`],
  ['log/2', ([x, base]) => `\\log_{${base}}${brackets(x)}`],
  ['log2/1', ([x]) => `\\log_{2}${brackets(x)}`],
  ['log10/1', ([x]) => `\\log_{10}${brackets(x)}`],
  ...['J', 'Y', 'I', 'K'].map((letter) => indexed(`bessel${letter.toLowerCase()}`, letter)),
  ...Object.entries({ legendre: 'P', chebyshev: 'T', hermite: 'H', laguerre: 'L', expint: 'E' }).map(
    ([name, letter]) => indexed(name, letter),
  ),
  ...Object.entries({
    airyai: 'Ai',
    airybi: 'Bi',
    sinint: 'Si',
    cosint: 'Ci',
    sinhint: 'Shi',
    coshint: 'Chi',
    logint: 'li',
    expi: 'Ei',
  }).map(([name, word]) => symbol(`${name}/1`, `\\operatorname{${word}}`)),
  symbol('digamma/1', '\\psi'),
  symbol('zeta/1', '\\zeta'),
  symbol('uppergamma/2', '\\Gamma'),
  symbol('erfinv/1', '\\operatorname{erf}^{-1}'),
  symbol('erfcinv/1', '\\operatorname{erfc}^{-1}'),
  symbol('ellipk/1', 'K'),
  symbol('ellipe/1', 'E'),
  ['laguerre/3', ([n, a, x]) => `L_{${n}}^{(${a})}${brackets(x)}`],
  ['betainc/3', ([a, b, x]) => `I_{${x}}${brackets(a, b)}`],
  ['lambertw/2', ([x, k]) => `W_{${k}}${brackets(x)}`],
  ['nCr/2', ([n, k]) => `\\binom{${n}}{${k}}`],
  ['nPr/2', ([n, k]) => `{}_{${n}}P_{${k}}`],
]);

export function brackets(...items: string[]): string {
  return `\\mathopen{}\\left(${items.join(',\\, ')}\\right)\\mathclose{}`;
}

const square = (inside: string): string => `\\mathopen{}\\left[${inside}\\right]\\mathclose{}`;

/** The user's own words, with nothing in them left for LaTeX to obey. */
export function textToLatex(text: string): string {
  return `\\text{${text.replace(/[\\^~{}$&#%_]/g, (sign) => ESCAPES[sign] ?? `\\${sign}`).replace(/[\p{C}\p{M}]/gu, '')}}`;
}

function wordToLatex(word: string): string {
  if (GREEK.has(word)) return `\\${word} `;
  if (/^([a-zA-Z]|\d+)$/.test(word)) return word;
  return /^[a-zA-Z\d]+$/.test(word) ? `\\mathit{${word}}` : textToLatex(word);
}

/** `omega_0` and `x1` get subscripts. */
export function nameToLatex(name: string): string {
  if (name.startsWith('stderr('))
    return `\\operatorname{stderr}${brackets(nameToLatex(name.slice('stderr('.length, -1)))}`;
  if (name.includes('.')) return name.split('.').map(nameToLatex).join('.');
  const primes = name.indexOf("'");
  if (primes > 0) return `{${nameToLatex(name.slice(0, primes))}${name.slice(primes)}}`;
  const [, stem, suffix] = /^([^_]+)_(.+)$/.exec(name) ?? /^(\D+)(\d+)$/.exec(name) ?? [];
  return stem ? `{${wordToLatex(stem)}}_{${wordToLatex(suffix)}}` : wordToLatex(name);
}

function numberToLatex(text: string): string {
  const [digits, exponent] = text.split(/e/i);
  return exponent ? `${digits}\\times 10^{${Number(exponent.replace('−', '-'))}}` : digits;
}

const isScientific = (expression: Expression) => expression.kind === 'number' && /e/i.test(expression.text);

function ungrouped(expression: Expression): Expression {
  while (expression.kind === 'group') expression = expression.inner;
  return expression;
}

/** For a place that groups by itself, such as an exponent. */
const bare = (expression: Expression): string => toLatex(ungrouped(expression));

/** For a place where anything with parts would be misread. */
function tight(expression: Expression): string {
  const closed = [
    'number',
    'local',
    'coordinate',
    'constant',
    'reference',
    'column',
    'group',
    'tuple',
    'call',
    'range',
    'comprehension',
    'element',
    'member',
  ];
  const plain = closed.includes(expression.kind) && !isScientific(expression);
  return plain ? `{${toLatex(expression)}}` : brackets(toLatex(expression));
}

/** A big operator would seem to take in the factors after it. */
function factor(expression: Expression, first: boolean, last: boolean): string {
  const open = expression.kind === 'diff' || (expression.kind === 'over' && expression.form !== 'integral');
  const loose = expression.kind === 'product' || (expression.kind === 'negate' && !first);
  return (open && !last) || loose ? brackets(toLatex(expression)) : toLatex(expression);
}

function sideBySide(parts: readonly string[]): string {
  return parts
    .map((part, index) =>
      index === 0 ? part : /^(\{*[\d.]|\\frac)/.test(part) ? `\\cdot ${part}` : `\\,${part}`,
    )
    .join('');
}

function factors(operands: readonly Expression[]): string {
  return sideBySide(
    operands.map((operand, index) => factor(operand, index === 0, index === operands.length - 1)),
  );
}

/** Left to right: `a b/c d` is (ab/c)·d, and `a/b/c` is a/(bc). */
function productToLatex({ first, rest }: Of<'product'>): string {
  let parts: string[] = [];
  let above = [first];
  let below: Expression[] = [];
  const line = (operands: Expression[]) => (operands.length === 1 ? bare(operands[0]) : factors(operands));
  const flush = () => {
    if (below.length > 0) parts.push(`\\frac{${line(above)}}{${line(below)}}`);
    else if (above.length > 0)
      parts.push(parts.length > 0 && above[0].kind === 'negate' ? brackets(factors(above)) : factors(above));
    above = [];
    below = [];
  };
  for (const { operator, operand } of rest) {
    if (operator === '%') {
      flush();
      parts = [brackets(`${sideBySide(parts)}\\bmod ${tight(operand)}`)];
    } else if (operator !== '/') {
      if (below.length > 0) flush();
      above.push(operand);
    } else if (above.length > 0) below.push(operand);
    else parts = [`\\frac{${sideBySide(parts)}}{${bare(operand)}}`];
  }
  flush();
  return sideBySide(parts);
}

function callToLatex({ name, builtin, primes, args }: Of<'call'>, exponent = ''): string {
  if (builtin && primes === 0) {
    if (name === 'factorial' && args.length === 1) return `${tight(args[0])}!`;
    const notation = NOTATIONS.get(`${name}/${args.length}`);
    if (notation) return notation(args.map(bare));
  }
  const head = builtin ? `\\operatorname{${name}}` : nameToLatex(name);
  return `${head}${"'".repeat(primes)}${exponent}${brackets(...args.map(bare))}`;
}

function powerToLatex({ base, exponent }: Of<'power'>): string {
  const raised = `^{${bare(exponent)}}`;
  const trigonometric =
    base.kind === 'call' && base.builtin && !base.primes && /^(sin|cos|tan|sec|csc|cot)h?$/.test(base.name);
  return trigonometric && exponent.kind === 'number' ? callToLatex(base, raised) : tight(base) + raised;
}

function casesToLatex(args: readonly Expression[]): string {
  const rows: string[] = [];
  for (let at = 0; at + 1 < args.length; at += 2)
    rows.push(`${bare(args[at + 1])} & \\text{if } ${bare(args[at])}`);
  if (args.length % 2 === 1) rows.push(`${bare(args[args.length - 1])} & \\text{otherwise}`);
  return `\\begin{cases}${rows.join('\\\\ ')}\\end{cases}`;
}

function operandOfSign(body: Expression): string {
  return ['sum', 'compare', 'and', 'or', 'not', 'negate'].includes(body.kind)
    ? brackets(toLatex(body))
    : toLatex(body);
}

function overToLatex({ form, binder, bounds, body }: Of<'over'>): string {
  const [variable, low, high] = [nameToLatex(binder.name), bare(bounds.low), bare(bounds.high)];
  if (form === 'integral') return `\\int_{${low}}^{${high}} ${operandOfSign(body)}\\,\\mathrm{d}${variable}`;
  return `\\${form}_{${variable}=${low}}^{${high}} ${operandOfSign(body)}`;
}

function searchToLatex({ form, binder, bounds, body }: Of<'search'>): string {
  const name = form.replace('arg', 'arg\\,');
  return `\\underset{${betweenToLatex(binder.name, bounds)}}{\\operatorname{${name}}}${brackets(bare(body))}`;
}

function iterateToLatex({ binder, start, count, next, test }: Of<'iterate'>): string {
  const variable = nameToLatex(binder.name);
  const steps = [`${variable}=${bare(start)}`, bare(count), `${variable}\\mapsto ${bare(next)}`];
  return `\\operatorname{${test ? 'escape' : 'iterate'}}${brackets(...steps, ...(test ? [bare(test)] : []))}`;
}

export function betweenToLatex(name: string, { low, high }: Bounds): string {
  return `${bare(low)}\\le ${nameToLatex(name)}\\le ${bare(high)}`;
}

function rangeToLatex({ low, second, high, step }: Of<'range'>): string {
  const terms = [bare(low), ...(second ? [bare(second)] : []), '\\ldots', ...(high ? [bare(high)] : [])];
  return terms.join(',') + (step ? `\\ \\text{step }${bare(step)}` : '');
}

export function eachToLatex({ binder, list }: Each): string {
  return (
    nameToLatex(binder.name) + (list.kind === 'range' ? `=${rangeToLatex(list)}` : `\\in ${toLatex(list)}`)
  );
}

function comprehensionToLatex({ body, each, where }: Of<'comprehension'>): string {
  const condition = where ? `\\ \\text{where }${bare(where)}` : '';
  return square(`${bare(body)}\\ \\text{for }${each.map(eachToLatex).join(',\\ ')}${condition}`);
}

/** Shows how an expression was read: every argument, exponent and denominator has a visible extent. */
export function toLatex(expression: Expression): string {
  switch (expression.kind) {
    case 'number':
      return numberToLatex(expression.text);
    case 'local':
      return nameToLatex(expression.binder.name);
    case 'constant':
      return CONSTANTS.get(expression.name) ?? nameToLatex(expression.name);
    case 'coordinate':
    case 'reference':
      return nameToLatex(expression.name);
    case 'column':
      return `${nameToLatex(expression.table)}.${textToLatex(String(expression.column))}`;
    case 'text':
      return expression.called
        ? `\\operatorname{date}${brackets(textToLatex(expression.text))}`
        : textToLatex(`“${expression.text}”`);
    case 'grid':
      return `\\operatorname{grid}${brackets(...(expression.table === undefined ? expression.args.map(bare) : [nameToLatex(expression.table)]))}`;
    case 'group':
      return (expression.square ? square : brackets)(toLatex(expression.inner));
    case 'tuple':
      return expression.square
        ? square(expression.items.map(bare).join(',\\, '))
        : brackets(...expression.items.map(bare));
    case 'range':
      return square(rangeToLatex(expression));
    case 'comprehension':
      return comprehensionToLatex(expression);
    case 'element':
      return tight(expression.list) + toLatex(expression.subscript);
    case 'member':
      return `${tight(expression.point)}.${expression.axis}`;
    case 'negate':
      return `-${operandOfSign(expression.operand)}`;
    case 'not':
      return `\\text{not }${tight(expression.operand)}`;
    case 'sum':
      return (
        toLatex(expression.first) +
        expression.rest.map(({ operator, operand }) => operator + operandOfSign(operand)).join('')
      );
    case 'product': {
      const read = withLikelySubscripts(expression);
      return read.kind === 'product' ? productToLatex(read) : toLatex(read);
    }
    case 'power':
      return powerToLatex(expression);
    case 'compare':
      return (
        toLatex(expression.first) +
        expression.rest
          .map(({ operator, operand }) => `${COMPARISONS[operator]} ${toLatex(operand)}`)
          .join('')
      );
    case 'and':
    case 'or':
      return expression.operands
        .map((operand) =>
          operand.kind === 'and' || operand.kind === 'or' ? brackets(toLatex(operand)) : toLatex(operand),
        )
        .join(`\\ \\text{${expression.kind}}\\ `);
    case 'call':
      return callToLatex(expression);
    case 'if':
      return expression.restricts
        ? `${toLatex(expression.args[1])}\\ \\left\\{${bare(expression.args[0])}\\right\\}`
        : casesToLatex(expression.args);
    case 'search':
      return searchToLatex(expression);
    case 'over':
      return overToLatex(expression);
    case 'iterate':
      return iterateToLatex(expression);
    case 'diff':
      return `\\frac{\\mathrm{d}}{\\mathrm{d}${toLatex(expression.variable)}}${operandOfSign(expression.body)}`;
  }
}
