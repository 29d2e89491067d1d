import { isExpression } from "../../syntax/expressions.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { Binder } from "../binding/binder.js";
import { isNamedLikeItsType, meaningOf } from "../binding/names.js";
import { typeScopeAt } from "../binding/type-syntax.js";
import { KEYWORD_TYPES } from "../imported/well-known.js";
import type { Found, NameQuery } from "../lookup/found.js";
import { isAccessible } from "../lookup/members.js";
import type { TypeDefinition } from "../symbols.js";
import { isSameDefinition, type Type } from "../types.js";
import { mentionsOf } from "./uses.js";

/** A `qualifier` stands before a dot in an expression, where a value of the same name would win. */
export type NamePosition = "type" | "qualifier";

interface Segment {
  readonly name: string;
  readonly args: readonly Type[];
}

const MAX_PRECEDENTS = 30;
const KEYWORDS_BY_TYPE = new Map(
  [...KEYWORD_TYPES].filter(([keyword]) => !keyword.startsWith("n")).map(([keyword, fullName]) => [fullName, keyword]),
);

function segmentsOf(definition: TypeDefinition, args: readonly Type[]): Segment[] {
  const { container, namespace, name } = definition;
  const inherited = container?.typeParameters.length ?? 0;
  const outer = container
    ? segmentsOf(container, args.slice(0, inherited))
    : namespace.split(".").flatMap((part) => (part ? { name: part, args: [] } : []));
  return [...outer, { name, args: args.slice(inherited) }];
}

/** Whether the code already uses the name like this, in a place that sees just what `offset` sees. It then compiles whatever we cannot see. */
function hasPrecedent(binder: Binder, { name, mode }: NameQuery, offset: number, isBaseUnknown: boolean): boolean {
  const { view } = binder.scopes;
  const here = binder.placeAt(offset);
  const range = isBaseUnknown ? (here.enclosing[0]?.node ?? view.root) : view.root;
  const offsets = view.code
    .occurrences(name, range)
    .filter((at) => view.masked[view.code.skipSpaceBack(at) - 1] !== ".");
  return offsets.slice(0, MAX_PRECEDENTS).some((at) => {
    const [node] = mentionsOf(view, name, { start: at, end: at + name.length });
    const there = binder.placeAt(at);
    if (
      !node ||
      node.role === "name" ||
      !there.declaration ||
      there.declaration.outline?.kind === "using" ||
      there.namespace !== here.namespace
    )
      return false;
    if (isBaseUnknown && (there.type !== here.type || there.declaration.outline?.kind === "type")) return false;
    return isExpression(node) ? binder.bind(node).kind !== "value" : mode === "type" || !isBaseUnknown;
  });
}

/** The type or namespace that a simple name is certain to mean. */
function certainMeaning(binder: Binder, query: NameQuery, offset: number): Found | undefined {
  const { found, doubts } = binder.lookup(query, offset);
  const isBaseUnknown = doubts.includes("base");
  const isInDoubt = isBaseUnknown || (doubts.includes("import") && found?.kind !== "namespace");
  if (!found || (isInDoubt && !hasPrecedent(binder, query, offset, isBaseUnknown))) return undefined;
  // A `var` has no type before its initializer ends, so it cannot be named like one.
  if (
    found.kind === "variable" &&
    found.variable.kind === "local" &&
    offset < (found.variable.declaration.parent?.end ?? 0)
  )
    return undefined;
  const meaning = meaningOf(binder, found);
  if (meaning.kind !== "value") return found;
  return isNamedLikeItsType(binder, query.name, meaning.type, offset)
    ? { kind: "type", type: meaning.type }
    : undefined;
}

/** The shortest text that is certain to mean a type at an offset. Undefined where it cannot be named or reached from there. */
export function nameOfType(binder: Binder, type: Type, offset: number, position: NamePosition): string | undefined {
  const { definition } = type;
  const inner = (of: Type): string | undefined => nameOfType(binder, of, offset, "type");
  const withSuffix = (name: string | undefined, suffix: string): string | undefined => name && name + suffix;
  if (type.isNullable) return withSuffix(inner(type.arg(0)), "?");
  if (type.kind === "array")
    return type.arg(0).kind === "array" ? undefined : withSuffix(inner(type.arg(0)), `[${",".repeat(type.rank - 1)}]`);
  if (!definition) return type.parameter && escapeName(type.parameter.name);
  const keyword = KEYWORDS_BY_TYPE.get(definition.fullName);
  if (keyword) return keyword;
  for (let each: TypeDefinition | undefined = definition; each; each = each.container) {
    if (!isAccessible(each, each.container, binder.placeAt(offset))) return undefined;
  }
  return shortestPath(binder, definition, segmentsOf(definition, type.args), offset, position);
}

function shortestPath(
  binder: Binder,
  wanted: TypeDefinition,
  segments: readonly Segment[],
  offset: number,
  position: NamePosition,
): string | undefined {
  const scope = typeScopeAt(binder, offset);
  const mode = position === "type" ? "type" : "value";
  const spell = (path: readonly Segment[]): string | undefined => {
    const names = path.map(({ name, args }) => [
      escapeName(name),
      ...args.map((arg) => nameOfType(binder, arg, offset, "type")),
    ]);
    return names.flat().includes(undefined)
      ? undefined
      : names.map(([name, ...args]) => (args.length > 0 ? `${name}<${args.join(", ")}>` : name)).join(".");
  };
  const leadsThere = (start: Found | undefined, rest: readonly Segment[]): boolean => {
    const found = rest.reduce((qualifier, { name, args }) => scope.inside(qualifier, name, args.length), start);
    return (
      found?.kind === "type" && found.type.definition !== undefined && isSameDefinition(found.type.definition, wanted)
    );
  };
  const aliases = wanted.typeParameters.length === 0 ? binder.placeAt(offset).namespace.aliasNames() : [];
  const [simple = [], ...longer] = segments.map((_, index) => segments.slice(-1 - index));
  for (const path of [simple, ...aliases.map((name) => [{ name, args: [] }]), ...longer]) {
    const [head, ...rest] = path;
    if (head && leadsThere(certainMeaning(binder, { name: head.name, arity: head.args.length, mode }, offset), rest))
      return spell(path);
  }
  const full = leadsThere(scope.alias("global"), segments) ? spell(segments) : undefined;
  return full && `global::${full}`;
}
