import { FileText, House, type LucideIcon, Minus, Plus, Ruler, Scan } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { equalAspect } from '../../core/scene/navigate.js';
import type { Ranges } from '../../core/scene/picture.js';
import type { Scales } from '../../core/scene/scale.js';
import type { Size } from '../../core/scene/view.js';
import { AxisFields } from './axis-fields.js';

interface ViewControlsProps {
  readonly view: Ranges;
  readonly scales: Scales;
  /** The area that the view fills, given the element of the controls. */
  readonly areaOf: (controls: HTMLElement) => Size;
  readonly page: boolean;
  readonly onPageChange: (page: boolean) => void;
  readonly piTicks: boolean;
  readonly onRanges: (ranges: Partial<Ranges>) => void;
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
  const { view, page, onRanges, onZoom } = props;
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
          type="button"
          aria-label="Page preview"
          title="Show the page as it will print"
          aria-pressed={page}
          onClick={() => props.onPageChange(!page)}
        >
          <FileText size={16} aria-hidden="true" />
        </button>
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
          <AxisFields name="x" axis={view.x} scale={props.scales.x} onChange={(x) => onRanges({ x })} />
          <AxisFields name="y" axis={view.y} scale={props.scales.y} onChange={(y) => onRanges({ y })} />
          {view.y2 && <AxisFields name="y2" axis={view.y2} onChange={(y2) => onRanges({ y2 })} />}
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
              onClick={() => root.current && onRanges(equalAspect(view, props.areaOf(root.current)))}
            >
              Equal scales
            </button>
          </div>
        </div>
      )}
    </div>
  );
}
