import { useEffect } from 'react';
import type { ReactElement } from 'react';
import { bridge } from '../state/bridge.js';
import { attempt, setState, useStore } from '../state/store.js';

const TOAST_MS = 3500;

/** Exports under way, and a passing word on what has just been done. */
export function Activity(): ReactElement {
  const jobs = useStore((state) => state.jobs);
  const toast = useStore((state) => state.toast);

  useEffect(() => {
    const timer = toast && setTimeout(() => setState({ toast: undefined }), TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);

  return (
    <div className="activity">
      <div aria-live="polite">{toast && <p className="toast">{toast.message}</p>}</div>
      {jobs.map(({ id, name, progress }) => (
        <div className="toast" key={id}>
          <span>Exporting {name}</span>
          <progress aria-label={`Exporting ${name}`} value={progress} />
          <button aria-label={`Cancel exporting ${name}`} onClick={() => attempt(bridge.cancelJob(id))}>
            Cancel
          </button>
        </div>
      ))}
    </div>
  );
}
