import { useState } from 'react';
import type { ReactElement } from 'react';
import { reference } from '../../core/language/reference.js';
import type { ReferenceEntry } from '../../core/language/reference.js';
import { editor } from '../state/store.js';
import { Panel } from './panel.js';

/** Entries that hold every word, those named by the search first. */
function search(query: string): ReferenceEntry[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const rank = ({ name }: ReferenceEntry): number =>
    Number(words.includes(name)) + Number(words.some((word) => name.startsWith(word)));
  return reference
    .filter(({ name, signature, summary, group }) => {
      const text = `${name} ${signature} ${summary} ${group}`.toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => rank(b) - rank(a));
}

function insert({ group, name, signature }: ReferenceEntry): void {
  if (group === 'Statements') editor.current?.append(signature);
  else editor.current?.insert(group === 'Constants' ? name : signature);
  editor.current?.focus();
}

export function ReferencePanel(): ReactElement {
  const [query, setQuery] = useState('');
  const found = search(query);
  const groups = [...new Set(found.map(({ group }) => group))];
  const field = (
    <input
      type="search"
      aria-label="Search the reference"
      placeholder="Search functions, statements and options"
      autoFocus
      value={query}
      onChange={({ target }) => setQuery(target.value)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !query || found.length === 0) return;
        event.preventDefault();
        insert(found[0]);
      }}
    />
  );
  return (
    <Panel title="Reference" tools={field}>
      {found.length === 0 && <p className="empty">Nothing matches “{query}”.</p>}
      <div className="reference" hidden={found.length === 0}>
        {groups.map((group) => (
          <div key={group}>
            <h3>{group}</h3>
            <ul>
              {found
                .filter((entry) => entry.group === group)
                .map((entry) => (
                  <li key={entry.name + entry.signature}>
                    <button className="entry" title="Insert into the worksheet" onClick={() => insert(entry)}>
                      <code>{entry.signature}</code>
                      <span className="muted">{entry.summary}</span>
                    </button>
                  </li>
                ))}
            </ul>
          </div>
        ))}
      </div>
    </Panel>
  );
}
