import { ImportLog } from '../../electron/data/import-log.js';
import { parseTable } from '../../electron/data/parse-table.js';
import { agree } from './measure.js';
import { figure, record } from './report.js';

const ROWS = 1e6;
const START = Date.UTC(2024, 0, 1);
const STEP_MS = 1500;

/** The least processor time of three readings, after a first, and the last value of the first column. */
function read(first: (row: number) => string) {
  const lines = Array.from({ length: ROWS }, (_, row) => `${first(row)},${Math.sin(row).toFixed(6)}`);
  const bytes = Buffer.from(`t,v\n${lines.join('\n')}\n`);
  let last = NaN;
  const times = Array.from({ length: 4 }, () => {
    const before = process.cpuUsage();
    last = parseTable(bytes, new ImportLog({}, 'flags'), { textRows: 20 }).columns[0].values![ROWS - 1];
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return { ms: Math.min(...times.slice(1)), last };
}

export function stamps() {
  const numbers = read((row) => ((row * STEP_MS) / 1000).toFixed(3));
  const iso = (row: number) => new Date(START + row * STEP_MS).toISOString();
  const spellings = {
    'ISO 8601': iso,
    'day first': (row: number) => iso(row).replace(/(\d+)-(\d+)-(\d+)T(.*)Z/, '$3/$2/$1 $4'),
  };
  for (const [name, spell] of Object.entries(spellings)) {
    const { ms, last } = read(spell);
    agree(name, [last], [(START + (ROWS - 1) * STEP_MS) / 864e5], 1e-15);
    const detail = `${figure(ms)} ms against ${figure(numbers.ms)} ms`;
    record(`Import of 10⁶ time stamps (${name}): time against 10⁶ numbers`, ms / numbers.ms, '≤ 2', detail);
  }
}
