// Derives a routine's vector form from its scalar text, as compilers of shaders do: a `double` becomes a vector
// and a `bool` a mask, a branch runs if any lane takes it, and a loop until its last lane leaves.
//
// - `int` variables and `const double*` tables are the same in every lane, and only an `int` may be an index.
// - `w_name` takes the mask of the lanes that matter, then the arguments of `name`. Other lanes' results are arbitrary.
// - Both sides of `?:`, `&&` and `||` are computed, so costly work belongs under an `if`.
// - There is no `break`, `continue` or recursion.

/** `number` and `truth` are the same in every lane. An `array` holds vectors. */
type Kind = 'V' | 'M' | 'number' | 'truth' | 'table' | 'array';

interface Value {
  readonly text: string;
  readonly kind: Kind;
}

/** The scalar text of a routine or a table. */
export type Sources = (name: string) => string | undefined;

const KINDS: Record<string, Kind | undefined> = {
  double: 'V',
  bool: 'M',
  int: 'number',
  'const double*': 'table',
  'double*': 'array',
};

/** Functions with a vector form of their own. */
const QUICK = new Map(
  Object.entries({ fabs: 'v_abs', floor: 'v_floor', ceil: 'v_ceil', trunc: 'v_trunc', sqrt: 'v_sqrt' }),
);
/** These are slow on extreme arguments, which must not reach them from lanes that do not matter. */
const COSTLY = new Map([
  ...Object.entries({ exp: 'v_exp', log: 'v_log', gammafn: 'v_gamma' }),
  ...['expm1', 'log1p', 'pow', 'cbrt', 'sin', 'cos'].map((name) => [name, `mv_${name}`] as const),
]);

const LEVELS = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', '/']];
const TOKEN = /\d+\.?\d*(?:e[-+]?\d+)?|\w+|[-+*/<>=!]=|&&|\|\||\+\+|--|\S/g;
const HEAD = /^static (INLINE )?(\w+) (\w+)\(([^)]*)\) \{/m;
const MOST_LANES = 8;

const isUniform = ({ kind }: Value): boolean => kind === 'number' || kind === 'truth';
const isLogical = ({ kind }: Value): boolean => kind === 'M' || kind === 'truth';
const wide = ({ text, kind }: Value): string =>
  kind === 'number' ? `v_splat(${text})` : kind === 'truth' ? `m_splat(${text})` : text;

const blend = (mask: string, a: string, b: string, logical: boolean): string =>
  logical ? `((${mask} & ${a}) | (~${mask} & ${b}))` : `v_select(${mask}, ${a}, ${b})`;

function headOf(source: string | undefined, wanted: string) {
  const match = HEAD.exec(source ?? '');
  if (!source || !match) throw new Error(`${wanted} has no vector form.`);
  const [whole, inline, type, name, list] = match;
  const parameters = list.split(', ').map((parameter) => {
    const at = parameter.lastIndexOf(' ');
    const declared = parameter.slice(0, at);
    return { declared, kind: KINDS[declared] ?? 'V', name: parameter.slice(at + 1) };
  });
  return {
    inline,
    result: KINDS[type],
    name,
    parameters,
    body: source.slice(match.index + whole.length - 1),
  };
}

function combine(operator: string, left: Value, right: Value): Value {
  const arithmetic = '+-*/'.includes(operator);
  if (isUniform(left) && isUniform(right))
    return { text: `(${left.text} ${operator} ${right.text})`, kind: arithmetic ? 'number' : 'truth' };
  const [a, b] = [wide(left), wide(right)];
  if (arithmetic) return { text: `(${a} ${operator} ${b})`, kind: 'V' };
  const equal = isLogical(left) ? `(~(${a} ^ ${b}))` : `v_eq(${a}, ${b})`;
  const forms: Record<string, string> = {
    '||': `(${a} | ${b})`,
    '&&': `(${a} & ${b})`,
    '==': equal,
    '!=': `(~${equal})`,
    '<': `v_lt(${a}, ${b})`,
    '<=': `v_le(${a}, ${b})`,
    '>': `v_lt(${b}, ${a})`,
    '>=': `v_le(${b}, ${a})`,
  };
  return { text: forms[operator], kind: 'M' };
}

class Vectoriser {
  /** `depth` counts the masks at a variable's declaration. Lanes outside the last of them never read it. */
  readonly variables = new Map<string, { kind: Kind; depth: number }>();
  private readonly masks = ['mask0'];
  private readonly tokens: string[];
  private at = 0;
  private maskCount = 1;
  private returns = 0;

  constructor(
    body: string,
    private readonly result: Kind | undefined,
    private readonly sources: Sources,
  ) {
    this.tokens = body.replace(/\/\/.*/g, '').match(TOKEN) ?? [];
  }

  /** The statements of a block, or the one that stands for it. */
  block(): string[] {
    if (!this.accept('{')) return this.statement();
    const lines = [];
    while (!this.accept('}')) lines.push(...this.statement());
    return lines;
  }

  private get mask(): string {
    return this.masks[this.masks.length - 1];
  }

  private accept(token: string): boolean {
    const found = this.tokens[this.at] === token;
    if (found) this.at++;
    return found;
  }

  private before<T>(closer: string, read: T): T {
    if (this.accept(closer)) return read;
    throw new Error(`Expected "${closer}" before: ${this.tokens.slice(this.at, this.at + 8).join(' ')}`);
  }

  private under<T>(mask: string, read: () => T): T {
    this.masks.push(mask);
    const result = read();
    this.masks.pop();
    return result;
  }

  private statement(): string[] {
    const returns = this.returns;
    if (this.accept('return')) return this.leave(wide(this.before(';', this.expression())));
    const lines = this.accept('if') ? this.branch() : this.accept('for') ? this.loop() : undefined;
    if (!lines) return [`${this.before(';', this.simple())};`];
    return this.returns > returns ? [...lines, 'if (!v_any(mask0)) return returned;'] : lines;
  }

  private leave(value: string): string[] {
    const { mask, masks } = this;
    const last = this.at === this.tokens.length - 1;
    if (last && this.returns === 0) return [`return ${value};`];
    this.returns++;
    const merged = blend(mask, value, 'returned', this.result === 'M');
    if (last) return [`return ${merged};`];
    return [`returned = ${merged};`, ...masks.map((outer) => `${outer} = ${outer} & ~${mask};`)];
  }

  private branch(): string[] {
    this.before('(', undefined);
    const test = wide(this.before(')', this.expression()));
    const [taken, other] = [`mask${this.maskCount++}`, `mask${this.maskCount++}`];
    const side = (mask: string): string[] =>
      braced(
        `if (v_any(${mask}))`,
        this.under(mask, () => this.block()),
      );
    const [start, first] = [`M ${taken} = ${this.mask} & ${test};`, side(taken)];
    if (!this.accept('else')) return [start, ...first];
    return [start, `M ${other} = ${this.mask} & ~${taken};`, ...first, ...side(other)];
  }

  private loop(): string[] {
    this.before('(', undefined);
    const mask = `mask${this.maskCount++}`;
    const start = this.accept(';')
      ? ''
      : this.before(
          ';',
          this.under(mask, () => this.simple()),
        );
    const test = this.before(';', this.expression());
    const rest = (): [string, string[]] => [this.before(')', this.simple()), this.block()];
    const returns = this.returns;
    if (isUniform(test)) {
      const [step, body] = rest();
      const alive = this.returns > returns ? ` && v_any(${this.mask})` : '';
      return braced(`for (${start}; ${test.text}${alive}; ${step})`, body);
    }
    const [step, body] = this.under(mask, rest);
    const check = [`${mask} = ${mask} & ${test.text};`, `if (!v_any(${mask})) break;`];
    return [`M ${mask} = ${this.mask};`, ...braced(`for (${start}; ; ${step})`, [...check, ...body])];
  }

  /** A declaration, an assignment or a call. */
  private simple(): string {
    const declared = KINDS[this.tokens[this.at]];
    if (declared) return this.declaration(declared);
    const name = this.tokens[this.at];
    const target = this.primary();
    const variable = this.variables.get(name);
    if (!variable) return target.text;
    const operator = this.tokens[this.at++];
    if (operator === '++' || operator === '--') return name + operator;
    const given = this.expression();
    if (variable.kind === 'number') return `${name} ${operator} ${given.text}`;
    const value = wide(operator === '=' ? given : combine(operator[0], target, given));
    const merged = blend(this.mask, value, target.text, variable.kind === 'M');
    if (variable.kind === 'array')
      return target.text.replace('v_fetch', 'v_put').replace(/\)$/, `, ${merged})`);
    return `${name} = ${variable.depth >= this.masks.length ? value : merged}`;
  }

  private declaration(kind: Kind): string {
    const name = this.tokens[this.at + 1];
    this.at += 2;
    const array = this.accept('[');
    this.variables.set(name, { kind: array ? 'array' : kind, depth: this.masks.length });
    if (array) return `double ${name}[${MOST_LANES * Number(this.before(']', this.primary()).text)}]`;
    this.before('=', undefined);
    const value = this.expression();
    return kind === 'number' ? `int ${name} = ${value.text}` : `${kind} ${name} = ${wide(value)}`;
  }

  private expression(): Value {
    const test = this.binary(0);
    if (!this.accept('?')) return test;
    const holds = wide(test);
    const a = this.before(
      ':',
      this.under(`(${this.mask} & ${holds})`, () => this.expression()),
    );
    const b = this.under(`(${this.mask} & ~${holds})`, () => this.expression());
    return { text: blend(holds, wide(a), wide(b), isLogical(a)), kind: isLogical(a) ? 'M' : 'V' };
  }

  private binary(level: number): Value {
    if (level === LEVELS.length) return this.unary();
    let left = this.binary(level + 1);
    while (LEVELS[level].includes(this.tokens[this.at]))
      left = combine(this.tokens[this.at++], left, this.binary(level + 1));
    return left;
  }

  private unary(): Value {
    const operator = this.tokens[this.at];
    if (!this.accept('-') && !this.accept('!')) return this.primary();
    const operand = this.unary();
    const { text, kind } = operand;
    return {
      text: isUniform(operand) ? `(${operator}${text})` : kind === 'M' ? `(~${text})` : `v_neg(${text})`,
      kind,
    };
  }

  private primary(): Value {
    if (this.accept('(')) return this.before(')', this.expression());
    const text = this.tokens[this.at++];
    if (/^(\d|NAN$|INFINITY$)/.test(text)) return { text, kind: 'number' };
    if (text === 'true' || text === 'false') return { text, kind: 'truth' };
    if (this.accept('(')) return this.call(text);
    const kind = this.variables.get(text)?.kind ?? 'table';
    if (!this.accept('[')) return { text, kind };
    const index = this.before(']', this.expression()).text;
    return kind === 'table'
      ? { text: `${text}[${index}]`, kind: 'number' }
      : { text: `v_fetch(${text}, ${index} * LANES)`, kind: 'V' };
  }

  private call(name: string): Value {
    const args = [];
    do args.push(this.expression());
    while (this.accept(','));
    this.before(')', undefined);
    const own = QUICK.get(name) ?? COSTLY.get(name);
    if (own && args.every(isUniform))
      return { text: `${name}(${args.map(({ text }) => text).join(', ')})`, kind: 'number' };
    if (own) {
      const passed = args.map((arg) =>
        QUICK.has(name) ? wide(arg) : blend(this.mask, wide(arg), 'v_splat(1)', false),
      );
      return { text: `${own}(${passed.join(', ')})`, kind: 'V' };
    }
    const { parameters, result = 'V' } = headOf(this.sources(name), name);
    const passed = args.map((arg, i) => (parameters[i].kind === 'number' ? arg.text : wide(arg)));
    return { text: `w_${name}(${[this.mask, ...passed].join(', ')})`, kind: result };
  }
}

const braced = (head: string, lines: readonly string[]): string[] => [
  `${head} {`,
  ...lines.map((line) => `  ${line}`),
  '}',
];

/** `w_name`, in the shared part of C. */
export function vectorise(name: string, sources: Sources): string {
  const { inline, result, parameters, body } = headOf(sources(name), name);
  const vectoriser = new Vectoriser(body, result, sources);
  // D's vector parameters are constant, so the body works on copies.
  const list = ['M active'];
  const lines = [
    'M mask0 = active;',
    ...(result ? [`${result} returned = ${result === 'M' ? 'active' : 'v_splat(0)'};`] : []),
  ];
  for (const { declared, kind, name: parameter } of parameters) {
    vectoriser.variables.set(parameter, { kind, depth: 1 });
    const vector = kind === 'V' || kind === 'M';
    list.push(vector ? `${kind} ${parameter}Given` : `${declared} ${parameter}`);
    if (vector) lines.push(`${kind} ${parameter} = ${parameter}Given;`);
  }
  const head = `static ${inline ? 'INLINE' : 'OUTLINE'} ${result ?? 'void'} w_${name}(${list.join(', ')})`;
  return `${braced(head, [...lines, ...vectoriser.block()]).join('\n')}\n`;
}
