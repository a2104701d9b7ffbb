import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { operators } from '../../../core/ir/operators/index.js';
import { packageRoot } from '../../paths.js';
import type { Language } from '../target.js';
import { vectorise } from './vectorise.js';

export interface Section {
  readonly name: string;
  /** What must hold of the kernel for it to be used. */
  readonly conditions: readonly string[];
  readonly text: string;
  /** Written in the shared part of C, so it has yet to be put into the kernel's language. */
  readonly shared: boolean;
}

export interface Template {
  /** What comes before the first section. */
  readonly skeleton: string;
  readonly sections: readonly Section[];
}

function readTemplate(path: string, shared: boolean): Template {
  const [skeleton, ...parts] = readFileSync(path, 'utf8')
    .replaceAll('\r\n', '\n')
    .split(/^\/\/# /m);
  const sections = parts.map((part) => {
    const end = part.indexOf('\n');
    const [name, ...conditions] = part.slice(0, end).split(' ');
    return { name, conditions, text: `${part.slice(end + 1).trimEnd()}\n`, shared };
  });
  return { skeleton: `${skeleton.trimEnd()}\n`, sections };
}

/** The vector form `w_name` of each routine, and `v_name` of each operator that asks for one. Each is derived when read. */
function vectorForms(shared: readonly Section[]): Section[] {
  const sources = new Map(shared.map(({ name, text }) => [name, text]));
  const derived = (name: string, derive: () => string): Section => {
    let text: string | undefined;
    return {
      name,
      conditions: ['avx'],
      shared: true,
      get text() {
        return (text ??= derive());
      },
    };
  };
  const entries = Object.entries(operators).flatMap(([name, { arity, spelling }]) => {
    if (!spelling.vectorised) return [];
    const args = ['a0', 'a1', 'a2'].slice(0, arity);
    const typed = (type: string): string => args.map((arg) => `${type} ${arg}`).join(', ');
    const value = spelling.scalar.replaceAll('$', 'a');
    sources.set(
      `${name}Operator`,
      `static INLINE double ${name}Operator(${typed('double')}) { return ${value}; }`,
    );
    const call = `w_${name}Operator(m_splat(true), ${args.join(', ')})`;
    return derived(`v_${name}`, () => `static INLINE V v_${name}(${typed('V')}) {\n  return ${call};\n}\n`);
  });
  const routines = [...sources.keys()].map((name) =>
    derived(`w_${name}`, () => vectorise(name, (other) => sources.get(other))),
  );
  return [...entries, ...routines];
}

const templates = new Map<Language, Template>();

/** The language's own template, with the sections that all languages share. The most demanding come first. */
export function templateFor(language: Language): Template {
  let template = templates.get(language);
  if (!template) {
    const folder = join(packageRoot, 'templates');
    const own = readTemplate(join(folder, `kernel.${language}`), false);
    const shared = readdirSync(join(folder, 'shared')).flatMap(
      (file) => readTemplate(join(folder, 'shared', file), true).sections,
    );
    template = {
      skeleton: own.skeleton,
      sections: [...own.sections, ...shared, ...vectorForms(shared)].sort(
        (a, b) => b.conditions.length - a.conditions.length,
      ),
    };
    templates.set(language, template);
  }
  return template;
}

export type Slots = Readonly<Record<string, string | number>>;

export function fill(text: string, slots: Slots): string {
  return text.replace(/\{\{(\w+)\}\}/g, (_, name: string) => {
    if (!Object.hasOwn(slots, name)) throw new Error(`The template has an unknown slot, ${name}.`);
    return String(slots[name]);
  });
}
