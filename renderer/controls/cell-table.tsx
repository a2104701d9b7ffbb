import type { ReactElement } from 'react';
import { formatNumber } from '../../core/format-number.js';
import './cell-table.css';

interface CellTableProps {
  readonly label: string;
  readonly headers: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
  readonly outdated?: boolean;
  readonly decimalComma?: boolean;
}

export function CellTable({ label, headers, rows, outdated, decimalComma }: CellTableProps): ReactElement {
  const show = (cell: string | number): string => {
    if (typeof cell === 'string') return cell;
    return Number.isNaN(cell) ? '—' : formatNumber(cell).replace('.', decimalComma ? ',' : '.');
  };
  return (
    <div className={outdated ? 'cells outdated' : 'cells'} role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label} aria-busy={outdated}>
        <thead>
          <tr>
            {headers.map((header, column) => (
              <th key={column} scope="col" title={header}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {row.map((cell, column) => (
                <td key={column}>{show(cell)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
