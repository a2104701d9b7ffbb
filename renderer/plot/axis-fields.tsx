import { type ReactElement, useId, useState } from 'react';
import { shortCoordinate } from '../../core/scene/digits.js';
import { axisProblem, withLog } from '../../core/scene/navigate.js';
import { type Scale, scaleText } from '../../core/scene/scale.js';
import type { Axis } from '../../core/scene/view.js';
import { parseTime } from '../../core/time/parse-time.js';
import { parseEnd } from './parse-end.js';

interface AxisFieldsProps {
  readonly name: 'x' | 'y' | 'y2';
  readonly axis: Axis;
  readonly scale?: Scale;
  readonly onChange: (axis: Axis) => void;
}

const EXAMPLES = { date: 'a date such as 2024-03-01 14:30', duration: 'a time such as 14:30:00' };

type End = 'min' | 'max';

/** One row of the ranges form. What is typed takes effect on Enter or on leaving the field. */
export function AxisFields({ name, axis, scale, onChange }: AxisFieldsProps): ReactElement {
  const [typed, setTyped] = useState<Partial<Record<End, string>>>({});
  const [problem, setProblem] = useState<string>();
  const problemId = useId();
  const times = scale?.kind === 'category' ? undefined : scale;
  const readEnd = (text: string): number => {
    // On an axis of dates, four digits are a year.
    const time =
      times && parseTime(times.kind === 'date' ? text.replace(/^\s*\d{4}(?=\s*$)/, '$&-01') : text);
    return typeof time === 'object' && time.kind === times?.kind ? time.value : parseEnd(text);
  };
  const wanted = times ? EXAMPLES[times.kind] : 'a number such as -2.5, 1e-3 or 2pi';

  const apply = (next: Axis): void => {
    const unread = [typed.min, typed.max].find((text) => text !== undefined && Number.isNaN(readEnd(text)));
    const found = unread === undefined ? axisProblem(next) : `“${unread}” is not ${wanted}.`;
    setProblem(found);
    if (found) return;
    setTyped({});
    onChange(next);
  };
  const value = (end: End): number => (typed[end] === undefined ? axis[end] : readEnd(typed[end]));
  const edited = { min: value('min'), max: value('max'), log: axis.log };
  const commit = (): void => {
    if (typed.min !== undefined || typed.max !== undefined) apply(edited);
  };

  const field = (end: End): ReactElement => (
    <input
      type="text"
      className={times && 'times'}
      aria-label={`${name} ${end}imum`}
      aria-invalid={problem !== undefined}
      aria-describedby={problem && problemId}
      autoFocus={name === 'x' && end === 'min'}
      spellCheck={false}
      value={
        typed[end] ??
        scaleText(times, axis[end], (axis.max - axis.min) / 100) ??
        shortCoordinate(axis, 1000, axis[end], 5)
      }
      onFocus={(event) => event.target.select()}
      onChange={(event) => setTyped({ ...typed, [end]: event.target.value })}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
      }}
    />
  );
  return (
    <>
      <div className="plot-ranges-row">
        {field('min')}
        <span aria-hidden="true">
          ≤ <i>{name}</i> ≤
        </span>
        {field('max')}
        <label>
          <input
            type="checkbox"
            aria-label={`Log ${name} axis`}
            checked={axis.log}
            onChange={({ target }) => apply(withLog(edited, target.checked))}
          />
          Log
        </label>
      </div>
      {problem && (
        <p id={problemId} className="plot-ranges-problem" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}
