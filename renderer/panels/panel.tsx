import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { editor, setState } from '../state/store.js';

interface PanelProps {
  readonly title: string;
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

function close(): void {
  editor.current?.focus();
  setState({ panel: undefined });
}

export function Panel({ title, tools, children }: PanelProps): ReactElement {
  return (
    <section className="panel" aria-label={title} onKeyDown={({ key }) => key === 'Escape' && close()}>
      <div className="panel-head">
        <h2>{title}</h2>
        <div className="row">{tools}</div>
        <button className="icon" aria-label="Close the panel" title="Close (Esc)" onClick={close}>
          <X />
        </button>
      </div>
      {children}
    </section>
  );
}
