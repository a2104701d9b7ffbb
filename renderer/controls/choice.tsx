import { useId } from 'react';
import type { ReactElement } from 'react';
import './choice.css';

interface ChoiceProps<T extends string> {
  readonly label: string;
  readonly options: readonly T[];
  readonly nameOf: (option: T) => string;
  readonly value: T;
  readonly onChange: (option: T) => void;
}

/** Radio buttons, drawn as one strip. */
export function Choice<T extends string>({
  label,
  options,
  nameOf,
  value,
  onChange,
}: ChoiceProps<T>): ReactElement {
  const group = useId();
  return (
    <div className="choice" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option}>
          <input type="radio" name={group} checked={option === value} onChange={() => onChange(option)} />
          {nameOf(option)}
        </label>
      ))}
    </div>
  );
}
