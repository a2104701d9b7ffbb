import { LIMITS } from '../limits.js';
import { isConstant, isGuarded, loopParts, postorder } from './node.js';
import type { LoopParts, Node, Opcode, Procedure } from './node.js';
import { NodeTable } from './node-table.js';
import { costOf } from './operators/index.js';

/**
 * Lighter nodes stay apart when they differ only in which equal literal they use, so that changing
 * one `2` of `sin(2x) + cos(2x)` leaves the generated source as it was. Heavier ones are shared.
 */
const SHARED_WEIGHT = 12;
const MAX_WEIGHT = 1 << 20;
const NONE: readonly Node[] = [];

function union(a: readonly Node[], b: readonly Node[]): readonly Node[] {
  if (a === b || b.length === 0 || b.every((variable) => a.includes(variable))) return a;
  if (a.every((variable) => b.includes(variable))) return b;
  return [...new Set([...a, ...b])].sort((p, q) => p.id - q.id);
}

function freeVariables(op: Opcode, args: readonly Node[], imm: number): readonly Node[] {
  let free: readonly Node[] = args.at(0)?.free ?? NONE;
  for (let i = 1; i < args.length; i++) free = union(free, args[i].free);
  if (op !== 'loop' && op !== 'integral') return free;
  const bound = op === 'loop' ? loopParts({ args, imm }).variables : [args[1]];
  return free.filter((variable) => !bound.includes(variable));
}

export class GraphFull extends Error {
  constructor() {
    super(
      `The worksheet expands to more than ${LIMITS.operations.toLocaleString('en')} operations, which is the limit.`,
    );
  }
}

/** A worksheet's operations, each stored once. Nodes are immutable and never removed. */
export class Graph {
  readonly procedures: Procedure[] = [];
  private size = 0;
  private readonly byTwins = new NodeTable('twin');
  private readonly byIdentity = new NodeTable('id');

  readonly zero = this.constant(0);
  readonly one = this.constant(1);
  readonly nan = this.constant(NaN);
  readonly always = this.make('truth', [], 1);
  readonly never = this.make('truth', [], 0);

  /** Builds exactly this operation, with no algebra: a user's `0 x` stays undefined where x is. */
  make(op: Opcode, args: readonly Node[], imm = 0): Node {
    const twin = this.byTwins.find(op, args, imm);
    if (!twin) return this.byTwins.add(this.create(op, args, imm));
    if (op === 'literal') return this.create(op, args, imm, twin.id);
    if (twin.weight >= SHARED_WEIGHT || twin.args.every((arg, i) => arg === args[i])) return twin;
    return this.byIdentity.find(op, args, imm) ?? this.byIdentity.add(this.create(op, args, imm, twin.id));
  }

  op(op: Opcode, ...args: Node[]): Node {
    return this.make(op, args);
  }

  constant(value: number): Node {
    return this.make('constant', [], value);
  }

  literal(value: number): Node {
    return this.make('literal', NONE, value);
  }

  /** A new variable, distinct from every other. */
  variable(): Node {
    const free: Node[] = [];
    const node = { ...this.create('variable', [], 0), free };
    free.push(node);
    return node;
  }

  /** Gives a value an identity of its own, to differentiate by or to replace. */
  parameter(value: Node): Node {
    return this.create('parameter', [value], this.size);
  }

  /** The final state of a loop. */
  loop({ guard, test, variables, starts, nexts }: LoopParts<Node>): Node[] {
    const loop = this.make('loop', [guard, test, ...variables, ...starts, ...nexts], variables.length);
    return variables.map((_, i) => this.make('result', [loop], i));
  }

  // The arithmetic below is for rewrites: it drops the constants 0 and 1 that they produce.

  add(a: Node, b: Node): Node {
    return isConstant(a, 0) ? b : isConstant(b, 0) ? a : this.op('add', a, b);
  }

  sub(a: Node, b: Node): Node {
    return isConstant(b, 0) ? a : isConstant(a, 0) ? this.neg(b) : this.op('sub', a, b);
  }

  mul(a: Node, b: Node): Node {
    if (isConstant(a, 0) || isConstant(b, 0)) return this.zero;
    return isConstant(a, 1) ? b : isConstant(b, 1) ? a : this.op('mul', a, b);
  }

  div(a: Node, b: Node): Node {
    return isConstant(a, 0) || isConstant(b, 1) ? a : this.op('div', a, b);
  }

  neg(a: Node): Node {
    if (a.op === 'constant') return this.constant(0 - a.imm);
    return a.op === 'neg' ? a.args[0] : this.op('neg', a);
  }

  scale(factor: number, a: Node): Node {
    return this.mul(this.constant(factor), a);
  }

  powi(a: Node, exponent: number): Node {
    return exponent === 0 ? this.one : exponent === 1 ? a : this.make('powi', [a], exponent);
  }

  select(condition: Node, then: Node, otherwise: Node): Node {
    if (condition === this.always || then === otherwise) return then;
    return condition === this.never ? otherwise : this.op('select', condition, then, otherwise);
  }

  and(a: Node, b: Node): Node {
    return a === this.always || a === b ? b : b === this.always ? a : this.op('and', a, b);
  }

  or(a: Node, b: Node): Node {
    return a === this.never || a === b ? b : b === this.never ? a : this.op('or', a, b);
  }

  /** `value` where the condition holds, undefined elsewhere. */
  where(condition: Node, value: Node): Node {
    return this.select(condition, value, this.nan);
  }

  /** The roots with each key of `replacements` (a variable or any other node) replaced. */
  substitute(roots: readonly Node[], replacements: ReadonlyMap<Node, Node>): Node[] {
    const rebuilt = new Map(replacements);
    const oldest = [...replacements.keys()].reduce((id, node) => Math.min(id, node.id), Infinity);
    for (const node of postorder(roots, (node) => node.id > oldest && !replacements.has(node))) {
      if (!node.args.some((arg) => rebuilt.has(arg))) continue;
      const args = node.args.map((arg) => rebuilt.get(arg) ?? arg);
      rebuilt.set(node, this.make(node.op, args, node.imm));
    }
    return roots.map((root) => rebuilt.get(root) ?? root);
  }

  /** The root with each `lookup` changed, those in a lookup's position first. */
  withLookups(root: Node, change: (lookup: Node) => Node): Node {
    const rebuilt = new Map<Node, Node>();
    for (const node of postorder([root], ({ open }) => open)) {
      const args = node.args.map((arg) => rebuilt.get(arg) ?? arg);
      const same = args.every((arg, i) => arg === node.args[i]) ? node : this.make(node.op, args, node.imm);
      rebuilt.set(node, node.op === 'lookup' ? change(same) : same);
    }
    return rebuilt.get(root) ?? root;
  }

  private create(op: Opcode, args: readonly Node[], imm: number, twin = this.size): Node {
    if (this.size >= LIMITS.operations) throw new GraphFull();
    let weight = costOf(op);
    let open = isGuarded(op) || op === 'lookup';
    for (const arg of args) {
      weight += arg.weight;
      open ||= arg.open;
    }
    const free = freeVariables(op, args, imm);
    return { id: this.size++, op, args, imm, free, twin, weight: Math.min(weight, MAX_WEIGHT), open };
  }
}
