// Writes a type as C# source, in the shortest form that binds to it at a given place.
import { isExpression } from "../../syntax/expressions.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { Binder } from "../binding/binder.js";
import { isNamedLikeItsType, meaningOf } from "../binding/names.js";
import { typeScopeAt } from "../binding/type-syntax.js";
import { KEYWORD_TYPES } from "../imported/well-known.js";
import type { Found, NameQuery } from "../lookup/found.js";
import { isAccessible } from "../lookup/members.js";
import type { Place } from "../lookup/names.js";
import type { TypeDefinition } from "../symbols.js";
import { isSameDefinition, type Type } from "../types.js";
import { isUnrestrictedType } from "./restrictions.js";
import { mentionsOf } from "./uses.js";

/** A `qualifier` stands before a dot in an expression, where a value of the same name would win. */
export type NamePosition = "type" | "qualifier";

/** One part of a dotted name, with its type arguments. */
interface Segment {
  readonly name: string;
  readonly args: readonly Type[];
}

/** How many other uses of a name are examined for a precedent. */
const MAX_PRECEDENTS = 30;

/** Keywords by metadata name. `nint` and `nuint` are left out, since older versions of C# lack them. */
const KEYWORDS_BY_TYPE = new Map<string, string>();
for (const [keyword, fullName] of KEYWORD_TYPES) {
  if (keyword !== "nint" && keyword !== "nuint") KEYWORDS_BY_TYPE.set(fullName, keyword);
}

/**
 * The shortest text that is certain to mean a type at an offset. Undefined where it cannot be named from there,
 * or where that would draw a warning.
 */
export function nameOfType(binder: Binder, type: Type, offset: number, position: NamePosition): string | undefined {
  if (type.isNullable) {
    const underlying = nameOfType(binder, type.arg(0), offset, "type");
    return underlying && `${underlying}?`;
  }
  if (type.kind === "array") {
    if (type.arg(0).kind === "array") return undefined;
    const element = nameOfType(binder, type.arg(0), offset, "type");
    return element && `${element}[${",".repeat(type.rank - 1)}]`;
  }
  const { definition, parameter } = type;
  if (!definition) return parameter && isInScope(binder, type, offset) ? escapeName(parameter.name) : undefined;
  const keyword = KEYWORDS_BY_TYPE.get(definition.fullName);
  if (keyword) return keyword;
  if (!isAccessibleWithContainers(definition, binder.placeAt(offset))) return undefined;
  if (!isUnrestrictedType(binder, definition, offset)) return undefined;
  return shortestName(binder, definition, type.args, offset, position);
}

function isInScope(binder: Binder, typeParameter: Type, offset: number): boolean {
  const { found } = binder.lookup({ name: typeParameter.parameter?.name ?? "", arity: 0, mode: "type" }, offset);
  return found?.kind === "type" && found.type === typeParameter;
}

function isAccessibleWithContainers(definition: TypeDefinition, place: Place): boolean {
  const { container } = definition;
  return isAccessible(definition, container, place) && (!container || isAccessibleWithContainers(container, place));
}

/** Tries the simple name, each alias in scope, ever longer qualified names, then `global::` and extern aliases. */
function shortestName(
  binder: Binder,
  wanted: TypeDefinition,
  typeArguments: readonly Type[],
  offset: number,
  position: NamePosition,
): string | undefined {
  const scope = typeScopeAt(binder, offset);
  const bindsToWanted = (start: Found | undefined, rest: readonly Segment[]): boolean => {
    const found = rest.reduce((qualifier, { name, args }) => scope.inside(qualifier, name, args.length), start);
    const definition = found?.kind === "type" ? found.type.definition : undefined;
    return definition !== undefined && isSameDefinition(definition, wanted);
  };

  const segments = segmentsOf(wanted, typeArguments);
  const [simple = [], ...qualified] = segments.map((_, index) => segments.slice(-1 - index));
  const aliasNames = wanted.typeParameters.length === 0 ? binder.placeAt(offset).namespace.aliasNames() : [];
  const aliases = aliasNames.map((name): Segment[] => [{ name, args: [] }]);
  const mode = position === "type" ? "type" : "value";
  for (const candidate of [simple, ...aliases, ...qualified]) {
    const [first, ...rest] = candidate;
    if (!first) continue;
    const start = certainMeaning(binder, { name: first.name, arity: first.args.length, mode }, offset);
    if (!bindsToWanted(start, rest) || !impliesOmittedArguments(start, candidate, typeArguments)) continue;
    return spell(binder, candidate, offset);
  }

  const roots = ["global", ...binder.compilation.project.externAliases];
  const root = roots.find((alias) => bindsToWanted(scope.alias(alias), segments));
  const fullName = root && spell(binder, segments, offset);
  return fullName && `${root}::${fullName}`;
}

/** A name that leaves out a generic enclosing type has the type arguments of the one in which it is found. */
function impliesOmittedArguments(start: Found | undefined, written: readonly Segment[], all: readonly Type[]): boolean {
  const omitted = all.slice(0, all.length - written.flatMap(({ args }) => args).length);
  return omitted.every((arg, index) => start?.kind === "type" && start.type.arg(index).equals(arg));
}

/** The parts of a fully qualified name. Each enclosing type takes its share of the type arguments. */
function segmentsOf({ container, namespace, name }: TypeDefinition, args: readonly Type[]): Segment[] {
  if (!container) {
    const namespaces = namespace.split(".").filter((part) => part !== "");
    return [...namespaces.map((part) => ({ name: part, args: [] })), { name, args }];
  }
  const outerCount = container.typeParameters.length;
  return [...segmentsOf(container, args.slice(0, outerCount)), { name, args: args.slice(outerCount) }];
}

/** Undefined where some type argument cannot be named. */
function spell(binder: Binder, segments: readonly Segment[], offset: number): string | undefined {
  const parts = segments.map(({ name, args }) => {
    const argNames = args.map((arg) => nameOfType(binder, arg, offset, "type"));
    if (argNames.includes(undefined)) return undefined;
    return args.length > 0 ? `${escapeName(name)}<${argNames.join(", ")}>` : escapeName(name);
  });
  return parts.includes(undefined) ? undefined : parts.join(".");
}

/** The type or namespace that a simple name is certain to mean. */
function certainMeaning(binder: Binder, query: NameQuery, offset: number): Found | undefined {
  const { found, doubts } = binder.lookup(query, offset);
  if (!found) return undefined;
  const isBaseUnknown = doubts.includes("base");
  const isInDoubt = isBaseUnknown || (doubts.includes("import") && found.kind !== "namespace");
  if (isInDoubt && !hasPrecedent(binder, query, offset, isBaseUnknown)) return undefined;

  // A value hides a type of its name, unless that is its own type: the specification's `Color Color` rule.
  // A local declared with `var` has no type before its initializer ends, so the rule cannot apply there.
  if (isLocalBeingDeclared(found, offset)) return undefined;
  const meaning = meaningOf(binder, found);
  if (meaning.kind !== "value") return found;
  if (!isNamedLikeItsType(binder, query.name, meaning.type, offset)) return undefined;
  return { kind: "type", type: meaning.type };
}

function isLocalBeingDeclared(found: Found, offset: number): boolean {
  if (found.kind !== "variable" || found.variable.kind !== "local") return false;
  const declarator = found.variable.declaration.parent;
  return declarator !== undefined && offset < declarator.end;
}

/**
 * Whether the code already uses a name as a type or namespace, in a place that has the same scopes as `offset`. As
 * that use compiles, the imports or base types that cannot be resolved have nothing that clashes with the name.
 */
function hasPrecedent(binder: Binder, { name, mode }: NameQuery, offset: number, isBaseUnknown: boolean): boolean {
  const { view } = binder.scopes;
  const here = binder.placeAt(offset);
  const range = isBaseUnknown ? (here.enclosing[0]?.node ?? view.root) : view.root;
  const isUnqualified = (at: number): boolean => view.masked[view.code.skipSpaceBack(at) - 1] !== ".";
  const offsets = view.code.occurrences(name, range).filter(isUnqualified);

  return offsets.slice(0, MAX_PRECEDENTS).some((at) => {
    const [node] = mentionsOf(view, name, { start: at, end: at + name.length });
    const there = binder.placeAt(at);
    if (!node || node.role === "name" || !seesSameImports(there, here)) return false;
    if (isBaseUnknown && !seesSameMembers(there, here)) return false;
    if (isExpression(node)) return binder.bind(node).kind !== "value";
    // A use as a type does not show that the unknown base has no value of that name.
    return mode === "type" || !isBaseUnknown;
  });
}

function seesSameImports({ declaration, namespace }: Place, other: Place): boolean {
  return declaration !== undefined && declaration.outline?.kind !== "using" && namespace === other.namespace;
}

/** A type's header does not see the type's members. */
function seesSameMembers({ declaration, type }: Place, other: Place): boolean {
  return type === other.type && declaration?.outline?.kind !== "type";
}
