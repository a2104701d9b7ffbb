// Fields that edit the worksheet's lines about its figure.

import { useState } from 'react';
import type { ReactElement } from 'react';
import { legendWords, setCaption, setLegend, setSize } from '../../core/edit/figure.js';
import type { PanelInfo } from '../../core/ipc/live.js';
import { lengthProblem, pixelsIn, SIZE_NAMES, UNITS } from '../../core/language/figure.js';
import type { CaptionWord, DeclaredSize, Unit } from '../../core/language/figure.js';
import { FONT_SIZE } from '../../core/scene/medium.js';
import { pageOf, sizeIn } from '../../core/scene/page.js';
import { NumberField } from '../controls/number-field.js';
import { editor, getState, useStore } from '../state/store.js';
import { Field } from './dialog.js';

const PLACES = [
  ...['auto', 'top left', 'top', 'top right', 'left', 'center', 'right'],
  ...['bottom left', 'bottom', 'bottom right', 'outside', 'off'],
];
const DIGITS: Record<Unit, number> = { mm: 1, cm: 2, in: 2, pt: 1, px: 0 };

const rounded = (value: number, unit: Unit): number => Number(value.toFixed(DIGITS[unit]));

interface SizeFieldsProps {
  readonly size: DeclaredSize;
  readonly onChange: (size: DeclaredSize) => void;
  /** Why what is typed has not been written. */
  readonly onMistake: (mistake: string | undefined) => void;
}

export function SizeFields({ size, onChange, onMistake }: SizeFieldsProps): ReactElement {
  const [typed, setTyped] = useState<DeclaredSize>();
  const page = pageOf(size);
  const { unit } = page;
  const sides = ({ width, height } = page.size, own = unit): DeclaredSize => ({
    width: { value: width, unit: own },
    height: { value: height, unit: own },
  });
  const usualFont = pixelsIn({ value: (FONT_SIZE * page.size.width) / page.layout.width, unit }) / UNITS.pt;
  const shown = {
    ...sides(),
    font: size.font ?? { value: rounded(usualFont, 'pt'), unit: 'pt' },
    ...typed,
  } as const;
  const change = (part: DeclaredSize): void => {
    const next = { ...size, ...typed, ...part };
    const mistake = SIZE_NAMES.flatMap((name) => (next[name] && lengthProblem(name, next[name])) ?? []).at(0);
    onMistake(mistake);
    setTyped(mistake === undefined ? undefined : { ...typed, ...part });
    if (mistake !== undefined) return;
    onChange(next);
    editor.current?.rewrite((text) => setSize(text, next), 'joined');
  };
  const side = (name: 'width' | 'height', label: string): ReactElement => (
    <NumberField
      label={label}
      value={
        size[name]?.unit === unit || typed?.[name]
          ? (shown[name]?.value ?? NaN)
          : rounded(page.size[name], unit)
      }
      onChange={(value) => change({ ...sides(), ...typed, [name]: { value, unit } })}
    />
  );
  const convert = (to: Unit): void => {
    const { width, height } = sizeIn(page, to);
    change(sides({ width: rounded(width, to), height: rounded(height, to) }, to));
  };
  return (
    <div className="field-pair size">
      <Field name="Size">
        {side('width', 'Width')}×{side('height', 'Height')}
        <select aria-label="Unit" value={unit} onChange={({ target }) => convert(target.value as Unit)}>
          {Object.keys(UNITS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </Field>
      <Field name={`Font (${shown.font.unit})`}>
        <NumberField
          label="Font size"
          value={shown.font.value}
          onChange={(value) => change({ font: { value, unit: shown.font.unit } })}
        />
      </Field>
    </div>
  );
}

export function CaptionFields({ panels }: { readonly panels: readonly PanelInfo[] }): ReactElement {
  const [chosen, setChosen] = useState(() => getState().activePanel);
  const index = Math.min(chosen, panels.length - 1);
  /** By word and panel. The figure's own are a moment behind the keys. */
  const [typed, setTyped] = useState<Readonly<Partial<Record<string, string>>>>({});
  const { captions, legend = 'auto', view, solid } = panels[index];
  const keyed = useStore(({ frame }) =>
    frame?.picture.layers.some(({ key, panel }) => key && panel === index),
  );
  const field = (word: CaptionWord, label: string): ReactElement => (
    <input
      type="text"
      aria-label={label}
      spellCheck={false}
      value={typed[`${word} ${index}`] ?? captions?.[word] ?? ''}
      onChange={({ target: { value } }) => {
        setTyped({ ...typed, [`${word} ${index}`]: value });
        editor.current?.rewrite((text) => setCaption(text, word, value, index), 'joined');
      }}
    />
  );
  const place = typed[`legend ${index}`] ?? legendWords(legend);
  return (
    <>
      <div className="field-pair">
        {panels.length > 1 && (
          <Field name="Panel">
            <select
              aria-label="Panel"
              value={index}
              onChange={({ target }) => setChosen(Number(target.value))}
            >
              {panels.map((_, other) => (
                <option key={other} value={other}>
                  {other + 1} of {panels.length}
                </option>
              ))}
            </select>
          </Field>
        )}
        <Field name="Legend">
          <select
            aria-label="Legend"
            value={place}
            onChange={({ target: { value } }) => {
              setTyped({ ...typed, [`legend ${index}`]: value });
              editor.current?.rewrite((text) => setLegend(text, value, index), 'joined');
            }}
          >
            {[...new Set([...PLACES, place])].map((words) => (
              <option key={words}>{words}</option>
            ))}
          </select>
        </Field>
      </div>
      <Field name="Title">{field('title', 'Title')}</Field>
      <Field name="Axis labels">
        x{field('xlabel', 'Label of x')}y{field('ylabel', 'Label of y')}
      </Field>
      {view.y2 && <Field name="Second y axis">{field('y2label', 'Label of y2')}</Field>}
      {(solid === true || keyed) && (
        <Field name={solid ? 'z axis' : 'Colour bar'}>{field('zlabel', 'Label of z')}</Field>
      )}
    </>
  );
}
