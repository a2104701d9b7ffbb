import { useState } from 'react';
import type { ReactElement } from 'react';
import { formatFixed, formatMeasurement } from '../../core/format-number.js';
import type { Selection } from '../../core/ipc/export.js';
import type { FitReport } from '../../core/plot/findings.js';
import { counted } from '../controls/cell-table.js';
import { bridge } from '../state/bridge.js';
import { attempt, copyText, editor, useStore } from '../state/store.js';
import { fitAsJson, fitAsTable } from './fit-text.js';
import { Panel } from './panel.js';
import { Residuals } from './residuals.js';
import './fit-panel.css';

const digits = (value: number, count: number): string =>
  Number.isFinite(value) ? String(Number(value.toPrecision(count))) : '—';

function writeValues({ parameters }: FitReport): void {
  const values = Object.entries(parameters).map(([name, { value }]) => [name, value] as const);
  editor.current?.setParameters(Object.fromEntries(values));
}

function Report({ fit, outdated }: { readonly fit: FitReport; readonly outdated: boolean }): ReactElement {
  const earlier = Object.keys(fit.parameters).slice(0, -1);
  return (
    <div
      className={outdated ? 'panel-side fit outdated' : 'panel-side fit'}
      role="group"
      aria-label="Result"
      tabIndex={0}
    >
      {(!fit.converged || fit.problem !== undefined) && (
        <p className="fault">{fit.problem ?? 'The fit did not converge.'}</p>
      )}
      {fit.warnings.map((warning) => (
        <p key={warning} className="caution">
          {warning}
        </p>
      ))}
      <table aria-label="Fitted parameters">
        <thead>
          <tr>
            <th scope="col">Parameter</th>
            <th scope="col">Value ± std. error</th>
            {earlier.map((name) => (
              <th key={name} scope="col" className="correlation" title={`Correlation with ${name}`}>
                ρ({name})
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Object.entries(fit.parameters).map(([name, { value, error }], i) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td title={`${value} ± ${error}`}>{formatMeasurement(value, error)}</td>
              {earlier.map((other, j) => (
                <td key={other} className="correlation">
                  {j < i && !Number.isNaN(fit.correlations[i][j])
                    ? formatFixed(fit.correlations[i][j], 2)
                    : ''}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <dl>
        <dt>RSS</dt>
        <dd title={String(fit.rss)}>{digits(fit.rss, 6)}</dd>
        <dt>R²</dt>
        <dd title={String(fit.rSquared)}>{digits(fit.rSquared, 6)}</dd>
        <dt title="RSS for each degree of freedom: near 1 if the model and the given errors are right">
          Reduced χ²
        </dt>
        <dd title={String(fit.reducedChiSquared)}>{digits(fit.reducedChiSquared, 3)}</dd>
      </dl>
      <p className="muted">
        {counted(fit.observations, 'observation')}; {fit.converged ? 'converged in' : 'stopped after'}{' '}
        {counted(fit.iterations, 'iteration')}.
      </p>
    </div>
  );
}

export function FitPanel(): ReactElement {
  const { findings, outline, selected, text, slow } = useStore();
  const [chosen, setChosen] = useState<string>();
  const { fits } = findings;
  const fit = fits.find(({ plot }) => plot === (chosen ?? selected)) ?? fits.at(0);
  if (!fit) {
    return (
      <Panel title="Fits">
        <div className="empty">
          <p>Fit a model to data with a line such as</p>
          <code>fit d.volts ~ A exp(-k d.time) for A, k</code>
        </div>
      </Panel>
    );
  }

  const rows: Selection = { plots: [fit.plot], sampling: { kind: 'drawn' } };
  const usable =
    text === findings.text && Object.values(fit.parameters).every(({ value }) => Number.isFinite(value));
  const tools = (
    <>
      {fits.length > 1 && (
        <select aria-label="Fit" value={fit.plot} onChange={({ target }) => setChosen(target.value)}>
          {fits.map(({ plot }) => (
            <option key={plot} value={plot}>
              {outline?.plots.find(({ id }) => id === plot)?.title}
            </option>
          ))}
        </select>
      )}
      <button
        disabled={!usable}
        title="Set the worksheet's parameters to these values"
        onClick={() => writeValues(fit)}
      >
        Use these values
      </button>
      <button className="quiet push" onClick={() => copyText(fitAsTable(fit), 'the fit')}>
        Copy
      </button>
      <button className="quiet" onClick={() => attempt(bridge.exportJson(fitAsJson(fit)))}>
        Export report…
      </button>
      <button
        className="quiet"
        onClick={() => attempt(bridge.exportNumbers({ ...rows, format: 'csv', decimalComma: false }))}
      >
        Export residuals…
      </button>
    </>
  );
  return (
    <Panel title="Fits" tools={tools}>
      <div className="panel-split">
        <Report fit={fit} outdated={slow && text !== findings.text} />
        <Residuals selection={rows} />
      </div>
    </Panel>
  );
}
