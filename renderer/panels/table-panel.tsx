import { Copy } from 'lucide-react';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Listed, Selection } from '../../core/ipc/export.js';
import type { View } from '../../core/scene/view.js';
import { CellTable, counted } from '../controls/cell-table.js';
import { NumberField } from '../controls/number-field.js';
import { SourceSelect } from '../controls/source-select.js';
import type { Choice } from '../controls/source-select.js';
import { bridge } from '../state/bridge.js';
import { likelySource, sourcesIn } from '../state/export-defaults.js';
import type { Source } from '../state/export-defaults.js';
import { attempt, setState, shownView, useStore } from '../state/store.js';
import { useAnswer } from '../state/use-answer.js';
import { Panel } from './panel.js';
import { needsLogSteps, stepsInView, tablePoints } from './table-points.js';
import type { Steps } from './table-points.js';

const MOST_ROWS = 500;

function CopyButton({ selection }: { selection?: Selection | Listed }): ReactElement {
  return (
    <button
      className="icon push"
      aria-label="Copy the table"
      title="Copy the table"
      disabled={!selection}
      onClick={() => selection && attempt(bridge.copyNumbers(selection, false))}
    >
      <Copy />
    </button>
  );
}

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
      <CopyButton selection={selection} />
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
  readonly sources: readonly Choice[];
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

const listKey = (list: number): string => `list ${list}`;

function Elements({
  list,
  sources,
  onSource,
}: { list: number } & Pick<ValuesProps, 'sources' | 'onSource'>): ReactElement {
  const [first, setFirst] = useState(1);
  const { value, error, outdated } = useAnswer({ list, skipped: first - 1 }, (wanted) =>
    bridge.rows('table', wanted, MOST_ROWS),
  );
  const tools = (
    <>
      <SourceSelect sources={sources} value={{ key: listKey(list), label: '' }} onChange={onSource} />
      {value && (value.rowCount > MOST_ROWS || first > 1) && (
        <>
          <span className="muted">from</span>
          <NumberField
            label="From position"
            value={first}
            accept={(position) => Number.isSafeInteger(position) && position >= 1}
            onChange={setFirst}
          />
        </>
      )}
      {value && (
        <span className="muted">
          {value.rowCount > value.rows.length && `${value.rows.length} of `}
          {counted(value.rowCount, 'element')}
        </span>
      )}
      <CopyButton selection={{ list, skipped: 0 }} />
    </>
  );
  return (
    <Panel title="Table" tools={tools}>
      {error !== undefined && <p className="empty fault">{error}</p>}
      {value && <CellTable label="Table of values" {...value} outdated={outdated} />}
    </Panel>
  );
}

export function TablePanel(): ReactElement {
  const state = useStore();
  const { tabled, outline } = state;
  const plots = sourcesIn(state);
  const lists = (outline?.lists ?? []).map((label, list) => ({ key: listKey(list), label }));
  const sources = [...plots, ...lists];
  const choose = (key: string): void => {
    const list = lists.findIndex((choice) => choice.key === key);
    setState({ tabled: list < 0 ? key : list });
  };
  const source = plots.find(({ key }) => key === tabled) ?? likelySource(plots, state.selected);
  const list = typeof tabled === 'number' && tabled < lists.length ? tabled : source ? lists.length : 0;
  if (list < lists.length) return <Elements key={list} list={list} sources={sources} onSource={choose} />;
  const view = shownView(state);
  if (source && view) return <Values source={source} sources={sources} view={view} onSource={choose} />;
  return (
    <Panel title="Table">
      <p className="empty">Type a formula to see its values here.</p>
    </Panel>
  );
}
