import type { SyntaxNode } from "../../syntax/node.js";
import { type Found, type NameQuery, type NameResult, typeOfFound } from "../lookup/found.js";
import { findLocal } from "../lookup/locals.js";
import { findMember } from "../lookup/members.js";
import type { Variable } from "../symbols.js";
import { agreedType, DYNAMIC, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { extensionProperty } from "./extensions.js";
import { type Meaning, type MethodGroup, UNRESOLVED, type Value, valueOf } from "./meaning.js";
import { construct, resolveTypeOrNamespace, typeArgumentsOf, typeScopeAt } from "./type-syntax.js";

const NONE: readonly never[] = [];
/** In other fields a name may stand for a type or a member, though a variable of that name is in scope. */
const PLAIN_ROLES = new Set<string | undefined>(["value", "left", "right"]);

/** `use` is the whole expression that the simple name ends. */
function queryFor(simpleName: SyntaxNode, use: SyntaxNode): NameQuery {
  const isInvoked = use.role === "function" && use.parent?.kind === "invocation_expression";
  return {
    name: simpleName.name ?? "",
    arity: typeArgumentsOf(simpleName).arity,
    mode: isInvoked ? "invoked" : "value",
  };
}

function typeArguments(binder: Binder, simpleName: SyntaxNode): readonly Type[] {
  return simpleName.kind === "generic_name"
    ? typeArgumentsOf(simpleName).nodes.map((arg) => binder.resolveType(arg))
    : NONE;
}

export function meaningOf(
  binder: Binder,
  found: Found | undefined,
  args: readonly Type[] = NONE,
  receiver?: MethodGroup["receiver"],
): Meaning {
  switch (found?.kind) {
    case "variable":
      return { kind: "value", type: binder.typeOfVariable(found.variable), symbol: found.variable };
    case "members": {
      const [first] = found.members;
      if (first.member.kind !== "method") return { kind: "value", type: typeOfFound(first), symbol: first.member };
      return {
        kind: "methods",
        name: first.member.name,
        candidates: found.members,
        isIncomplete: found.isIncomplete,
        typeArguments: args,
        receiver,
      };
    }
    case "type":
      return found.type.kind === "unknown" ? UNRESOLVED : { kind: "type", type: construct(found.type, args) };
    case "namespace":
      return found;
    default:
      return UNRESOLVED;
  }
}

export function bindSimpleName(binder: Binder, node: SyntaxNode): Meaning {
  const query = queryFor(node, node);
  const { found, doubts } = typeAfterIs(binder, node, query) ?? binder.lookup(query, node.start);
  const isQualifier = node.role === "expression" && node.parent?.kind === "member_access_expression";
  const bare = meaningOf(binder, found, typeArguments(binder, node));
  const meaning = isQualifier && bare.kind === "value" ? asQualifier(binder, node, bare) : bare;
  // A base that we cannot see may declare the name. Only a type before a dot is trusted, as the name after it must match too.
  const isTrusted = !doubts.includes("base") || (isQualifier && meaning.kind !== "value") || isObjectMethod(found);
  return isTrusted ? meaning : UNRESOLVED;
}

/** The local or parameter that a lone name stands for. Binding it would also infer its type, which may take a long chain of calls. */
export function variableNamedBy(binder: Binder, node: SyntaxNode): Variable | undefined {
  const isLoneValue =
    node.kind === "identifier" &&
    PLAIN_ROLES.has(node.role) &&
    node.parent?.kind !== "constant_pattern" &&
    node.parent?.kind !== "assignment_expression";
  if (!isLoneValue) return undefined;
  const { declaration } = binder.placeAt(node.start);
  const local =
    declaration?.outline?.kind === "member" ? findLocal(declaration, node.name ?? "", node.start, false) : undefined;
  return local && "name" in local ? local : undefined;
}

/** Directly after `is`, a name means a type if it can. */
function typeAfterIs(binder: Binder, node: SyntaxNode, query: NameQuery): NameResult | undefined {
  const followsIs = node.parent?.kind === "constant_pattern" && node.parent.parent?.kind === "is_pattern_expression";
  const result = followsIs ? binder.lookup({ ...query, mode: "type" }, node.start) : undefined;
  return result?.found?.kind === "type" ? result : undefined;
}

function asQualifier(binder: Binder, node: SyntaxNode, meaning: Value): Meaning {
  if (!isNamedLikeItsType(binder, node.name ?? "", meaning.type, node.start)) return meaning;
  const memberName = node.parent?.field("name");
  const member =
    memberName &&
    node.parent &&
    findMember(meaning.type, queryFor(memberName, node.parent), binder.placeAt(node.start)).found;
  const isStatic =
    member?.kind === "type" || (member?.kind === "members" && member.members.every((each) => each.member.isStatic));
  return isStatic ? { kind: "type", type: meaning.type } : { ...meaning, isAlsoType: true };
}

const isObjectMethod = (found: Found | undefined): boolean =>
  found?.kind === "members" && found.members[0].container?.is("System.Object") === true;

/** The rule that lets `Color.Red` mean the type's member where `Color` is also a property of that type. */
export function isNamedLikeItsType(binder: Binder, name: string, type: Type, offset: number): boolean {
  if (!type.definition || type.args.length > (type.definition.container?.typeParameters.length ?? 0)) return false;
  if (type.definition.name !== name && !binder.placeAt(offset).namespace.alias(name)) return false;
  const { found } = binder.lookup({ name, arity: 0, mode: "type" }, offset);
  return found?.kind === "type" && found.type.equals(type);
}

export function bindAliasQualified(binder: Binder, node: SyntaxNode): Meaning {
  return meaningOf(binder, resolveTypeOrNamespace(typeScopeAt(binder, node.start), node));
}

function tupleElement(type: Type, name: string): Value | undefined {
  const index = type.names?.indexOf(name) ?? -1;
  return index < 0 ? undefined : valueOf(type.arg(index));
}

/** A field or property of a value of some type, as initializers and patterns name it. */
export function instanceMember(binder: Binder, type: Type, name: string, offset: number): Value {
  if (type.kind === "dynamic" || type.kind === "unknown") return valueOf(type);
  const meaning =
    tupleElement(type, name) ??
    meaningOf(binder, findMember(type, { name, arity: 0, mode: "value" }, binder.placeAt(offset)).found);
  return meaning.kind === "value" ? meaning : UNRESOLVED;
}

/** The methods of this name that a value of some type has, for calls that the language makes by itself. */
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

export function bindMemberAccess(binder: Binder, node: SyntaxNode): Meaning {
  const [left, simpleName] = [node.children[0], node.field("name")];
  if (!left || !simpleName) return UNRESOLVED;
  const query = queryFor(simpleName, node);
  const qualifier = binder.bind(left);
  if (qualifier.kind === "methods") return UNRESOLVED;
  const args = typeArguments(binder, simpleName);
  if (qualifier.kind === "namespace") {
    return meaningOf(
      binder,
      binder.compilation.namespace(qualifier.name).find(query.name, query.arity, binder.scopes.view.path),
      args,
    );
  }
  const type =
    node.operator === "?."
      ? qualifier.type.withoutNull
      : node.operator === "->"
        ? qualifier.type.arg(0)
        : qualifier.type;
  if (type.kind === "unknown" || type.kind === "none") return UNRESOLVED;
  if (type.kind === "dynamic") return valueOf(DYNAMIC);
  const element = query.mode === "value" || type.kind === "anonymous" ? tupleElement(type, query.name) : undefined;
  if (element) return element;
  const receiver = {
    type,
    isValue: qualifier.kind === "value",
    isType: qualifier.kind === "type" || qualifier.isAlsoType === true,
    node: left,
  };
  const { found, doubts } = findMember(type, query, binder.placeAt(node.start));
  if (found) return meaningOf(binder, found, args, receiver);
  const group: MethodGroup = {
    kind: "methods",
    name: query.name,
    candidates: NONE,
    isIncomplete: doubts.includes("base"),
    typeArguments: args,
    receiver,
  };
  if (query.mode === "invoked") return group;
  const properties = group.isIncomplete ? NONE : extensionProperty(binder, group, node.start);
  return properties.length > 0
    ? { kind: "value", type: agreedType(properties.map(({ returnType }) => returnType)), symbol: properties[0]?.member }
    : valueOf(UNKNOWN);
}
