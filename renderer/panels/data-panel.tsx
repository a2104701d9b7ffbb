import { useState } from 'react';
import type { ReactElement } from 'react';
import { columnReference } from '../../core/edit/data-lines.js';
import { CellTable, counted } from '../controls/cell-table.js';
import { runCommand } from '../state/commands.js';
import { editor, useStore } from '../state/store.js';
import { Panel } from './panel.js';

function insert(reference: string): void {
  editor.current?.insert(reference);
  editor.current?.focus();
}

/** Each data file as it was understood. */
export function DataPanel(): ReactElement {
  const tables = useStore((state) => state.findings.data);
  const outdated = useStore((state) => state.slow && state.findings.text !== state.text);
  const [chosen, setChosen] = useState<string>();
  const table = tables.find(({ name }) => name === chosen) ?? tables.at(-1);
  const importButton = (
    <button className="push" onClick={() => runCommand('import-data')}>
      Import data…
    </button>
  );
  if (!table) {
    return (
      <Panel title="Data" tools={importButton}>
        <p className="empty">
          Drop a CSV, text or xlsx file on the window, or paste cells from a spreadsheet.
        </p>
      </Panel>
    );
  }

  const tools = (
    <>
      <select aria-label="Table" value={table.name} onChange={({ target }) => setChosen(target.value)}>
        {tables.map(({ name }) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <span className="muted">
        {counted(table.rows, 'row')}, {counted(table.columns.length, 'column')}
      </span>
      {importButton}
    </>
  );
  return (
    <Panel title="Data" tools={tools}>
      <div className="panel-split">
        <div className="panel-side" role="group" aria-label="What was understood" tabIndex={0}>
          <h3>Columns</h3>
          <ul className="columns">
            {table.columns.map(({ name, numeric }, index) => (
              <li key={index}>
                {numeric ? (
                  <button
                    title="Insert into the worksheet"
                    onClick={() => insert(columnReference(table, index))}
                  >
                    <code>{columnReference(table, index)}</code>
                  </button>
                ) : (
                  <span className="muted">{name} (text)</span>
                )}
              </li>
            ))}
          </ul>
          <h3>Read as</h3>
          <ul>
            {table.notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </div>
        <CellTable
          label={`First rows of ${table.name}`}
          headers={table.columns.map(({ name }) => name)}
          rows={table.preview}
          outdated={outdated}
        />
      </div>
    </Panel>
  );
}
