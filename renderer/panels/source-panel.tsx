import { Copy } from 'lucide-react';
import type { ReactElement } from 'react';
import { BackendChoice } from '../controls/backend-choice.js';
import { bridge } from '../state/bridge.js';
import { copyText, useStore } from '../state/store.js';
import { useAnswer } from '../state/use-answer.js';
import { Panel } from './panel.js';

/** Laying out megabytes of code would stall typing. */
const MOST_SHOWN = 200_000;

export function SourcePanel(): ReactElement {
  const backend = useStore((state) => state.preferences.backend);
  const { value, error, outdated } = useAnswer(backend, () => bridge.source());
  const tools = (
    <>
      <BackendChoice />
      <button
        className="icon push"
        aria-label="Copy the source"
        title="Copy the source"
        disabled={!value}
        onClick={() => copyText(value ?? '', 'the source')}
      >
        <Copy />
      </button>
    </>
  );
  return (
    <Panel title="Generated source" tools={tools}>
      {error !== undefined && <p className="empty fault">{error}</p>}
      {value === '' && <p className="empty">Type a formula to see the code that computes it.</p>}
      {value && (
        <pre className={outdated ? 'source outdated' : 'source'} role="group" aria-label="Code" tabIndex={0}>
          {value.slice(0, MOST_SHOWN)}
          {value.length > MOST_SHOWN && '\n… Copy the source to see the rest.'}
        </pre>
      )}
    </Panel>
  );
}
