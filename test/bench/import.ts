import { ImportLog } from '../../electron/data/import-log.js';
import { parseTable } from '../../electron/data/parse-table.js';
import { agree } from './measure.js';
import { figure, record } from './report.js';

const ROWS = 1e6;
const START = Date.UTC(2024, 0, 1);
const STEP_MS = 1500;
const ROUNDS = 5;

function fileOf(first: (row: number) => string) {
  const lines = Array.from({ length: ROWS }, (_, row) => `${first(row)},${Math.sin(row).toFixed(6)}`);
  return Buffer.from(`t,v\n${lines.join('\n')}\n`);
}

/** The processor time of a reading, and the last value of the first column. */
function read(bytes: Buffer) {
  const before = process.cpuUsage();
  const { values } = parseTable(bytes, new ImportLog({}, 'flags'), { textRows: 20 }).columns[0];
  const { user, system } = process.cpuUsage(before);
  return { ms: (user + system) / 1000, last: values![ROWS - 1] };
}

export function stamps() {
  const iso = (row: number) => new Date(START + row * STEP_MS).toISOString();
  const files = [
    (row: number) => ((row * STEP_MS) / 1000).toFixed(3),
    iso,
    (row: number) => iso(row).replace(/(\d+)-(\d+)-(\d+)T(.*)Z/, '$3/$2/$1 $4'),
  ].map(fileOf);
  // In turns, as the machine's speed wanders.
  const rounds = Array.from({ length: ROUNDS }, () => files.map(read));
  const [numbers, ...times] = files.map((_, k) => Math.min(...rounds.map((round) => round[k].ms)));
  ['ISO 8601', 'day first'].forEach((name, k) => {
    agree(name, [rounds[0][k + 1].last], [(START + (ROWS - 1) * STEP_MS) / 864e5], 1e-15);
    const detail = `${figure(times[k])} ms against ${figure(numbers)} ms`;
    record(
      `Import of 10⁶ time stamps (${name}): time against 10⁶ numbers`,
      times[k] / numbers,
      '≤ 2',
      detail,
    );
  });
}
