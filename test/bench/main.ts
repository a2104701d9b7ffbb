/** `npm run bench -- [section…]`. Run it with nothing else busy. Tables go to standard output, as Markdown. */
import { cpus } from 'node:os';
import { exports, region } from './files.js';
import { native, peers } from './grid.js';
import { stamps } from './import.js';
import { integrals } from './integrals.js';
import { lists } from './lists.js';
import { marks } from './marks.js';
import { data, ode } from './models.js';
import { range } from './range.js';
import { printResults } from './report.js';
import { searches } from './searches.js';
import { special } from './special.js';
import { search } from './search.js';
import { family, soak, startUp, window } from './window.js';

const SECTIONS: Record<string, () => unknown> = {
  native,
  peers,
  special,
  range,
  ode,
  integrals,
  searches,
  data,
  search,
  stamps,
  exports,
  marks,
  region,
  start: startUp,
  window,
  lists,
  family,
  soak,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`No section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(', ')}.`);

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of chosen) {
  console.error(`${name}…`);
  await SECTIONS[name]();
}
printResults();
