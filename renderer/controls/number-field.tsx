import { useState } from 'react';
import type { ReactElement } from 'react';
import { formatNumber } from '../../core/format-number.js';

interface NumberFieldProps {
  readonly label: string;
  readonly value: number;
  /** NaN while what is typed is not acceptable. */
  readonly onChange: (value: number) => void;
  readonly accept?: (value: number) => boolean;
}

export const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 1;

/** A decimal number, or a multiple of π such as `-2pi`. */
function parse(typed: string): number {
  const text = typed.replace(/[\s_]/g, '').replace('−', '-');
  const factor = /^(.*?)\*?(?:pi|π)$/.exec(text)?.[1];
  if (factor !== undefined) return Number(/^[+-]?$/.test(factor) ? `${factor}1` : factor) * Math.PI;
  return text === '' ? NaN : Number(text);
}

export function NumberField({
  label,
  value,
  onChange,
  accept = Number.isFinite,
}: NumberFieldProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  // What was typed stays for as long as it means the value.
  const text =
    typed !== undefined && (Number.isNaN(value) || parse(typed) === value) ? typed : formatNumber(value);
  return (
    <input
      type="text"
      className="number"
      inputMode="decimal"
      aria-label={label}
      aria-invalid={!accept(parse(text))}
      value={text}
      onChange={({ target }) => {
        const parsed = parse(target.value);
        setTyped(target.value);
        onChange(accept(parsed) ? parsed : NaN);
      }}
    />
  );
}
