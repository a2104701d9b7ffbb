import type { Binder, FitParameter, Statement, Sweep } from '../language/syntax.js';
import { betweenToLatex, brackets, eachToLatex, nameToLatex, textToLatex, toLatex } from './to-latex.js';

const namesOf = (binders: readonly Pick<Binder, 'name'>[]) => binders.map(({ name }) => nameToLatex(name));
const sweepToLatex = (sweep: Sweep) => betweenToLatex(sweep.binder.name, sweep);

const FIGURE_LINES = {
  legend: 'The place of the legend',
  figure: 'The size of a picture file',
  panel: 'A new panel',
  camera: 'Where the 3D picture is seen from',
};

/** The statement's formula, then what qualifies it. */
function fitParameterToLatex({ binder, start, bounds }: FitParameter): string {
  const name = nameToLatex(binder.name) + (start ? `=${toLatex(start)}` : '');
  return bounds ? `${name}\\in[${toLatex(bounds.low)},${toLatex(bounds.high)}]` : name;
}

function partsOf(statement: Statement): string[] {
  switch (statement.kind) {
    case 'parameter': {
      const { name, value, bounds } = statement;
      return [
        `${nameToLatex(name.name)}=${toLatex(value)}`,
        ...(bounds ? [betweenToLatex(name.name, bounds)] : []),
      ];
    }
    case 'named':
      return [`${nameToLatex(statement.name.name)}=${toLatex(statement.value)}`];
    case 'function':
      return [
        `${nameToLatex(statement.name.name)}${brackets(...namesOf(statement.params))}=${toLatex(statement.value)}`,
      ];
    case 'case':
      return [
        `${nameToLatex(statement.name.name)}${brackets(...statement.patterns.map(toLatex))}=${toLatex(statement.value)}`,
      ];
    case 'graph':
      return [`${statement.target}=${toLatex(statement.value)}`, ...statement.sweeps.map(sweepToLatex)];
    case 'expression':
      return [toLatex(statement.value), ...statement.sweeps.map(sweepToLatex)];
    case 'field':
      return [`\\vec{F}=${toLatex(statement.value)}`];
    case 'ode': {
      const { unknowns, points, sweep } = statement;
      const at = points.length > 0 ? toLatex(points[0]) : brackets(toLatex(sweep.low));
      const rows = unknowns.map(({ binder, rate, states }) => {
        const primed = (order: number): string => nameToLatex(binder.name) + "'".repeat(order);
        const starts = states.map(({ initial }, order) => `${primed(order)}${at}&=${toLatex(initial)}`);
        return `${primed(states.length)}&=${toLatex(rate)} & ${starts.join('\\\\ &&')}`;
      });
      return [`\\begin{aligned}${rows.join('\\\\ ')}\\end{aligned}`, sweepToLatex(sweep)];
    }
    case 'fit':
      return [
        `${toLatex(statement.observed)}\\sim ${toLatex(statement.model)}`,
        `\\text{for }${statement.parameters.map(fitParameterToLatex).join(',\\ ')}`,
        ...(statement.name ? [`\\text{as }${nameToLatex(statement.name.name)}`] : []),
      ];
    case 'extern': {
      const { name, params, symbol, library } = statement;
      return [
        `${nameToLatex(name.name)}${brackets(...namesOf(params))}=${textToLatex(`${symbol} from ${library}`)}`,
      ];
    }
    case 'data':
      return [`${nameToLatex(statement.name.name)}=${textToLatex(statement.path)}`];
    case 'view':
      return statement.axes.map(
        ({ axis, bounds, log }) =>
          (bounds ? betweenToLatex(axis, bounds) : `${nameToLatex(axis)}\\text{ follows the plots}`) +
          (log ? '\\text{ (log)}' : ''),
      );
    case 'mark': {
      const { word, words, args } = statement;
      return [
        words === undefined
          ? `\\operatorname{${word}}${brackets(...args.map(toLatex))}`
          : `${textToLatex(`${words} at `)}${toLatex(args[0])}`,
      ];
    }
    case 'figure': {
      const { line } = statement;
      return [textToLatex('text' in line ? `${line.word}: ${line.text}` : FIGURE_LINES[line.word])];
    }
  }
}

/** Styles are left out: they are not mathematics. */
export function statementToLatex(statement: Statement): string {
  const parts = partsOf(statement);
  parts.push(...(statement.each ?? []).map(eachToLatex));
  if (statement.where) parts.push(toLatex(statement.where));
  return parts.join(',\\allowbreak\\quad ');
}
