import { useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import type { ReactElement, Ref } from 'react';
import type { EditorEvents, EditorHandle } from './handle.js';
import { WorksheetEditor } from './worksheet-editor.js';
import './editor.css';
import './controls.css';
import './popups.css';

export interface EditorDocument {
  /** With `\n` line ends. */
  readonly text: string;
  /** The same file changed on disk: the cursor stays, and the change can be undone. */
  readonly reloaded?: boolean;
}

export interface EditorProps extends EditorEvents {
  /** Loaded whenever it is a new object. Loading does not call `onChange`. */
  readonly document: EditorDocument;
  readonly ref?: Ref<EditorHandle>;
}

/** The worksheet. It fills its parent. */
export function Editor({ document, ref, ...events }: EditorProps): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const [editor] = useState(() => new WorksheetEditor(events));

  useLayoutEffect(() => editor.listen(events));
  useLayoutEffect(() => (parent.current ? editor.mount(parent.current) : undefined), [editor]);
  useLayoutEffect(() => {
    if (document.reloaded) editor.reload(document.text);
    else editor.load(document.text);
  }, [editor, document]);
  useImperativeHandle(ref, () => editor, [editor]);

  return <div className="editor" ref={parent} />;
}
