import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { messageOf } from '../../core/message-of.js';
import { useStore } from './store.js';

export interface Answer<T> {
  readonly value?: T;
  readonly error?: string;
  /** `value` answers an earlier question, or is about an earlier text. */
  readonly outdated: boolean;
}

interface Kept<T> extends Omit<Answer<T>, 'outdated'> {
  readonly turn: number;
  readonly key?: string;
  readonly text?: string;
}

/**
 * Asks the main process, and again whenever `question` differs or the worksheet has been drawn anew.
 * An undefined question is not asked.
 */
export function useAnswer<Question, T>(
  question: Question | undefined,
  ask: (question: Question) => Promise<T | null>,
): Answer<T> {
  const settled = useStore((state) => state.settled);
  const text = useStore((state) => state.text);
  const failed = useStore((state) => state.failure !== undefined);
  const key = question === undefined ? undefined : JSON.stringify(question);
  const [answer, setAnswer] = useState<Kept<T>>({ turn: 0 });
  const turns = useRef(0);

  const askNow = useEffectEvent(() => {
    if (question === undefined) return;
    const turn = ++turns.current;
    // While a slider plays, every answer is a little late, and still better than the one before.
    const keep = (result: Pick<Kept<T>, 'value' | 'error'>): void =>
      setAnswer((kept) => (kept.turn > turn ? kept : { ...result, turn, key, text }));
    ask(question).then(
      (value) => value !== null && keep({ value }),
      (error: unknown) => keep({ error: messageOf(error) }),
    );
  });
  useEffect(() => askNow(), [key, settled]);

  const { value, error } = answer;
  return { value, error, outdated: failed || answer.key !== key || answer.text !== text };
}
