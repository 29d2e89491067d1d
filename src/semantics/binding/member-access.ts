import type { SyntaxNode } from "../../syntax/node.js";
import { findMember } from "../lookup/members.js";
import { DYNAMIC, type Type } from "../types.js";
import type { Binder } from "./binder.js";
import { extensionProperty } from "./extensions.js";
import { type Meaning, type MethodGroup, type Receiver, UNRESOLVED, type Value, valueOf } from "./meaning.js";
import { meaningOf, namedElement, queryFor, resolveTypeArguments } from "./names.js";
import { agreedReturnType } from "./overloads.js";

const NONE: readonly never[] = [];

/** Binds `a.B`, `a?.B` or `a->B`, where `a` is a namespace, a type or a value. */
export function bindMemberAccess(binder: Binder, node: SyntaxNode): Meaning {
  const [left] = node.children;
  const simpleName = node.field("name");
  if (!left || !simpleName) return UNRESOLVED;
  const query = queryFor(simpleName, node);
  const qualifier = binder.bind(left);
  if (qualifier.kind === "methods") return UNRESOLVED;
  const typeArguments = resolveTypeArguments(binder, simpleName);
  if (qualifier.kind === "namespace") {
    const namespace = binder.compilation.namespace(qualifier.name);
    return meaningOf(binder, namespace.find(query.name, query.arity, binder.scopes.view.path), typeArguments);
  }

  const type = accessedType(qualifier.type, node.operator);
  if (type.kind === "unknown" || type.kind === "none") return UNRESOLVED;
  if (type.kind === "dynamic") return valueOf(DYNAMIC);
  if (query.mode === "value" || type.kind === "anonymous") {
    const element = namedElement(type, query.name);
    if (element) return element;
  }

  const receiver: Receiver = {
    type,
    isValue: qualifier.kind === "value",
    isType: qualifier.kind === "type" || qualifier.isAlsoType === true,
    node: left,
  };
  const { found, doubts } = findMember(type, query, binder.placeAt(node.start));
  if (found) return meaningOf(binder, found, typeArguments, receiver);

  // The type has no such member, so the name can only be that of an extension member.
  const isIncomplete = doubts.includes("base");
  const group: MethodGroup = {
    kind: "methods",
    name: query.name,
    candidates: NONE,
    isIncomplete,
    typeArguments,
    receiver,
  };
  return query.mode === "invoked" ? group : bindExtensionProperty(binder, group, node.start);
}

/** The type that a member is looked up in, given the type of what stands before the operator. */
function accessedType(qualifier: Type, operator: string | undefined): Type {
  if (operator === "?.") return qualifier.withoutNull;
  if (operator === "->") return qualifier.arg(0);
  return qualifier;
}

function bindExtensionProperty(binder: Binder, group: MethodGroup, offset: number): Value {
  if (group.isIncomplete) return UNRESOLVED;
  const properties = extensionProperty(binder, group, offset);
  const [first] = properties;
  return first ? { kind: "value", type: agreedReturnType(properties), symbol: first.member } : UNRESOLVED;
}

/** The method group for a call that the compiler generates, such as that of `GetEnumerator` or `Deconstruct`. */
export function instanceMethods(binder: Binder, type: Type, name: string, node: SyntaxNode): MethodGroup {
  const { found, doubts } = findMember(type, { name, arity: 0, mode: "invoked" }, binder.placeAt(node.start));
  const candidates = found?.kind === "members" ? found.members : NONE;
  const isIncomplete =
    type.kind === "unknown" || doubts.includes("base") || (found?.kind === "members" && found.isIncomplete);
  return {
    kind: "methods",
    name,
    candidates,
    isIncomplete,
    typeArguments: NONE,
    receiver: { type, isValue: true, isType: false, node },
  };
}
