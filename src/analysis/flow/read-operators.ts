// Reads operators, casts and interpolations.
import { withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { integerTypeOf } from "../../semantics/integers.js";
import type { Cell, Shape } from "./graph.js";
import { constantShape } from "./read-expressions.js";
import { deconstruct } from "./read-patterns.js";
import type { Reader } from "./reader.js";
import { leafOf, NO_SHAPE, pin } from "./shapes.js";

const BITWISE = ["|", "&", "^", "~"];
const ORDERINGS = ["<", "<=", ">", ">="];
/** The compound assignments that an enum has too: with a number on the right, and with one of its own values. */
const WITH_NUMBER = ["+=", "-="];
const WITH_ENUM = ["|=", "&=", "^="];

function isNumber(reader: Reader, shape: Shape): boolean {
  return shape.cell !== undefined && !reader.graph.isText && !reader.graph.isBoolean;
}

function markComputed(reader: Reader, { cell }: Shape, node: SyntaxNode): void {
  if (cell) cell.computation ??= { site: reader.siteOf(node), text: "it is calculated" };
}

export function readAssignment(reader: Reader, node: SyntaxNode): Shape | undefined {
  const left = withoutParentheses(node.children[0]!);
  const right = node.children[1]!;
  const operator = node.operator ?? "";
  if (left.kind === "tuple_expression" || left.child("parenthesized_variable_designation")) {
    assignParts(reader, left, right);
    return undefined;
  }
  const target = reader.shapeOf(left);
  if (operator === "??=" && target.cell) target.cell.isNullable = true;
  if (operator === "=" || operator === "??=") {
    reader.pass(right, target);
    return operator === "=" ? target : coalesced(reader, node, target);
  }

  const setsFlags = isNumber(reader, target) && WITH_ENUM.includes(operator);
  if (setsFlags) target.cell!.combinesFlags = true;
  else if (isNumber(reader, target) && WITH_NUMBER.includes(operator)) markComputed(reader, target, node);
  else pin(target, reader.siteOf(node), `${operator} changes it in place`);
  reader.pass(right, setsFlags ? target : NO_SHAPE);
  return target;
}

/** `a ??= b` is nullable only if `b` is, which a cell cannot express. Its value is seldom used. */
function coalesced(reader: Reader, node: SyntaxNode, target: Shape): Shape {
  if (!target.cell || node.parent?.kind === "expression_statement") return target;
  const result = reader.shapes.inferred(target.type, node);
  reader.graph.link(target.cell, result.cell!, reader.siteOf(node), { forwards: false, backwards: false });
  result.cell!.rejectsNullable = true;
  if (typeof reader.model.constantOf(node.children[1]!) !== "string") {
    pin(target, reader.siteOf(node), "the result of ??= is used");
  }
  return result;
}

/** `(a, b) = (x, y)` is two assignments. */
function assignParts(reader: Reader, left: SyntaxNode, value: SyntaxNode): void {
  const right = withoutParentheses(value);
  if (left.kind !== "tuple_expression" || right.kind !== "tuple_expression") {
    deconstruct(reader, left, reader.shapeOf(right));
    return;
  }
  left.children.forEach((part, index) => {
    const target = part.field("value")!;
    const given = right.children[index]?.field("value");
    if (given && target.kind === "tuple_expression") assignParts(reader, target, given);
    else if (given) reader.pass(given, reader.shapeOf(target));
  });
}

/** Makes some expressions the sides of one comparison. Undefined, with nothing read, if they have other types. */
export function compare(reader: Reader, node: SyntaxNode, sides: readonly SyntaxNode[]): Cell | undefined {
  const { model, shapes, graph } = reader;
  const isOfOldType = (side: SyntaxNode): boolean => shapes.isOldType(model.typeOf(side));
  const isNull = (side: SyntaxNode): boolean => /^(?:null|default)$/.test(side.text);
  const typed = sides.find(isOfOldType);
  const fits = (side: SyntaxNode): boolean => isOfOldType(side) || isNull(side) || side.kind === "integer_literal";
  if (!typed || !sides.every(fits)) return undefined;

  const cell = graph.cell("test", reader.siteOf(node));
  const test = leafOf(model.typeOf(typed), cell);
  for (const side of sides) {
    if (isNull(side) || side.kind === "integer_literal") {
      reader.pass(side, test);
      continue;
    }
    const shape = reader.shapeOf(side);
    // To compare a value type with null is a warning.
    if (shape.cell && graph.isText && sides.some(isNull)) shape.cell.isNullable = true;
    reader.connect(shape, test, side);
  }
  return cell;
}

export function readBinary(reader: Reader, node: SyntaxNode): Shape | undefined {
  const { children, operator = "" } = node;
  const isEquality = operator === "==" || operator === "!=";
  const test = isEquality || ORDERINGS.includes(operator) ? compare(reader, node, children) : undefined;
  if (test) {
    test.isOrdering = !isEquality;
    return undefined;
  }
  if (BITWISE.includes(operator) && combinesFlags(reader, node)) return readFlags(reader, node);
  if (isEquality) {
    compareComposites(reader, children[0]!, children[1]!);
    return undefined;
  }
  // Beside a string that stays one, an enum is concatenated by its name.
  const staysText = (side: SyntaxNode): boolean =>
    side.kind.includes("string") || (side.operator === "+" && reader.model.typeOf(side).is("System.String"));
  const isFormatted = operator === "+" && children.some(staysText);
  // A long chain of operators leans to the left, and would overflow the stack.
  const operands: SyntaxNode[] = [];
  let rest = node;
  for (; rest.kind === "binary_expression" && rest.operator === operator; rest = rest.children[0]!) {
    operands.unshift(rest.children[1]!);
  }
  for (const operand of [rest, ...operands]) {
    reader.escape(operand, { isFormatted: isFormatted && children.includes(operand) });
  }
  return undefined;
}

/** Whether a bitwise operator works on numbers of the old type alone, as it would on an enum. */
function combinesFlags({ graph, model }: Reader, node: SyntaxNode): boolean {
  const isOld = (part: SyntaxNode): boolean => model.typeOf(part).is(graph.oldType);
  return !graph.isText && !graph.isBoolean && isOld(node) && node.children.every(isOld);
}

function readFlags(reader: Reader, node: SyntaxNode): Shape {
  const shape = reader.shapes.inferred(reader.model.typeOf(node), node);
  shape.cell!.combinesFlags = true;
  for (const operand of node.children) reader.pass(operand, shape);
  return shape;
}

/** Compares tuples, collections or anything else that is not of the old type itself. */
function compareComposites(reader: Reader, left: SyntaxNode, right: SyntaxNode): void {
  if (left.kind === "null_literal") {
    reader.shapeOf(right);
    return;
  }
  const shape = reader.shapeOf(left);
  if (shape.cell) reader.connect(shape, NO_SHAPE, left);
  if (shape.cell || shape.type.kind === "unknown") reader.escape(right);
  else reader.pass(right, shape);
}

export function readUnary(reader: Reader, node: SyntaxNode): Shape | undefined {
  const operand = node.children[0]!;
  const { operator } = node;
  if (operator === "!" && node.kind === "postfix_unary_expression") return reader.shapeOf(operand);
  if (operator === "-" && operand.kind === "integer_literal") return constantShape(reader, node);
  if (operator === "~" && combinesFlags(reader, node)) return readFlags(reader, node);
  if (operator !== "++" && operator !== "--" && operator !== "&") {
    reader.escape(operand);
    return undefined;
  }
  const shape = reader.shapeOf(operand);
  if (operator === "&") pin(shape, reader.siteOf(node), "its address is taken");
  markComputed(reader, shape, node);
  return operator === "&" ? undefined : shape;
}

export function readCast(reader: Reader, node: SyntaxNode): Shape | undefined {
  const { model, graph, shapes } = reader;
  const operand = node.field("value")!;
  const syntax = node.field("type")!;
  const type = model.typeNamedBy(syntax);
  const from = model.typeOf(operand);
  const site = reader.siteOf(node);
  const isTheEnum = ({ withoutNull }: typeof type): boolean =>
    graph.enumName !== undefined && withoutNull.enum?.fullName === graph.enumName;

  if (isTheEnum(from) && shapes.isOldType(type) && from.isNullable === type.isNullable) {
    reader.shapeOf(operand);
    const cell = graph.cell("enum", site);
    cell.isNullable = type.isNullable;
    return leafOf(type, cell);
  }
  if (isTheEnum(type) && shapes.isOldType(from) && from.isNullable === type.isNullable) {
    reader.connect(reader.shapeOf(operand), leafOf(from, graph.cell("enum", site, "out")), operand);
    return undefined;
  }
  if (operand.kind === "null_literal" || from.equals(type) || (type.isNullable && from.equals(type.withoutNull))) {
    const shape = shapes.written(syntax, type);
    reader.pass(operand, shape);
    return shape;
  }
  const shape = reader.shapeOf(operand);
  // An enum is cast to a number just as its underlying type is.
  const isNumeric = integerTypeOf(type) !== undefined || /^(?:float|double|decimal)$/.test(syntax.text);
  const needsNoConversion = isNumber(reader, shape) && isNumeric && !shape.cell?.constant;
  if (!needsNoConversion) reader.connect(shape, shape.cell ? NO_SHAPE : shapes.foreign(type, node), operand);
  return undefined;
}

export function readInterpolation(reader: Reader, node: SyntaxNode): undefined {
  for (const hole of node.childrenOf("interpolation")) {
    const value = hole.field("value");
    if (!value) continue;
    const isPlain = !hole.child("interpolation_format_clause") && reader.graph.isText;
    const isFormatted =
      isPlain &&
      reader.shapes.isOldType(reader.model.typeOf(value)) &&
      reader.model.interpolationUseOf(node) === "string";
    reader.escape(value, { isFormatted });
    for (const alignment of hole.childrenOf("interpolation_alignment_clause")) reader.readChildren(alignment);
  }
  return undefined;
}
