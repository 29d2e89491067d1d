// Reads expressions, and gives the shapes of their values.
import { accessOf } from "../../semantics/questions/uses.js";
import type { Member, Variable } from "../../semantics/symbols.js";
import {
  argumentsOf,
  isInConditionalChain,
  isLambda,
  parametersOf,
  withoutParentheses,
} from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { memberDeclaredBy } from "../references/declarations.js";
import { valueOfConstant } from "./constants.js";
import type { Shape } from "./graph.js";
import { bindingsFor, readCall } from "./read-calls.js";
import { readArrayCreation, readCreation, readInitializers } from "./read-creations.js";
import { readQuery } from "./read-functions.js";
import { readAssignment, readBinary, readCast, readInterpolation, readUnary } from "./read-operators.js";
import { declareVariable, readIs } from "./read-patterns.js";
import type { Reader } from "./reader.js";
import { cellsOf, leafOf, NO_SHAPE, pin, withoutNullable } from "./shapes.js";

const TYPED_BY_PARTS = /^(?:conditional|switch|tuple|collection)_expression$/;

export function readExpression(reader: Reader, node: SyntaxNode): Shape {
  const { model, shapes } = reader;
  if (TYPED_BY_PARTS.test(node.kind) || node.operator === "??" || isLambda(node)) {
    const shape = shapes.inferred(model.typeOf(node), node);
    reader.pass(node, shape);
    return shape;
  }
  return readKnownForm(reader, node) ?? shapes.foreign(model.typeOf(node), node);
}

/** Undefined where the value is of unknown origin. The parts have been read in either case. */
function readKnownForm(reader: Reader, node: SyntaxNode): Shape | undefined {
  switch (node.kind) {
    case "string_literal":
    case "integer_literal":
    case "boolean_literal":
      return constantShape(reader, node);
    case "identifier":
    case "member_access_expression":
      return lifted(reader, node, readName(reader, node));
    case "invocation_expression":
      if (reader.model.isNameof(node)) return constantShape(reader, node);
      return lifted(reader, node, readCall(reader, node));
    case "element_access_expression":
      return lifted(reader, node, readElementAccess(reader, node));
    case "object_creation_expression":
    case "implicit_object_creation_expression":
      return readCreation(reader, node);
    case "array_creation_expression":
    case "implicit_array_creation_expression":
      return readArrayCreation(reader, node);
    case "with_expression":
      return readWith(reader, node);
    case "assignment_expression":
      return readAssignment(reader, node);
    case "binary_expression":
      return readBinary(reader, node);
    case "prefix_unary_expression":
    case "postfix_unary_expression":
      return readUnary(reader, node);
    case "cast_expression":
      return readCast(reader, node);
    case "await_expression":
      return readAwait(reader, node);
    case "is_pattern_expression":
      return readIs(reader, node);
    case "interpolated_string_expression":
      return readInterpolation(reader, node);
    case "declaration_expression":
      return node.field("name") && declareVariable(reader, node.field("name")!, node.field("type"));
    case "default_expression":
      return readDefault(reader, node);
    case "query_expression":
      return readQuery(reader, node);
    case "ref_expression":
      pin(reader.shapeOf(node.children[0]!), reader.siteOf(node), "a reference to it is taken");
      return undefined;
    default:
      reader.readChildren(node);
      return undefined;
  }
}

export function constantShape(reader: Reader, node: SyntaxNode): Shape | undefined {
  const type = reader.model.typeOf(node);
  return reader.shapes.isOldType(type) ? leafOf(type, reader.constantCell(node)) : undefined;
}

/** `a?.b` has the type of `b`, but may be null although `b` is not. */
function lifted(reader: Reader, node: SyntaxNode, shape: Shape | undefined): Shape | undefined {
  const continuesChain = node.role === "expression" || node.role === "function";
  if (!shape?.cell || shape.cell.kind === "foreign" || continuesChain || !isInConditionalChain(node)) return shape;
  if (accessOf(node) !== "read") return shape;
  const site = reader.siteOf(node);
  const cell = reader.graph.cell("inferred", site, "lifted");
  cell.isNullable = true;
  cell.unlifted = shape.cell;
  reader.graph.link(shape.cell, cell, site, { backwards: false });
  return leafOf(reader.model.typeOf(node), cell);
}

function readName(reader: Reader, node: SyntaxNode): Shape | undefined {
  const symbol = reader.model.symbolOf(node);
  if (symbol?.kind === "type" || symbol?.kind === "namespace") return NO_SHAPE;
  if (symbol && "scope" in symbol) return shapeOfVariable(reader, symbol, node);
  const receiver = node.field("expression");
  const owner = receiver ? reader.shapeOf(receiver) : NO_SHAPE;
  const element = receiver && tupleElementOf(withoutNullable(owner), node.name ?? "");
  if (element) return element;

  if (symbol?.kind !== "field" && symbol?.kind !== "property") {
    if (receiver) reader.connect(owner, NO_SHAPE, receiver);
    return undefined;
  }
  if (owner.cell && symbol.owner?.name === "Nullable") return readNullableMember(reader, node, owner);
  const value = reader.shapes.isOldType(symbol.type)
    ? (reader.graph.convertedValueOf(symbol) ?? valueOfConstant(reader.model, symbol))
    : undefined;
  if (value !== undefined && accessOf(node) === "read") {
    const cell = reader.constantCell(node, value);
    cell.constant = symbol;
    reader.graph.namedConstants.add(cell);
    return leafOf(symbol.type, cell);
  }
  const bindings = bindingsFor(reader, symbol, receiver, owner);
  return known(reader, node, reader.shapeOfMember(symbol, undefined, bindings, node));
}

/** A type parameter that nothing was bound to may stand for the old type. */
export function known(reader: Reader, node: SyntaxNode, shape: Shape): Shape | undefined {
  if (!shape.type.mentions(({ kind }) => kind === "parameter" || kind === "unknown")) return shape;
  return cellsOf(shape).every(({ kind }) => kind === "foreign") ? undefined : shape;
}

/** `HasValue` and `Value` work on a nullable enum as they do on a nullable number. */
function readNullableMember(reader: Reader, node: SyntaxNode, owner: Shape): Shape | undefined {
  if (node.name !== "Value") return undefined;
  const shape = reader.shapes.inferred(owner.type.withoutNull, node);
  reader.graph.link(owner.cell!, shape.cell!, reader.siteOf(node), { forwards: false, backwards: false });
  shape.cell!.rejectsNullable = true;
  return shape;
}

export function tupleElementOf({ type, args }: Shape, name: string): Shape | undefined {
  if (!type.isTuple) return undefined;
  const named = type.names?.indexOf(name) ?? -1;
  return args[named >= 0 ? named : Number(/^Item([1-7])$/.exec(name)?.[1]) - 1];
}

function shapeOfVariable(reader: Reader, variable: Variable, use: SyntaxNode): Shape | undefined {
  const { declaration } = variable;
  const local = declaration.kind === "compilation_unit" ? undefined : reader.variables.get(declaration.start);
  if (local) return known(reader, use, local);
  const parameter = declaration.parent?.kind === "parameter" ? declaration.parent : undefined;
  const owner = parameter?.parent?.parent;
  const member: Member | undefined =
    owner && !isLambda(owner) ? memberDeclaredBy(reader.model.modelOf(owner, undefined), owner) : undefined;
  if (!member || member.parameters.length !== parametersOf(owner!).length) return undefined;
  return known(reader, use, reader.shapeOfMember(member, parametersOf(owner!).indexOf(parameter!), new Map(), use));
}

function readElementAccess(reader: Reader, node: SyntaxNode): Shape | undefined {
  const receiver = node.field("expression");
  if (!receiver) return readCall(reader, node);
  const type = reader.model.typeOf(receiver);
  // A list has no indexer for `^1`: the compiler counts back by itself.
  const isList = !type.definition?.project && /^(?:I?List|IReadOnlyList)$/.test(type.definition?.name ?? "");
  const countsBack = isList && argumentsOf(node)[0]?.field("value")?.operator === "^";
  if (type.kind !== "array" && !countsBack) return readCall(reader, node);
  const array = reader.shapeOf(receiver);
  for (const subscript of node.fields("subscript")) reader.readChildren(subscript);
  const isSlice = reader.model.typeOf(node).equals(array.type);
  return isSlice ? array : array.args[0];
}

function readWith(reader: Reader, node: SyntaxNode): Shape {
  const shape = reader.shapeOf(node.children[0]!);
  readInitializers(reader, node.childrenOf("with_initializer"), shape);
  return shape;
}

function readAwait(reader: Reader, node: SyntaxNode): Shape | undefined {
  const operand = withoutParentheses(node.children[0]!);
  const task = reader.shapeOf(operand);
  if (!task.type.definition?.project && /Task/.test(task.type.definition?.name ?? "")) return task.args[0];
  reader.connect(task, NO_SHAPE, operand);
  return undefined;
}

function readDefault(reader: Reader, node: SyntaxNode): Shape | undefined {
  const syntax = node.field("type");
  const shape = syntax && reader.shapes.written(syntax);
  for (const cell of shape ? cellsOf(shape) : []) cell.isDefaulted = true;
  return shape;
}
