import { expect, it } from 'vitest';
import { cellsToCsv } from '../../../electron/data/paste.js';

it('turns cells from a spreadsheet into clean CSV with inert text', () => {
  expect(cellsToCsv('Zeit\tU, mV\tNotiz\r\n0\t1,5\t=1+1\r\n0,5\t\tgut\r\n')).toBe(
    `Zeit,"U, mV",Notiz\n0,1.5,'=1+1\n0.5,,gut\n`,
  );
});

it.each(['a\tb\n1\t1,234\n2\t5,678', 'a\tb\n1\t2\n3\tabout 4\n5\t6'])(
  'keeps %j for the data line to explain',
  (cells) => {
    expect(cellsToCsv(cells)).toBe(cells);
  },
);
