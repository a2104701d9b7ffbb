import { choose } from '../control.js';
import type { Graph } from '../graph.js';
import type { Node, SearchKind } from '../node.js';
import { isCondition } from '../operators/index.js';
import { SEARCH_PARAMETERS } from './layout.js';
import { probe } from './probe.js';

/** Every search of a graph uses the same variables, so that equal functions are one node and one procedure. */
const known = new WeakMap<Graph, { params: Node[]; procedures: Map<string, number> }>();

/** The largest parts of `value` that hold neither `variable` nor a variable that is bound within. */
function outsideParts(value: Node, variable: Node): Node[] {
  const outside = [];
  const seen = new Set([value]);
  for (const node of seen) {
    if (node.op === 'constant' || node.op === 'truth') continue;
    if (node.free.every((free) => free !== variable && value.free.includes(free))) outside.push(node);
    else for (const arg of node.args) seen.add(arg);
  }
  return outside;
}

interface Prepared {
  readonly procedure: number;
  readonly captured: readonly Node[];
}

function prepare(g: Graph, search: SearchKind, value: Node, variable: Node): Prepared {
  const shared = known.get(g) ?? { params: [], procedures: new Map<string, number>() };
  known.set(g, shared);
  const outside = outsideParts(value, variable);
  while (shared.params.length < SEARCH_PARAMETERS + outside.length) shared.params.push(g.variable());
  const params = shared.params.slice(0, SEARCH_PARAMETERS + outside.length);
  const [from, to, point, ...standIns] = params;
  const replacements = new Map(
    outside.map((node, i) => [node, isCondition(node.op) ? g.op('lt', g.zero, standIns[i]) : standIns[i]]),
  );
  const [closed] = g.substitute([value], replacements.set(variable, point));
  const key = `${search} ${closed.id}`;
  let procedure = shared.procedures.get(key);
  if (procedure === undefined) {
    const results = probe(g, closed, point, { lo: from, hi: to, gaps: g.never });
    procedure = g.procedures.push({ params, results, search }) - 1;
    shared.procedures.set(key, procedure);
  }
  return {
    procedure,
    captured: outside.map((node) => (isCondition(node.op) ? g.select(node, g.one, g.zero) : node)),
  };
}

const call = (g: Graph, procedure: number, args: readonly Node[]): Node =>
  g.make('result', [g.make('call', [g.always, ...args], procedure)], 0);

export interface Search {
  readonly value: Node;
  readonly variable: Node;
  readonly low: Node;
  readonly high: Node;
}

/** The least place in a closed range where a value is 0, or where it is least. */
export function search(g: Graph, kind: SearchKind, { value, variable, low, high }: Search): Node {
  const { procedure, captured } = prepare(g, kind, value, variable);
  return call(g, procedure, [low, high, g.zero, ...captured]);
}

/** The root at each position, from 1, and undefined after the last. Each search resumes from the one before. */
export function allRoots(g: Graph, { value, variable, low, high }: Search): (position: Node) => Node {
  const { procedure, captured } = prepare(g, 'root', value, variable);
  const given = [g.op('min', low, high), g.op('max', low, high), ...captured];
  const params = [g.variable(), ...given.map(() => g.variable())];
  const [position, first, last, ...outside] = params;
  const index = g.procedures.push({ params, results: [] }) - 1;
  const resumes = g.op('lt', g.one, position);
  const before = call(g, index, [g.sub(position, g.one), ...params.slice(1)]);
  const [start] = choose(g, resumes, [before], [first]);
  g.procedures[index].results = [call(g, procedure, [start, last, g.sub(position, g.one), ...outside])];
  return (at) => call(g, index, [at, ...given]);
}
