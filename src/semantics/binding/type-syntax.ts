import type { SyntaxNode } from "../../syntax/node.js";
import { tupleOf } from "../imported/tuples.js";
import { keywordType, orNull } from "../imported/well-known.js";
import { supertypesOf } from "../inheritance.js";
import type { Found } from "../lookup/found.js";
import { findMember } from "../lookup/members.js";
import { arrayOf, DYNAMIC, pointerTo, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";

const NONE: readonly never[] = [];

/** How the names in a type are looked up. */
export interface TypeScope {
  /** A name with nothing before it. */
  simple(name: string, arity: number): Found | undefined;
  /** A name after a namespace or a type. */
  inside(qualifier: Found | undefined, name: string, arity: number): Found | undefined;
  /** The name before `::`. */
  alias(name: string): Found | undefined;
}

export function typeScopeAt(binder: Binder, offset: number): TypeScope {
  return {
    simple: (name, arity) => binder.lookup({ name, arity, mode: "type" }, offset).found,
    inside(qualifier, name, arity) {
      if (qualifier?.kind === "namespace") {
        return binder.compilation.namespace(qualifier.name).find(name, arity, binder.scopes.view.path);
      }
      if (qualifier?.kind !== "type") return undefined;
      return findMember(qualifier.type, { name, arity, mode: "type" }, binder.placeAt(offset)).found;
    },
    alias: (name) => binder.placeAt(offset).namespace.alias(name),
  };
}

/** The length of a list whose items may be omitted, as they are in `Dictionary<,>` and `int[,]`. */
function slotCount(list: SyntaxNode): number {
  return list.children.length > 0 ? list.children.length : list.text.split(",").length;
}

export function typeArgumentsOf(simpleName: SyntaxNode): { arity: number; nodes: readonly SyntaxNode[] } {
  const list = simpleName.kind === "generic_name" ? simpleName.field("type_arguments") : undefined;
  return list ? { arity: slotCount(list), nodes: list.children } : { arity: 0, nodes: NONE };
}

/** Gives a generic type its own type arguments, and keeps those of the types that it is nested in. */
export function construct(generic: Type, args: readonly Type[]): Type {
  if (args.length === 0 || generic.args.length < args.length) return generic;
  const outerArgs = generic.args.slice(0, -args.length);
  return generic.withArgs([...outerArgs, ...args]);
}

/** `suffix` is appended to the last identifier of a name, which is how `[Flags]` finds `FlagsAttribute`. */
export function resolveTypeOrNamespace(scope: TypeScope, node: SyntaxNode, suffix = ""): Found | undefined {
  switch (node.kind) {
    case "identifier":
    case "generic_name":
      return resolveName(scope, node, node, suffix);
    case "qualified_name":
    case "member_access_expression":
    case "alias_qualified_name": {
      const simpleName = node.field("name");
      return simpleName && resolveName(scope, node, simpleName, suffix);
    }
    default:
      return { kind: "type", type: composedType(scope, node) };
  }
}

/** `simpleName` is the last part of `whole`, or all of it. */
function resolveName(scope: TypeScope, whole: SyntaxNode, simpleName: SyntaxNode, suffix: string): Found | undefined {
  if (simpleName.name === undefined) return undefined;
  const name = simpleName.name + suffix;
  const { arity, nodes } = typeArgumentsOf(simpleName);
  const isQualified = whole !== simpleName;
  const found = isQualified ? scope.inside(resolveQualifier(scope, whole), name, arity) : scope.simple(name, arity);
  if (found?.kind !== "type" || nodes.length === 0) return found;
  const typeArguments = nodes.map((arg) => resolveType(scope, arg));
  return { kind: "type", type: construct(found.type, typeArguments) };
}

function resolveQualifier(scope: TypeScope, qualifiedName: SyntaxNode): Found | undefined {
  if (qualifiedName.kind === "alias_qualified_name") {
    const [alias = ""] = qualifiedName.text.split("::");
    return scope.alias(alias.trim());
  }
  const [qualifier] = qualifiedName.children;
  return qualifier && resolveTypeOrNamespace(scope, qualifier);
}

export function resolveType(scope: TypeScope, node: SyntaxNode): Type {
  const found = resolveTypeOrNamespace(scope, node);
  if (found) return found.kind === "type" ? found.type : UNKNOWN;
  // These are contextual keywords: a declared type of the same name takes precedence.
  if (node.text === "dynamic") return DYNAMIC;
  if (node.text === "nint" || node.text === "nuint") return keywordType(node.text);
  return UNKNOWN;
}

/** Resolves the `type` field of a node, such as the `T` of `T?`. */
function innerType(scope: TypeScope, node: SyntaxNode): Type {
  const type = node.field("type");
  return type ? resolveType(scope, type) : UNKNOWN;
}

/** A type that is not written as a name. */
function composedType(scope: TypeScope, node: SyntaxNode): Type {
  switch (node.kind) {
    case "predefined_type":
      return keywordType(node.text);
    case "nullable_type":
      return orNull(innerType(scope, node));
    case "pointer_type":
      return pointerTo(innerType(scope, node));
    case "ref_type":
    case "scoped_type":
      return innerType(scope, node);
    case "tuple_type": {
      const types = node.children.map((element) => innerType(scope, element));
      const names = node.children.map((element) => element.name ?? null);
      return tupleOf(types, names);
    }
    case "array_type":
      return arrayType(scope, node);
    default:
      return UNKNOWN;
  }
}

/** In `T[][,]` the first rank specifier is that of the outermost array, though the tree nests the other way. */
function arrayType(scope: TypeScope, node: SyntaxNode): Type {
  const ranks: number[] = [];
  let innermost = node;
  for (let array: SyntaxNode | undefined = node; array?.kind === "array_type"; array = array.field("type")) {
    const specifier = array.field("rank");
    ranks.push(specifier ? slotCount(specifier) : 1);
    innermost = array;
  }
  return ranks.reduce((element, rank) => arrayOf(element, rank), innerType(scope, innermost));
}

function mayBeAttributeClass(type: Type): boolean {
  return supertypesOf(type).some((base) => base.is("System.Attribute") || base.kind === "unknown");
}

/** The class that an attribute names, with or without the `Attribute` suffix. */
export function attributeTypeOf(scope: TypeScope, attribute: SyntaxNode): Type {
  const name = attribute.field("name");
  if (!name) return UNKNOWN;
  const types = ["Attribute", ""].flatMap((suffix) => {
    const found = resolveTypeOrNamespace(scope, name, suffix);
    return found?.kind === "type" ? found.type : [];
  });
  return types.find(mayBeAttributeClass) ?? UNKNOWN;
}
