import type { ReactElement } from 'react';
import { BACKENDS } from '../../core/ipc/live.js';
import { BACKEND_NAMES } from '../../core/ipc/settings.js';
import { changePreferences, useStore } from '../state/store.js';
import { Choice } from './choice.js';

export function BackendChoice(): ReactElement {
  return (
    <Choice
      label="Back end"
      options={BACKENDS}
      nameOf={(backend) => BACKEND_NAMES[backend]}
      value={useStore((state) => state.preferences.backend)}
      onChange={(backend) => changePreferences({ backend })}
    />
  );
}
