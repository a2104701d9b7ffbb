import type { PlotInfo } from '../../core/ipc/live.js';
import { KINDS } from '../../core/language/kinds.js';
import { MARKERS } from '../../core/language/mark-options.js';
import { appliesTo, OPTIONS } from '../../core/language/option-table.js';
import type { OptionEntry, OptionName } from '../../core/language/option-table.js';
import { button, element } from './dom.js';

/** Takes the options of these names out of the plot's `with` list, and puts `item`, one of them, in. */
export type Restyle = (names: readonly string[], item: string | undefined) => void;

/** A plot, and the names in its `with` list. */
export type Styled = PlotInfo & { readonly given: readonly string[] };

interface Choice {
  readonly name: string;
  readonly sign?: string;
  readonly item?: string;
  readonly chosen: boolean;
}

const DASHES = [
  ['Solid line', '───', false, undefined],
  ['Dashed line', '╌╌╌', true, 'dashed'],
  ['Dotted line', '···', 'dotted', 'dotted'],
  ['Dashes and dots', '─·─', 'dashdot', 'dashdot'],
] as const;
const MARKER_SIGNS = { circle: '●', square: '■', triangle: '▲', diamond: '◆', cross: '×', plus: '+' };
const FORMS = ['line', 'steps', 'stems', 'bars'] as const;
const OPACITIES = [1, 0.5, 0.25];

const capital = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** Rows of buttons for the options that would have an effect on the plot. */
export function markChoices({ kind, style, given }: Styled, choose: Restyle): HTMLElement[] {
  const has = (name: string): boolean => given.includes(name);
  const works = (name: OptionName): boolean => {
    const { idle }: OptionEntry = OPTIONS[name];
    return appliesTo(name, kind) && !idle?.({ ...KINDS[kind], kind, has, word: () => style.marker });
  };
  const press = (names: readonly string[], { name, sign = name, item, chosen }: Choice): HTMLElement =>
    button(
      { 'aria-label': name, title: name, 'aria-pressed': String(chosen) },
      () => choose(names, item),
      sign,
    );
  const row = (title: string, buttons: HTMLElement[]): HTMLElement[] =>
    buttons.length > 0
      ? [
          element(
            'div',
            { class: 'style-choices', role: 'group', 'aria-label': title },
            element('span', {}, title),
            ...buttons,
          ),
        ]
      : [];
  /** One of several, where choosing the chosen one takes it back. */
  const either = (names: readonly OptionName[]): HTMLElement[] =>
    names.map((name) =>
      press(names, { name: capital(name), item: has(name) ? undefined : name, chosen: has(name) }),
    );

  const dashes = DASHES.map(([name, sign, dashed, item]) =>
    press(['dashed', 'dotted', 'dashdot'], { name, sign, item, chosen: style.dashed === dashed }),
  );
  const markers = MARKERS.map((marker) => {
    const chosen = style.marker === marker;
    return press(['marker'], {
      name: capital(marker),
      sign: MARKER_SIGNS[marker],
      item: chosen ? undefined : `marker ${marker}`,
      chosen,
    });
  });
  const opacities = OPACITIES.map((opacity) => {
    const chosen = style.opacity === opacity;
    return press(['opacity'], {
      name: `${100 * opacity}%`,
      item: chosen ? undefined : `opacity ${opacity}`,
      chosen,
    });
  });
  return [
    ...row('Draw', [
      ...either(FORMS.filter((name) => appliesTo(name, kind))),
      ...(works('fill') ? either(['fill']) : []),
    ]),
    ...row('Line', works('dashdot') ? dashes : []),
    ...row(works('marker') ? 'Marker' : 'Inside', [
      ...(works('marker') ? markers : []),
      ...(works('open') ? either(['open']) : []),
    ]),
    ...row('Opacity', works('opacity') ? opacities : []),
  ];
}
