import type { FieldName } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { ELEMENTS_BEFORE_REST, elementTypesOf, indexOfItem } from "../imported/tuples.js";
import { type Found, type NameQuery, type NameResult, typeOfFound } from "../lookup/found.js";
import { findLocal } from "../lookup/locals.js";
import { findMember } from "../lookup/members.js";
import type { Variable } from "../symbols.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { type Meaning, type Receiver, UNRESOLVED, type Value, valueOf } from "./meaning.js";
import { construct, resolveTypeOrNamespace, typeArgumentsOf, typeScopeAt } from "./type-syntax.js";

const NONE: readonly never[] = [];

/** The fields in which a name means a variable if one is in scope. In others it may still mean a type or a member. */
const VALUE_ROLES = new Set<FieldName | undefined>(["value", "left", "right"]);

/** What to look up for a simple name. `use` is the name itself, or the member access that ends with it. */
export function queryFor(simpleName: SyntaxNode, use: SyntaxNode): NameQuery {
  const isInvoked = use.role === "function" && use.parent?.kind === "invocation_expression";
  return {
    name: simpleName.name ?? "",
    arity: typeArgumentsOf(simpleName).arity,
    mode: isInvoked ? "invoked" : "value",
  };
}

export function resolveTypeArguments(binder: Binder, simpleName: SyntaxNode): readonly Type[] {
  if (simpleName.kind !== "generic_name") return NONE;
  return typeArgumentsOf(simpleName).nodes.map((arg) => binder.resolveType(arg));
}

/** Turns the result of a lookup into the meaning of the name. `args` are the type arguments written after the name. */
export function meaningOf(
  binder: Binder,
  found: Found | undefined,
  args: readonly Type[] = NONE,
  receiver?: Receiver,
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
  const bare = meaningOf(binder, found, resolveTypeArguments(binder, node));
  const meaning = isQualifier && bare.kind === "value" ? asQualifier(binder, node, bare) : bare;
  // An unresolved base type may declare the same name and hide what was found. A type or namespace before a dot is
  // trusted all the same, because the name after the dot has to match too.
  const isTrusted = !doubts.includes("base") || (isQualifier && meaning.kind !== "value") || isObjectMethod(found);
  return isTrusted ? meaning : UNRESOLVED;
}

/** The local or parameter that a name stands for. Cheaper than binding the name, which would also infer its type. */
export function variableNamedBy(binder: Binder, node: SyntaxNode): Variable | undefined {
  if (node.kind !== "identifier" || !VALUE_ROLES.has(node.role)) return undefined;
  // A pattern may name a type, and an assignment in an object initializer names a member.
  if (node.parent?.kind === "constant_pattern" || node.parent?.kind === "assignment_expression") return undefined;
  const { declaration } = binder.placeAt(node.start);
  if (declaration?.outline?.kind !== "member") return undefined;
  const local = findLocal(declaration, node.name ?? "", node.start, false);
  return local && "name" in local ? local : undefined;
}

/** Directly after `is`, a name means a type if it can. */
function typeAfterIs(binder: Binder, node: SyntaxNode, query: NameQuery): NameResult | undefined {
  const followsIs = node.parent?.kind === "constant_pattern" && node.parent.parent?.kind === "is_pattern_expression";
  if (!followsIs) return undefined;
  const result = binder.lookup({ ...query, mode: "type" }, node.start);
  return result.found?.kind === "type" ? result : undefined;
}

/** Applies the "Color Color" rule to a value before a dot: before a static member, the name means the type. */
function asQualifier(binder: Binder, node: SyntaxNode, meaning: Value): Meaning {
  const { type } = meaning;
  if (!isNamedLikeItsType(binder, node.name ?? "", type, node.start)) return meaning;
  if (node.parent && accessesStaticMember(binder, node.parent, type)) return { kind: "type", type };
  return { ...meaning, isAlsoType: true };
}

function accessesStaticMember(binder: Binder, access: SyntaxNode, type: Type): boolean {
  const name = access.field("name");
  if (!name) return false;
  const { found } = findMember(type, queryFor(name, access), binder.placeAt(access.start));
  if (found?.kind === "members") return found.members.every(({ member }) => member.isStatic);
  return found?.kind === "type";
}

function isObjectMethod(found: Found | undefined): boolean {
  return found?.kind === "members" && found.members[0].container?.is("System.Object") === true;
}

/** Whether a value's name also names its type, as with a property `Color Color`. Then `Color.Red` still compiles. */
export function isNamedLikeItsType(binder: Binder, name: string, type: Type, offset: number): boolean {
  if (!type.definition) return false;
  const hasOwnTypeArguments = type.args.length > (type.definition.container?.typeParameters.length ?? 0);
  if (hasOwnTypeArguments) return false;
  if (type.definition.name !== name && !binder.placeAt(offset).namespace.alias(name)) return false;
  const { found } = binder.lookup({ name, arity: 0, mode: "type" }, offset);
  return found?.kind === "type" && found.type.equals(type);
}

export function bindAliasQualified(binder: Binder, node: SyntaxNode): Meaning {
  return meaningOf(binder, resolveTypeOrNamespace(typeScopeAt(binder, node.start), node));
}

/** An element of a tuple, or a member of an anonymous type. */
export function namedElement(type: Type, name: string): Value | undefined {
  const named = type.names?.indexOf(name) ?? -1;
  if (named >= 0) return valueOf(elementTypesOf(type)[named] ?? UNKNOWN);
  // `Item1` to `Item7` are real fields, which lookup finds.
  const index = type.isTuple ? indexOfItem(name) : undefined;
  const inRest = index !== undefined && index >= ELEMENTS_BEFORE_REST ? elementTypesOf(type)[index] : undefined;
  return inRest && valueOf(inRest);
}

/** A field or property of a value of some type, as initializers and patterns name it. */
export function instanceMember(binder: Binder, type: Type, name: string, offset: number): Value {
  if (type.kind === "dynamic" || type.kind === "unknown") return valueOf(type);
  const element = namedElement(type, name);
  if (element) return element;
  const { found } = findMember(type, { name, arity: 0, mode: "value" }, binder.placeAt(offset));
  const meaning = meaningOf(binder, found);
  return meaning.kind === "value" ? meaning : UNRESOLVED;
}
