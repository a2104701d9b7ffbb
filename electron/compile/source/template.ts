import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../paths.js';
import type { Language } from '../target.js';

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
      sections: [...own.sections, ...shared].sort((a, b) => b.conditions.length - a.conditions.length),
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
