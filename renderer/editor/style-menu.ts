import type { EditorView } from '@codemirror/view';
import type { PlotInfo } from '../../core/ipc/live.js';
import { KINDS } from '../../core/language/kinds.js';
import { COLORMAPS } from '../../core/language/option-table.js';
import type { Colormap } from '../../core/language/option-table.js';
import { colormapTable } from '../../core/scene/colormap.js';
import { hexColor, PALETTE_NAMES, resolveColor, THEMES } from '../../core/scene/theme.js';
import { button, element } from './dom.js';
import { markChoices } from './mark-choices.js';
import type { Restyle, Styled } from './mark-choices.js';

const HUES = 'conic-gradient(from 90deg, #e55, #c5d, #58f, #3cc, #5c5, #dc3, #e55)';

function gradient(colormap: Colormap): string {
  const table = colormapTable(colormap);
  const stops = [0, 64, 128, 191, 255].map((cell) => hexColor(table.subarray(4 * cell)));
  return `linear-gradient(to right, ${stops.join(', ')})`;
}

/** The style sheet picks one of the two by theme. */
function fill(node: HTMLElement, light: string, dark = light): void {
  node.style.setProperty('--fill-light', light);
  node.style.setProperty('--fill-dark', dark);
}

export function paint(node: HTMLElement, { kind, style }: PlotInfo): void {
  if (KINDS[kind].look === 'hues') fill(node, HUES);
  else if (KINDS[kind].look === 'colormap' && (style.colormap ?? typeof style.color === 'number'))
    fill(node, gradient(style.colormap ?? 'viridis'));
  else fill(node, resolveColor(style.color, THEMES.light), resolveColor(style.color, THEMES.dark));
}

function colormapChoices({ style }: PlotInfo, choose: Restyle): HTMLElement[] {
  return COLORMAPS.map((name) => {
    const sample = element('span', { class: 'style-sample' });
    fill(sample, gradient(name));
    return button(
      { class: 'style-row', 'aria-pressed': String(name === style.colormap) },
      () => choose(['colormap'], `colormap ${name}`),
      sample,
      name,
    );
  });
}

function colorChoices({ style }: PlotInfo, choose: Restyle): HTMLElement[] {
  const theme = matchMedia('(prefers-color-scheme: dark)').matches ? THEMES.dark : THEMES.light;
  const current = resolveColor(style.color, theme);
  const palette = theme.palette.map((color, index) => {
    const name = PALETTE_NAMES[index];
    const attributes = {
      class: 'style-color',
      'aria-label': name,
      title: name,
      'aria-pressed': String(color === current),
    };
    const choice = button(attributes, () => choose(['color'], `color "${color}"`));
    fill(choice, color);
    return choice;
  });
  const custom = element('input', { type: 'color', value: current });
  custom.addEventListener('change', () => choose(['color'], `color "${custom.value}"`));
  const rows: HTMLElement[] = [
    element('div', { class: 'style-palette' }, ...palette),
    element('label', { class: 'style-row' }, 'Other colour', custom),
  ];
  if (typeof style.color === 'string')
    rows.push(button({ class: 'style-row' }, () => choose(['color'], undefined), 'Automatic colour'));
  return rows;
}

/** A popover under `anchor`. Escape or a click elsewhere closes it. */
export function openStyleMenu(view: EditorView, anchor: HTMLElement, plot: Styled, restyle: Restyle): void {
  const menu = element('div', {
    class: 'style-menu',
    popover: 'auto',
    role: 'dialog',
    'aria-label': 'Colour',
  });
  const choose: Restyle = (names, item) => {
    menu.hidePopover();
    restyle(names, item);
    anchor.focus();
  };
  const { hidden } = plot.style;
  const { look } = KINDS[plot.kind];
  if (look !== 'hues')
    menu.append(
      ...(look === 'colormap' || plot.given.includes('colorby') ? colormapChoices : colorChoices)(
        plot,
        choose,
      ),
    );
  menu.append(
    ...markChoices(plot, choose),
    button(
      { class: 'style-row' },
      () => choose(['hidden'], hidden ? undefined : 'hidden'),
      hidden ? 'Show' : 'Hide',
    ),
  );
  menu.addEventListener('toggle', () => {
    if (!menu.matches(':popover-open')) menu.remove();
  });
  menu.addEventListener('focusout', ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !menu.contains(relatedTarget)) setTimeout(() => menu.remove());
  });
  view.dom.append(menu);
  menu.showPopover();
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const fitsBelow = bottom + menu.offsetHeight < innerHeight;
  menu.style.left = `${Math.max(4, left - 20)}px`;
  menu.style.top = `${fitsBelow ? bottom : Math.max(0, top - menu.offsetHeight)}px`;
  menu.querySelector('button')?.focus();
}
