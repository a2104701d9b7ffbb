import { useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { messageOf } from '../../core/message-of.js';
import { closeDialog } from './dialog.js';

interface ExportFormProps {
  readonly children: ReactNode;
  readonly preview: ReactNode;
  readonly summary: string;
  /** Why it cannot be exported as it stands. */
  readonly problem: string | undefined;
  readonly copyLabel?: string;
  readonly onCopy?: () => Promise<void>;
  /** Tells whether the export has begun. */
  readonly onExport: () => Promise<boolean>;
}

/** Options beside a preview, with the buttons that act on them. */
export function ExportForm(props: ExportFormProps): ReactElement {
  const { children, preview, summary, problem, copyLabel, onCopy, onExport } = props;
  const [refusal, setRefusal] = useState<string>();
  const [waiting, setWaiting] = useState(false);
  const act = (work: () => Promise<boolean>): void => {
    if (waiting) return;
    setWaiting(true);
    work()
      .then((done) => done && closeDialog())
      .catch((error: unknown) => setRefusal(messageOf(error)))
      .finally(() => setWaiting(false));
  };
  const fault = problem ?? refusal;
  return (
    <form
      className="export-form"
      aria-busy={waiting}
      onChange={() => setRefusal(undefined)}
      onSubmit={(event) => {
        event.preventDefault();
        act(onExport);
      }}
    >
      <div className="export-options">{children}</div>
      <div className="export-preview">{preview}</div>
      <div className="export-foot row">
        <p className={fault === undefined ? 'muted' : 'fault'} aria-live="polite">
          {fault ?? summary}
        </p>
        {onCopy && (
          <button
            type="button"
            className="push"
            disabled={problem !== undefined}
            onClick={() => act(() => onCopy().then(() => true))}
          >
            {copyLabel}
          </button>
        )}
        <button className={onCopy ? 'primary' : 'primary push'} disabled={problem !== undefined}>
          Export…
        </button>
      </div>
    </form>
  );
}
