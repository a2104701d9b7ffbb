import { X } from 'lucide-react';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { THEME_CHOICES } from '../../core/ipc/settings.js';
import { BackendChoice } from '../controls/backend-choice.js';
import { Choice } from '../controls/choice.js';
import { bridge } from '../state/bridge.js';
import { attempt, changePreferences, getState, useStore } from '../state/store.js';
import { Dialog } from './dialog.js';

const THEME_NAMES = { system: 'System', light: 'Light', dark: 'Dark' };
const ABSOLUTE = /^(\/|[A-Za-z]:[\\/]|\\\\)/;

interface PathListProps {
  readonly paths: readonly string[];
  readonly verb: string;
  readonly onRemove: (path: string) => void;
}

function PathList({ paths, verb, onRemove }: PathListProps): ReactElement | false {
  return (
    paths.length > 0 && (
      <ul className="paths">
        {paths.map((path) => (
          <li key={path}>
            <code>{path}</code>
            <button
              className="icon"
              aria-label={`${verb} ${path}`}
              title={verb}
              onClick={() => onRemove(path)}
            >
              <X />
            </button>
          </li>
        ))}
      </ul>
    )
  );
}

function addFolder(folder: string | null): void {
  if (folder)
    changePreferences({ libraryPath: [...new Set([...getState().preferences.libraryPath, folder])] });
}

function NewFolder(): ReactElement {
  const [typed, setTyped] = useState('');
  const valid = ABSOLUTE.test(typed.trim());
  return (
    <form
      className="row"
      onSubmit={(event) => {
        event.preventDefault();
        addFolder(typed.trim());
        setTyped('');
      }}
    >
      <input
        type="text"
        aria-label="Folder to add"
        placeholder="The full path of a folder"
        aria-invalid={typed !== '' && !valid}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <button disabled={!valid}>Add</button>
      <button type="button" onClick={() => attempt(bridge.chooseFolder().then(addFolder))}>
        Browse…
      </button>
    </form>
  );
}

export function SettingsDialog(): ReactElement {
  const { theme, libraryPath, trusted } = useStore((state) => state.preferences);
  const status = useStore((state) => state.failure ?? state.frame?.status.notice);
  return (
    <Dialog title="Settings" className="settings">
      <div className="settings-body">
        <section>
          <h3>Appearance</h3>
          <Choice
            label="Appearance"
            options={THEME_CHOICES}
            nameOf={(option) => THEME_NAMES[option]}
            value={theme}
            onChange={(chosen) => changePreferences({ theme: chosen })}
          />
        </section>
        <section>
          <h3>Back end</h3>
          <p className="muted">C and D compile to native code. Portable is slower, but needs no compiler.</p>
          <BackendChoice />
          {status !== undefined && <p className="fault">{status}</p>}
        </section>
        <section>
          <h3>Library search path</h3>
          <p className="muted">
            Folders where <code>extern</code> looks for a library before it asks the system.
          </p>
          <PathList
            paths={libraryPath}
            verb="Remove"
            onRemove={(path) =>
              changePreferences({ libraryPath: libraryPath.filter((other) => other !== path) })
            }
          />
          <NewFolder />
        </section>
        <section>
          <h3>Trusted libraries</h3>
          <p className="muted">
            {trusted.length > 0
              ? 'Any worksheet may load these and call their functions.'
              : 'None yet. You are asked before a worksheet first loads a library.'}
          </p>
          <PathList
            paths={trusted}
            verb="Stop trusting"
            onRemove={(path) => attempt(bridge.setTrust(path, false))}
          />
        </section>
      </div>
    </Dialog>
  );
}
