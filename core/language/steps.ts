import type { Value } from './value.js';

/** A computation that yields the computations it needs and is sent their values. */
export type Steps = Generator<Steps, Value, Value>;

/** Runs it on the heap, so that a long chain of definitions cannot overflow the stack. */
export function complete(root: Steps): Value {
  const stack = [root];
  let outcome: { value: Value } | { error: unknown } | undefined;
  for (;;) {
    const top = stack[stack.length - 1];
    try {
      const next = !outcome
        ? top.next()
        : 'value' in outcome
          ? top.next(outcome.value)
          : top.throw(outcome.error);
      if (!next.done) {
        stack.push(next.value);
        outcome = undefined;
        continue;
      }
      outcome = { value: next.value };
    } catch (error) {
      outcome = { error };
    }
    stack.pop();
    if (stack.length > 0) continue;
    if ('value' in outcome) return outcome.value;
    throw outcome.error;
  }
}
