import { Graph } from '../ir/graph.js';
import { LIMITS } from '../limits.js';
import { Checker } from './checker.js';
import { dependingOn } from './dependence.js';
import { SourceError } from './diagnostic.js';
import type { Diagnostic, Range } from './diagnostic.js';
import { Lowering } from './lower.js';
import { parseExpression, parseWorksheet } from './parser.js';
import { freeOf, isTuple, toScalar, unbracketed } from './value.js';
import type { Value } from './value.js';
import { versionRefusal } from './version.js';
import type { Worksheet } from './worksheet.js';

export interface CheckOptions {
  /** Values that replace, or stand in for, the worksheet's own definitions of these names. */
  readonly overrides?: ReadonlyMap<string, number>;
  /** Places that failed when they were run. Their statements count as bad lines that have been reported. */
  readonly failed?: readonly Range[];
}

export const SIZE_REFUSAL = `The worksheet is larger than the limit of ${LIMITS.worksheetSize / 2 ** 20} MiB.`;

/** A line with an error has that to mend first. `errors` and `statements` are in order. */
function outsideErrors(
  warnings: Diagnostic[],
  errors: readonly Diagnostic[],
  statements: readonly Range[],
): Diagnostic[] {
  let statement = 0;
  let error = 0;
  return warnings
    .sort((a, b) => a.range.from - b.range.from)
    .filter(({ range }) => {
      while (statement + 1 < statements.length && statements[statement + 1].from <= range.from) statement++;
      const { from, to } = statements[statement];
      while (error < errors.length && errors[error].range.from < from) error++;
      return error === errors.length || errors[error].range.from >= to;
    });
}

/** Never throws for what the text holds: each fault becomes a diagnostic. */
export function checkWorksheet(
  text: string,
  { overrides = new Map(), failed = [] }: CheckOptions = {},
): Worksheet {
  const refusal = text.length > LIMITS.worksheetSize ? SIZE_REFUSAL : versionRefusal(text);
  const whole = parseWorksheet(refusal ? '' : text, overrides.keys());
  const statements = whole.statements.map((statement) =>
    statement && failed.some(({ from }) => from >= statement.from && from < statement.to)
      ? undefined
      : statement,
  );
  const parsed = { ...whole, statements };
  const graph = new Graph();
  const lowering = new Lowering(graph, parsed, overrides);
  let checker = new Checker(text, parsed, lowering);
  if (checker.drewList) checker = new Checker(text, parsed, lowering);
  const diagnostics: Diagnostic[] = [...parsed.diagnostics, ...checker.diagnostics];
  if (refusal)
    diagnostics.push(
      new SourceError(refusal, { from: 0, to: Math.min(text.length, '#ordinate 1'.length) }).diagnostic,
    );
  const { parameters, shown, lists, plots, externs, data } = checker;
  const figure = checker.figure.finish(plots);

  const lower = (source: string, onWarning?: (message: string) => void): [Value, Range] => {
    lowering.warnings.take();
    const expression = parseExpression(source, parsed.names, lowering.warnings.add);
    const value = lowering.functions.settle(() => lowering.lower(expression, lowering.base), expression);
    for (const { message } of lowering.warnings.take()) onWarning?.(message);
    return [unbracketed(value), expression];
  };
  return {
    text,
    graph,
    x: lowering.x,
    y: lowering.y,
    names: parsed.names,
    tables: lowering.tables,
    parameters,
    shown,
    lists,
    plots,
    externs,
    data,
    figure,
    view: figure.panels[0].view,
    diagnostics: diagnostics.sort((a, b) => a.range.from - b.range.from),
    warnings: outsideErrors([...parsed.warnings, ...lowering.warnings.take()], diagnostics, parsed.ranges),
    expression(source, onWarning) {
      const [value, range] = lower(source, onWarning);
      return dependingOn(lowering, toScalar(graph, value, range), [], range);
    },
    value(source, onWarning) {
      const [value, range] = lower(source, onWarning);
      dependingOn(lowering, value, freeOf(value).filter(lowering.lists.runsAlong), range);
      const plain = !isTuple(value) && !lowering.lists.isList(value);
      return plain ? toScalar(graph, value, range) : lowering.lists.result(value, range);
    },
  };
}
