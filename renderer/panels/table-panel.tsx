import { Copy } from 'lucide-react';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { View } from '../../core/scene/view.js';
import { CellTable, counted } from '../controls/cell-table.js';
import { NumberField } from '../controls/number-field.js';
import { SourceSelect } from '../controls/source-select.js';
import { bridge } from '../state/bridge.js';
import { likelySource, sourcesIn } from '../state/export-defaults.js';
import type { Source } from '../state/export-defaults.js';
import { attempt, shownView, useStore } from '../state/store.js';
import { useAnswer } from '../state/use-answer.js';
import { Panel } from './panel.js';
import { needsLogSteps, stepsInView, tablePoints } from './table-points.js';
import type { Steps } from './table-points.js';

const MOST_ROWS = 500;

function Values({ source, sources, view, onSource }: ValuesProps): ReactElement {
  const [typed, setTyped] = useState<Steps>();
  const selection = tablePoints(source, view, typed);
  const { value, error, outdated } = useAnswer(selection, (wanted) =>
    bridge.rows('table', wanted, MOST_ROWS),
  );
  const steps = stepsInView(source, view);
  const byDecade = !typed && needsLogSteps(source.domain === 'y' ? view.y : view.x);

  const tools = (
    <>
      <SourceSelect sources={sources} value={source} onChange={onSource} />
      {steps && !byDecade && <StepFields steps={typed ?? steps} onChange={setTyped} />}
      {steps && byDecade && (
        <button className="quiet" onClick={() => setTyped(steps)}>
          Use even steps
        </button>
      )}
      {steps && typed && (
        <button className="quiet" onClick={() => setTyped(undefined)}>
          Follow view
        </button>
      )}
      {value && value.rowCount > value.rows.length && (
        <span className="muted">
          First {value.rows.length} of {counted(value.rowCount, 'row')}
        </span>
      )}
      <button
        className="icon push"
        aria-label="Copy the table"
        title="Copy the table"
        disabled={!selection}
        onClick={() => selection && attempt(bridge.copyNumbers(selection, false))}
      >
        <Copy />
      </button>
    </>
  );
  return (
    <Panel title="Table" tools={tools}>
      {error !== undefined && <p className="empty fault">{error}</p>}
      {value && <CellTable label="Table of values" {...value} outdated={outdated} />}
    </Panel>
  );
}

interface ValuesProps {
  readonly source: Source;
  readonly sources: readonly Source[];
  readonly view: View;
  readonly onSource: (key: string) => void;
}

function StepFields({ steps, onChange }: { steps: Steps; onChange: (steps: Steps) => void }): ReactElement {
  return (
    <>
      <span className="muted">from</span>
      <NumberField label="From" value={steps.from} onChange={(from) => onChange({ ...steps, from })} />
      <span className="muted">step</span>
      <NumberField
        label="Step"
        value={steps.step}
        accept={(step) => step > 0 && step < Infinity}
        onChange={(step) => onChange({ ...steps, step })}
      />
    </>
  );
}

export function TablePanel(): ReactElement {
  const state = useStore();
  const [chosen, setChosen] = useState<string>();
  const sources = sourcesIn(state);
  const source = sources.find(({ key }) => key === chosen) ?? likelySource(sources, state.selected);
  const view = shownView(state, source?.plots[0]);
  if (source && view) return <Values source={source} sources={sources} view={view} onSource={setChosen} />;
  return (
    <Panel title="Table">
      <p className="empty">Type a formula to see its values here.</p>
    </Panel>
  );
}
