import type { Node } from '../../core/ir/node.js';
import { toProgram } from '../../core/ir/program.js';
import type { Program, Signature } from '../../core/ir/program.js';
import type { Plot } from '../../core/language/plot.js';
import { partsOf } from '../../core/language/value.js';
import type { Worksheet } from '../../core/language/worksheet.js';
import type { Engine } from './engine.js';

function signatureOf(plot: Plot, { x, y, graph }: Worksheet): Signature {
  const plane = (...outputs: Node[]): Signature => ({ varying: [x], rows: [y], outputs });
  switch (plot.kind) {
    case 'curve':
      return { varying: [plot.variable], outputs: [plot.value] };
    case 'parametric':
      return { varying: [plot.sweep.variable], outputs: [plot.x, plot.y] };
    case 'spacecurve':
      return { varying: [plot.sweep.variable], outputs: [plot.x, plot.y, plot.z] };
    case 'surface':
      return { varying: [plot.u.variable], rows: [plot.v.variable], outputs: [plot.x, plot.y, plot.z] };
    case 'point':
      return { outputs: [plot.x, plot.y] };
    case 'implicit':
      return plane(plot.difference);
    case 'region':
      return plane(graph.select(plot.condition, graph.one, graph.zero));
    case 'heatmap':
    case 'height':
      return plane(plot.value);
    case 'domain':
      return plane(plot.re, plot.im);
    case 'field':
      return plane(plot.u, plot.v);
    case 'ode':
      return {
        rows: [plot.sweep.variable, ...plot.unknowns.map(({ variable }) => variable)],
        outputs: plot.unknowns.map(({ rate }) => rate),
      };
    case 'scatter':
      return { varying: plot.columns.map(({ variable }) => variable), outputs: [plot.x, plot.y] };
    case 'fit':
      return {
        varying: plot.columns.map(({ variable }) => variable),
        rows: plot.parameters.map(({ variable }) => variable),
        outputs: [plot.model],
      };
  }
}

/** The kernel that computes what a statement says. Plotters may add others, such as derivatives. */
export const programOf = (plot: Plot, sheet: Worksheet): Program =>
  toProgram(sheet.graph, signatureOf(plot, sheet));

/** The generated source of each plot's kernel, or of the constants' if nothing is drawn. */
export async function sourcesOf(engine: Engine, sheet: Worksheet): Promise<string[]> {
  const run = engine.start(sheet);
  const constants = [
    ...sheet.shown.flatMap(({ value }) => partsOf(value)),
    ...sheet.parameters.map(({ value }) => value),
  ];
  const programs = sheet.plots.map((plot) => programOf(plot, sheet));
  if (programs.length === 0 && constants.length > 0)
    programs.push(toProgram(sheet.graph, { outputs: constants }));
  return Promise.all(programs.map((program) => engine.backend.source(run.blueprint(program))));
}

export function joinSources(sources: readonly string[]): string {
  return sources.length === 1
    ? sources[0]
    : sources
        .map((source, i) => `// Kernel ${i + 1} of ${sources.length}: a library of its own.\n${source}`)
        .join('\n');
}
