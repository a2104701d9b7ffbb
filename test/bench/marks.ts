import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binValues } from '../../electron/numerics/statistics/histogram.js';
import { agree, best, runPython, scratch, timeOrdinate } from './measure.js';
import { figure, record } from './report.js';

const VALUES = 5_000_000;
const BINS = 100;
const FRAMES = [100, 500];

export async function marks() {
  const values = Float64Array.from({ length: VALUES }, (_, k) => Math.sin(k * k));
  const file = join(scratch, 'values.f64');
  writeFileSync(file, values);
  const [numpy, counts] = runPython('histogram.py', file, BINS);
  const bin = () => binValues({}, { values, bins: BINS });
  agree('The histogram', bin().counts, counts, 0);
  const ms = await best(bin);
  record(
    "Binning 5 million values: speed against NumPy's `histogram`",
    numpy / ms,
    '≥ 1',
    `${figure(ms)} ms; ${figure(numpy)} ms`,
  );

  const animation = [
    'render',
    '-e',
    'y = 5sin(x + a) with fill',
    '--size',
    '400x300',
    '--animate',
    'a=0..6',
    '-o',
    'a.gif',
  ];
  const [few, many] = FRAMES.map((frames) => timeOrdinate([...animation, '--frames', String(frames)]));
  const detail = `${figure(many.megabytes)} MB; ${figure(many.ms / FRAMES[1])} ms a frame`;
  record(
    `A GIF's peak memory at ${FRAMES[1]} frames against ${FRAMES[0]}`,
    many.megabytes / few.megabytes,
    '≤ 1.2',
    detail,
  );
}
