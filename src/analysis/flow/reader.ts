// Adds the flows in a piece of code to the graph. Whatever it does not understand keeps its type: a value that goes
// there is converted back, and one that comes from there is of unknown origin.
import type { Model } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import { isExpression, isLambda, resultsOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { passCollection, passTuple } from "./read-creations.js";
import { readExpression } from "./read-expressions.js";
import { passFunction } from "./read-functions.js";
import { readStatement } from "./read-statements.js";
import { type Cell, type FlowTraits, type Graph, type Shape, type Site } from "./graph.js";
import { isGuardedAgainstNull } from "./null-guards.js";
import { type Bindings, cellsOf, NO_SHAPE, pin, Shapes } from "./shapes.js";
import { instantiate, slotOf } from "./slots.js";

/** The types that a copy of a sequence can be given. */
const COPYABLE = /^(?:IEnumerable|I?List|ICollection|IReadOnlyList|IReadOnlyCollection)$/;

function isCopyable({ type, args }: Shape): boolean {
  const isSequence = type.kind === "array" ? type.rank === 1 : COPYABLE.test(type.definition?.name ?? "");
  return isSequence && args[0]?.cell !== undefined;
}

function isNullOrDefault(node: SyntaxNode): boolean {
  if (node.kind === "postfix_unary_expression" && node.operator === "!") return isNullOrDefault(node.children[0]!);
  return node.kind === "null_literal" || (node.kind === "default_expression" && !node.field("type"));
}

/** Whether it is the lambda of an attribute such as Razor's `@onclick`. */
function isEventHandler(node: SyntaxNode): boolean {
  return isLambda(node) && /\s@on\w+="(?:@\()?$/.test(node.source.text.slice(Math.max(0, node.start - 40), node.start));
}

/** Whether the value of an expression body goes nowhere. */
function isDropped(body: SyntaxNode, result: Shape): boolean {
  const owner = body.parent?.kind === "arrow_expression_clause" ? body.parent.parent : body.parent;
  if (owner?.kind === "accessor_declaration") return !owner.has("get");
  if (owner && isEventHandler(owner)) return true;
  return /^(?:con|de)structor_declaration$/.test(owner?.kind ?? "") || result.type.is("System.Void");
}

/** A body that could be a statement, in a function whose result is not known. */
function mayBeDropped(body: SyntaxNode, result: Shape): boolean {
  const mayBeStatement =
    /^(?:assignment|invocation|await)_expression$/.test(body.kind) || /^(?:\+\+|--)$/.test(body.operator ?? "");
  return mayBeStatement && result.type.kind === "unknown";
}

export class Reader {
  readonly shapes: Shapes;
  /** The shapes of the locals so far, by where their names start. One that is not here keeps its type. */
  readonly variables = new Map<number, Shape>();
  /** What `return` gives its value to, in the function that is being read. */
  private result: Shape = NO_SHAPE;

  constructor(
    readonly graph: Graph,
    readonly model: Model,
  ) {
    this.shapes = new Shapes(graph, model);
  }

  get returned(): Shape {
    return this.result;
  }

  siteOf(node: SyntaxNode): Site {
    return { model: this.model, node };
  }

  /** Reads a declaration, a statement, or any part of one. */
  read(node: SyntaxNode): void {
    if (isExpression(node)) this.escape(node);
    else readStatement(this, node);
  }

  readChildren(node: SyntaxNode): void {
    for (const child of node.children) this.read(child);
  }

  /** Reads the body of a function: a block, an arrow clause or an expression. */
  readBody(body: SyntaxNode | undefined, result: Shape): void {
    const outer = this.result;
    this.result = result;
    const value = body?.kind === "arrow_expression_clause" ? body.field("value") : body;
    if (value && !isExpression(value)) this.read(value);
    else if (value && isDropped(value, result)) this.shapeOf(value);
    else if (value && mayBeDropped(value, result)) this.passOrDrop(value);
    else if (value) this.pass(value, result);
    this.result = outer;
  }

  /** Reads an expression, and gives the shape of its value. The caller must say where that value goes. */
  shapeOf(expression: SyntaxNode): Shape {
    return readExpression(this, withoutParentheses(expression));
  }

  /** The shape of a member's value or of a parameter, as seen at a node. */
  shapeOfMember(member: Member, index: number | undefined, bindings: Bindings, node: SyntaxNode): Shape {
    const slot = slotOf(this.graph, this.model, member, index);
    if (slot) return instantiate(slot.shape, bindings);
    const type = index === undefined ? member.type : member.parameters[index]?.type;
    return type ? this.shapes.substitute(type, bindings, node) : NO_SHAPE;
  }

  /** Reads an expression whose value goes to code that keeps its type. */
  escape(expression: SyntaxNode, traits?: FlowTraits): void {
    this.pass(expression, NO_SHAPE, traits);
  }

  /** Reads an expression whose value goes to a shape. */
  pass(expression: SyntaxNode, target: Shape, traits: FlowTraits = {}): void {
    const node = withoutParentheses(expression);
    if (this.passParts(node, target, traits)) return;
    if (isNullOrDefault(node)) {
      this.passDefault(node, target);
      return;
    }
    const isNumeral = target.cell && !this.graph.isText && node.kind === "integer_literal";
    const source = isNumeral ? { ...target, cell: this.constantCell(node) } : this.shapeOf(node);
    this.connect(source, target, node, traits);
  }

  /** The value of an expression that has been read goes to a shape. */
  connect(source: Shape, target: Shape, expression: SyntaxNode, traits: FlowTraits = {}): void {
    const node = withoutParentheses(expression);
    const site = this.siteOf(node);
    if (source.cell || target.cell) {
      if (!source.cell) pin(source, site, "it is converted to another type");
      if (!target.cell) pin(target, site, "it is converted from another type");
      const from = source.cell ?? this.graph.cell("foreign", site);
      const to = target.cell ?? this.graph.cell("foreign", site, "out");
      const isGuarded = from.kind !== "foreign" && from.kind !== "constant" && isGuardedAgainstNull(node);
      this.graph.addFlow({ ...traits, from, to, site, isGuarded });
      return;
    }
    if (target.args.length === 0 && !target.type.definition?.project) this.notePrinting(source, node);

    // Where the target is not known, a copy with the same type as before suits it.
    const isOpaque = target.type.kind === "unknown" || target.type.is("System.Object");
    const wanted = isOpaque ? this.shapes.foreign(source.type, node, "out") : target;
    const element = isCopyable(wanted) ? this.shapes.elementOf(source, node)?.cell : undefined;
    if (element) {
      this.graph.addFlow({ ...traits, from: element, to: wanted.args[0]!.cell!, site, sequence: wanted.type });
    } else this.shapes.link(source, target, node);
  }

  /** Notes that a record's `ToString` may be called. */
  notePrinting({ type }: Shape, node: SyntaxNode): void {
    const isRecord = type.mentions(({ definition }) => definition?.declarations[0]?.kind === "record_declaration");
    if (isRecord) this.graph.printedRecords.push({ site: this.siteOf(node), type });
  }

  constantCell(node: SyntaxNode, value = this.model.constantOf(node)): Cell {
    const site = this.siteOf(node);
    if (value === null) return this.graph.cell("null", site);
    if (value === undefined || typeof value === "number") return this.graph.cell("foreign", site);
    const cell = this.graph.cell("constant", site, String(value));
    cell.value = value;
    return cell;
  }

  /** A conversion that is a call may stand as a statement too, but a cast or a comparison may not. */
  private passOrDrop(body: SyntaxNode): void {
    if (this.graph.isText) this.escape(body);
    else pin(this.shapeOf(body), this.siteOf(body), "a function that cannot be resolved may return it");
  }

  /** Passes the parts of an expression that takes its type from its place. False for any other. */
  private passParts(node: SyntaxNode, target: Shape, traits: FlowTraits): boolean {
    // The parts of a choice need one type, so none can stay an enum for being only formatted.
    const forParts = { ...traits, isFormatted: false };
    if (node.kind === "conditional_expression" || node.kind === "switch_expression") {
      if (node.kind === "switch_expression") readStatement(this, node);
      else this.escape(node.children[0]!);
      for (const result of resultsOf(node)) this.pass(result, target, forParts);
    } else if (node.kind === "binary_expression" && node.operator === "??") {
      const left = this.shapeOf(node.children[0]!);
      if (left.cell) left.cell.isNullable = true;
      this.connect(left, target, node.children[0]!, { ...forParts, isCoalesced: true });
      this.pass(node.children[1]!, target, forParts);
    } else if (node.kind === "throw_expression") this.readChildren(node);
    else if (node.kind === "tuple_expression") passTuple(this, node, target);
    else if (node.kind === "collection_expression" || node.kind === "initializer_expression") {
      passCollection(this, node, target);
    } else return passFunction(this, node, target, isLambda(node));
    return true;
  }

  private passDefault(node: SyntaxNode, target: Shape): void {
    if (!target.cell) {
      if (target.type.isValueType) for (const cell of cellsOf(target)) cell.isDefaulted = true;
      return;
    }
    const site = this.siteOf(node);
    const isNull = this.graph.isText || target.type.isNullable || node.kind === "null_literal";
    const zero = this.graph.isBoolean ? false : 0n;
    const from = isNull ? this.graph.cell("null", site) : this.constantCell(node, zero);
    this.graph.addFlow({ from, to: target.cell, site });
  }
}
