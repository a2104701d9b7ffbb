import { formatValue } from '../../../core/format-number.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import { evaluateAll, listText } from '../../../electron/session/expressions.js';
import { engineFor } from '../../support/engine.js';
import type { TestBackend } from '../../support/engine.js';

/** What `ordinate eval` would print, and its warnings. */
export async function evaluated(
  source: string,
  text = '',
  backend: TestBackend = 'portable',
  directory?: string,
) {
  const warnings: string[] = [];
  const run = engineFor(backend).start(checkWorksheet(text), {
    directory,
    onWarning: ({ message }) => warnings.push(message),
  });
  try {
    const value = run.sheet.value(source, (warning) => warnings.push(warning));
    if ('form' in value) return { line: await listText(run, value), warnings };
    const [result] = await evaluateAll(run, [value]);
    if ('error' in result) throw result.error;
    return { line: formatValue(result.re, result.im), warnings: [...warnings, ...result.warnings] };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return { line: `error: ${error.message}`, warnings };
  }
}
