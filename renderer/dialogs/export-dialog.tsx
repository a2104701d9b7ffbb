import type { ReactElement } from 'react';
import { Choice } from '../controls/choice.js';
import { likelySource, pictureAsShown, sourcesIn } from '../state/export-defaults.js';
import { setState, shownView, useStore } from '../state/store.js';
import { AnimationForm } from './animation-form.js';
import { Dialog } from './dialog.js';
import { NumbersForm } from './numbers-form.js';
import { PictureForm } from './picture-form.js';

const TABS = ['export-numbers', 'export-picture', 'export-animation'] as const;
const NAMES = { 'export-numbers': 'Numbers', 'export-picture': 'Picture', 'export-animation': 'Animation' };

function Form({ tab }: { readonly tab: (typeof TABS)[number] }): ReactElement {
  const state = useStore();
  const sources = sourcesIn(state);
  const source = likelySource(sources, state.selected);
  const picture = pictureAsShown(state);
  const view = shownView(state, source?.plots[0]);
  if (picture && state.frame && tab === 'export-picture')
    return <PictureForm shown={picture} figure={state.frame.figure} />;
  if (picture && state.frame && tab === 'export-animation') {
    const sliders = state.outline?.sliders ?? [];
    if (sliders.length > 0)
      return <AnimationForm shown={picture} figure={state.frame.figure} sliders={sliders} />;
    return <p className="empty">An animation plays a slider. Add one first, such as a = 1 in 0..2.</p>;
  }
  if (view && source) return <NumbersForm sources={sources} likely={source} view={view} />;
  return <p className="empty">Nothing is plotted yet. Type a formula such as y = sin x first.</p>;
}

export function ExportDialog({ tab }: { readonly tab: (typeof TABS)[number] }): ReactElement {
  const tabs = (
    <Choice
      label="What to export"
      options={TABS}
      nameOf={(option) => NAMES[option]}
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
