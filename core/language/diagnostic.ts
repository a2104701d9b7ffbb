/** Offsets into the worksheet text, in UTF-16 code units; `to` is exclusive. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A one-step repair that an editor can offer. */
export interface Fix {
  readonly title: string;
  readonly edit: Range & { readonly insert: string };
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly range: Range;
  readonly fixes: readonly Fix[];
}

/** A fault in what the user wrote. It fails one statement and those that depend on it. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly range: Range,
    readonly fixes: readonly Fix[] = [],
  ) {
    super(message);
  }

  get diagnostic(): Diagnostic {
    return { severity: 'error', message: this.message, range: this.range, fixes: this.fixes };
  }
}

/** Tells of text that is accepted, but may not mean what its writer thinks. */
export type Warn = (message: string, range: Range, fixes?: readonly Fix[]) => void;

/** Keeps each warning once, as text may be read or lowered several times. */
export class Warnings {
  private readonly found = new Map<string, Diagnostic>();

  readonly add: Warn = (message, { from, to }, fixes = []) => {
    this.found.set(`${from} ${message}`, { severity: 'warning', message, range: { from, to }, fixes });
  };

  /** Returns those added since the last call. */
  take(): Diagnostic[] {
    const taken = [...this.found.values()];
    this.found.clear();
    return taken;
  }
}

export function span(first: Range, last: Range): Range {
  return { from: first.from, to: last.to };
}

/** Line and column, both counted from 1. */
export function locate(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (const lineEnd of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = lineEnd.index + lineEnd[0].length;
  }
  return { line, column: offset - lineStart + 1 };
}

/** `name:line:column: severity: message`, the form that terminals and editors link. */
export function formatDiagnostic(diagnostic: Diagnostic, text: string, name: string): string {
  const { line, column } = locate(text, diagnostic.range.from);
  return `${name}:${line}:${column}: ${diagnostic.severity}: ${diagnostic.message}`;
}
