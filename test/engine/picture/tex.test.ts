import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { texIn } from '../../../core/scene/formula.js';
import { fitText, textBox, typeset } from '../../../core/scene/text.js';
import { packageRoot } from '../../../electron/paths.js';
import { renderPicture } from '../../../electron/picture/render-picture.js';
import { typesetTex } from '../../../electron/typeset/mathjax.js';
import { withRun } from '../../support/engine.js';
import { scratchFolder } from '../../support/scratch.js';
import { medium } from '../../unit/scene/samples.js';

test.each([
  ['$a$ and $b^2$', ['a', 'b^2']],
  ['$5 and $6', []],
  ['$20,000 or $30,000', []],
  ['$ a$ b', []],
  ['$a $', []],
  ['$a$1', []],
  ['costs $5, at $x$', ['x']],
  ['\\$a$ and $\\$$', ['\\$']],
])("the TeX in %j, by Pandoc's rule", (text, tex) => expect(texIn(text)).toEqual(tex));

/** Left, top, right and bottom of each outline. */
const boundsOf = (outlines) =>
  outlines.map((points) => {
    const [xs, ys] = [0, 1].map((k) => [...points].filter((value, i) => i % 2 === k && !Number.isNaN(value)));
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  });

test('scripts, fractions and stretched rules are where TeX puts them', () => {
  const [base, below] = boundsOf(typesetTex('x_x').outlines);
  // A subscript is 1/√2 of the size, 0.15 em lower; x is 0.453 em tall.
  expect((below[3] - below[1]) / (base[3] - base[1])).toBeCloseTo(Math.SQRT1_2, 2);
  expect(((below[3] - base[3]) / (base[3] - base[1])) * 0.453).toBeCloseTo(0.15, 1);
  const [top, bottom, bar] = boundsOf(typesetTex('\\frac{1}{2}').outlines);
  expect([top[3] < bar[1], bar[3] < bottom[1], bar[0] < top[0], bar[2] > top[2]]).toEqual([
    true,
    true,
    true,
    true,
  ]);
  const lined = typesetTex('\\overline{abcdefg}');
  const [left, , right] = boundsOf(lined.outlines).at(-1);
  expect([left, right]).toEqual([expect.closeTo(0, 2), expect.closeTo(lined.width, 2)]);
});

test.each([0, Math.PI / 2, 0.5])(
  'a text turned by %d keeps its formula in its box, after its words',
  (angle) => {
    const tex = '\\sum_{n=1}^\\infty \\frac{a}{b}';
    const on = medium(400, 400, { formulas: new Map([[tex, typesetTex(tex)]]) });
    const text = {
      kind: 'text',
      text: `Sum $${tex}$`,
      x: 200,
      y: 200,
      size: 20,
      color: '#000000',
      align: 'center',
      angle,
    };
    const box = textBox(on, text);
    const [words, ...glyphs] = typeset([text], on);
    expect([words.text, glyphs.length]).toEqual(['Sum', 8]);
    for (const [left, top, right, bottom] of boundsOf(glyphs.map(({ points }) => points))) {
      expect(
        Math.min(left - box.x, top - box.y, box.x + box.width - right, box.y + box.height - bottom),
      ).toBeGreaterThan(-0.1);
      const along =
        ((left + right) / 2 - words.x) * Math.cos(angle) - ((top + bottom) / 2 - words.y) * Math.sin(angle);
      expect(along).toBeGreaterThan(on.measure('Sum ', 20));
    }
    expect(fitText(on, text.text, 60)).toBe('Sum…');
  },
);

test.each([
  ['\\href{https://example.invalid}{x}', /Undefined control sequence/],
  ['\\require{html}', /Undefined control sequence/],
  ['\\input{secret}', /Undefined control sequence/],
  ['\\def\\a{\\a\\a}\\a', /Undefined control sequence/],
  ['\\newcommand{\\a}{x}', /Undefined control sequence/],
  ['\\mmlToken{mi}[href="https://example.invalid"]{x}', /not available/],
  ['\\DeclareMathOperator{\\sin}{cos}', /not available/],
  ['\\begin{array}{*{999999999}{c}}x\\end{array}', /not available/],
  [`${'\\pmb{'.repeat(60)}x${'}'.repeat(60)}`, /too intricate/],
  ['\\rule{1em}{1000000em}', /too large/],
  ['\\kern-1000000em x', /too large/],
  ['x'.repeat(1001), /limit of 1000/],
])('%s is refused, and harms no later formula', (tex, reason) => {
  const before = typesetTex('\\sin x');
  expect(() => typesetTex(tex)).toThrow(reason);
  expect(typesetTex('\\sin x')).toEqual(before);
});

test('in files maths is vectors, other text is text, and bad TeX stays as typed with a warning', async () => {
  const sheet = 'y = x with label "$\\omega_0$ <b>"\ntitle "$5 and $6"\nxlabel "$\\nosuch$"';
  const warnings = [];
  const [svg, pdf] = await withRun(
    sheet,
    async (run) => [await renderPicture(run, { format: 'svg' }), await renderPicture(run, { format: 'pdf' })],
    { backend: 'portable', onWarning: (warning) => warnings.push(warning) },
  );
  const texts = [...String(svg).matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text);
  expect(texts.filter((text) => !/^−?\d+$/.test(text)).sort()).toEqual([
    '$5 and $6',
    '$\\nosuch$',
    '&lt;b&gt;',
  ]);
  expect(String(svg).match(/<path fill="#1a1a1a"/g)).toHaveLength(2);
  expect(warnings[0]).toMatchObject({
    message: expect.stringContaining('\\nosuch'),
    range: { from: sheet.indexOf('xlabel') },
  });
  const file = join(scratchFolder(), 'a.pdf');
  writeFileSync(file, pdf);
  expect(String(execFileSync('pdftotext', [file, '-']))).not.toContain('omega');
  expect(
    String(execFileSync('pdfimages', ['-list', file]))
      .trim()
      .split('\n'),
  ).toHaveLength(2);
});

test('MathJax is a chunk of its own, which nothing loads until it is asked for', () => {
  const dist = join(packageRoot, 'dist');
  const files = [dist, join(dist, 'chunks')].flatMap((folder) =>
    readdirSync(folder).flatMap((name) =>
      name.endsWith('.js') ? [[name, readFileSync(join(folder, name), 'utf8')]] : [],
    ),
  );
  const holders = files.filter(([, code]) => code.includes('MathJaxTexFont')).map(([name]) => name);
  expect(holders).toEqual([expect.stringMatching(/^mathjax-/)]);
  const uses = files.flatMap(([, code]) =>
    [...code.matchAll(/(\S{0,7})\s*"[./\w]*mathjax-\w+\.js"/g)].map(([, before]) => before),
  );
  expect(new Set(uses)).toEqual(new Set(['import(']));
});
