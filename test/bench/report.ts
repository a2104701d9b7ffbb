export const figure = (value: number) => String(Number(value.toPrecision(3)));

export function printTable(title: string, rows: readonly (readonly (string | number | undefined)[])[]) {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? figure(cell) : (cell ?? '–'))),
  );
  const [head, ...body] = cells;
  console.log(`\n### ${title}\n`);
  for (const row of [head, head.map(() => '---'), ...body]) console.log(`| ${row.join(' | ')} |`);
}

const results: string[][] = [];

/** A ratio from this run, against its goal. */
export function record(measure: string, ratio: number, goal: `${'≥' | '≤'} ${number}`, detail = '') {
  const bound = Number(goal.slice(2));
  const met = goal.startsWith('≥') ? ratio >= bound : ratio <= bound;
  results.push([measure, goal, met ? figure(ratio) : `**${figure(ratio)}, short**`, detail]);
  console.error(`  ${results.at(-1)!.join('  ')}`);
}

export const printResults = () => printTable('Ratios', [['Measure', 'Goal', 'Measured', 'From'], ...results]);
