import type { EditorView } from '@codemirror/view';
import type { Help } from '../../core/edit/help.js';

/** Strings among the children become text nodes, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function button(
  attributes: Readonly<Record<string, string>>,
  onClick: () => void,
  ...children: (Node | string)[]
): HTMLButtonElement {
  const node = element('button', { type: 'button', ...attributes }, ...children);
  node.addEventListener('click', onClick);
  return node;
}

export function setLabel(node: HTMLElement, label: string): void {
  node.setAttribute('aria-label', label);
  node.title = label;
}

export function helpCard({ signature, summary }: Help, code: (Node | string)[] = [signature]): HTMLElement {
  const card = element('div', { class: 'help-card' }, element('code', {}, ...code));
  if (summary) card.append(element('p', {}, summary));
  return card;
}

/** A control that goes while it has the focus hands it back to the text. */
export function rescueFocus(control: HTMLElement, view: EditorView): void {
  control.addEventListener('focusout', () =>
    queueMicrotask(() => {
      if (!control.isConnected && document.activeElement === document.body) view.focus();
    }),
  );
}
