import { setImmediate as nextTurn } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { shorten } from '../../core/language/cursor.js';
import { messageOf } from '../../core/message-of.js';
import { type Formula, type Formulas, texIn } from '../../core/scene/formula.js';
import { printable } from '../../core/scene/text.js';
import { Cancelled } from '../native/kernel.js';
import type { Run } from '../runtime/run.js';

/** A string says why the TeX failed. */
const known = new LRUCache<string, Formula | string>({ max: 2000 });

async function attempt(tex: string): Promise<Formula | string> {
  const { typesetTex } = await import('./mathjax.js');
  // Between formulas, the thread is free to hear of a newer request.
  await nextTurn();
  try {
    return typesetTex(tex);
  } catch (error) {
    return messageOf(error);
  }
}

/** The TeX in some texts, with a warning for any that fails. Without any, MathJax is not loaded. */
export async function formulasIn(
  texts: readonly (string | undefined)[],
  run: Pick<Run, 'warn' | 'signal'>,
): Promise<Formulas | undefined> {
  const wanted = new Set(texts.flatMap((text) => texIn(printable(text ?? ''))));
  if (wanted.size === 0) return undefined;
  const formulas = new Map<string, Formula>();
  for (const tex of wanted) {
    if (run.signal.aborted) throw new Cancelled();
    const result = known.get(tex) ?? (await attempt(tex));
    known.set(tex, result);
    if (typeof result !== 'string') formulas.set(tex, result);
    else run.warn(`$${shorten(tex)}$ is shown as typed, as it could not be typeset. ${result}.`);
  }
  return formulas;
}
