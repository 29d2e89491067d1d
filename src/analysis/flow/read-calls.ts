// Reads calls, with the type arguments that they are given or infer.
import { setsProperty } from "../../semantics/binding/calls.js";
import { instanceMember } from "../../semantics/binding/names.js";
import type { Call } from "../../semantics/questions/calls.js";
import { accessOf } from "../../semantics/questions/uses.js";
import type { Member } from "../../semantics/symbols.js";
import type { Type } from "../../semantics/types.js";
import { argumentsOf, callParts } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Shape } from "./graph.js";
import { givesDefault, ignoresTypeArgument, isSerialization, revealsValues } from "./library.js";
import { known } from "./read-expressions.js";
import { readSpecialCall } from "./read-special-calls.js";
import type { Reader } from "./reader.js";
import { bindingsOf, cellsOf, NO_SHAPE, pin, withoutNullable } from "./shapes.js";

/** What the type parameters of a member's type stand for, given the shape of the value that it is used on. */
export function bindingsFor(
  reader: Reader,
  member: Member,
  receiver: SyntaxNode | undefined,
  shape: Shape,
  at = receiver,
): Map<Type, Shape> {
  if (!at || !member.owner) return new Map();
  if (shape.cell) {
    if (receiver) reader.connect(shape, NO_SHAPE, receiver);
    return new Map();
  }
  const site = reader.siteOf(at);
  if (member.name === "ToString") reader.notePrinting(shape, at);
  if (revealsValues(member)) pin(shape, site, `${member.name} depends on the type of its values`);
  if (member.owner.typeParameters.length === 0) {
    // Members such as `Array.GetValue` hand the values out as objects.
    const isHarmless = member.kind === "property" || member.owner.namespace === "System.Threading.Tasks";
    if (!isHarmless) pin(shape, site, `${member.name} sees its values as objects`);
    return new Map();
  }
  const owner = member.owner.type;
  const view = reader.shapes.viewAs(shape, owner, at) ?? reader.shapes.viewAs(withoutNullable(shape), owner, at);
  if (!view) pin(shape, site, `${member.name} cannot be followed`);
  const parameters = member.owner.typeParameters;
  return new Map(view ? parameters.map((parameter, index) => [parameter, view.args[index] ?? NO_SHAPE]) : []);
}

function receiverOf(node: SyntaxNode): SyntaxNode | undefined {
  if (node.kind === "element_access_expression") return node.field("expression");
  return node.kind === "invocation_expression" ? callParts(node)?.receiver : undefined;
}

/** Reads an invocation, element access, creation, attribute or constructor initializer. `created` is its receiver. */
export function readCall(reader: Reader, node: SyntaxNode, created?: Shape): Shape | undefined {
  const special = node.kind === "invocation_expression" ? readSpecialCall(reader, node) : undefined;
  if (special) return special.result;
  if (node.kind === "attribute") readNamedArguments(reader, node);
  const candidates = reader.model.candidatesOf(node);
  const [call] = candidates;
  if (!call || candidates.length > 1) {
    readUnboundCall(reader, node, candidates, created);
    return undefined;
  }

  const { method } = call;
  const isDelegate = method.owner?.kind === "delegate" && callParts(node)?.name !== "Invoke";
  const receiver = isDelegate ? node.field("function") : receiverOf(node);
  const isExtended = call.arguments.some(({ value }) => value === receiver);
  const owner = created ?? (receiver && !isExtended ? reader.shapeOf(receiver) : NO_SHAPE);
  const bindings =
    method.name === ".ctor"
      ? bindingsOf(owner)
      : bindingsFor(reader, method, receiver, owner, receiver ?? (created && node));
  bindTypeArguments(reader, node, call, bindings);
  passArguments(reader, node, call, bindings);
  if (method.name === ".ctor") return undefined;

  const result = reader.shapeOfMember(method, undefined, bindings, node);
  if (givesDefault(method)) markDefaulted(method.name === "DefaultIfEmpty" ? result.args[0] : result);
  return known(reader, node, withElementNames(result, reader.model.typeOf(node)));
}

/** The names of a tuple's elements are those that the compiler inferred for the call. */
function withElementNames(shape: Shape, type: Type): Shape {
  return shape.type.isTuple && type.isTuple ? { ...shape, type } : shape;
}

function markDefaulted(shape: Shape | undefined): void {
  if (!shape || !(shape.cell || shape.type.isValueType)) return;
  for (const cell of cellsOf(shape)) cell.isDefaulted = true;
}

function bindTypeArguments(reader: Reader, node: SyntaxNode, call: Call, bindings: Map<Type, Shape>): void {
  const { shapes } = reader;
  const written = callParts(node)?.typeArguments ?? [];
  call.method.typeParameters.forEach((parameter, index) => {
    const type = call.typeArguments[index] ?? NO_SHAPE.type;
    const syntax = written[index];
    if (!ignoresTypeArgument(call.method, index)) bindings.set(parameter, shapes.foreign(type, node));
    else bindings.set(parameter, syntax ? shapes.written(syntax, type) : shapes.inferred(type, node, `T${index}`));
  });
}

function passArguments(reader: Reader, node: SyntaxNode, call: Call, bindings: Map<Type, Shape>): void {
  const { method } = call;
  for (const { value, parameter, type } of call.arguments) {
    const declared = reader.shapeOfMember(method, method.parameters.indexOf(parameter), bindings, node);
    const isElement = type.args.length === 0 || declared.args[0]?.type.equals(type) === true;
    const isExpanded = parameter.isParams && isElement && type.kind !== "unknown";
    const target = isExpanded ? (declared.args[0] ?? NO_SHAPE) : declared;
    if (target.cell && value.role === "expression" && node.text.includes("?.")) {
      pin(target, reader.siteOf(node), "it is called after ?.");
    }
    if (parameter.passing === "ref" || parameter.passing === "out" || value.parent?.has("in")) {
      passByReference(reader, node, value, target);
    } else if (isSerialization(method) && parameter.name === "value") {
      passToSerializer(reader, value);
    } else {
      const onlyReads = target.type.definition?.name === "IEnumerable" || method.owner?.fullName === "System.String";
      const isReadOnly = onlyReads && !method.declaration;
      // A generic method that is not followed may print what it gets.
      const isOpaque =
        parameter.type.kind === "parameter" && !ignoresTypeArgument(method, 0) && method.typeParameters.length > 0;
      if (isOpaque) reader.notePrinting(target, value);
      reader.pass(value, target, { isReadOnly });
    }
  }
}

/** Whether code goes on with the default value that a call such as `TryGetValue` gives when it finds nothing. */
function mayReadAfterFailure(call: SyntaxNode, variable: SyntaxNode): boolean {
  const isNegated = call.parent?.kind === "prefix_unary_expression";
  const test = isNegated ? call.parent : call;
  if (/^(?:expression_statement|variable_declarator|assignment_expression)$/.test(test.parent?.kind ?? "")) return true;
  const onFailure =
    test.role === "condition" ? test.parent!.field(isNegated ? "consequence" : "alternative") : undefined;
  const name = variable.field("name")?.text ?? variable.text;
  const first = [...(onFailure?.descendants("identifier") ?? [])].find(({ text }) => text === name);
  return first !== undefined && accessOf(first) === "read";
}

function passByReference(reader: Reader, call: SyntaxNode, value: SyntaxNode, parameter: Shape): void {
  if (/^(?:var\s+)?_$/.test(value.text)) return;
  reader.shapes.link(parameter, reader.shapeOf(value), value);
  if (callParts(call)?.name.startsWith("Try") && mayReadAfterFailure(call, value)) markDefaulted(parameter);
}

/** Texts in a collection keep their form by the enum's attributes. A number's would be its name if it were a key. */
function passToSerializer(reader: Reader, value: SyntaxNode): void {
  const shape = reader.shapeOf(value);
  if (shape.cell) reader.connect(shape, NO_SHAPE, value);
  else if (!reader.graph.isText || reader.graph.enumName) pin(shape, reader.siteOf(value), "it is serialized");
  else for (const cell of cellsOf(shape)) cell.isSerialized = true;
}

/** The `Name = value` of an attribute. */
function readNamedArguments(reader: Reader, attribute: SyntaxNode): void {
  const { binder } = reader.model;
  for (const argument of argumentsOf(attribute).filter(setsProperty)) {
    const { symbol } = instanceMember(binder, binder.attributeType(attribute), argument.name ?? "", argument.start);
    const isMember = symbol !== undefined && "owner" in symbol;
    const shape = isMember ? reader.shapeOfMember(symbol, undefined, new Map(), argument) : NO_SHAPE;
    reader.pass(argument.field("value")!, shape);
  }
}

/** With the same types for all arguments as before, the call binds as before, as long as no candidate changes. */
function readUnboundCall(reader: Reader, node: SyntaxNode, candidates: readonly Call[], created?: Shape): void {
  const site = reader.siteOf(node);
  const reason = "a call that cannot be resolved may use it";
  for (const { method } of candidates.filter((candidate) => candidate.method.declaration)) {
    for (const index of [undefined, ...method.parameters.keys()]) {
      pin(reader.shapeOfMember(method, index, new Map(), node), site, reason);
    }
  }
  const args = argumentsOf(node).filter((argument) => !setsProperty(argument));
  if (created && args.length > 0) pin(created, site, reason);
  const receiver = receiverOf(node) ?? node.field("function");
  if (receiver) {
    const shape = reader.shapeOf(receiver);
    if (shape.cell) reader.connect(shape, NO_SHAPE, receiver);
    else if (candidates.length > 0 && candidates.every(({ method }) => isQueryOperator(method))) {
      reader.connect(shape, NO_SHAPE, receiver, { isReadOnly: true });
    } else pin(shape, site, reason);
  }
  for (const argument of args) {
    const value = argument.field("value");
    if (!value) continue;
    if (argument.has("ref") || argument.has("out") || argument.has("in")) pin(reader.shapeOf(value), site, reason);
    else reader.escape(value);
  }
}

function isQueryOperator({ owner }: Member): boolean {
  return owner?.fullName === "System.Linq.Enumerable";
}
