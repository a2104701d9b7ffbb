import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf, useStore } from './store.js';

export interface Answer<T> {
  readonly value?: T;
  readonly error?: string;
  /** `value` answers an earlier question, or is about an earlier text. */
  readonly outdated: boolean;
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
  const behind = useStore((state) => state.outdated || state.slow || state.failure !== undefined);
  const key = question === undefined ? undefined : JSON.stringify(question);
  const [answer, setAnswer] = useState<{ key?: string; value?: T; error?: string }>({});
  const askNow = useEffectEvent(() => (question === undefined ? undefined : ask(question)));

  useEffect(() => {
    let wanted = true;
    askNow()?.then(
      (value) => wanted && value !== null && setAnswer({ key, value }),
      (error: unknown) => wanted && setAnswer({ key, error: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [key, settled]);

  return { value: answer.value, error: answer.error, outdated: behind || answer.key !== key };
}
