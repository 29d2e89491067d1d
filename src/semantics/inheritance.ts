import { addTo, obtain } from "../collections.js";
import { wellKnown } from "./imported/well-known.js";
import type { TypeDefinition } from "./symbols.js";
import { Lazy } from "./tracking.js";
import { isSameDefinition, seenThrough, type Type } from "./types.js";

const NONE: readonly never[] = [];
const ARRAY_INTERFACES = ["System.Collections.Generic.IList`1", "System.Collections.Generic.IReadOnlyList`1"];

/** The supertypes of each definition and type parameter, before any type arguments are substituted. */
const declaredSupertypes = new WeakMap<TypeDefinition | Type, Lazy<readonly Type[]>>();

/** Every base class and interface. One that cannot be resolved is in the list as an unknown type. */
export function supertypesOf(type: Type): readonly Type[] {
  const { definition, parameter } = type;
  if (definition) {
    const declared = supertypesOfDefinition(definition);
    return type.args.length === 0 ? declared : declared.map((each) => seenThrough(type, each));
  }
  if (parameter) return cachedSupertypes(type, () => parameter.constraints());
  return type.kind === "array" ? supertypesOfArray(type) : NONE;
}

/** The constructions of a generic type that `type` is or derives from. */
export function instancesOf(type: Type, generic: TypeDefinition | undefined): Type[] {
  const isInstance = ({ definition }: Type): boolean =>
    definition !== undefined && generic !== undefined && isSameDefinition(definition, generic);
  if (isInstance(type)) return [type];
  if (!type.definition) return supertypesOf(type).filter(isInstance);
  // Filtering first spares the substitution in all the other supertypes.
  const declared = supertypesOfDefinition(type.definition).filter(isInstance);
  return declared.map((each) => seenThrough(type, each));
}

export function hasUnknownSupertype(type: Type): boolean {
  const supertypes = type.definition ? supertypesOfDefinition(type.definition) : supertypesOf(type);
  return supertypes.some(({ kind }) => kind === "unknown");
}

function supertypesOfDefinition(definition: TypeDefinition): readonly Type[] {
  // From the top down, which keeps a chain of any length from overflowing the stack.
  for (const base of uncachedBasesOf(definition).reverse()) supertypesFromDirect(base);
  return supertypesFromDirect(definition);
}

/** Nearest first. Broken code may have a cycle. */
function uncachedBasesOf(definition: TypeDefinition): TypeDefinition[] {
  if (declaredSupertypes.has(definition)) return [];
  const bases = new Set<TypeDefinition>();
  let base = firstSupertypeOf(definition);
  while (base && !declaredSupertypes.has(base) && !bases.has(base)) {
    bases.add(base);
    base = firstSupertypeOf(base);
  }
  return [...bases];
}

function firstSupertypeOf(definition: TypeDefinition): TypeDefinition | undefined {
  return (definition.kind === "interface" ? definition.interfaces()[0] : definition.base())?.definition;
}

function supertypesFromDirect(definition: TypeDefinition): readonly Type[] {
  return cachedSupertypes(definition, () => {
    const base = definition.base();
    return base ? [base, ...definition.interfaces()] : definition.interfaces();
  });
}

function supertypesOfArray(array: Type): Type[] {
  const interfaces = array.rank === 1 ? ARRAY_INTERFACES.map((name) => wellKnown(name, array.arg(0))) : NONE;
  const all = withSupertypes([wellKnown("System.Array"), ...interfaces]);
  // By definition, since types with an unknown element never equal each other.
  return distinct(all, (a, b) => a.definition === b.definition);
}

function cachedSupertypes(key: TypeDefinition | Type, direct: () => readonly Type[]): readonly Type[] {
  const supertypes = obtain(declaredSupertypes, key, () => {
    const compute = (): Type[] => distinct(withSupertypes(direct()), (a, b) => a === b || a.equals(b));
    return new Lazy<readonly Type[]>(compute, NONE);
  });
  return supertypes.get();
}

function withSupertypes(types: readonly Type[]): Type[] {
  return types.flatMap((type) => [type, ...supertypesOf(type)]);
}

function distinct(types: readonly Type[], areSame: (a: Type, b: Type) => boolean): Type[] {
  const kept: Type[] = [];
  const keptByName = new Map<string | undefined, Type[]>();
  for (const type of types) {
    const name = type.definition?.name;
    if (keptByName.get(name)?.some((other) => areSame(other, type))) continue;
    addTo(keptByName, name, type);
    kept.push(type);
  }
  return kept;
}
