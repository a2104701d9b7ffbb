import { House, type LucideIcon, Minus, Plus, Ruler, Scan } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { equalAspect } from '../../core/scene/navigate.js';
import type { Size, View } from '../../core/scene/view.js';
import { AxisFields } from './axis-fields.js';

interface ViewControlsProps {
  readonly view: View;
  readonly size: Size;
  readonly piTicks: boolean;
  readonly onView: (view: View) => void;
  readonly onPiTicksChange: (piTicks: boolean) => void;
  readonly onZoom: (steps: 1 | -1) => void;
  readonly onFit: () => void;
  readonly onReset: () => void;
}

function tool(name: string, key: string, Icon: LucideIcon, onClick: () => void): ReactElement {
  return (
    <button type="button" aria-label={name} title={`${name} (${key})`} onClick={onClick}>
      <Icon size={16} aria-hidden="true" />
    </button>
  );
}

/** The buttons in the plot's corner, and the form for typed ranges that one of them opens. */
export function ViewControls(props: ViewControlsProps): ReactElement {
  const { view, size, onView, onZoom } = props;
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const closeIfOutside = ({ target }: MouseEvent): void => {
      if (target instanceof Node && !root.current?.contains(target)) setOpen(false);
    };
    // On the click and not the press, so that a field has lost the focus and applied its text by then.
    document.addEventListener('click', closeIfOutside);
    return () => {
      document.removeEventListener('click', closeIfOutside);
    };
  }, []);

  return (
    <div ref={root} className="plot-controls">
      <div className="plot-card plot-tools" role="group" aria-label="View controls">
        {tool('Zoom in', '+', Plus, () => onZoom(1))}
        {tool('Zoom out', '−', Minus, () => onZoom(-1))}
        {tool('Fit to view', 'F', Scan, props.onFit)}
        {tool('Reset view', '0', House, props.onReset)}
        <button
          ref={opener}
          type="button"
          aria-label="Axis ranges"
          title="Axis ranges"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          <Ruler size={16} aria-hidden="true" />
        </button>
      </div>
      {open && (
        <div
          className="plot-card plot-ranges"
          role="group"
          aria-label="Ranges"
          onKeyDown={({ key }) => {
            if (key !== 'Escape') return;
            setOpen(false);
            opener.current?.focus();
          }}
        >
          <AxisFields name="x" axis={view.x} onChange={(x) => onView({ ...view, x })} />
          <AxisFields name="y" axis={view.y} onChange={(y) => onView({ ...view, y })} />
          <div className="plot-ranges-row">
            <label>
              <input
                type="checkbox"
                checked={props.piTicks}
                disabled={view.x.log}
                onChange={({ target }) => props.onPiTicksChange(target.checked)}
              />
              Multiples of π on x
            </label>
            <button
              type="button"
              disabled={view.x.log || view.y.log}
              onClick={() => onView(equalAspect(view, size))}
            >
              Equal scales
            </button>
          </div>
        </div>
      )}
    </div>
  );
}
