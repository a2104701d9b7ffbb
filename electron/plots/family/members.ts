import { SourceError } from '../../../core/language/diagnostic.js';
import type { Range } from '../../../core/language/diagnostic.js';
import { traitsOf } from '../../../core/language/kinds.js';
import { formatElement, partNames, rounded } from '../../../core/language/lists/format.js';
import type { Family, Member, Plot } from '../../../core/language/plot.js';
import { LIMITS } from '../../../core/limits.js';
import { scaleText } from '../../../core/scene/scale.js';
import type { Scale } from '../../../core/scene/scale.js';
import type { Run } from '../../runtime/run.js';
import { bindColumns } from '../common/columns.js';
import { fewElements, identifyList, lengthOf } from '../common/list-values.js';
import { withOwnSolutions } from './solutions.js';

type Made = ReturnType<Family['member']>;
/** `whole`: the label is a statement of its own. */
type Told = Pick<Member, 'label' | 'values'> & { readonly whole?: boolean };

/** So that a pan adds nothing to the graph. */
const lastMade = new WeakMap<Family, { key: string; members: { shape: Made; told: Told }[] }>();

const FEWEST_DIGITS = 6;

/** The statement with one value in place of its list, in brackets unless it could not be misread. */
function spelled(
  { before, after, items }: NonNullable<Family['spelling']>,
  text: string,
  k: number,
  number: string,
): string {
  const source = ({ from, to }: Range): string => text.slice(from, to).replace(/\s+/g, ' ');
  const [left, right, value] = [source(before), source(after), items ? source(items[k]) : number];
  const alone = /(^|[=<>(,]) ?$/.test(left) && /^ ?($|[=<>),])/.test(right);
  const plain = /^[\d.]+$/.test(value) && /(^|[-+*/^=<>(,]) ?$/.test(left) && !/^ ?[\d.eE]/.test(right);
  return left + (alone || plain ? value : `(${value})`) + right;
}

/** What tells each member apart, in as few digits as do so. */
function describe(
  { labels, spelling }: Family,
  rows: readonly number[][],
  source: string,
  scale?: Scale,
): Told[] {
  const distinct = (digits: number): number => new Set(rows.map((row) => rounded(row, digits).join())).size;
  let digits = FEWEST_DIGITS;
  for (const most = distinct(17); distinct(digits) < most;) digits++;
  return rows.map((row, k) => {
    const rest = [...row];
    const named = labels.map(({ name, form, size }) => {
      const parts = rest.splice(0, size);
      const text = formatElement(form, rounded(parts, digits));
      return {
        text:
          scaleText(scale, parts[0]) ??
          (name.endsWith('[]') ? `${name.slice(0, -1)}${text}]` : name ? `${name} = ${text}` : text),
        values: partNames(name && !name.endsWith('[]') ? name : 'member', form, size).map((part, i) => ({
          name: part,
          value: parts[i],
        })),
      };
    });
    const label = named.map(({ text }) => text).join(', ');
    const values = named.flatMap((each) => each.values);
    return spelling ? { label: spelled(spelling, source, k, label), values, whole: true } : { label, values };
  });
}

function checkSize(count: number, plot: Plot): void {
  if (count <= LIMITS.familySize) return;
  const [size, limit] = [count, LIMITS.familySize].map((number) => number.toLocaleString('en'));
  throw new SourceError(
    `This family would have ${size} members, and the limit is ${limit}. For dots, write a pair: (X, Y).`,
    plot.range,
  );
}

async function expand(family: Family, plot: Plot, run: Run): Promise<{ shape: Made; told: Told }[]> {
  const count = await lengthOf(family.list, run);
  checkSize(count, plot);
  const key = await identifyList(family.list, run);
  let made = lastMade.get(family);
  if (made?.key !== key) {
    const rows = await fewElements(family.list, run, 0, count);
    const { column } = family.labels[0];
    const scale = column && (await bindColumns([column], run)).columns[0].scale;
    made = {
      key,
      members: describe(family, rows, run.sheet.text, scale).map((told, k) => ({
        shape: family.member(k + 1, rows[k]),
        told,
      })),
    };
    lastMade.set(family, made);
  }
  const all = [];
  for (const { shape, told } of made.members) {
    if (!shape.family) all.push({ shape, told });
    for (const inner of shape.family ? await expand(shape.family, plot, run) : []) {
      const label = `${told.label}, ${inner.told.label}`;
      all.push({ shape: inner.shape, told: { label, values: [...told.values, ...inner.told.values] } });
    }
    checkSize(all.length, plot);
  }
  return all;
}

/** The plots that a statement draws: the members of a family, or else the plot itself. They share its id. */
export async function membersOf(plot: Plot, run: Run): Promise<Plot[]> {
  const { family, id, statement, panel, range, title, style, options } = plot;
  if (!family) return [plot];
  const members = await expand(family, plot, run.on(range));
  if (members.length === 0) run.warn('This family has no members, as its list is empty.', range);
  const plots = members.map(({ shape, told }, k): Plot => ({
    ...shape,
    id,
    statement,
    panel,
    range,
    options,
    title:
      told.whole && style.label === undefined
        ? told.label
        : `${style.label ?? family.subject ?? title} (${told.label})`,
    style: {
      ...style,
      color:
        typeof style.color === 'number'
          ? style.color + k * Math.max(1, traitsOf(shape).colors(shape))
          : style.color,
      label: style.label === undefined ? told.label : `${style.label} (${told.label})`,
    },
    member: { label: told.label, values: told.values, position: k + 1, count: members.length },
  }));
  return plots.map((member, k) =>
    member.kind === 'ode' ? withOwnSolutions(member, k + 1, run.sheet) : member,
  );
}

export async function allMembers(plots: readonly Plot[], run: Run): Promise<Plot[]> {
  return (await Promise.all(plots.map((plot) => membersOf(plot, run)))).flat();
}
