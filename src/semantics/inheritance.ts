import { wellKnown } from "./imported/well-known.js";
import type { TypeDefinition } from "./symbols.js";
import { Lazy } from "./tracking.js";
import { isSameDefinition, seenThrough, type Type } from "./types.js";

const NONE: readonly never[] = [];
const declaredSupertypes = new WeakMap<TypeDefinition | Type, Lazy<readonly Type[]>>();

function closureOver(direct: readonly Type[]): Type[] {
  const all: Type[] = [];
  for (const type of direct.flatMap((each) => [each, ...supertypesOf(each)])) {
    if (!all.some((other) => other === type || other.equals(type))) all.push(type);
  }
  return all;
}

function supertypesAsDeclared(key: TypeDefinition | Type, direct: () => readonly Type[]): readonly Type[] {
  let lazy = declaredSupertypes.get(key);
  if (!lazy) declaredSupertypes.set(key, (lazy = new Lazy<readonly Type[]>(() => closureOver(direct()), NONE)));
  return lazy.get();
}

function ofDefinition(definition: TypeDefinition): readonly Type[] {
  return supertypesAsDeclared(definition, () => [definition.base() ?? [], definition.interfaces()].flat());
}

/** Every base class and interface. One that cannot be resolved is in the list as an unknown type. */
export function supertypesOf(type: Type): readonly Type[] {
  const { definition, parameter } = type;
  if (definition)
    return type.args.length === 0
      ? ofDefinition(definition)
      : ofDefinition(definition).map((each) => seenThrough(type, each));
  if (parameter) return supertypesAsDeclared(type, () => parameter.constraints());
  if (type.kind !== "array") return NONE;
  const lists =
    type.rank === 1
      ? ["IList`1", "IReadOnlyList`1"].map((name) => wellKnown(`System.Collections.Generic.${name}`, type.arg(0)))
      : NONE;
  const all = [wellKnown("System.Array"), ...lists].flatMap((each) => [each, ...supertypesOf(each)]);
  return all.filter((each, index) => all.findIndex((other) => other.definition === each.definition) === index);
}

/** The constructions of a generic type that `type` is or derives from. */
export function instancesOf(type: Type, generic: TypeDefinition | undefined): Type[] {
  const matches = (each: Type): boolean =>
    each.definition !== undefined && generic !== undefined && isSameDefinition(each.definition, generic);
  if (matches(type)) return [type];
  return type.definition
    ? ofDefinition(type.definition)
        .filter(matches)
        .map((each) => seenThrough(type, each))
    : supertypesOf(type).filter(matches);
}

export function hasUnknownSupertype(type: Type): boolean {
  return (type.definition ? ofDefinition(type.definition) : supertypesOf(type)).some(({ kind }) => kind === "unknown");
}
