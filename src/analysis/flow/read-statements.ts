// Reads declarations and statements.
import { supertypesOf } from "../../semantics/inheritance.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { argumentsOf, isExpression, parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { attributeOf } from "../../syntax/razor/places.js";
import { memberDeclaredBy } from "../references/declarations.js";
import type { Shape } from "./graph.js";
import { parameterSetBy } from "./markup.js";
import { readCall } from "./read-calls.js";
import { declareVariable, deconstruct, readSwitch } from "./read-patterns.js";
import type { Reader } from "./reader.js";
import { cellsOf, NO_SHAPE, pin } from "./shapes.js";
import { headerOf } from "./slots.js";

const NO_BINDINGS = new Map<never, never>();

export function readStatement(reader: Reader, node: SyntaxNode): void {
  switch (node.kind) {
    case "method_declaration":
    case "local_function_statement":
    case "constructor_declaration":
    case "property_declaration":
      readMember(reader, node);
      break;
    case "class_declaration":
    case "struct_declaration":
    case "record_declaration":
    case "interface_declaration":
      readTypeHeader(reader, node);
      break;
    case "accessor_declaration":
    case "destructor_declaration":
      reader.readBody(node.field("body"), NO_SHAPE);
      break;
    case "variable_declarator":
      readDeclarator(reader, node);
      break;
    case "expression_statement":
      for (const value of node.children) reader.shapeOf(value);
      break;
    case "for_statement":
      readFor(reader, node);
      break;
    case "return_statement":
    case "yield_statement":
      readReturn(reader, node);
      break;
    case "foreach_statement":
      readForeach(reader, node);
      break;
    case "switch_statement":
    case "switch_expression":
      readSwitch(reader, node);
      break;
    case "markup_statement":
      for (const part of node.children) readInMarkup(reader, part);
      break;
    case "ERROR":
      doubtNamesIn(reader, node);
      break;
    case "goto_statement":
      // The switch around it reads its label.
      break;
    case "attribute":
    case "constructor_initializer":
    case "primary_constructor_base_type":
      readCall(reader, node);
      break;
    case "base_list":
      if (argumentsOf(node).length > 0) readCall(reader, node);
      else reader.readChildren(node);
      break;
    default:
      reader.readChildren(node);
  }
}

function readInMarkup(reader: Reader, part: SyntaxNode): void {
  if (isExpression(part) && reader.model.accessOf(part) !== "read") {
    pin(reader.shapeOf(part), reader.siteOf(part), "the markup binds it");
    return;
  }
  const attribute = isExpression(part) ? attributeOf(part) : undefined;
  const parameter = attribute && parameterSetBy(reader.model, attribute, attribute.name);
  if (parameter) reader.pass(part, reader.shapeOfMember(parameter, undefined, NO_BINDINGS, part));
  else reader.read(part);
}

/** Code that does not parse may do anything with the locals and parameters that it names. */
function doubtNamesIn(reader: Reader, error: SyntaxNode): void {
  const words = new Set(error.text.match(/\w+/g));
  const doubt = { site: reader.siteOf(error), text: "code that does not parse names it" };
  for (const { name, site, shape } of reader.graph.slots.values()) {
    if (site.model.file !== reader.model.file || !words.has(name)) continue;
    for (const cell of cellsOf(shape)) cell.doubts.push(doubt);
  }
}

/** What an `async` function's `return` gives, which is the `T` of its `Task<T>`. */
export function resultOfBody(reader: Reader, owner: SyntaxNode, declared: Shape): Shape {
  if (!owner.has("async") || declared.type.definition?.name.includes("Enumera")) return declared;
  const nothing =
    declared.type.kind === "unknown" ? NO_SHAPE : { ...NO_SHAPE, type: reader.model.findType("System.Void") };
  return declared.args[0] ?? nothing;
}

function readAttributes(reader: Reader, declaration: SyntaxNode, shape: Shape): void {
  const attributes = declaration.childrenOf("attribute_list").flatMap((list) => list.childrenOf("attribute"));
  for (const attribute of attributes) {
    const values = argumentsOf(attribute).flatMap((argument) => argument.fields("value"));
    const isDefault = /^DefaultValue(?:Attribute)?$/.test(attribute.name ?? "") && values.length === 1;
    if (isDefault && shape.cell) reader.pass(values[0]!, shape);
    else readCall(reader, attribute);
  }
}

function readParameters(reader: Reader, declaration: SyntaxNode): void {
  const member = memberDeclaredBy(reader.model, declaration);
  parametersOf(declaration).forEach((parameter, index) => {
    const shape = member ? reader.shapeOfMember(member, index, NO_BINDINGS, parameter) : NO_SHAPE;
    readAttributes(reader, parameter, shape);
    if (declaration.kind === "record_declaration") linkToProperties(reader, member?.owner, parameter, shape);
    for (const value of parameter.fields("value")) reader.pass(value, shape);
  });
}

/** A record's parameter must have the type of the property of its name, which may be declared apart or inherited. */
function linkToProperties(
  reader: Reader,
  record: TypeDefinition | undefined,
  parameter: SyntaxNode,
  shape: Shape,
): void {
  const types = record ? [record.type, ...supertypesOf(record.type)] : [];
  const classes = types.flatMap(({ definition }) => (definition && definition.kind !== "interface" ? definition : []));
  for (const property of classes.flatMap((each) => each.members(parameter.name ?? ""))) {
    reader.shapes.link(shape, reader.shapeOfMember(property, undefined, NO_BINDINGS, parameter), parameter);
  }
}

function readTypeHeader(reader: Reader, declaration: SyntaxNode): void {
  readAttributes(reader, declaration, NO_SHAPE);
  readParameters(reader, declaration);
  for (const list of declaration.childrenOf("base_list")) reader.read(list);
}

function readMember(reader: Reader, declaration: SyntaxNode): void {
  const member = memberDeclaredBy(reader.model, declaration);
  const shape = member ? reader.shapeOfMember(member, undefined, NO_BINDINGS, declaration) : NO_SHAPE;
  readAttributes(reader, declaration, shape);
  readParameters(reader, declaration);
  for (const initializer of declaration.childrenOf("constructor_initializer")) reader.read(initializer);

  // `field` and `value` are declared by the property and its accessor.
  reader.variables.set(declaration.start, shape);
  for (const accessor of declaration.field("accessors")?.children ?? []) {
    reader.variables.set(accessor.start, shape);
    readAttributes(reader, accessor, NO_SHAPE);
    reader.readBody(accessor.field("body"), accessor.has("get") ? shape : NO_SHAPE);
  }
  reader.readBody(declaration.field("body") ?? declaration.field("value"), resultOfBody(reader, declaration, shape));
}

function readDeclarator(reader: Reader, declarator: SyntaxNode): void {
  const value = declarator.field("value");
  const name = declarator.field("name");
  const pattern = declarator.child("tuple_pattern");
  if (pattern && value) {
    deconstruct(reader, pattern, reader.shapeOf(value));
    return;
  }
  const isField = headerOf(declarator).kind.endsWith("field_declaration");
  const member = isField ? memberDeclaredBy(reader.model, declarator) : undefined;
  let shape = member ? reader.shapeOfMember(member, undefined, NO_BINDINGS, declarator) : NO_SHAPE;
  if (!isField && name) shape = declareVariable(reader, name, declarator.parent?.field("type"));
  if (shape.cell && headerOf(declarator).has("const")) shape.cell.rejectsNullable = true;
  if (value) reader.pass(value, shape);
}

function readFor(reader: Reader, loop: SyntaxNode): void {
  for (const part of loop.children) {
    if (isExpression(part) && part.role !== "condition") reader.shapeOf(part);
    else reader.read(part);
  }
}

function readReturn(reader: Reader, statement: SyntaxNode): void {
  const value = statement.field("value");
  if (!value) return;
  const { returned } = reader;
  reader.pass(value, statement.kind === "yield_statement" ? (returned.args[0] ?? NO_SHAPE) : returned);
}

function readForeach(reader: Reader, loop: SyntaxNode): void {
  const variable = loop.field("left");
  const collection = loop.field("right");
  if (!variable || !collection) return;
  const source = reader.shapeOf(collection);
  const element = reader.shapes.elementOf(source, collection);
  if (!element) reader.connect(source, NO_SHAPE, collection);
  const type = loop.field("type");
  if (variable.kind === "identifier") {
    const declared = declareVariable(reader, variable, type);
    if (element?.cell && declared.cell) linkElements(reader, element, declared, collection);
    else reader.shapes.link(element ?? NO_SHAPE, declared, variable);
  } else {
    deconstruct(reader, variable, element ?? NO_SHAPE);
    if (!element) pin(source, reader.siteOf(loop), "its elements cannot be told");
  }
  for (const body of loop.fields("body")) reader.read(body);
}

/** A loop only reads its collection, so it may as well run over converted elements. */
function linkElements(reader: Reader, element: Shape, variable: Shape, collection: SyntaxNode): void {
  const sequence = reader.model.findType("System.Collections.Generic.IEnumerable`1").withArgs([element.type]);
  const isPlain =
    !collection.parent?.has("await") && !/Span$/.test(reader.model.typeOf(collection).definition?.name ?? "");
  if (!isPlain) {
    reader.shapes.link(element, variable, collection);
    return;
  }
  const site = reader.siteOf(collection);
  reader.graph.addFlow({ from: element.cell!, to: variable.cell!, site, sequence, isReadOnly: true });
}
