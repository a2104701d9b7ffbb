import { expect, test } from 'vitest';
import { looksLikeCells } from '../../../core/edit/data-lines.js';
import { openCall, slotAt } from '../../../core/edit/context.js';
import { aroundArgument, helpFor, isFunctionName } from '../../../core/edit/help.js';
import { rolesIn } from '../../../core/edit/roles.js';
import { parseWorksheet } from '../../../core/language/parser.js';

const { names } = parseWorksheet('a = 1\ngamma = 2\nf(u, v) = u\ndata d = "d.csv"');

test.each([
  ['fie', { kind: 'start', from: 0 }],
  ['y = 2si', { kind: 'operand', from: 5 }],
  ['y = x wh', { kind: 'operator', from: 6 }],
  ['y = x with ', { kind: 'option', from: 11 }],
  ['y = x with dashed, co', { kind: 'option', from: 19 }],
  ['y = x with width max(1, s', { kind: 'operand', from: 24 }],
  ['z = x with colormap v', { kind: 'colormap', from: 20 }],
  ['(d.', { kind: 'column', table: 'd', from: 3 }],
  ['(d."Time (', { kind: 'column', table: 'd', from: 3 }],
  ['y = x # si', { kind: 'nothing' }],
  ['y = x with label "si', { kind: 'nothing' }],
])('what can follow %j', (before, slot) => expect(slotAt(before)).toMatchObject(slot));

test.each([
  ['y = atan2(x, ', { name: 'atan2', argument: 1 }],
  ['y = atan2(max(1, 2), a(x + (1', { name: 'atan2', argument: 1 }],
  ["y = f'(", { name: 'f', argument: 0 }],
  ['y = if(x < 0, # a, b\n 1, ', { name: 'if', argument: 2 }],
  ['y = sin(x) + gamma(', undefined],
])('the call open at the end of %j', (before, call) => {
  const found = openCall(before, (name) => isFunctionName(name, names));
  expect(found && { name: found.name, argument: found.argument }).toEqual(call);
});

test('a signature marks the present argument', () => {
  expect(aroundArgument('clamp(x, low, high)', 1)).toEqual(['clamp(x, ', 'low', ', high)']);
  expect(aroundArgument('min(a, b, …)', 5)[1]).toBe('…');
  expect(aroundArgument('sin(x)', 1)).toEqual(['sin(x)', '', '']);
});

test("help follows aliases, and the worksheet's names hide built-ins", () => {
  expect(['arcsin', 'f', 'gamma'].map((name) => helpFor(name, names)?.signature)).toEqual([
    'asin(x)',
    'f(u, v)',
    'gamma',
  ]);
});

test('tokens get their roles', () => {
  const roles = rolesIn('fit d.e ~ gamma sin(2pi) for k with label "s" # note\nline', names);
  expect(roles.map(({ text, role }) => `${text}:${role}`).join(' ')).toBe(
    'fit:keyword d:defined gamma:defined sin:function 2:number pi:constant for:keyword with:keyword label:option s:string # note:comment',
  );
});

test.each([
  ['time\tvolts\n0\t1,5\n1\t2,5\n', true],
  ['2026-01-01\tnorth\t3\r\n2026-01-02\tsouth\t4', true],
  ['t;v\n0;1,5\n1;\n2;NaN', true],
  ['x,y\n1,2\n3,4e-1', true],
  ['1.0  2.0\n2.0  4.1', true],
  ['a\t=\t1\nb\t=\t2', false],
  ['(1, 2)\n(3, 4)', false],
  ['2 + 2\n3 - 1', false],
  ['\t1\n\t2', false],
  ['1\n2\n3', false],
  ['1\t2', false],
])('is %j a table? %s', (text, table) => expect(looksLikeCells(text)).toBe(table));
