import type { SyntaxNode } from "../../syntax/node.js";
import { keywordType, orNull, tupleOf } from "../imported/well-known.js";
import { supertypesOf } from "../inheritance.js";
import type { Found } from "../lookup/found.js";
import { findMember } from "../lookup/members.js";
import { arrayOf, DYNAMIC, pointerTo, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";

const NONE: readonly never[] = [];

/** How the names in a type are looked up. */
export interface TypeScope {
  simple(name: string, arity: number): Found | undefined;
  inside(qualifier: Found | undefined, name: string, arity: number): Found | undefined;
  alias(name: string): Found | undefined;
}

export function typeScopeAt(binder: Binder, offset: number): TypeScope {
  return {
    simple: (name, arity) => binder.lookup({ name, arity, mode: "type" }, offset).found,
    inside(qualifier, name, arity) {
      if (qualifier?.kind === "namespace")
        return binder.compilation.namespace(qualifier.name).find(name, arity, binder.scopes.view.path);
      return qualifier?.kind === "type"
        ? findMember(qualifier.type, { name, arity, mode: "type" }, binder.placeAt(offset)).found
        : undefined;
    },
    alias: (name) => binder.placeAt(offset).namespace.alias(name),
  };
}

export function typeArgumentsOf(simpleName: SyntaxNode): { arity: number; nodes: readonly SyntaxNode[] } {
  const list = simpleName.kind === "generic_name" ? simpleName.field("type_arguments") : undefined;
  return { arity: !list ? 0 : list.children.length || list.text.split(",").length, nodes: list?.children ?? NONE };
}

/** Gives a generic type, as a lookup found it, its own type arguments. */
export function construct(generic: Type, args: readonly Type[]): Type {
  return args.length === 0 || generic.args.length < args.length
    ? generic
    : generic.withArgs([...generic.args.slice(0, -args.length), ...args]);
}

export function resolveTypeOrNamespace(scope: TypeScope, node: SyntaxNode, suffix = ""): Found | undefined {
  const named = (
    simpleName: SyntaxNode | undefined,
    find: (name: string, arity: number) => Found | undefined,
  ): Found | undefined => {
    if (simpleName?.name === undefined) return undefined;
    const { arity, nodes } = typeArgumentsOf(simpleName);
    const found = find(simpleName.name + suffix, arity);
    return found?.kind === "type" && nodes.length > 0
      ? {
          kind: "type",
          type: construct(
            found.type,
            nodes.map((arg) => resolveType(scope, arg)),
          ),
        }
      : found;
  };
  const [first] = node.children;
  switch (node.kind) {
    case "identifier":
    case "generic_name":
      return named(node, scope.simple);
    case "qualified_name":
    case "member_access_expression":
      return named(node.field("name"), (name, arity) =>
        scope.inside(first && resolveTypeOrNamespace(scope, first), name, arity),
      );
    case "alias_qualified_name":
      return named(node.field("name"), (name, arity) =>
        scope.inside(scope.alias(node.text.split("::")[0]?.trim() ?? ""), name, arity),
      );
    default:
      return { kind: "type", type: composedType(scope, node) };
  }
}

export function resolveType(scope: TypeScope, node: SyntaxNode): Type {
  const found = resolveTypeOrNamespace(scope, node);
  if (found) return found.kind === "type" ? found.type : UNKNOWN;
  return node.text === "dynamic"
    ? DYNAMIC
    : node.text === "nint" || node.text === "nuint"
      ? keywordType(node.text)
      : UNKNOWN;
}

function composedType(scope: TypeScope, node: SyntaxNode): Type {
  const inner = (of: SyntaxNode): Type => {
    const type = of.field("type");
    return type ? resolveType(scope, type) : UNKNOWN;
  };
  switch (node.kind) {
    case "predefined_type":
      return keywordType(node.text);
    case "nullable_type":
      return orNull(inner(node));
    case "pointer_type":
      return pointerTo(inner(node));
    case "ref_type":
    case "scoped_type":
      return inner(node);
    case "tuple_type":
      return tupleOf(
        node.children.map(inner),
        node.children.map((element) => element.name ?? null),
      );
    case "array_type": {
      // In `T[][,]` the first specifier is the outermost, though the tree nests the other way.
      const ranks: number[] = [];
      let innermost = node;
      for (let array: SyntaxNode | undefined = node; array?.kind === "array_type"; array = array.field("type")) {
        const specifier = array.field("rank");
        ranks.push(specifier?.children.length || (specifier?.text.split(",").length ?? 1));
        innermost = array;
      }
      return ranks.reduce((element, rank) => arrayOf(element, rank), inner(innermost));
    }
    default:
      return UNKNOWN;
  }
}

export function attributeTypeOf(scope: TypeScope, attribute: SyntaxNode): Type {
  const name = attribute.field("name");
  const types = ["Attribute", ""].flatMap((suffix) => {
    const found = name && resolveTypeOrNamespace(scope, name, suffix);
    return found?.kind === "type" ? found.type : [];
  });
  return (
    types.find((type) => supertypesOf(type).some((base) => base.is("System.Attribute") || base.kind === "unknown")) ??
    UNKNOWN
  );
}
