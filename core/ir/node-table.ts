import type { Node, Opcode } from './node.js';

const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

const mix = (hash: number, value: number): number => Math.imul(hash ^ value ^ (hash >>> 15), 0x2c1b3c6d);

/** A hash set of nodes, found by what they compute. String keys in a Map would triple a graph's memory. */
export class NodeTable {
  private slots = new Array<Node | undefined>(64).fill(undefined);
  private count = 0;

  /** `identity` is what must be equal in two nodes' arguments. */
  constructor(private readonly identity: 'id' | 'twin') {}

  find(op: Opcode, args: readonly Node[], imm: number): Node | undefined {
    return this.slots[this.placeOf(op, args, imm)];
  }

  add(node: Node): Node {
    if (2 * ++this.count > this.slots.length) {
      const old = this.slots;
      this.slots = new Array<Node | undefined>(4 * old.length).fill(undefined);
      for (const kept of old) if (kept) this.slots[this.placeOf(kept.op, kept.args, kept.imm)] = kept;
    }
    return (this.slots[this.placeOf(node.op, node.args, node.imm)] = node);
  }

  /** The slot that holds such a node, or the empty one where it would go. */
  private placeOf(op: Opcode, args: readonly Node[], imm: number): number {
    const { slots, identity } = this;
    bits[0] = Number.isNaN(imm) ? 0 : imm;
    let hash = mix(mix(op.charCodeAt(0) + 128 * op.charCodeAt(op.length - 1), words[0]), words[1]);
    for (const arg of args) hash = mix(hash, arg[identity]);
    const mask = slots.length - 1;
    for (let place = (mix(hash, 0) >>> 4) & mask; ; place = (place + 1) & mask) {
      const node = slots[place];
      if (!node) return place;
      if (node.op !== op || !Object.is(node.imm, imm) || node.args.length !== args.length) continue;
      if (args.every((arg, i) => arg[identity] === node.args[i][identity])) return place;
    }
  }
}
