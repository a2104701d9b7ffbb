// Finds the argument that is outside its function's domain, when that is why a value is undefined. It follows the
// graph at one point, where a value may also be unknown: a fault that it reports holds whatever the unknowns are.

import { formatNumber } from '../format-number.js';
import type { Domain } from '../interval/domain.js';
import type { Graph } from './graph.js';
import { loopParts, postorder } from './node.js';
import type { Node } from './node.js';
import { builtins, isCondition, isOperator, operators } from './operators/index.js';
import type { OperatorName, ScalarOperators } from './operators/index.js';
import { mayHaveStrayed } from './wide/traits.js';

interface Finding {
  /** Absent if it is not known. */
  readonly value?: number;
  /** Why a number is undefined, or why a condition fails for want of a number. */
  readonly fault?: string;
  /** Those of a loop or a call. */
  readonly results?: readonly Finding[];
}

type Bindings = ReadonlyMap<Node, Finding>;

const UNKNOWN: Finding = {};
const DEEPEST_CALL = 60;
/** Where an integrand is tried, as shares of the way between the limits. */
const PROBES = [0.5, 0.001, 0.999];

/** The calls that were expanded into other operators, whose own faults would name a function that nobody wrote. */
const expansions = new WeakMap<Node, { name: string; args: readonly Node[] }>();

export function noteExpansion(result: Node, name: string, args: readonly Node[]): Node {
  if (builtins.get(name)?.domain && !args.includes(result)) expansions.set(result, { name, args });
  return result;
}

function describeArgument(name: string, index: number): { signature: string; argument: string } | undefined {
  const signature = builtins.get(name)?.help.signature;
  const argument = signature?.slice(name.length + 1, -1).split(', ')[index];
  return signature && argument ? { signature, argument } : undefined;
}

function breach(name: string, domain: Domain, args: readonly Finding[]): string | undefined {
  const values = args.map(({ value }) => value ?? NaN);
  const broken = domain.find(({ isBroken }) => isBroken(...values));
  if (!broken) return undefined;
  const named = describeArgument(name, broken.argument);
  const subject = broken.subject ?? (named && `In ${named.signature}, ${named.argument}`);
  return (
    subject && `${subject} must be ${broken.needs}, but it is ${formatNumber(values[broken.argument] + 0)}.`
  );
}

function missingSlope({ args: [of, which] }: Node): string {
  const named = describeArgument(of.op === 'lambertwBranch' ? 'lambertw' : of.op, which.imm);
  const what = named
    ? `${named.signature} has no derivative by ${named.argument}`
    : 'There is no derivative by a degree';
  return `${what}, which takes only whole values.`;
}

const undefinedBy = (fault: string | undefined): Finding => ({ value: NaN, fault });
const firstFault = (findings: readonly Finding[]): string | undefined =>
  findings.find(({ fault }) => fault)?.fault;

function choose([test, then, otherwise]: readonly Finding[]): Finding {
  if (test.value === undefined)
    return Number.isNaN(then.value) && Number.isNaN(otherwise.value)
      ? undefinedBy(then.fault ?? otherwise.fault)
      : UNKNOWN;
  const chosen = test.value ? then : otherwise;
  return Number.isNaN(chosen.value) ? undefinedBy(test.fault ?? chosen.fault) : chosen;
}

class Search {
  private depth = 0;

  constructor(
    private readonly graph: Graph,
    private readonly scalar: ScalarOperators,
    /** How many more nodes loops and calls may visit. */
    private budget: number,
  ) {}

  of(roots: readonly Node[], bindings: Bindings): Finding[] {
    const found = new Map(bindings);
    const at = (node: Node): Finding => found.get(node) ?? UNKNOWN;
    const inScope = (node: Node): boolean =>
      !bindings.has(node) && node.free.every((variable) => bindings.has(variable));
    for (const node of postorder(roots, inScope)) {
      const finding = this.step(node, node.args.map(at), bindings);
      const call = expansions.get(node);
      const own =
        call &&
        Number.isNaN(finding.value) &&
        breach(call.name, builtins.get(call.name)?.domain ?? [], call.args.map(at));
      found.set(node, own ? undefinedBy(own) : finding);
    }
    if (this.depth > 0) this.budget -= found.size;
    return roots.map(at);
  }

  private inside(
    roots: readonly Node[],
    outer: Bindings,
    variables: readonly Node[],
    values: readonly Finding[],
  ): Finding[] {
    this.depth++;
    const found = this.of(
      roots,
      new Map([...outer, ...variables.map((variable, k) => [variable, values[k]] as const)]),
    );
    this.depth--;
    return found;
  }

  private step(node: Node, args: readonly Finding[], bindings: Bindings): Finding {
    const { op, imm } = node;
    if (isOperator(op)) return this.apply(op, node, args);
    if (op === 'constant' || op === 'literal' || op === 'truth') return { value: imm };
    if (op === 'parameter') return args[0];
    if (op === 'result') return args[0].results?.[imm] ?? UNKNOWN;
    const runs = args.at(0)?.value !== 0 && this.budget > 0;
    if (op === 'loop' && runs) return this.loop(node, args, bindings);
    if (op === 'integral' && runs) return this.integral(node, args, bindings);
    if (op !== 'call' || !runs || this.depth >= DEEPEST_CALL) return UNKNOWN;
    const { params, results, search } = this.graph.procedures[imm];
    // A search's results are what it probes with, and not what it gives.
    return search ? UNKNOWN : { results: this.inside(results, new Map(), params, args.slice(1)) };
  }

  private apply(op: OperatorName, node: Node, args: readonly Finding[]): Finding {
    if (op === 'select') return choose(args);
    const inherited = firstFault(args);
    if (op === 'and' || op === 'or') {
      const deciding = args.find(({ value }) => value === Number(op === 'or'));
      return (
        deciding ??
        (args.some(({ value }) => value === undefined) ? UNKNOWN : { ...args[0], fault: inherited })
      );
    }
    if (inherited && op !== 'not') return { value: isCondition(op) ? 0 : NaN, fault: inherited };
    const own = op === 'noSlope' ? missingSlope(node) : breach(op, operators[op].domain ?? [], args);
    if (own) return undefinedBy(own);
    const values = args.flatMap(({ value }) => value ?? []);
    if (values.length < args.length) return UNKNOWN;
    const value = this.scalar(op)(...values, node.imm);
    // A wider exponent may give what doubles cannot.
    return mayHaveStrayed(op, value, values) && values.every((arg) => Number.isFinite(arg) && arg !== 0)
      ? UNKNOWN
      : { value };
  }

  private loop(node: Node, args: readonly Finding[], bindings: Bindings): Finding {
    const { test, variables, nexts } = loopParts(node);
    let state = loopParts({ args, imm: node.imm }).starts;
    while (this.budget > 0) {
      const [goesOn, ...next] = this.inside([test, ...nexts], bindings, variables, state);
      if (goesOn.value === 0) return { results: state };
      if (goesOn.value === undefined) return UNKNOWN;
      state = next;
    }
    return { results: state.map((finding) => (finding.fault ? finding : UNKNOWN)) };
  }

  private integral(
    { args: [, variable, body] }: Node,
    args: readonly Finding[],
    bindings: Bindings,
  ): Finding {
    const [low, high] = args.slice(3, 5).map(({ value }) => value ?? NaN);
    const place = (share: number): number =>
      Number.isFinite(high - low)
        ? low + share * (high - low)
        : Math.tan((1 - share) * Math.atan(low) + share * Math.atan(high));
    const tried = PROBES.map(place).flatMap((value) =>
      this.inside([body], bindings, [variable], [Number.isNaN(value) ? UNKNOWN : { value }]),
    );
    const fault = firstFault([...args.slice(3, 5), ...(low === high ? [] : tried)]);
    return fault ? undefinedBy(fault) : UNKNOWN;
  }
}

/**
 * For each root, the message for the argument that makes it undefined. `given` has the values of variables, and of any
 * other nodes that are known; a variable that it lacks may be anything.
 */
export function domainFaults(
  graph: Graph,
  roots: readonly Node[],
  scalar: ScalarOperators,
  { given = new Map(), budget = 2000 }: { given?: ReadonlyMap<Node, number>; budget?: number } = {},
): (string | undefined)[] {
  const bindings = new Map(roots.flatMap(({ free }) => free.map((variable) => [variable, UNKNOWN] as const)));
  for (const [node, value] of given) bindings.set(node, { value });
  return new Search(graph, scalar, budget).of(roots, bindings).map(({ fault }) => fault);
}
