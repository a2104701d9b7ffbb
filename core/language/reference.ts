import type { Group } from '../ir/operators/entry.js';
import { builtins } from '../ir/operators/index.js';
import { LIST_FUNCTIONS } from './lists/catalogue.js';
import { OPTION_NAMES, OPTIONS } from './option-table.js';

export interface ReferenceEntry {
  readonly name: string;
  readonly group: Group | 'Lists' | 'Data' | 'Constants' | 'Statements' | 'Options';
  readonly signature: string;
  readonly summary: string;
}

const entries = (group: ReferenceEntry['group'], rows: [string, string, string][]): ReferenceEntry[] =>
  rows.map(([name, signature, summary]) => ({ name, group, signature, summary }));

const forms = [
  ...entries('Data', [
    ['date', 'date("2024-03-01")', 'The days from 1970-01-01 to a date, which may have a time and a zone.'],
    [
      'grid',
      'grid(table)',
      'In z = …, a table that is a matrix, or rows of x, y and z. Also grid(d.x, d.y, d.z).',
    ],
  ]),
  ...entries('Choice', [
    [
      'if',
      'if(condition, value, …, otherwise)',
      'The value after the first condition that holds; undefined if none does and there is no last value. Also written {x < 0: -x, x}.',
    ],
  ]),
  ...entries('Loops', [
    ['sum', 'sum(k = 1..n, term)', 'Adds the term for each k, in steps of 1.'],
    ['prod', 'prod(k = 1..n, factor)', 'Multiplies the factor for each k, in steps of 1.'],
    ['iterate', 'iterate(u = start, n, next)', 'Replaces u by next, n times.'],
    [
      'escape',
      'escape(u = start, n, next, test)',
      'How many steps u takes until the test holds; n if it never does.',
    ],
  ]),
  ...entries('Calculus', [
    ['stderr', 'stderr(m.k)', 'The standard error of a fitted parameter.'],
    [
      'diff',
      'diff(expression, x)',
      "The exact derivative. Also written d/dx x^3, and for a function of one argument f'(x) and f''(x).",
    ],
    [
      'integral',
      'integral(t = a..b, integrand)',
      'The definite integral; the limits may be infinite. Undefined if it does not converge.',
    ],
    ['solve', 'solve(u = a..b, equation)', 'The least solution from a to b; undefined if there is none.'],
    ['roots', 'roots(u = a..b, equation)', 'The list of all solutions from a to b, in rising order.'],
    ['argmin', 'argmin(u = a..b, f)', 'Where f is least, from a to b. min(u = a..b, f) is that value.'],
    ['argmax', 'argmax(u = a..b, f)', 'Where f is greatest, from a to b. max(u = a..b, f) is that value.'],
  ]),
];

export function formSignature(form: string): string {
  return forms.find(({ name }) => name === form)?.signature ?? `${form}(u = a..b, f)`;
}

/** Help for every name and word of the language. */
export const reference: readonly ReferenceEntry[] = [
  ...[...builtins.values()].map(({ name, group, help }) => ({ name, group, ...help })),
  ...forms,
  ...Object.entries(LIST_FUNCTIONS).map(([name, { signature, summary }]): ReferenceEntry => ({
    name,
    group: 'Lists',
    signature,
    summary,
  })),
  ...entries('Constants', [
    ['pi', 'pi', '3.14159…, also written π.'],
    ['tau', 'tau', '2 pi.'],
    ['e', 'e', '2.71828…, the base of the natural logarithm.'],
    ['deg', 'deg', 'One degree, so that sin(30deg) is 0.5.'],
    ['inf', 'inf', 'Infinity.'],
    ['nan', 'nan', 'The undefined value.'],
    ['i', 'i', 'The imaginary unit.'],
  ]),
  ...entries('Statements', [
    ['in', 'a = 2 in 0..5 step 0.1', 'A parameter, with the range and step of its slider.'],
    [
      'for',
      '(cos t, sin t) for t in 0..2pi',
      'The range of a parametric or polar curve; two ranges make a surface. With for n = 1..5 or for n in L, a family or dots.',
    ],
    ['where', 'y = x^2 where x > 0', 'Draws only where the condition holds. Also written y = x^2 {x > 0}.'],
    ['with', 'y = x with color "#d33", dashed', 'A list of options.'],
    ['field', 'field (-y, x)', 'A vector field.'],
    [
      'ode',
      "ode u'' = -sin u from u(0) = 1, u'(0) = 0 for t in 0..20",
      'Solves an initial-value problem of any order, draws it, and defines u(t).',
    ],
    [
      'extern',
      'extern J(n: int, x) = "jn" from "libm"',
      'A function of a shared library. Add threadsafe to run it on every thread.',
    ],
    ['data', 'data d = "run.csv"', 'A table. Its columns are d.time, d."Time (s)" or d.1.'],
    [
      'fit',
      'fit d.volts ~ A exp(-k d.time) for A, k',
      'A least-squares fit. A parameter with no value gets a start by search; "k = 2" gives one, and "k in 0..5" bounds.',
    ],
    [
      'as',
      'fit d.y ~ A exp(-k d.x) for A, k as m',
      'Names a fit: m(x) is the fitted model, and m.k, m.r2 and m.rss are numbers. A label quotes one as {m.k}.',
    ],
    [
      'view',
      'view x -10..10, y 0.01..100 log',
      'The ranges shown: x, y, y2, and z for the colour scale or the height. "y auto" follows the plots.',
    ],
    ['title', 'title "Gain of $H(s)$"', 'A caption above the panel. In any text, $…$ is TeX.'],
    ['xlabel', 'xlabel "Time $t$ (s)"', 'A caption for the x axis.'],
    ['ylabel', 'ylabel "Voltage (V)"', 'A caption for the y axis.'],
    ['y2label', 'y2label "Phase"', 'A caption for the second y axis, that of plots "with y2".'],
    ['zlabel', 'zlabel "Height"', 'A caption for the z axis, or for the colour bar.'],
    [
      'legend',
      'legend top left',
      'Where the legend goes: a side or corner, "outside", "off" or "at 30%, 80%".',
    ],
    [
      'figure',
      'figure width 85mm, height 60mm, font 8pt',
      'The size of a picture file, in mm, cm, in, pt or px.',
    ],
    [
      'panel',
      'panel right',
      'Starts a panel below, or to the right, for the plots, captions and view that follow.',
    ],
    ['text', 'text "words" at (1, 2)', 'A note at a point. It may hold TeX between dollar signs.'],
    ['segment', 'segment(P, Q)', 'A straight line between two points.'],
    ['arrow', 'arrow(P, Q)', 'An arrow from one point to another.'],
    ['polygon', 'polygon(P, Q, R, …)', 'A filled polygon. It also takes a list of points.'],
    ['histogram', 'histogram L with bins 20', 'Counts the values of a list or a column in bins.'],
    ['camera', 'camera azimuth 30, elevation 20, zoom 1', 'Where a 3D picture is seen from, in degrees.'],
  ]),
  ...OPTION_NAMES.map((name): ReferenceEntry => {
    const { signature, summary } = OPTIONS[name];
    return { name, group: 'Options', signature, summary };
  }),
];
