import type { ReactElement } from 'react';
import type { Rows } from '../../core/export/formats.js';
import type { Selection } from '../../core/ipc/export.js';
import { counted } from '../controls/cell-table.js';
import { bridge } from '../state/bridge.js';
import { useAnswer } from '../state/use-answer.js';

const MOST_POINTS = 10_000;

/** Each residual against the first column, as a path of dots in a box 100 by 100 with zero across its middle. */
function chart({ headers, rows }: Rows): { dots: string; reach: number } {
  const column = headers.lastIndexOf('residual');
  const points = rows.map((row) => [row[0], row[column]]).filter((point) => point.every(Number.isFinite));
  const xs = points.map(([x]) => x);
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const reach = Math.max(0, ...points.map(([, residual]) => Math.abs(residual)));
  const dots = points.map(([x, residual]) => {
    const across = right > left ? (100 * (x - left)) / (right - left) : 50;
    return `M${across.toFixed(2)} ${(50 - (reach && (50 * residual) / reach)).toFixed(2)}h0`;
  });
  return { dots: dots.join(''), reach };
}

export function Residuals({ selection }: { readonly selection: Selection }): ReactElement {
  const { value, error, outdated } = useAnswer(selection, (wanted) =>
    bridge.rows('fit', wanted, MOST_POINTS),
  );
  if (!value) return <p className="empty">{error}</p>;
  const { dots, reach } = chart(value);
  const part = value.rowCount > value.rows.length ? ` (first ${counted(value.rows.length, 'row')})` : '';
  const caption = `Residuals against ${value.headers[0]}${part}, within ±${Number(reach.toPrecision(3))}`;
  return (
    <figure className={outdated ? 'residuals outdated' : 'residuals'}>
      <figcaption className="muted">{caption}</figcaption>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label="Residuals">
        <path className="zero" d="M0 50H100" />
        <path className="dots" d={dots} />
      </svg>
    </figure>
  );
}
