import { history, isolateHistory } from '@codemirror/commands';
import { Annotation, EditorState, StateEffect, StateField, Transaction } from '@codemirror/state';
import type { ChangeSpec, Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';

/** Edits that come in runs, each run being one undo step. */
type Run = 'gesture' | 'view';

const partOfRun = Annotation.define<{ readonly run: Run; readonly joins: boolean }>();
const countGestures = StateEffect.define<1 | -1>();

interface Progress {
  /** Several sliders can play at once. */
  readonly gestures: number;
  /** The run that the next edit of its kind continues. */
  readonly open?: Run;
  /** Of the last edit. The history joins edits that are close in time, so a run's all claim this one. */
  readonly time: number;
}

const progress = StateField.define<Progress>({
  create: () => ({ gestures: 0, time: 0 }),
  update(value, transaction) {
    let { gestures, open, time } = value;
    if (transaction.docChanged) {
      time = transaction.annotation(Transaction.time) ?? time;
      const run = transaction.annotation(partOfRun)?.run;
      // What is typed during a play must not cut the play into a step for each key.
      if (gestures > 0) open = run === 'gesture' ? run : open;
      else open = run === 'view' ? run : undefined;
    }
    for (const effect of transaction.effects) {
      if (!effect.is(countGestures)) continue;
      if (gestures === 0 || gestures + effect.value === 0) open = undefined;
      gestures = Math.max(0, gestures + effect.value);
    }
    return { gestures, open, time };
  },
});

export const undoHistory: Extension = [
  progress,
  history({
    minDepth: 500,
    joinToEvent: (transaction, adjacent) => transaction.annotation(partOfRun)?.joins ?? adjacent,
  }),
  // A recorded cursor move would end the run.
  EditorState.transactionExtender.of(({ docChanged, startState }) =>
    !docChanged && startState.field(progress).open
      ? { annotations: Transaction.addToHistory.of(false) }
      : null,
  ),
];

export function isMoving(state: EditorState): boolean {
  return state.field(progress).gestures > 0;
}

export function beginGesture(view: EditorView): void {
  view.dispatch({ effects: countGestures.of(1) });
}

export function endGesture(view: EditorView): void {
  const last = view.state.field(progress).gestures === 1;
  view.dispatch({ effects: countGestures.of(-1), annotations: last ? isolateHistory.of('after') : [] });
}

/** An edit made by a control rather than by typing. */
export function editInRun(view: EditorView, run: Run, changes: ChangeSpec): void {
  const { open, time, gestures } = view.state.field(progress);
  const joins = open === run || open === 'gesture';
  const alone = run === 'gesture' && gestures === 0;
  view.dispatch({
    changes,
    annotations: [
      partOfRun.of({ run, joins }),
      ...(joins ? [Transaction.time.of(time)] : [isolateHistory.of(alone ? 'full' : 'before')]),
    ],
  });
}
