import { argumentsOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { viewOf } from "../../syntax/view.js";
import { passingOf } from "../declared/modifiers.js";
import { findMember } from "../lookup/members.js";
import { agreedType, DYNAMIC, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { resolveMethodGroup } from "./extensions.js";
import { Verdict } from "./meaning.js";
import { instanceMethods } from "./names.js";
import { type Argument, type Candidate, resolveOverloads } from "./overloads.js";

const NONE: readonly never[] = [];

/** Whether an attribute's argument sets a property, as in `Order = 1`. */
export function setsProperty(argument: SyntaxNode): boolean {
  const name = argument.kind === "attribute_argument" ? argument.field("name") : undefined;
  if (!name) return false;
  const { code } = viewOf(argument);
  return code.text[code.skipSpace(name.end)] === "=";
}

export function asArgument(binder: Binder, node: SyntaxNode): Argument {
  return { node, type: binder.typeOf(node), passing: "value" };
}

export function boundArguments(binder: Binder, call: SyntaxNode): Argument[] {
  return argumentsOf(call).flatMap((argument) => {
    const node = argument.field("value");
    if (!node || setsProperty(argument)) return NONE;
    return {
      node,
      type: binder.typeOf(node),
      name: argument.field("name")?.name,
      passing: argument.ownTokens.length > 0 ? passingOf(argument) : "value",
    };
  });
}

function resolveAmong(
  binder: Binder,
  type: Type,
  name: string,
  args: readonly Argument[],
  offset: number,
): Candidate[] {
  const { found } = findMember(type, { name, arity: 0, mode: "value" }, binder.placeAt(offset));
  if (found?.kind !== "members") return [];
  const candidates = resolveOverloads(binder, found.members, args, NONE);
  return found.isIncomplete && !candidates.some(({ verdict }) => verdict === Verdict.yes) ? [] : candidates;
}

/** The type that an object creation makes. */
export function createdType(binder: Binder, creation: SyntaxNode): Type {
  return creation.kind === "implicit_object_creation_expression"
    ? binder.targetTypeOf(creation).withoutNull
    : binder.resolveType(creation.field("type"));
}

/** The type of the object that an initializer fills. */
export function initializedType(binder: Binder, initializer: SyntaxNode): Type {
  const { parent } = initializer;
  if (parent?.kind.endsWith("object_creation_expression")) return createdType(binder, parent);
  if (parent?.kind === "assignment_expression") return binder.typeOf(parent.field("left"));
  if (parent?.kind === "initializer_expression")
    return initializedType(binder, parent).kind === "array" ? initializedType(binder, parent) : UNKNOWN;
  return parent?.kind.endsWith("array_creation_expression") ? binder.typeOf(parent) : binder.targetTypeOf(initializer);
}

function constructedType(binder: Binder, node: SyntaxNode): Type {
  const own = binder.placeAt(node.start).type;
  switch (node.kind) {
    case "attribute":
      return binder.attributeType(node);
    case "constructor_initializer":
      return (/^:\s*this\b/.test(viewOf(node).masked.slice(node.start, node.end)) ? own?.type : own?.base()) ?? UNKNOWN;
    case "base_list":
    case "primary_constructor_base_type":
      return own?.base() ?? UNKNOWN;
    default:
      return createdType(binder, node);
  }
}

/** `args` stands in for the arguments as written. */
export function resolveCall(binder: Binder, node: SyntaxNode, args?: readonly Argument[]): Candidate[] {
  const [target] = node.children;
  const bound = (): readonly Argument[] => args ?? boundArguments(binder, node);
  const among = (type: Type, name: string): Candidate[] =>
    type.kind === "unknown" ? [] : resolveAmong(binder, type, name, bound(), node.start);
  switch (node.kind) {
    case "invocation_expression": {
      const callee = target && binder.bind(target);
      if (callee?.kind === "methods") return resolveMethodGroup(binder, callee, bound(), node.start);
      return callee?.kind === "value" && callee.type.definition?.kind === "delegate"
        ? among(callee.type, "Invoke")
        : [];
    }
    case "element_access_expression":
      return among(node.operator === "?[" ? binder.typeOf(target).withoutNull : binder.typeOf(target), "this[]");
    case "element_binding_expression":
      return node.parent?.parent ? among(initializedType(binder, node.parent.parent), "this[]") : [];
    default:
      return among(constructedType(binder, node), ".ctor");
  }
}

/** The `Add` methods that an element of a collection initializer may go to. */
export function resolveAdd(
  binder: Binder,
  collection: Type,
  values: readonly SyntaxNode[],
  at: SyntaxNode,
): Candidate[] {
  return resolveMethodGroup(
    binder,
    instanceMethods(binder, collection, "Add", at),
    values.map((value) => asArgument(binder, value)),
    at.start,
  );
}

/** What a call gives. With a dynamic argument it is bound at run time. */
export function resultOf(candidates: readonly Candidate[]): Type {
  if (candidates[0]?.args.some(({ type }) => type.kind === "dynamic")) return DYNAMIC;
  return agreedType(candidates.map(({ returnType }) => returnType));
}

/** The type that an argument's expression is converted to, if all candidates agree. */
export function parameterTypeFor(candidates: readonly Candidate[], value: SyntaxNode): Type {
  return agreedType(
    candidates.map(
      ({ args, parameterTypes }) => parameterTypes[args.findIndex(({ node }) => node === value)] ?? UNKNOWN,
    ),
  );
}
