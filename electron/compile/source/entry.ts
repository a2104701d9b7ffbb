import { scopeBody } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import { FRAME } from '../frame.js';
import { ALWAYS, Body } from './body.js';
import type { Operand } from './body.js';
import { inputsOf, inputsOfAll } from './schedule.js';
import { isImmediate } from './unit.js';
import type { Unit } from './unit.js';

const HEAD = 'static void evaluate(double* f, const double* varying, const double* rows, double* results)';

/** Points in a block. What is kept for a block should stay in the first-level cache. */
const LONGEST_BLOCK = 1024;
const KEPT_DOUBLES = 4096;

/** The instructions by how often they run: once, for each point, for each row, for each point of each row. */
function levels(program: Program): Record<'once' | 'point' | 'row' | 'both', number[]> {
  const { instructions, varying, rows, outputs } = program;
  const lists = { once: [] as number[], point: [] as number[], row: [] as number[], both: [] as number[] };
  for (const index of scopeBody(program, outputs, new Set([...varying, ...rows]))) {
    const { free } = instructions[index];
    const byPoint = free.some((variable) => varying.includes(variable));
    const byRow = free.some((variable) => rows.includes(variable));
    lists[byPoint ? (byRow ? 'both' : 'point') : byRow ? 'row' : 'once'].push(index);
  }
  return lists;
}

/** The loops over points and rows, which both layouts of a kernel share. */
class Loops {
  readonly wide: boolean;
  readonly stride: number;

  constructor(readonly body: Body) {
    const { lanes, program } = body.unit;
    this.wide = lanes > 1 && program.varying.length > 0;
    this.stride = this.wide ? lanes * body.copies : 1;
    const extent = {
      n: FRAME.points,
      m: FRAME.rows,
      i0: FRAME.firstPoint,
      i1: FRAME.endPoint,
      j0: FRAME.firstRow,
      j1: FRAME.endRow,
    };
    for (const [name, slot] of Object.entries(extent)) body.line(`Index ${name} = toIndex(f[${slot}]);`);
    if (body.unit.memo) body.line(body.unit.memo.reset);
  }

  /** Where a copy's first lane is, and how many points remain from there. */
  private place(copy: number, end: string): [string, string] {
    const offset = copy * this.body.unit.lanes;
    return offset === 0 ? ['i', `${end} - i`] : [`i + ${offset}`, `${end} - i - ${offset}`];
  }

  overPoints(start: string, end: string, inside: () => void): void {
    const { body } = this;
    const { instructions } = body.unit.program;
    body.block(`for (Index i = ${start}; i < ${end}; i += ${this.stride})`, () => {
      if (this.wide && instructions.some(({ op }) => op === 'call' || op === 'integral')) {
        body.mask = body.declare(true, true, (copy) => `v_first(${this.place(copy, end)[1]})`);
      }
      inside();
      body.mask = ALWAYS;
    });
  }

  overRows(inside: () => void): void {
    const { body } = this;
    body.block('for (Index j = j0; j < j1 && !cancelled(f); j++)', () => {
      body.unit.program.rows.forEach((variable, k) =>
        body.bind(
          variable,
          body.declare(false, false, () => `rows[${k} * m + j]`),
        ),
      );
      inside();
    });
  }

  loadPoints(end: string): void {
    const { body, wide } = this;
    body.unit.program.varying.forEach((variable, k) => {
      const load = (copy: number): string => {
        const [at, left] = this.place(copy, end);
        return wide ? `v_load(varying, ${k} * n + ${at}, ${left})` : `varying[${k} * n + i]`;
      };
      body.bind(variable, body.declare(wide, false, load));
    });
  }

  storeOutputs(end: string): void {
    const { body, wide } = this;
    body.unit.program.outputs.forEach((output, k) => {
      for (let copy = 0; copy < (wide ? body.copies : 1); copy++) {
        const [at, left] = this.place(copy, end);
        const [target, value] = [`(${k} * m + j) * n + ${at}`, body.text(body.get(output), wide, copy)];
        body.line(
          wide ? `v_store(results, ${target}, ${left}, ${value});` : `results[${target}] = ${value};`,
        );
      }
    });
  }
}

function put(body: Body, value: Operand, at: string): void {
  const { names, wide } = body.asNumber(value);
  names.forEach((name, copy) =>
    body.line(wide ? `v_put(f, ${at} + ${copy * body.unit.lanes}, ${name});` : `f[${at}] = ${name};`),
  );
}

function fetch(body: Body, index: number, wide: boolean, at: string): void {
  body.restore(
    index,
    body.declare(wide, false, (copy) =>
      wide ? `v_fetch(f, ${at} + ${copy * body.unit.lanes})` : `f[${at}]`,
    ),
  );
}

/** One function. What depends on the points alone is computed once a block and kept for every row. */
export function emitWhole(unit: Unit, copies: number): void {
  const { program } = unit;
  const { once, point, row, both } = levels(program);
  const body = new Body(unit, copies);
  const loops = new Loops(body);
  const hoists = program.rows.length > 0 && program.varying.length > 0;
  const inner = hoists ? both : point;
  const needs = (...lists: number[][]): Set<number> =>
    new Set([...program.outputs, ...inputsOfAll(program, lists.flat())]);
  const needed = needs(inner);
  const kept = hoists
    ? [...program.varying, ...point].filter((index) => needed.has(index) && !unit.resultsOf.has(index))
    : [];
  const length = Math.max(
    loops.stride,
    Math.min(LONGEST_BLOCK, 2 ** Math.floor(Math.log2(KEPT_DOUBLES / (kept.length + 1)))),
  );
  const places = kept.map(() => `${unit.reserve(length)} + i - start`);

  for (const variable of [...program.varying, ...program.rows]) body.visible.add(variable);
  body.compute(once, needs(point, row, both));
  body.block(`for (Index start = i0; start < i1; start += ${length})`, () => {
    body.line(`Index end = i1 - start < ${length} ? i1 : start + ${length};`);
    if (hoists) {
      loops.overPoints('start', 'end', () => {
        loops.loadPoints('end');
        body.compute(point, kept);
        kept.forEach((index, k) => put(body, body.get(index), places[k]));
      });
    }
    const wides = kept.map((index) => body.get(index).wide);
    loops.overRows(() => {
      body.compute(row, needed);
      loops.overPoints('start', 'end', () => {
        if (hoists) kept.forEach((index, k) => fetch(body, index, wides[k], places[k]));
        else loops.loadPoints('end');
        body.compute(inner, program.outputs);
        loops.storeOutputs('end');
      });
    });
  });
  unit.functions.push(body.toFunction(HEAD));
}

/** Instructions in one part. Compilers slow down more than linearly on longer functions, and V8 gives up. */
const PART_LENGTH = 256;

/** Many small functions, which pass values through the frame. */
export function emitInParts(unit: Unit): void {
  const { program } = unit;
  const { instructions } = program;
  const { once, point, row, both } = levels(program);
  const body = new Body(unit);
  const loops = new Loops(body);

  const partOf = new Map<number, number[]>();
  const cut = (list: readonly number[]): number[][] => {
    const parts: number[][] = [];
    for (const index of list) {
      const { op, args } = instructions[index];
      if (isImmediate(op)) continue;
      if ((parts.at(-1)?.length ?? PART_LENGTH) >= PART_LENGTH && op !== 'result') parts.push([]);
      const part = (op === 'result' ? partOf.get(args[0]) : undefined) ?? parts[parts.length - 1];
      part.push(index);
      partOf.set(index, part);
    }
    return parts;
  };
  const stages = [cut(once), cut(row), cut([...point, ...both].sort((a, b) => a - b))];
  const imports = (part: readonly number[]): number[] =>
    [...new Set(part.flatMap((index) => inputsOf(program, index)))].filter(
      (input) => partOf.get(input) !== part && !isImmediate(instructions[input].op),
    );
  const outputs = program.outputs.filter((output) => !isImmediate(instructions[output].op));
  const shared = new Set([...outputs, ...stages.flat().flatMap(imports)]);

  const stored = new Map<number, { wide: boolean; at: string }>();
  const save = (from: Body, indexes: readonly number[]): void => {
    for (const index of indexes.filter((candidate) => shared.has(candidate))) {
      const value = from.get(index);
      const at = String(unit.reserve(value.wide ? unit.lanes : 1));
      put(from, value, at);
      stored.set(index, { wide: value.wide, at });
    }
  };
  const load = (into: Body, indexes: readonly number[]): void => {
    for (const index of indexes) {
      const place = stored.get(index);
      if (place) fetch(into, index, place.wide, place.at);
    }
  };
  const run = (parts: readonly number[][]): void => {
    for (const part of parts) {
      const inside = new Body(unit);
      for (const variable of [...program.varying, ...program.rows]) inside.visible.add(variable);
      if (loops.wide) for (const variable of program.varying) inside.wideVariables.add(variable);
      load(inside, imports(part));
      inside.compute(
        part,
        part.filter((index) => shared.has(index)),
      );
      save(inside, part);
      const name = `part${unit.functions.length}`;
      unit.functions.push(inside.toFunction(`static OUTLINE void ${name}(double* f)`));
      body.line(`${name}(f);`);
    }
  };

  run(stages[0]);
  loops.overRows(() => {
    save(body, program.rows);
    run(stages[1]);
    loops.overPoints('i0', 'i1', () => {
      body.line('if (cancelled(f)) return;');
      loops.loadPoints('i1');
      save(body, program.varying);
      run(stages[2]);
      load(body, outputs);
      loops.storeOutputs('i1');
    });
  });
  unit.functions.push(body.toFunction(HEAD));
}
