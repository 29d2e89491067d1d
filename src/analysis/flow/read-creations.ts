// Reads what makes objects, arrays, collections and tuples.
import { resolveAdd } from "../../semantics/binding/calls.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Shape } from "./graph.js";
import { bindingsFor, readCall } from "./read-calls.js";
import type { Reader } from "./reader.js";
import { cellsOf, NO_SHAPE, pin, withoutNullable } from "./shapes.js";

export function readCreation(reader: Reader, node: SyntaxNode): Shape {
  const { shapes, model } = reader;
  const syntax = node.field("type");
  const type = model.typeOf(node).kind === "none" ? model.targetTypeOf(node).withoutNull : model.typeOf(node);
  let shape = syntax ? shapes.written(syntax) : shapes.inferred(type, node);
  if (shape.cell) shape = shapes.foreign(shape.type, node);
  const hasArguments = (node.child("argument_list")?.children.length ?? 0) > 0;
  if (shape.type.isValueType && !hasArguments) for (const cell of cellsOf(shape)) cell.isDefaulted = true;
  readCall(reader, node, shape);
  readInitializers(reader, node.child("initializer_expression")?.children ?? [], shape);
  return shape;
}

/** Reads the entries of an object, collection or `with` initializer. */
export function readInitializers(reader: Reader, entries: readonly SyntaxNode[], owner: Shape): void {
  for (const entry of entries) {
    if (entry.kind !== "assignment_expression" && entry.kind !== "with_initializer") {
      readAddition(reader, entry, owner);
      continue;
    }
    const target = shapeOfInitialized(reader, entry.children[0]!, owner);
    const value = entry.children.at(-1)!;
    if (value.kind === "initializer_expression") readInitializers(reader, value.children, target);
    else reader.pass(value, target);
  }
}

function shapeOfInitialized(reader: Reader, target: SyntaxNode, owner: Shape): Shape {
  if (target.kind !== "identifier") return readCall(reader, target, owner) ?? NO_SHAPE;
  const symbol = reader.model.symbolOf(target);
  if (symbol?.kind === "property" || symbol?.kind === "field") {
    return reader.shapeOfMember(symbol, undefined, bindingsFor(reader, symbol, undefined, owner, target), target);
  }
  pin(owner, reader.siteOf(target), "its initializer cannot be resolved");
  return NO_SHAPE;
}

function readAddition(reader: Reader, entry: SyntaxNode, collection: Shape): void {
  const values = entry.kind === "initializer_expression" ? entry.children : [entry];
  const [add, ...others] = resolveAdd(reader.model.binder, collection.type, values, entry);
  const isPlain = add && others.length === 0 && !add.member.extension && add.member.parameters.length === values.length;
  if (!isPlain) {
    pin(collection, reader.siteOf(entry), "its initializer cannot be resolved");
    for (const value of values) reader.escape(value);
    return;
  }
  const bindings = bindingsFor(reader, add.member, undefined, collection, entry);
  values.forEach((value, index) => reader.pass(value, reader.shapeOfMember(add.member, index, bindings, entry)));
}

export function readArrayCreation(reader: Reader, node: SyntaxNode): Shape {
  const syntax = node.field("type");
  const type = reader.model.typeOf(node);
  const shape = syntax ? reader.shapes.written(syntax, type) : reader.shapes.inferred(type, node);
  const sizes = [...(syntax?.descendants("array_rank_specifier") ?? [])].flatMap((rank) => rank.children);
  for (const size of sizes) reader.escape(size);
  const initializer = node.child("initializer_expression");
  if (initializer) passCollection(reader, initializer, shape);
  else if (sizes.some(({ text }) => text !== "0")) for (const cell of cellsOf(shape)) cell.isDefaulted = true;
  return shape;
}

/** Reads a collection expression, or the braces that initialize an array. */
export function passCollection(reader: Reader, node: SyntaxNode, target: Shape): void {
  const { shapes } = reader;
  const element = target.type.definition?.project ? undefined : shapes.elementOf(target, node);
  if (!element) pin(target, reader.siteOf(node), "its elements cannot be told");
  for (const child of node.children) {
    const entry = child.kind === "collection_element" ? child.children[0]! : child;
    if (entry.kind === "initializer_expression") {
      passCollection(reader, entry, target);
    } else if (entry.kind === "spread_element") {
      const type = reader.model.findType("System.Collections.Generic.IEnumerable`1");
      const sequence = element && { type: type.withArgs([element.type]), cell: undefined, args: [element] };
      reader.pass(entry.field("value")!, sequence ?? NO_SHAPE, { isReadOnly: true });
    } else {
      reader.pass(entry.kind === "expression_element" ? entry.field("value")! : entry, element ?? NO_SHAPE);
    }
  }
}

export function passTuple(reader: Reader, node: SyntaxNode, target: Shape): void {
  const tuple = withoutNullable(target);
  const fits = tuple.type.isTuple && tuple.args.length === node.children.length && tuple.args.length < 8;
  if (!fits) pin(target, reader.siteOf(node), "it is converted from a tuple");
  node.children.forEach((element, index) => {
    reader.pass(element.field("value")!, fits ? tuple.args[index]! : NO_SHAPE);
  });
}
