import { useState } from 'react';
import type { ReactElement } from 'react';
import { shortestNear } from '../../core/rounding.js';
import { formatsFor, isMeshFormat } from '../../core/export/formats.js';
import type { NumberFormat } from '../../core/export/formats.js';
import { sizeProblem } from '../../core/export/limits.js';
import type { Sampling } from '../../core/ipc/export.js';
import type { Axis, View } from '../../core/scene/view.js';
import { CellTable, counted } from '../controls/cell-table.js';
import { Choice } from '../controls/choice.js';
import { isCount, NumberField } from '../controls/number-field.js';
import { SourceSelect } from '../controls/source-select.js';
import { bridge } from '../state/bridge.js';
import { isBestAsDrawn, solvedRange, usualCount } from '../state/export-defaults.js';
import type { Source } from '../state/export-defaults.js';
import { useAnswer } from '../state/use-answer.js';
import { Field } from './dialog.js';
import { ExportForm } from './export-form.js';

const PREVIEW_ROWS = 50;

/** Without the digits that a pan leaves behind. */
function tidy({ min, max, log }: Axis): Axis {
  const near = (end: number): number => shortestNear(end, 1e-4 * (log ? end : max - min));
  return { min: near(min), max: near(max), log };
}

function rangeProblem(name: string, { min, max }: Axis): string | undefined {
  return min < max ? undefined : `The ${name} range needs two numbers, the first below the second.`;
}

interface RangeFieldProps {
  readonly name: string;
  readonly axis: Axis;
  /** Whether its samples can be spaced evenly in the logarithm. */
  readonly offersLog: boolean;
  readonly onChange: (axis: Axis) => void;
}

function RangeField({ name, axis, offersLog, onChange }: RangeFieldProps): ReactElement {
  return (
    <Field name={`Range of ${name}`}>
      <NumberField label={`${name} from`} value={axis.min} onChange={(min) => onChange({ ...axis, min })} />
      to
      <NumberField label={`${name} to`} value={axis.max} onChange={(max) => onChange({ ...axis, max })} />
      {offersLog && (
        <label className="row">
          <input
            type="checkbox"
            aria-label={`Log spacing of ${name}`}
            checked={axis.log && axis.min > 0}
            disabled={!(axis.min > 0)}
            onChange={({ target }) => onChange({ ...axis, log: target.checked })}
          />
          log
        </label>
      )}
    </Field>
  );
}

interface NumbersFormProps {
  readonly sources: readonly Source[];
  readonly likely: Source;
  readonly view: View;
}

/** What the user has set for the chosen statement. The rest follows its kind. */
interface Choices {
  readonly key?: string;
  readonly kind?: Sampling['kind'];
  readonly columns?: number;
  readonly rows?: number;
  readonly solved?: Axis;
}

export function NumbersForm({ sources, likely, view }: NumbersFormProps): ReactElement {
  const [choices, setChoices] = useState<Choices>({});
  const [viewRanges, setViewRanges] = useState({ x: tidy(view.x), y: tidy(view.y) });
  const [wantedFormat, setFormat] = useState<NumberFormat>('csv');
  const [wantsComma, setComma] = useState(false);
  const choose = (change: Choices): void => setChoices({ ...choices, ...change });

  const source = sources.find(({ key }) => key === choices.key) ?? likely;
  const { domain, plots } = source;
  const ranges = { ...viewRanges, x: choices.solved ?? solvedRange(source, viewRanges.x) };
  const setRange = (name: 'x' | 'y', axis: Axis): void =>
    source.solved ? choose({ solved: axis }) : setViewRanges({ ...viewRanges, [name]: axis });
  const { kind = isBestAsDrawn(source) ? 'drawn' : 'even', columns = usualCount(source) } = choices;
  const isGrid = domain === 'plane' || domain === 'sweeps';
  const rows = isGrid ? (choices.rows ?? usualCount(source)) : columns;
  const axes =
    kind === 'even' ? (['x', 'y'] as const).filter((name) => [name, 'plane'].includes(domain)) : [];
  const formats = formatsFor([source.kind]);
  const format = formats.includes(wantedFormat) ? wantedFormat : 'csv';
  const decimalComma = wantsComma && format === 'csv';

  const offersLog = !isMeshFormat(format);
  const used = (name: 'x' | 'y'): Axis =>
    axes.includes(name)
      ? { ...ranges[name], log: offersLog && ranges[name].log && ranges[name].min > 0 }
      : view[name];
  const sampling: Sampling = kind === 'even' ? { kind, x: used('x'), y: used('y'), columns, rows } : { kind };
  const mistake =
    kind === 'even' && Number.isNaN(columns + rows)
      ? 'The number of points must be a whole number from 1.'
      : axes.map((name) => rangeProblem(name, used(name))).find(Boolean);
  const selection = { plots, sampling };
  const { value, error, outdated } = useAnswer(mistake === undefined ? selection : undefined, (wanted) =>
    bridge.rows('export', wanted, PREVIEW_ROWS),
  );

  return (
    <ExportForm
      preview={
        value && <CellTable label="Preview" {...value} outdated={outdated} decimalComma={decimalComma} />
      }
      summary={value ? `${counted(value.rowCount, 'row')}, ${counted(value.headers.length, 'column')}` : ''}
      problem={mistake ?? error ?? (value && sizeProblem(format, value.rowCount, value.headers.length))}
      copyLabel="Copy as table"
      onCopy={() => bridge.copyNumbers(selection, decimalComma)}
      onExport={() => bridge.exportNumbers({ ...selection, format, decimalComma })}
    >
      <Field name="Statement">
        <SourceSelect sources={sources} value={source} onChange={(key) => setChoices({ key })} />
      </Field>
      {domain !== 'rows' && (
        <Field name="Points">
          <Choice
            label="Points"
            options={['even', 'drawn']}
            nameOf={(option) => (option === 'even' ? 'Even grid' : 'As drawn')}
            value={kind}
            onChange={(chosen) => choose({ kind: chosen })}
          />
        </Field>
      )}
      {axes.map((name) => (
        <RangeField
          key={name}
          name={name}
          axis={ranges[name]}
          offersLog={offersLog}
          onChange={(axis) => setRange(name, axis)}
        />
      ))}
      {kind === 'even' && (
        <Field name="Number of points">
          <NumberField
            label={isGrid ? 'Columns' : 'Number of points'}
            value={columns}
            accept={isCount}
            onChange={(count) => choose({ columns: count })}
          />
          {isGrid && 'by'}
          {isGrid && (
            <NumberField
              label="Rows"
              value={rows}
              accept={isCount}
              onChange={(count) => choose({ rows: count })}
            />
          )}
        </Field>
      )}
      <Field name="Format">
        <Choice
          label="Format"
          options={formats}
          nameOf={(option) => option.toUpperCase()}
          value={format}
          onChange={setFormat}
        />
      </Field>
      {format === 'csv' && (
        <label className="row">
          <input type="checkbox" checked={wantsComma} onChange={({ target }) => setComma(target.checked)} />
          Semicolons and decimal commas
        </label>
      )}
    </ExportForm>
  );
}
