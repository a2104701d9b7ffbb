import { useState } from 'react';
import type { ReactElement } from 'react';
import { scaleOf } from '../../core/edit/slider.js';
import { animationProblem, USUAL_FRAMES, USUAL_RATE } from '../../core/export/animation.js';
import { ANIMATION_FORMATS } from '../../core/ipc/export.js';
import type { AnimationExport, PictureExport } from '../../core/ipc/export.js';
import type { FigureInfo, Slider } from '../../core/ipc/live.js';
import { pageOf, sizeIn } from '../../core/scene/page.js';
import { counted } from '../controls/cell-table.js';
import { Choice } from '../controls/choice.js';
import { isCount, NumberField } from '../controls/number-field.js';
import { bridge } from '../state/bridge.js';
import { useAnswer } from '../state/use-answer.js';
import { Field } from './dialog.js';
import { ExportForm } from './export-form.js';
import { Png } from './png.js';

const MOST_STEPS = 200;
const SCALES = ['1', '2', '3'];

interface AnimationFormProps {
  readonly shown: PictureExport;
  readonly figure: FigureInfo;
  readonly sliders: readonly Slider[];
}

/** A slider that has been given a range is the likeliest to be meant. */
export function AnimationForm({ shown, figure, sliders }: AnimationFormProps): ReactElement {
  const [name, setName] = useState<string>();
  const [typed, setTyped] = useState<{ from?: number; to?: number; frames?: number }>({});
  const [rate, setRate] = useState(USUAL_RATE);
  const [format, setFormat] = useState<AnimationExport['format']>('gif');
  const [scale, setScale] = useState('1');

  const slider =
    sliders.find((each) => each.name === name) ?? sliders.find(({ low }) => low !== undefined) ?? sliders[0];
  const { low, high } = scaleOf(slider);
  const { from = low, to = high } = typed;
  // A slider that counts, as in a sum of n terms, gets a frame for each of its steps.
  const steps = Math.round(Math.abs(to - from) / (slider.step ?? NaN));
  const { frames = steps <= MOST_STEPS ? steps + 1 : USUAL_FRAMES } = typed;
  const isGif = format === 'gif';
  const animation = { parameter: slider.name, from, to, frames, rate: isGif ? rate : USUAL_RATE };
  const picture = { ...shown, size: undefined, pixelRatio: Number(scale) };
  const { value, error, outdated } = useAnswer({ ...picture, pixelRatio: 2 }, (wanted) =>
    bridge.previewPicture(wanted),
  );
  const { width, height } = sizeIn(pageOf(figure.size), 'px');
  const pixels = [width, height].map((length) => Math.round(length * picture.pixelRatio)).join(' × ');

  return (
    <ExportForm
      preview={
        <div className={outdated ? 'picture outdated' : 'picture'}>
          {value && <Png bytes={value} alt="Preview" />}
        </div>
      }
      summary={`${counted(frames, isGif ? 'frame' : 'file')} of ${pixels} pixels${isGif ? `, ${Number((frames / rate).toPrecision(3))} s` : ''}`}
      problem={animationProblem(animation) ?? error}
      onExport={() => bridge.exportAnimation({ format, picture, animation })}
    >
      <Field name="Slider">
        <select
          aria-label="Slider"
          value={slider.name}
          onChange={({ target }) => {
            setName(target.value);
            setTyped({});
          }}
        >
          {sliders.map((each) => (
            <option key={each.name}>{each.name}</option>
          ))}
        </select>
      </Field>
      <Field name="Range" key={slider.name}>
        <NumberField label="From" value={from} onChange={(end) => setTyped({ ...typed, from: end })} />
        to
        <NumberField label="To" value={to} onChange={(end) => setTyped({ ...typed, to: end })} />
      </Field>
      <Field name="Frames">
        <NumberField
          label="Frames"
          value={frames}
          accept={isCount}
          onChange={(count) => setTyped({ ...typed, frames: count })}
        />
        {isGif && 'at'}
        {isGif && <NumberField label="Frames a second" value={rate} onChange={setRate} />}
        {isGif && 'a second'}
      </Field>
      <Field name="Format">
        <Choice
          label="Format"
          options={ANIMATION_FORMATS}
          nameOf={(option) => (option === 'gif' ? 'GIF' : 'Numbered PNGs')}
          value={format}
          onChange={setFormat}
        />
      </Field>
      <Field name="Resolution">
        <Choice
          label="Resolution"
          options={SCALES}
          nameOf={(option) => `${option}×`}
          value={scale}
          onChange={setScale}
        />
      </Field>
    </ExportForm>
  );
}
