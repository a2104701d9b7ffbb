import { useState } from 'react';
import type { ReactElement } from 'react';
import { PICTURE_FORMATS } from '../../core/ipc/export.js';
import type { PictureExport } from '../../core/ipc/export.js';
import type { Captions } from '../../core/scene/figure-frame.js';
import { Choice } from '../controls/choice.js';
import { isCount, NumberField } from '../controls/number-field.js';
import { bridge } from '../state/bridge.js';
import { useAnswer } from '../state/use-answer.js';
import { Field } from './dialog.js';
import { ExportForm } from './export-form.js';
import { Png } from './png.js';

const SCALES = ['1', '2', '3', '4'] as const;
/** The longer side of the preview, in device pixels. */
const PREVIEW_PIXELS = 1200;
const MOST_PIXELS = 100_000;

const isLength = (value: number): boolean => isCount(value) && value <= MOST_PIXELS;

export function PictureForm({ shown }: { readonly shown: PictureExport }): ReactElement {
  const [format, setFormat] = useState(shown.format);
  const [size, setSize] = useState(shown.size);
  const [scale, setScale] = useState<(typeof SCALES)[number]>('1');
  const [axes, setAxes] = useState(true);
  const [captions, setCaptions] = useState<Captions>({});
  const captionField = (key: keyof Captions, label: string): ReactElement => (
    <input
      type="text"
      aria-label={label}
      value={captions[key] ?? ''}
      onChange={({ target }) => setCaptions({ ...captions, [key]: target.value || undefined })}
    />
  );

  const pixelRatio = format === 'png' ? Number(scale) : undefined;
  const request = { ...shown, format, size, pixelRatio, bare: !axes, ...captions };
  const mistake = Number.isNaN(size.width + size.height)
    ? `Width and height must be whole numbers from 1 to ${MOST_PIXELS}.`
    : undefined;
  const small = { ...request, pixelRatio: Math.min(2, PREVIEW_PIXELS / Math.max(size.width, size.height)) };
  const { value, error, outdated } = useAnswer(mistake === undefined ? small : undefined, (wanted) =>
    bridge.previewPicture(wanted),
  );

  return (
    <ExportForm
      preview={
        <div className={outdated ? 'picture outdated' : 'picture'}>
          {value && <Png bytes={value} alt="Preview" />}
        </div>
      }
      summary={`${size.width * (pixelRatio ?? 1)} × ${size.height * (pixelRatio ?? 1)} ${format === 'pdf' ? 'points' : 'pixels'}`}
      problem={mistake ?? error}
      copyLabel="Copy picture"
      onCopy={() => bridge.copyPicture(request)}
      onExport={() => bridge.exportPicture(request)}
    >
      <Field name="Format">
        <Choice
          label="Format"
          options={PICTURE_FORMATS}
          nameOf={(option) => option.toUpperCase()}
          value={format}
          onChange={setFormat}
        />
      </Field>
      <Field name="Size">
        <NumberField
          label="Width"
          value={size.width}
          accept={isLength}
          onChange={(width) => setSize({ ...size, width })}
        />
        by
        <NumberField
          label="Height"
          value={size.height}
          accept={isLength}
          onChange={(height) => setSize({ ...size, height })}
        />
      </Field>
      {format === 'png' && (
        <Field name="Resolution">
          <Choice
            label="Resolution"
            options={SCALES}
            nameOf={(option) => `${option}×`}
            value={scale}
            onChange={setScale}
          />
        </Field>
      )}
      <label className="row">
        <input type="checkbox" checked={axes} onChange={({ target }) => setAxes(target.checked)} />
        Axes, grid and legend
      </label>
      {axes && <Field name="Title">{captionField('title', 'Title')}</Field>}
      {axes && (
        <Field name="Axis labels">
          x{captionField('xLabel', 'Label of x')}y{captionField('yLabel', 'Label of y')}
        </Field>
      )}
    </ExportForm>
  );
}
