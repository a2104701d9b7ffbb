import type { ReactElement } from 'react';
import { Choice } from '../controls/choice.js';
import { likelySource, pictureAsShown, sourcesIn } from '../state/export-defaults.js';
import { setState, shownView, useStore } from '../state/store.js';
import { Dialog } from './dialog.js';
import { NumbersForm } from './numbers-form.js';
import { PictureForm } from './picture-form.js';

const TABS = ['export-numbers', 'export-picture'] as const;

function Form({ tab }: { readonly tab: (typeof TABS)[number] }): ReactElement {
  const state = useStore();
  const sources = sourcesIn(state);
  const source = likelySource(sources, state.selected);
  const picture = pictureAsShown(state);
  const view = shownView(state, source?.plots[0]);
  if (picture && state.frame && tab === 'export-picture')
    return <PictureForm shown={picture} figure={state.frame.figure} />;
  if (view && source) return <NumbersForm sources={sources} likely={source} view={view} />;
  return <p className="empty">Nothing is plotted yet. Type a formula such as y = sin x first.</p>;
}

export function ExportDialog({ tab }: { readonly tab: (typeof TABS)[number] }): ReactElement {
  const tabs = (
    <Choice
      label="What to export"
      options={TABS}
      nameOf={(option) => (option === 'export-numbers' ? 'Numbers' : 'Picture')}
      value={tab}
      onChange={(dialog) => setState({ dialog })}
    />
  );
  return (
    <Dialog title="Export" className="export" tools={tabs}>
      <Form tab={tab} />
    </Dialog>
  );
}
