import { useState } from 'react';
import type { ReactElement } from 'react';
import { columnReference } from '../../core/edit/data-lines.js';
import type { DataReport } from '../../core/plot/findings.js';
import { CellTable, counted } from '../controls/cell-table.js';
import { runCommand } from '../state/commands.js';
import { editor, useStore } from '../state/store.js';
import { Panel } from './panel.js';

function insert(reference: string): void {
  editor.current?.insert(reference);
  editor.current?.focus();
}

const KIND_NAMES = { date: 'dates', duration: 'times', text: 'text' };

/** Writes `with block` into the `data` line. */
function BlockChoice({ table }: { table: DataReport }): ReactElement {
  const { name, blocks, block, chosen } = table;
  const [first, last] = chosen;
  const choose = (number: string): void =>
    editor.current?.setDataOption(name, 'block', number === '' ? undefined : `block ${number}`);
  // Where all blocks are alike, they are likely to be steps, which can be read together.
  const alike = blocks.every(({ columns }) => columns === blocks[0].columns);
  const together =
    first === 1 && last === blocks.length ? `All ${last} blocks` : `Blocks ${first} to ${last}`;
  const usual =
    block === undefined ? (first < last ? together : `Choose from ${blocks.length} blocks…`) : undefined;
  return (
    <select
      className="blocks"
      aria-label="Block"
      value={block ?? ''}
      onChange={({ target }) => choose(target.value)}
    >
      {(usual ?? alike) && <option value="">{usual ?? 'No single block'}</option>}
      {blocks.map(({ label, rows, columns }, index) => (
        <option key={index} value={index + 1}>
          {`Block ${index + 1}${label && `: ${label}`} (${rows} × ${columns})`}
        </option>
      ))}
    </select>
  );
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
          Drop a CSV, text, xlsx, JSON or npy file on the window, or paste cells from a spreadsheet.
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
      {table.blocks.length > 0 && <BlockChoice table={table} />}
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
            {table.columns.map(({ kind }, index) => (
              <li key={index}>
                <button
                  title="Insert into the worksheet"
                  onClick={() => insert(columnReference(table, index))}
                >
                  <code>{columnReference(table, index)}</code>
                  {kind !== 'number' && <span className="muted">{KIND_NAMES[kind]}</span>}
                </button>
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
