// Reads patterns, switches, deconstructions and the variables that they declare.
import { parametersOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { switchParts } from "../../syntax/switches.js";
import type { Cell, Shape } from "./graph.js";
import { bindingsFor } from "./read-calls.js";
import { tupleElementOf } from "./read-expressions.js";
import type { Reader } from "./reader.js";
import { bindingsOf, leafOf, NO_SHAPE, pin, withoutNullable } from "./shapes.js";
import { addSlot } from "./slots.js";

/** Gives a local its shape. The caller must say where its value comes from. */
export function declareVariable(reader: Reader, name: SyntaxNode, typeSyntax: SyntaxNode | undefined): Shape {
  const { model, shapes } = reader;
  const symbol = name.kind === "discard" ? undefined : model.symbolOf(name);
  const isWritten = typeSyntax !== undefined && typeSyntax.text !== "var";
  if (typeSyntax?.kind === "ref_type") return NO_SHAPE;
  if (!symbol || !("scope" in symbol)) return isWritten ? shapes.written(typeSyntax) : NO_SHAPE;

  const type = model.typeOfVariable(symbol);
  const shape = isWritten ? shapes.written(typeSyntax, type) : shapes.inferred(type, name, "variable");
  const isDeclarator = name.parent?.kind === "variable_declarator";
  if (shape.cell && !isWritten && isDeclarator) shape.cell.keyword = typeSyntax;
  reader.variables.set(name.start, shape);
  const site = reader.siteOf(name.role === "name" && isDeclarator ? name.parent : name);
  const names = { name: symbol.name, fullName: symbol.name };
  addSlot(reader.graph, { kind: "local", ...names, site, member: undefined, parameterIndex: undefined, shape });
  return shape;
}

/** What a tuple, a pair or a positional record comes apart into. Undefined for anything else. */
function partsOf(reader: Reader, whole: Shape, count: number, node: SyntaxNode): readonly Shape[] | undefined {
  const shape = withoutNullable(whole);
  const { definition } = shape.type;
  if (!definition?.project) {
    const isTuple = /^(?:ValueTuple|Tuple|KeyValuePair)$/.test(definition?.name ?? "");
    return isTuple && shape.args.length === count ? shape.args : undefined;
  }
  const primary = definition.members(".ctor").find(({ declaration }) => declaration?.kind === "record_declaration");
  if (!primary || parametersOf(primary.declaration!).length !== count) return undefined;
  if (definition.members("Deconstruct").some(({ parameters }) => parameters.length === count)) return undefined;
  return primary.parameters.map((_, index) => reader.shapeOfMember(primary, index, bindingsOf(shape), node));
}

/** Gives the parts of a value to the variables or expressions on the left of a deconstruction. */
export function deconstruct(reader: Reader, target: SyntaxNode, value: Shape): void {
  const list = target.child("parenthesized_variable_designation") ?? target.child("tuple_pattern") ?? target;
  const isList = /^(?:tuple_pattern|tuple_expression|parenthesized_variable_designation)$/;
  const whole = isList.test(target.kind) ? target : list;
  if (!isList.test(whole.kind)) {
    if (target.kind === "discard" || /^(?:var\s+)?_$/.test(target.text)) return;
    const isDeclared = target.kind === "identifier" && target.parent?.kind !== "argument";
    const shape = isDeclared ? declareVariable(reader, target, undefined) : reader.shapeOf(target);
    reader.shapes.link(value, shape, target);
    return;
  }
  const parts = partsOf(reader, value, whole.children.length, whole);
  if (!parts) pin(value, reader.siteOf(whole), "it is deconstructed");
  whole.children.forEach((child, index) => {
    deconstruct(reader, child.kind === "argument" ? child.field("value")! : child, parts?.[index] ?? NO_SHAPE);
  });
}

/** What patterns are matched against. */
interface Subject {
  readonly shape: Shape;
  /** The cell that the value comes from, which has to be nullable for a pattern to test for null. */
  readonly source: Cell | undefined;
}

/** A value of the old type is matched through a cell of its own, so that it can be converted back for the patterns. */
function readSubject(reader: Reader, expression: SyntaxNode, test: SyntaxNode): Subject {
  const shape = reader.shapeOf(expression);
  if (!shape.cell) return { shape, source: undefined };
  const matched = leafOf(shape.type, reader.graph.cell("test", reader.siteOf(test)));
  reader.connect(shape, matched, expression);
  return { shape: matched, source: shape.cell };
}

function partOf(reader: Reader, shape: Shape, pattern: SyntaxNode): Subject {
  if (!shape.cell) return { shape, source: undefined };
  const site = reader.siteOf(pattern);
  const cell = reader.graph.cell("test", site);
  reader.graph.link(shape.cell, cell, site, { backwards: false });
  return { shape: leafOf(shape.type, cell), source: shape.cell };
}

export function readIs(reader: Reader, node: SyntaxNode): undefined {
  const subject = readSubject(reader, node.field("expression")!, node);
  readPattern(reader, node.field("pattern")!, subject);
  return undefined;
}

/** Reads a switch statement, or all of a switch expression but its results. */
export function readSwitch(reader: Reader, node: SyntaxNode): void {
  const parts = switchParts(node);
  if (!parts) return;
  const subject = readSubject(reader, parts.subject, node);
  if (reader.graph.isBoolean && !parts.defaultCase) {
    pin(subject.shape, reader.siteOf(node), "true and false cover this switch, and an enum's members would not");
  }
  for (const { pattern, guard, node: section } of parts.cases) {
    if (pattern) readPattern(reader, pattern, subject);
    if (guard) reader.escape(guard);
    const statements = section.kind === "switch_section" ? section.children : [];
    for (const statement of statements) {
      if (statement !== pattern && statement.kind !== "when_clause") reader.read(statement);
    }
  }
  if (node.kind !== "switch_statement" || !node.text.includes("goto")) return;
  for (const jump of node.descendants("goto_statement")) {
    const label = jump.has("case") && jump.ancestor("switch_statement") === node ? jump.field("value") : undefined;
    if (label) reader.pass(label, subject.shape);
  }
}

function testsForNull(reader: Reader, { source }: Subject): void {
  if (source && reader.graph.isText) source.isNullable = true;
}

function readPattern(reader: Reader, pattern: SyntaxNode, subject: Subject): void {
  const { shape } = subject;
  switch (pattern.kind) {
    case "discard":
      break;
    case "and_pattern":
    case "or_pattern":
    case "negated_pattern":
    case "parenthesized_pattern":
      for (const part of pattern.children) readPattern(reader, part, subject);
      break;
    case "constant_pattern":
    case "relational_pattern":
      readConstantPattern(reader, pattern, subject);
      break;
    case "var_pattern":
      if (pattern.children[0]) deconstruct(reader, pattern.children.at(-1)!, shape);
      break;
    case "declaration_pattern":
    case "type_pattern":
    case "recursive_pattern":
      readTypedPattern(reader, pattern, subject);
      break;
    case "list_pattern":
      readListPattern(reader, pattern, shape);
      break;
    default:
      readUnknownPattern(reader, pattern, shape);
  }
}

function readConstantPattern(reader: Reader, pattern: SyntaxNode, subject: Subject): void {
  const value = withoutParentheses(pattern.field("value")!);
  const { shape } = subject;
  if (value.kind === "null_literal") testsForNull(reader, subject);
  else if (reader.model.symbolOf(value)?.kind === "type") pin(shape, reader.siteOf(pattern), "its type is tested");
  else reader.pass(value, shape);
  if (shape.cell && pattern.kind === "relational_pattern") shape.cell.isOrdering = true;
}

function readListPattern(reader: Reader, pattern: SyntaxNode, shape: Shape): void {
  const element = shape.type.definition?.project ? undefined : reader.shapes.elementOf(shape, pattern);
  const parts = pattern.children.filter(({ text }) => text !== "..");
  const namesSlice = parts.some(({ text, role }) => text.startsWith("..") || role === "name");
  if (!element || namesSlice) readUnknownPattern(reader, pattern, shape);
  else for (const part of parts) readPattern(reader, part, partOf(reader, element, part));
}

/** The patterns inside it may still name the members of other types. */
function readUnknownPattern(reader: Reader, pattern: SyntaxNode, shape: Shape): void {
  pin(shape, reader.siteOf(pattern), "this pattern depends on its type");
  for (const part of pattern.children) {
    if (part.kind.endsWith("_pattern")) readPattern(reader, part, { shape: NO_SHAPE, source: undefined });
  }
}

function readTypedPattern(reader: Reader, pattern: SyntaxNode, subject: Subject): void {
  const { shapes, graph, model } = reader;
  const site = reader.siteOf(pattern);
  const syntax = pattern.field("type");
  const name = pattern.field("name");
  if (syntax?.text === "var") {
    deconstruct(reader, name ?? pattern.children.at(-1)!, subject.shape);
    return;
  }
  const type = syntax ? model.typeNamedBy(syntax) : subject.shape.type;
  const declared = name && declareVariable(reader, name, syntax);
  const narrowed = declared ?? (syntax ? shapes.written(syntax, type) : subject.shape);
  const { cell } = subject.shape;
  if (cell && narrowed.cell) {
    if (!pattern.child("property_pattern_clause")?.children.length) testsForNull(reader, subject);
    graph.link(cell, narrowed.cell, site, { forwards: false, backwards: false });
    if (narrowed.cell !== cell) narrowed.cell.rejectsNullable = true;
  } else if (narrowed !== subject.shape) {
    shapes.link(subject.shape, narrowed, pattern);
  }

  const positional = pattern.child("positional_pattern_clause")?.children ?? [];
  const parts = positional.length > 0 ? partsOf(reader, narrowed, positional.length, pattern) : [];
  if (!parts) pin(narrowed, site, "it is deconstructed");
  positional.forEach((part, index) => readSubpattern(reader, part, parts?.[index] ?? NO_SHAPE));
  for (const property of pattern.child("property_pattern_clause")?.children ?? []) {
    if (narrowed.cell) pin(narrowed, site, "this pattern reads its properties");
    const path = property.field("name");
    readSubpattern(reader, property, path ? shapeOfPath(reader, path, narrowed) : NO_SHAPE);
  }
}

function readSubpattern(reader: Reader, subpattern: SyntaxNode, shape: Shape): void {
  const pattern = subpattern.field("pattern") ?? subpattern;
  readPattern(reader, pattern, partOf(reader, shape, pattern));
}

/** The shape of `Name` or `Owner.Name` in a property pattern. */
function shapeOfPath(reader: Reader, path: SyntaxNode, root: Shape): Shape {
  const qualifier = path.field("expression") ?? path.field("qualifier");
  const owner = qualifier ? shapeOfPath(reader, qualifier, root) : root;
  const element = tupleElementOf(withoutNullable(owner), path.name ?? "");
  if (element) return element;
  const symbol = reader.model.symbolOf(path);
  if (owner.cell || (symbol?.kind !== "property" && symbol?.kind !== "field")) {
    pin(owner, reader.siteOf(path), "this pattern reads its properties");
    return NO_SHAPE;
  }
  return reader.shapeOfMember(symbol, undefined, bindingsFor(reader, symbol, undefined, owner, path), path);
}
