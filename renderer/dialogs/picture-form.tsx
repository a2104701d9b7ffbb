import { useState } from 'react';
import type { ReactElement } from 'react';
import { PICTURE_FORMATS } from '../../core/ipc/export.js';
import type { PictureExport } from '../../core/ipc/export.js';
import type { FigureInfo } from '../../core/ipc/live.js';
import { pageOf, sizeIn } from '../../core/scene/page.js';
import { Choice } from '../controls/choice.js';
import { bridge } from '../state/bridge.js';
import { useAnswer } from '../state/use-answer.js';
import { Field } from './dialog.js';
import { ExportForm } from './export-form.js';
import { CaptionFields, SizeFields } from './figure-fields.js';
import { Png } from './png.js';

const SCALES = ['1', '2', '3', '4'];
const RESOLUTIONS = ['96', '150', '300', '600'];
/** The longer side of the preview, in device pixels. */
const PREVIEW_PIXELS = 1200;
const MOST_PIXEL_RATIO = 16;

interface PictureFormProps {
  readonly shown: PictureExport;
  readonly figure: FigureInfo;
}

/** What belongs to the figure is edited in the worksheet. Only what belongs to one file is kept here. */
export function PictureForm({ shown, figure }: PictureFormProps): ReactElement {
  const [format, setFormat] = useState(shown.format);
  const [scale, setScale] = useState('1');
  const [dpi, setDpi] = useState('300');
  const [axes, setAxes] = useState(true);
  const [size, setSize] = useState(figure.size);
  const [mistake, setMistake] = useState<string>();

  const page = pageOf(size);
  const printed = page.unit !== 'px';
  const pixelRatio = format !== 'png' ? undefined : printed ? Number(dpi) / 96 : Number(scale);
  const request = { ...shown, size: undefined, format, pixelRatio, bare: !axes };
  const pixels = sizeIn(page, 'px');
  const small = {
    ...request,
    pixelRatio: Math.min(MOST_PIXEL_RATIO, PREVIEW_PIXELS / Math.max(pixels.width, pixels.height)),
  };
  const { value, error, outdated } = useAnswer(mistake === undefined ? small : undefined, (wanted) =>
    bridge.previewPicture(wanted),
  );
  const file = format === 'pdf' ? sizeIn(pageOf(size, { native: 'pt' }), 'pt') : pixels;
  const [across, down] = [file.width, file.height].map((length) => Math.round(length * (pixelRatio ?? 1)));

  return (
    <ExportForm
      preview={
        <div className={outdated ? 'picture outdated' : 'picture'}>
          {value && <Png bytes={value} alt="Preview" />}
        </div>
      }
      summary={`${across} × ${down} ${format === 'pdf' ? 'points' : 'pixels'}`}
      problem={mistake ?? error}
      copyLabel="Copy picture"
      onCopy={() => bridge.copyPicture({ ...request, pixelRatio: pixelRatio ?? (printed ? 300 / 96 : 1) })}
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
      <SizeFields size={size} onChange={setSize} onMistake={setMistake} />
      {format === 'png' && (
        <Field name="Resolution">
          <Choice
            label="Resolution"
            options={printed ? RESOLUTIONS : SCALES}
            nameOf={(option) => (printed ? `${option} dpi` : `${option}×`)}
            value={printed ? dpi : scale}
            onChange={printed ? setDpi : setScale}
          />
        </Field>
      )}
      <label className="row">
        <input type="checkbox" checked={axes} onChange={({ target }) => setAxes(target.checked)} />
        Axes, grid and legend
      </label>
      {axes && <CaptionFields panels={figure.panels} />}
    </ExportForm>
  );
}
