import { X } from 'lucide-react';
import { useLayoutEffect, useRef } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { setState } from '../state/store.js';

interface DialogProps {
  readonly title: string;
  readonly className: string;
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

export const closeDialog = (): void => setState({ dialog: undefined });

/** Modal: the browser keeps the focus inside, closes it on Escape, and then gives the focus back. */
export function Dialog({ title, className, tools, children }: DialogProps): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    // The browser would pick a list that scrolls, or a radio button that is not the chosen one.
    dialog?.querySelector<HTMLElement>('input:checked, button')?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={ref} className={`dialog ${className}`} aria-label={title} onCancel={closeDialog}>
      <div className="dialog-head">
        <h2>{title}</h2>
        {tools}
      </div>
      {children}
      <button className="icon dialog-close" aria-label="Close" title="Close (Esc)" onClick={closeDialog}>
        <X />
      </button>
    </dialog>
  );
}

/** A caption beside or above controls that carry their own accessible names. */
export function Field({
  name,
  children,
}: {
  readonly name: string;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <div className="field">
      <span>{name}</span>
      <div className="row">{children}</div>
    </div>
  );
}
