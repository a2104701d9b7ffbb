import katex from 'katex';
import { element } from './dom.js';
import 'katex/dist/katex.min.css';

const SMALLEST_SCALE = 0.62;

/** Fills `box` with the formula, shrunk to fit while it stays legible. False if KaTeX cannot set it. */
export function typeset(latex: string, box: HTMLElement): boolean {
  const formula = element('div', { class: 'reading-formula' });
  try {
    katex.render(`\\displaystyle ${latex}`, formula, { strict: 'ignore', trust: false });
  } catch (error) {
    if (error instanceof katex.ParseError || error instanceof RangeError) return false;
    throw error;
  }
  box.replaceChildren(formula);
  const scale = Math.min(1, box.clientWidth / formula.offsetWidth, box.clientHeight / formula.offsetHeight);
  formula.style.fontSize = `${Math.max(SMALLEST_SCALE, scale * 0.98)}em`;
  // What scrolls must be reachable by keyboard.
  if (scale * 0.98 < SMALLEST_SCALE) box.tabIndex = 0;
  else box.removeAttribute('tabindex');
  return true;
}
