import { formatMeasurement } from '../../../core/format-number.js';
import type { Node } from '../../../core/ir/node.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import { normalName } from '../../../core/language/lexer.js';
import type { Worksheet } from '../../../core/language/worksheet.js';
import type { Drawing } from '../../../core/scene/mark.js';
import type { Run } from '../../runtime/run.js';

const QUOTE = /\{([\p{L}\w]+)\.([\p{L}\w]+)\}/gu;

const quotesIn = (text: string, { names }: Worksheet): RegExpExecArray[] =>
  [...text.matchAll(QUOTE)].filter(([, fit]) => names.get(normalName(fit))?.members);

export const hasQuotes = (text: string, sheet: Worksheet): boolean => quotesIn(text, sheet).length > 0;

async function resultAsText(name: string, run: Run): Promise<string | undefined> {
  const nodeOf = (source: string): Node | SourceError => {
    try {
      return run.sheet.expression(source) as Node;
    } catch (error) {
      if (error instanceof SourceError) return error;
      throw error;
    }
  };
  const [value, error] = [nodeOf(name), nodeOf(`stderr(${name})`)];
  if (value instanceof SourceError) {
    run.warn(value.message);
    return undefined;
  }
  const [number, spread] = await run.constants([
    value,
    error instanceof SourceError ? run.sheet.graph.nan : error,
  ]);
  return error instanceof SourceError
    ? String(Number(number.toPrecision(4)))
    : formatMeasurement(number, spread);
}

/** The text, with each `{m.k}` of a named fit as its value and error. Other braces stay as they are. */
export async function withQuotes(text: string, run: Run): Promise<string> {
  const results = new Map<string, string | undefined>();
  for (const [quote] of quotesIn(text, run.sheet))
    results.set(quote, await resultAsText(quote.slice(1, -1), run));
  return text.replace(QUOTE, (quote, _fit, _member, at: number) => {
    const result = results.get(quote) ?? quote;
    const dollars = (part: string): number => part.split('$').length - 1;
    const inTex = dollars(text.slice(0, at)) % 2 === 1 && dollars(text.slice(at)) > 0;
    return inTex ? result.replace(/e([-+]?\d+)$/, '\\times 10^{$1}').replace('±', '\\pm') : result;
  });
}

export async function quoteResults(
  drawing: Drawing,
  legend: NonNullable<Drawing['legend']>,
  run: Run,
): Promise<Drawing> {
  const texts = [
    ...legend.map(({ label }) => label),
    ...drawing.marks.flatMap((mark) => ('text' in mark ? mark.text : [])),
  ];
  if (!texts.some((text) => hasQuotes(text, run.sheet))) return drawing;
  const [entries, marks] = await Promise.all([
    Promise.all(legend.map(async (entry) => ({ ...entry, label: await withQuotes(entry.label, run) }))),
    Promise.all(
      drawing.marks.map(async (mark) =>
        'text' in mark ? { ...mark, text: await withQuotes(mark.text, run) } : mark,
      ),
    ),
  ]);
  return { ...drawing, legend: entries, marks };
}
