import { LAST_BINADE } from '../../../core/interval/wide-number.js';
import { operators } from '../../../core/ir/operators/index.js';
import type { OperatorName } from '../../../core/ir/operators/index.js';
import { LIMITS } from '../../../core/limits.js';
import { CONTROL, FRAME, USABLE_STACK_BYTES } from '../frame.js';
import type { ForeignTypes, Target } from '../target.js';
import { translate } from './dialects.js';
import { QUADRATURE_SLOTS } from './quadrature.js';
import { fill, templateFor } from './template.js';
import type { Slots } from './template.js';

const parameterTypes = (names: string, types: string): [string, string[]][] =>
  names.split(' ').map((name) => [name, types.split(' ')]);

/** The functions of the C library that kernels may call. Each returns a double. */
export const C_LIBRARY = new Map([
  ...parameterTypes(
    'fabs floor ceil round trunc sqrt cbrt exp expm1 log log2 log10 log1p erf erfc tgamma lgamma',
    'double',
  ),
  ...parameterTypes('sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh', 'double'),
  ...parameterTypes('logb', 'double'),
  ...parameterTypes('ldexp', 'double int'),
  ...parameterTypes('pow hypot fmod atan2', 'double double'),
]);

export const spell = (format: string, args: readonly string[]): string =>
  format.replace(/\$(\d)/g, (_, index: string) => args[Number(index)]);

const isOperatorName = (name: string): name is OperatorName => Object.hasOwn(operators, name);
const PARAMETERS = ['a', 'b', 'c'];

function vectorFunction(
  name: string,
  arity: number,
  body: (args: string[]) => string,
  inline: boolean,
): string {
  const args = PARAMETERS.slice(0, arity);
  return `static ${inline ? 'INLINE' : 'OUTLINE'} V ${name}(${args.map((arg) => `V ${arg}`).join(', ')}) {\n${body(args)}}\n`;
}

const onEachLane = (name: string, arity: number, format: string): string =>
  vectorFunction(
    name,
    arity,
    (args) =>
      `  V r = a;\n  for (int l = 0; l < LANES; l++) r[l] = ${spell(
        format,
        args.map((arg) => `${arg}[l]`),
      )};\n  return r;\n`,
    false,
  );

const forwarding = (name: string, arity: number, to: string): string =>
  vectorFunction(name, arity, (args) => `  return ${to}(${args.join(', ')});\n`, true);

/** Puts generated functions into a template, with just the sections that they need. */
export class Linker {
  private readonly slots: Slots;
  private readonly seen = new Set<string>();
  private readonly included: string[] = [];

  constructor(
    private readonly target: Target,
    private readonly foreignTypes: ForeignTypes,
    slots: Slots,
    private readonly short = false,
  ) {
    this.slots = {
      ...FRAME,
      ...CONTROL,
      ...QUADRATURE_SLOTS,
      ...slots,
      extentSlots: FRAME.control,
      lanes: target.lanes,
      lastBinade: LAST_BINADE,
      roundInstruction: target.lanes === 8 ? 'vrndscalepd' : 'vroundpd',
      searchBudget: LIMITS.searchIntervals,
      mostRoots: LIMITS.roots,
      recursionLimit: LIMITS.recursionDepth,
      stackBytes: USABLE_STACK_BYTES,
    };
  }

  link(functions: string): string {
    const { language } = this.target;
    const sections = this.sectionsFor(functions);
    return fill(templateFor(language).skeleton, {
      ...this.slots,
      sections,
      functions: translate(functions, language),
    });
  }

  /** Definitions of the names that `code` mentions, each after those that it needs itself. */
  sectionsFor(code: string): string {
    this.include(this.target.lanes > 1 ? `V ${code}` : code);
    return this.included.join('\n');
  }

  private include(code: string): void {
    for (const [, macro] of code.matchAll(/^#define (\w+)/gm)) this.seen.add(macro);
    for (const [name] of code.replace(/\/\/.*/g, '').matchAll(/(?<![\w.])(?!t\d)[A-Za-z_]\w*/g)) {
      if (this.seen.has(name)) continue;
      this.seen.add(name);
      const definition = this.define(name);
      if (definition === undefined) continue;
      this.include(definition);
      this.included.push(definition);
    }
  }

  private section(name: string, slots: Slots = {}): string | undefined {
    const { language, lanes } = this.target;
    const holds = (condition: string): boolean =>
      condition === 'short' ? this.short : lanes >= (condition === 'avx512' ? 8 : 4);
    const section = templateFor(language).sections.find(
      (candidate) => candidate.name === name && candidate.conditions.every(holds),
    );
    if (!section) return undefined;
    const text = fill(section.text, { ...this.slots, ...slots });
    return section.shared ? translate(text, language) : text;
  }

  private define(name: string): string | undefined {
    const { language, vectorFunctions } = this.target;
    const written = this.section(name);
    if (written) return written;

    const types = C_LIBRARY.get(name);
    if (types) return this.section('@library', { symbol: name, types: types.join(', ') });
    if (name.startsWith('_ZGV'))
      return this.section('@vectorLibrary', {
        symbol: name,
        types: name.includes('vv_') ? 'V, V' : 'V',
      });
    if (/^foreign\d+$/.test(name)) return this.foreign(name, Number(name.slice('foreign'.length)));

    const [, prefix, rest] = /^(v|mv|lanes)_(\w+)$/.exec(name) ?? [];
    const arity = C_LIBRARY.get(rest)?.length;
    let code;
    if (prefix === 'mv' && arity) {
      const symbol = vectorFunctions[rest];
      code = symbol
        ? forwarding(name, arity, symbol)
        : onEachLane(name, arity, `${rest}(${arity === 1 ? '$0' : '$0, $1'})`);
    } else if (prefix && isOperatorName(rest)) {
      const { arity, spelling } = operators[rest];
      const direct = prefix === 'v' && spelling.scalar.startsWith(`${rest}(`) && C_LIBRARY.has(rest);
      code = direct ? forwarding(name, arity, `mv_${rest}`) : onEachLane(name, arity, spelling.scalar);
    }
    return code && translate(code, language);
  }

  private foreign(name: string, index: number): string | undefined {
    const types = this.foreignTypes[index].map((integer) => (integer ? 'int' : 'double'));
    return this.section('@foreign', {
      name,
      slot: FRAME.links + index,
      types: types.join(', '),
      parameters: types.map((type, i) => `${type} a${i}`).join(', '),
      arguments: types.map((_, i) => `a${i}`).join(', '),
    });
  }
}
