import { SourceError } from './diagnostic.js';
import type { OptionName } from './option-table.js';
import { findOption, plainNumber } from './options.js';
import type { Expression, Option } from './syntax.js';
import type { DataOptions } from './worksheet.js';

/** The order of a date's fields, or the kind of number that stands for one. */
export const DATE_WAYS = ['dmy', 'mdy', 'ymd', 'serial', 'unix'] as const;

function writtenNumbers(expression: Expression): number[] {
  if (expression.kind === 'number') return [expression.value];
  if (expression.kind === 'negate') return writtenNumbers(expression.operand).map((value) => -value);
  if (expression.kind === 'group') return writtenNumbers(expression.inner);
  return expression.kind === 'tuple' ? expression.items.flatMap(writtenNumbers) : [NaN];
}

function readMissing(option: Option | undefined): number[] | undefined {
  const values = option?.expression && writtenNumbers(option.expression);
  if (option && values?.some(Number.isNaN))
    throw new SourceError('missing takes a number, such as -99.99, or several: (-99.99, -1).', option);
  return values;
}

function readDates(option: Option | undefined): string | undefined {
  const way = DATE_WAYS.find((known) => known === option?.text?.toLowerCase());
  if (option && !way)
    throw new SourceError(`dates takes one of ${DATE_WAYS.map((known) => `"${known}"`).join(', ')}.`, option);
  return way;
}

export function readDataOptions(options: readonly Option[]): DataOptions {
  const text = (name: OptionName): string | undefined => findOption(options, name)?.text;
  const isCount = (value: number): boolean => Number.isSafeInteger(value) && value > 0;
  return {
    delimiter: text('delimiter'),
    decimal: text('decimal'),
    encoding: text('encoding'),
    sheet: text('sheet'),
    header: plainNumber(findOption(options, 'header'), Number.isSafeInteger, 'a line number, or 0 for none'),
    block: plainNumber(findOption(options, 'block'), isCount, 'the number of a block, from 1'),
    missing: readMissing(findOption(options, 'missing')),
    dates: readDates(findOption(options, 'dates')),
  };
}
