import { obtain } from "../../src/collections.js";
import { encodeConstant, encodeParameter, encodeReference, type TypeHead } from "../../src/metadata/pack/records.js";
import type { Availability, MetadataMember, MetadataType, TypeLibrary } from "../../src/metadata/types.js";

export interface MergedType {
  head: TypeHead;
  /** By name, then by signature. */
  members: Map<string, Map<string, MetadataMember>>;
}

/** The types of all versions, by full name. */
export type Universe = Map<string, MergedType>;

/** Adds one version's form of a type. Where versions disagree the first one added wins, so add the newest first. */
export function mergeType(universe: Universe, type: MetadataType, version: Availability): void {
  const merged = obtain(universe, type.fullName, (): MergedType => ({ head: headOf(type), members: new Map() }));
  const { head } = merged;
  merged.head = {
    ...head,
    availability: head.availability | version,
    interfaces: distinct([...head.interfaces, ...type.interfaces], (reference) =>
      JSON.stringify(encodeReference(reference)),
    ),
    nestedTypes: [...new Set([...head.nestedTypes, ...type.nestedTypes])],
  };
  for (const name of type.memberNames()) {
    const overloads = obtain(merged.members, name, () => new Map<string, MetadataMember>());
    for (const member of type.members(name)) {
      const known = obtain(overloads, signatureOf(member), () => ({ ...member, availability: 0 }));
      known.availability |= version;
      // A fix must not bring in what any version warns of, and a lookup must not pass over what any version introduces.
      known.isObsolete ||= member.isObsolete;
      known.isOverride &&= member.isOverride;
    }
  }
}

/**
 * The reference assemblies of .NET list an enum's members by value and then by name, but the first declared alias is the
 * canonical one. Members that the runtime's own enum lacks go last.
 */
export function restoreDeclarationOrder(universe: Universe, runtime: TypeLibrary): void {
  for (const [fullName, merged] of universe) {
    const declared = merged.head.kind === "enum" ? runtime.findType(fullName)?.memberNames() : undefined;
    if (!declared) continue;
    const names = new Set([...declared.filter((name) => merged.members.has(name)), ...merged.members.keys()]);
    merged.members = new Map([...names].map((name) => [name, merged.members.get(name)!]));
  }
}

/** A copy that does not keep the assembly alive. */
function headOf(type: MetadataType): TypeHead {
  const { fullName, kind, isStatic, isFlags, isInterpolatedStringHandler, typeParameters, base, underlyingType } = type;
  const merged = { interfaces: [], nestedTypes: [], availability: 0 };
  return {
    fullName,
    kind,
    isStatic,
    isFlags,
    isInterpolatedStringHandler,
    typeParameters,
    base,
    underlyingType,
    ...merged,
  };
}

/** Parameter names are left out: two entries that differ in nothing else would be ambiguous in a project with both targets. */
function signatureOf(member: MetadataMember): string {
  return JSON.stringify([
    member.kind,
    member.isStatic,
    member.isProtected,
    member.isExtension,
    member.isStaticExtension,
    member.typeParameters.length,
    encodeReference(member.type),
    member.parameters.map((parameter) => encodeParameter(parameter).slice(1)),
    member.constant === undefined ? 0 : encodeConstant(member.constant),
  ]);
}

function distinct<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const byKey = new Map<string, Item>();
  for (const item of items) obtain(byKey, keyOf(item), () => item);
  return [...byKey.values()];
}

export function membersOf(type: MergedType): MetadataMember[] {
  return [...type.members.values()].flatMap((overloads) => [...overloads.values()]);
}
