// TeX comes from worksheets, which come from anywhere. The packages that link, load or define are not
// bundled, the few such commands of the rest are refused, and the work is bounded.

import { runInNewContext } from 'node:vm';
import { MathJaxTexFont } from '@mathjax/mathjax-tex-font/js/svg.js';
import type { LiteElement } from '@mathjax/src/js/adaptors/lite/Element.js';
import { liteAdaptor } from '@mathjax/src/js/adaptors/liteAdaptor.js';
import { HTMLHandler } from '@mathjax/src/js/handlers/html/HTMLHandler.js';
import { TeX } from '@mathjax/src/js/input/tex.js';
import '@mathjax/src/js/input/tex/ams/AmsConfiguration.js';
import '@mathjax/src/js/input/tex/base/BaseConfiguration.js';
import '@mathjax/src/js/input/tex/boldsymbol/BoldsymbolConfiguration.js';
import '@mathjax/src/js/input/tex/gensymb/GensymbConfiguration.js';
import '@mathjax/src/js/input/tex/textmacros/TextMacrosConfiguration.js';
import '@mathjax/src/js/input/tex/upgreek/UpgreekConfiguration.js';
import { SVG } from '@mathjax/src/js/output/svg.js';
import type { Formula } from '../../core/scene/formula.js';
import { readFormula } from './outlines.js';

const LONGEST_TEX = 1000;
/** Nested macros can double their arguments at each level. */
const MOST_NODES = 5000;
/** Only a backstop: the limits above keep a formula to milliseconds. */
const TIMEOUT_MS = 5000;
/** In font sizes. */
const LARGEST = { width: 200, height: 12 };

/** Arrays and `alignat` are left out, as they take a count of columns. */
const REFUSED =
  /\\(?:mmlToken|ref|eqref|label|tag|DeclareMathOperator|newcolumntype)(?![A-Za-z])|\\begin(?!\s*\{(?:[pbBvV]?matrix|smallmatrix|cases|aligned|gathered)\})(?:\s*\{[^}]*\})?/;

const adaptor = liteAdaptor();

function converter(): (tex: string) => LiteElement {
  const input = new TeX({
    packages: ['base', 'ams', 'boldsymbol', 'gensymb', 'textmacros', 'upgreek'],
    formatError(_: unknown, { message }: { message: string }) {
      throw new Error(message);
    },
  });
  const output = new SVG({ fontData: MathJaxTexFont, fontCache: 'none', linebreaks: { inline: false } });
  const page = new HTMLHandler(adaptor).create('', { InputJax: input, OutputJax: output });
  const { mmlFactory } = input;
  const create = mmlFactory.create.bind(mmlFactory);
  let nodes = 0;
  mmlFactory.create = (...args) => {
    if (++nodes > MOST_NODES) throw new Error('It is too intricate');
    return create(...args);
  };
  return (tex) => {
    nodes = 0;
    return adaptor.firstChild(page.convert(tex, { display: false }) as LiteElement) as LiteElement;
  };
}

let convert: ReturnType<typeof converter> | undefined;

/** Throws an error that says why, without a full stop, if the TeX cannot be typeset. */
export function typesetTex(tex: string): Formula {
  if (tex.length > LONGEST_TEX) throw new Error(`It is longer than the limit of ${LONGEST_TEX} characters`);
  const refused = REFUSED.exec(tex);
  if (refused) throw new Error(`${refused[0]} is not available in a figure`);
  // One that has failed may be left in any state, and is not used again.
  const current = convert ?? converter();
  convert = undefined;
  const svg = runInNewContext('work()', { work: () => current(tex) }, { timeout: TIMEOUT_MS }) as LiteElement;
  convert = current;
  if (!('viewBox' in svg.attributes)) throw new Error('A formula in a figure has one line');
  const formula = readFormula(svg);
  const inBounds = (value: number): boolean => !(Math.abs(value) > LARGEST.width);
  const fits = formula.width <= LARGEST.width && formula.ascent + formula.descent <= LARGEST.height;
  if (!fits || !formula.outlines.every((outline) => outline.every(inBounds)))
    throw new Error('It is too large');
  return formula;
}
