import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkWorksheet } from '../../core/language/check.js';
import { fitReport } from '../../electron/plots/fit/report.js';
import { Engine } from '../../electron/session/engine.js';
import { fitProblem, MODELS } from '../support/fit-problems.js';
import { geometricMean, runPython, scratch } from './measure.js';
import { figure, record } from './report.js';

const SEEDS = [1, 2];

/** Reading the file, the search and the last descent. A first problem of each kind compiles its kernels. */
export async function search() {
  const engine = new Engine({ backend: 'c', threads: 1 });
  const problems = [];
  for (const kind of Object.keys(MODELS)) {
    for (const seed of [0, ...SEEDS]) {
      const { statement, csv, rss } = fitProblem(kind, seed, { plain: true });
      const path = join(scratch, `${kind}-${seed}.csv`);
      writeFileSync(path, csv);
      const start = performance.now();
      const run = engine.start(checkWorksheet(`data d = "${path}"\n${statement}`));
      const report = await fitReport(run.sheet.plots[0], run);
      if (seed > 0)
        problems.push({ kind, path, rss, ms: performance.now() - start, landed: report.rss <= rss });
    }
  }
  await engine.dispose();
  const list = join(scratch, 'problems.json');
  writeFileSync(list, JSON.stringify(problems));
  const scipy = runPython('search.py', list);
  const landed = [
    problems.filter(({ landed }) => landed),
    scipy.filter(({ rss }, k) => rss <= problems[k].rss),
  ];
  const [ours, theirs] = [problems, scipy].map((results) => geometricMean(results.map(({ ms }) => ms)));
  record(
    "Search for starts, 1,000 rows: speed against SciPy's `differential_evolution`",
    theirs / ours,
    '≥ 10',
    `${figure(ours)} ms, ${landed[0].length} of ${problems.length} land; SciPy ${figure(theirs)} ms, ${landed[1].length} land`,
  );
}
