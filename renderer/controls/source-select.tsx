import type { ReactElement } from 'react';
import type { Source } from '../state/export-defaults.js';

export type Choice = Pick<Source, 'key' | 'label'>;

interface SourceSelectProps {
  readonly sources: readonly Choice[];
  readonly value: Choice;
  readonly onChange: (key: string) => void;
}

export function SourceSelect({ sources, value, onChange }: SourceSelectProps): ReactElement {
  return (
    <select aria-label="Statement" value={value.key} onChange={({ target }) => onChange(target.value)}>
      {sources.map(({ key, label }) => (
        <option key={key} value={key}>
          {label.slice(0, 120)}
        </option>
      ))}
    </select>
  );
}
