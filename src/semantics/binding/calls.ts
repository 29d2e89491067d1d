import { argumentsOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { viewOf } from "../../syntax/view.js";
import { passingOf } from "../declared/modifiers.js";
import { findMember } from "../lookup/members.js";
import type { Member } from "../symbols.js";
import { tracked } from "../tracking.js";
import { agreedType, DYNAMIC, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { mayBeExtended, resolveMethodGroup } from "./extensions.js";
import { createdType, initializedType, isObjectCreation } from "./initializers.js";
import { instanceMethods } from "./member-access.js";
import { agreedReturnType, type Argument, type Candidate, hasApplicable, resolveOverloads } from "./overloads.js";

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

/** The arguments of a call, with their types. An attribute's property assignments are left out. */
export function boundArguments(binder: Binder, call: SyntaxNode): Argument[] {
  const args: Argument[] = [];
  for (const argument of argumentsOf(call)) {
    const node = argument.field("value");
    if (!node || setsProperty(argument)) continue;
    args.push({
      node,
      type: binder.typeOf(node),
      name: argument.field("name")?.name,
      passing: argument.ownTokens.length > 0 ? passingOf(argument) : "value",
    });
  }
  return args;
}

/** The type whose constructor a node calls. */
function constructedType(binder: Binder, node: SyntaxNode): Type {
  const containingType = binder.placeAt(node.start).type;
  switch (node.kind) {
    case "attribute":
      return binder.attributeType(node);
    case "constructor_initializer": {
      const callsThis = /^:\s*this\b/.test(viewOf(node).masked.slice(node.start, node.end));
      return (callsThis ? containingType?.type : containingType?.base()) ?? UNKNOWN;
    }
    case "base_list":
    case "primary_constructor_base_type":
      return containingType?.base() ?? UNKNOWN;
    default:
      return createdType(binder, node);
  }
}

/** The candidates of a call, creation or element access. Pass `args` to ask what other arguments would bind to. */
export function resolveCall(binder: Binder, node: SyntaxNode, args?: readonly Argument[]): Candidate[] {
  function resolveMember(type: Type, name: string): Candidate[] {
    if (type.kind === "unknown") return [];
    const given = args ?? boundArguments(binder, node);
    const { found } = findMember(type, { name, arity: 0, mode: "value" }, binder.placeAt(node.start));
    if (found?.kind !== "members") return [];
    const candidates = resolveOverloads(binder, found.members, given, NONE);
    return found.isIncomplete && !hasApplicable(candidates) ? [] : candidates;
  }

  const [target] = node.children;
  switch (node.kind) {
    case "invocation_expression": {
      const callee = target && binder.bind(target);
      if (callee?.kind === "methods") {
        return resolveMethodGroup(binder, callee, args ?? boundArguments(binder, node), node.start);
      }
      const isDelegate = callee?.kind === "value" && callee.type.definition?.kind === "delegate";
      return isDelegate ? resolveMember(callee.type, "Invoke") : [];
    }
    case "element_access_expression": {
      const receiver = binder.typeOf(target);
      return resolveMember(node.operator === "?[" ? receiver.withoutNull : receiver, "this[]");
    }
    case "element_binding_expression": {
      const initializer = node.parent?.parent;
      return initializer ? resolveMember(initializedType(binder, initializer), "this[]") : [];
    }
    default:
      return resolveMember(constructedType(binder, node), ".ctor");
  }
}

/** Every method that a call or creation could bind to, whatever its arguments. Undefined where they are not all known. */
export function overloadsAt(binder: Binder, node: SyntaxNode): Member[] | undefined {
  if (isObjectCreation(node)) {
    const query = { name: ".ctor", arity: 0, mode: "value" } as const;
    const { found } = findMember(createdType(binder, node), query, binder.placeAt(node.start));
    return found?.kind === "members" ? found.members.map(({ member }) => member) : undefined;
  }
  const [target] = node.children;
  const callee = target && node.kind === "invocation_expression" ? binder.bind(target) : undefined;
  if (callee?.kind !== "methods" || callee.isIncomplete) return undefined;
  // An extension in another `#if` branch cannot displace a method that applies, so it calls for no further reading.
  const isExtended = tracked(() => mayBeExtended(binder, callee, node.start)).value;
  return isExtended ? undefined : callee.candidates.map(({ member }) => member);
}

/** The `Add` methods that an element of a collection initializer may be passed to. */
export function resolveAdd(
  binder: Binder,
  collection: Type,
  values: readonly SyntaxNode[],
  at: SyntaxNode,
): Candidate[] {
  const group = instanceMethods(binder, collection, "Add", at);
  const args = values.map((value) => asArgument(binder, value));
  return resolveMethodGroup(binder, group, args, at.start);
}

/** The type of a call. With a dynamic argument the call is bound at run time, so its result is dynamic too. */
export function resultOf(candidates: readonly Candidate[]): Type {
  if (candidates[0]?.args.some(({ type }) => type.kind === "dynamic")) return DYNAMIC;
  return agreedReturnType(candidates);
}

/** The type that an argument's expression is converted to, if all candidates agree. */
export function parameterTypeFor(candidates: readonly Candidate[], value: SyntaxNode): Type {
  const types = candidates.map(({ args, parameterTypes }) => {
    const index = args.findIndex(({ node }) => node === value);
    return parameterTypes[index] ?? UNKNOWN;
  });
  return agreedType(types);
}
