import { GraphFull } from '../ir/graph.js';
import type { Node } from '../ir/node.js';
import { rangeOf } from './cursor.js';
import { readDataOptions } from './data-options.js';
import { gridShape, tripleShape, withTextColumns } from './data-shapes.js';
import { dependingOn } from './dependence.js';
import { SourceError } from './diagnostic.js';
import type { Diagnostic, Range } from './diagnostic.js';
import { bind } from './environment.js';
import { FigureBuilder } from './figure-builder.js';
import { fitShape } from './fits.js';
import { traitsOf } from './kinds.js';
import { NoList } from './lists/build.js';
import { withLists } from './lists/families.js';
import type { Drawn } from './lists/families.js';
import { asStatement, withEach } from './lists/statements.js';
import { checkCase } from './lower-cases.js';
import type { BaseCase } from './lower-cases.js';
import type { Lowering } from './lower.js';
import { markShape } from './mark-shapes.js';
import { odeShape } from './model-shapes.js';
import { checkOptions, readOptions, readStyle, warnOfIdleOptions } from './options.js';
import type { ParsedWorksheet } from './parser.js';
import type { Plot, Shape } from './plot.js';
import { INK, plotId } from './plot.js';
import { solutionKey } from './precomputed.js';
import { Shaper } from './shapes.js';
import type { Binder, Statement } from './syntax.js';
import { freeOf, isNode, isTuple, toReal, toScalar } from './value.js';
import type { Tuple, Value } from './value.js';
import type { DataSource, Extern, Parameter, Shown, ShownList } from './worksheet.js';

type StatementOf<Kind> = Statement & { kind: Kind };

const LONGEST_TITLE = 200;

/** Goes through the statements and sorts them into what the worksheet holds. */
export class Checker {
  readonly diagnostics: Diagnostic[] = [];
  readonly parameters: Parameter[] = [];
  readonly shown: Shown[] = [];
  readonly lists: ShownList[] = [];
  readonly plots: Plot[] = [];
  readonly externs: Extern[] = [];
  readonly data: DataSource[] = [];
  readonly figure = new FigureBuilder();
  private readonly sliders = new Map<Node, string>();
  private readonly cases = new Map<string, BaseCase>();
  private readonly pairs: Tuple[] = [];
  private colors = 0;

  constructor(
    private readonly text: string,
    private readonly parsed: ParsedWorksheet,
    private readonly lowering: Lowering,
  ) {
    const { statements, ranges, definers } = parsed;
    const definitions = new Set(
      [...definers].flatMap(([name, indexes]) => (parsed.names.get(name)?.kind === 'value' ? indexes : [])),
    );
    // Parameters first: a point must know which of its coordinates are sliders.
    for (const parameters of [true, false]) {
      statements.forEach((statement, index) => {
        if ((statement?.kind === 'parameter') !== parameters) return;
        const checked = statement !== undefined && this.attempt(statement, index, ranges[index]);
        // A broken line keeps its colour, so the curves below it do not change theirs while it is typed.
        if (!checked && !definitions.has(index)) this.colors++;
      });
    }
  }

  /** Whether it drew `[a, b]` as a point, which a later line took for a list. A second Checker will know. */
  get drewList(): boolean {
    return this.pairs.some(({ items }) => this.lowering.lists.bracketed.has(items));
  }

  private attempt(statement: Statement, index: number, range: Range): boolean {
    try {
      const shaper = new Shaper(this.lowering, statement);
      const plain = this.shapeOf(shaper, index);
      const shape = plain && withTextColumns(shaper, plain);
      const kind = statement.kind === 'data' || statement.kind === 'view' ? statement.kind : shape?.kind;
      checkOptions(statement.options, kind);
      warnOfIdleOptions(statement.options, shape?.kind, this.lowering.warnings.add);
      if (shape) this.draw(shape, shaper, index);
      else if (statement.where)
        throw new SourceError(
          '"where" applies to what is drawn. In a definition, write if(condition, value).',
          statement.where,
        );
      return true;
    } catch (error) {
      if (!(error instanceof SourceError || error instanceof GraphFull)) throw error;
      // A fault inside a function's body shows only with these arguments, so it is told here.
      const here =
        error instanceof SourceError && error.range.from >= range.from && error.range.to <= range.to;
      const elsewhere = error instanceof SourceError && !here ? `In "${this.source(error.range)}": ` : '';
      this.diagnostics.push(
        new SourceError(
          elsewhere + error.message,
          here ? rangeOf(error.range) : range,
          here ? error.fixes : [],
        ).diagnostic,
      );
      return false;
    }
  }

  private source({ from, to }: Range): string {
    const text = this.text.slice(from, Math.min(to, from + LONGEST_TITLE)).replace(/\s+/g, ' ');
    return to - from > LONGEST_TITLE ? `${text}…` : text;
  }

  private shapeOf(shaper: Shaper, index: number): Drawn | undefined {
    const { statement } = shaper;
    if (statement.each) {
      return withEach(
        shaper,
        statement.each,
        (member) => this.check(member, index),
        (list) => this.showList(statement, list),
      );
    }
    const shape = this.check(shaper, index);
    return shape && withLists(this.lowering, shape, statement);
  }

  private showList(statement: Statement, list: Value): void {
    const range = rangeOf(statement);
    const title =
      statement.kind === 'named'
        ? statement.name.name
        : statement.kind === 'graph'
          ? statement.target
          : this.source(range);
    this.lists.push({ range, title, value: this.lowering.lists.result(list, range) });
  }

  private draw(shape: Drawn, shaper: Shaper, index: number): void {
    const { statement } = shaper;
    const style = readStyle(
      statement.options,
      traitsOf(shape).remark ? INK : this.colors,
      shape.kind === 'polygon' || shape.kind === 'histogram',
    );
    const options = readOptions(statement.options, (expression) => shaper.constant(expression));
    const { family } = shape;
    // A slider that changes the size of a family must not change the colours of the lines below it.
    const members = family?.list.count.op === 'literal' ? Math.max(1, family.list.count.imm) : 1;
    this.colors += members * traitsOf(shape).colors(shape);
    const first = statement.options.at(0);
    const written = this.source({ from: statement.from, to: first?.from ?? statement.to });
    const title = style.label ?? (first ? written.replace(/\s*with\s*$/, '') : written);
    const bare = statement.each && 'sweeps' in statement && statement.sweeps.length === 0;
    const subject = bare ? this.source({ from: statement.from, to: statement.value.to }) : undefined;
    const plot = {
      ...shape,
      ...(family ? { family: { ...family, subject } } : {}),
      id: plotId(index),
      statement: index,
      panel: this.figure.panel,
      range: rangeOf(statement),
      title,
      style,
      options,
    };
    this.plots.push(plot);
    if (plot.kind === 'fit') this.lowering.fits.define(plot);
    if (plot.kind === 'ode')
      plot.unknowns.forEach((_, unknown) =>
        this.lowering.tables.define(solutionKey(index, unknown), { kind: 'solution', plot, unknown }),
      );
  }

  private check(shaper: Shaper, index: number): Shape | undefined {
    const { statement } = shaper;
    const range = rangeOf(statement);
    switch (statement.kind) {
      case 'parameter':
        this.parameter(shaper, statement, index);
        return undefined;
      case 'named':
        this.checkUnique(statement.name);
        return this.named(shaper, this.valueOf(index, statement));
      case 'function':
        this.checkUnique(statement.name);
        return this.drawnFunction(shaper, statement);
      case 'case':
        this.lowering.functions.settle(() => checkCase(this.lowering, statement, this.cases), range);
        return undefined;
      case 'graph':
        return this.graph(shaper, statement, index);
      case 'expression': {
        // Whether `for` sweeps a tuple or bounds the plane shows only once the value is known.
        shaper.sweep(statement.sweeps, false);
        const value = asStatement(
          this.lowering,
          shaper.lower(statement.value),
          shaper.sweeps.map(({ variable }) => variable),
        );
        if (isTuple(value)) return this.tuple(shaper, value);
        if (statement.sweeps.length === 0)
          return freeOf(value).every(this.lowering.lists.runsAlong) && !statement.where && !statement.each
            ? this.named(shaper, value)
            : shaper.bare(value);
        const bounded = new Shaper(this.lowering, statement, shaper.outer);
        bounded.sweep(statement.sweeps, true);
        return bounded.bare(bounded.lower(statement.value));
      }
      case 'field':
        return shaper.field(shaper.lower(statement.value));
      case 'mark':
        return markShape(shaper, statement);
      case 'ode':
        for (const { binder } of statement.unknowns) this.checkUnique(binder);
        return odeShape(shaper, statement, index);
      case 'fit':
        if (statement.name) this.checkUnique(statement.name);
        return fitShape(shaper, statement, index, this.parsed);
      case 'extern': {
        // Listed even if it then fails: `extern` nodes count every such statement.
        const { name, library, symbol, threadsafe, params } = statement;
        this.externs.push({
          name: name.name,
          range,
          library,
          symbol,
          threadsafe,
          integers: params.map((param) => param.integer),
        });
        this.checkUnique(name);
        return undefined;
      }
      case 'data':
        this.checkUnique(statement.name);
        this.data.push({
          name: statement.name.name,
          range,
          path: statement.path,
          options: readDataOptions(statement.options),
        });
        return undefined;
      case 'view':
        if (shaper.has('pi') && statement.axes.some(({ axis, log }) => axis === 'x' && log))
          this.lowering.warnings.add('The x axis is logarithmic, so "pi" has no effect here.', range);
        this.figure.view(statement.axes, shaper.has('pi'), range, (value) => shaper.constant(value));
        return undefined;
      case 'figure': {
        const drawn = this.plots.length > 0 || this.colors > 0;
        this.figure.take(statement.line, range, (value) => shaper.constant(value), drawn);
        // Each panel starts the palette anew, so that one legend can serve them all.
        if (statement.line.word === 'panel') this.colors = 0;
        return undefined;
      }
    }
  }

  private valueOf(index: number, range: Range): Value {
    return this.lowering.functions.settle(() => this.lowering.definitions.valueOf(index), range);
  }

  private checkUnique(binder: Binder): void {
    const { name } = binder;
    const others = (this.parsed.definers.get(name) ?? []).filter((index) => {
      const statement = this.parsed.statements[index];
      if (!/^[rzw]$/.test(name)) return true;
      if (statement?.kind !== 'graph') return statement !== undefined;
      try {
        return (
          statement.sweeps.length === 0 &&
          !statement.each &&
          !this.lowering.definitions.draws(name, this.valueOf(index, statement))
        );
      } catch (error) {
        if (error instanceof SourceError) return false;
        throw error;
      }
    });
    if (others.length > 1) throw new SourceError(`${name} is defined more than once.`, binder);
  }

  private parameter(shaper: Shaper, statement: StatementOf<'parameter'>, index: number): void {
    const { lowering } = this;
    const { name, bounds, step } = statement;
    this.checkUnique(name);
    const value = dependingOn(
      lowering,
      toReal(lowering.g, this.valueOf(index, statement), statement.value),
      [],
      statement.value,
    );
    const [low, high, stride] = [bounds?.low, bounds?.high, step].map(
      (bound) => bound && shaper.constant(bound),
    );
    this.sliders.set(value, name.name);
    this.parameters.push({
      name: name.name,
      range: rangeOf(statement),
      valueRange: rangeOf(statement.value),
      value,
      low,
      high,
      step: stride,
    });
  }

  /** A constant shows its value, and a constant pair is a point. */
  private named(shaper: Shaper, given: Value): Shape | undefined {
    const { lists } = this.lowering;
    const free = freeOf(given);
    if (!free.every(lists.runsAlong)) return undefined;
    const value = asStatement(this.lowering, given, []);
    // A pair of columns is drawn only where it is used.
    if (isTuple(value))
      return value.items.length === 2 && (free.length === 0 || free.includes(lists.row))
        ? this.tuple(shaper, value)
        : undefined;
    if (lists.isList(value)) {
      this.showList(shaper.statement, value);
      return undefined;
    }
    const range = rangeOf(shaper.statement);
    this.shown.push({ range, value: toScalar(this.lowering.g, value, range) });
    return undefined;
  }

  private tuple(shaper: Shaper, tuple: Tuple): Shape {
    if (tuple.toList) this.pairs.push(tuple);
    return tripleShape(shaper, tuple.items) ?? shaper.tuple(tuple.items, (node) => this.sliders.get(node));
  }

  /** A function of `x` alone is drawn, if its value is a real number that depends on nothing else. */
  private drawnFunction(
    shaper: Shaper,
    { name, params, ...statement }: StatementOf<'function'>,
  ): Shape | undefined {
    const { lowering } = this;
    if (params.length !== 1 || params[0].name !== 'x') return undefined;
    shaper.environment = bind(lowering.base, params[0], lowering.x);
    let value;
    try {
      value = lowering.functions.settle(
        () => lowering.functions.apply(name.name, [lowering.x], name, lowering.base),
        name,
      );
    } catch (error) {
      // It is a function of a list.
      if (error instanceof NoList && error.free.includes(lowering.x)) return undefined;
      throw error;
    }
    if (
      !isNode(value) ||
      value.free.some((variable) => variable !== lowering.x && variable !== lowering.lists.row)
    )
      return undefined;
    return shaper.curve('x', toReal(lowering.g, value, statement.value));
  }

  private graph(shaper: Shaper, statement: StatementOf<'graph'>, index: number): Shape | undefined {
    const { g, definitions } = this.lowering;
    const { target, sweeps } = statement;
    shaper.sweep(sweeps, target !== 'r');
    if (target === 'x' || target === 'y')
      return shaper.curve(target === 'y' ? 'x' : 'y', shaper.real(statement.value));
    const swept = sweeps.length > 0 || statement.each !== undefined;
    const value = swept ? shaper.lower(statement.value) : this.valueOf(index, statement);
    const grid = target === 'z' ? gridShape(shaper, value) : undefined;
    if (grid) return grid;
    if (!swept && !definitions.draws(target, value)) {
      this.checkUnique({ name: target, from: statement.from, to: statement.from + 1 });
      return this.named(shaper, value);
    }
    if (target === 'w') return shaper.domain(value);
    const real = toReal(g, value, statement.value);
    return target === 'r' ? shaper.polar(real) : shaper.height(real);
  }
}
