import { type ReactElement, useId, useState } from 'react';
import { shortCoordinate } from '../../core/scene/digits.js';
import { axisProblem, withLog } from '../../core/scene/navigate.js';
import type { Axis } from '../../core/scene/view.js';
import { parseEnd } from './parse-end.js';

interface AxisFieldsProps {
  readonly name: 'x' | 'y' | 'y2';
  readonly axis: Axis;
  readonly onChange: (axis: Axis) => void;
}

type End = 'min' | 'max';

/** One row of the ranges form. What is typed takes effect on Enter or on leaving the field. */
export function AxisFields({ name, axis, onChange }: AxisFieldsProps): ReactElement {
  const [typed, setTyped] = useState<Partial<Record<End, string>>>({});
  const [problem, setProblem] = useState<string>();
  const problemId = useId();

  const apply = (next: Axis): void => {
    const unread = [typed.min, typed.max].find((text) => text !== undefined && Number.isNaN(parseEnd(text)));
    const found =
      unread === undefined ? axisProblem(next) : `“${unread}” is not a number such as -2.5, 1e-3 or 2pi.`;
    setProblem(found);
    if (found) return;
    setTyped({});
    onChange(next);
  };
  const value = (end: End): number => (typed[end] === undefined ? axis[end] : parseEnd(typed[end]));
  const edited = { min: value('min'), max: value('max'), log: axis.log };
  const commit = (): void => {
    if (typed.min !== undefined || typed.max !== undefined) apply(edited);
  };

  const field = (end: End): ReactElement => (
    <input
      type="text"
      aria-label={`${name} ${end}imum`}
      aria-invalid={problem !== undefined}
      aria-describedby={problem && problemId}
      autoFocus={name === 'x' && end === 'min'}
      spellCheck={false}
      value={typed[end] ?? shortCoordinate(axis, 1000, axis[end], 5)}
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
