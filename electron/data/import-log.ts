import type { DataOptions } from '../../core/language/worksheet.js';

/** Where the user can give options: after `with`, or as flags. */
export type OptionStyle = 'worksheet' | 'flags';

/** A cell or row to show in a message. */
export interface Example {
  readonly line: number;
  readonly text: string;
}

export function quote(text: string): string {
  const shown = text.length > 48 ? `${text.slice(0, 47)}…` : text;
  return `"${shown.replace(/\p{Cc}+/gu, ' ')}"`;
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The options of one import, and all that it has to tell the user. */
export class ImportLog {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  /** What the file is made of. */
  unit: 'line' | 'row' | 'record' = 'line';
  private readonly repeated = new Map<string, Example & { count: number }>();

  constructor(
    readonly options: DataOptions,
    private readonly style: OptionStyle,
  ) {}

  /** For one of a file's tables, whose messages matter only if it is chosen. */
  fork(): ImportLog {
    const log = new ImportLog(this.options, this.style);
    log.unit = this.unit;
    return log;
  }

  at({ line, text }: Example): string {
    return `${this.unit} ${line} (${quote(text)})`;
  }

  /** A sentence that offers each value of an option. */
  advise(option: keyof DataOptions, ...values: readonly (string | number)[]): string {
    const prefix = this.style === 'flags' ? '--' : 'with ';
    return `Use ${values.map((value) => `\`${prefix}${option} ${JSON.stringify(value)}\``).join(' or ')} to settle it.`;
  }

  /** Warns once for each `problem`, with its first example and the number of others. */
  tally(problem: string, line: number, text: () => string): void {
    const known = this.repeated.get(problem);
    if (known) known.count++;
    else this.repeated.set(problem, { line, text: text(), count: 1 });
  }

  allWarnings(): string[] {
    const tallied = [...this.repeated].map(([problem, first]) => {
      const others = first.count > 1 ? ` and ${first.count - 1} more` : '';
      return `${problem}: ${this.at(first)}${others}.`;
    });
    return [...this.warnings, ...tallied];
  }
}
