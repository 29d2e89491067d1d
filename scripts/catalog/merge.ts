import { obtain } from "../../src/collections.js";
import { encodeConstant, encodeParameter, type TypeHead } from "../../src/metadata/pack/records.js";
import { encodeReference } from "../../src/metadata/pack/type-references.js";
import type {
  Availability,
  MetadataMember,
  MetadataType,
  TypeLibrary,
  TypeReference,
} from "../../src/metadata/types.js";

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
    isObsolete: head.isObsolete || type.isObsolete,
    isExperimental: head.isExperimental || type.isExperimental,
    interfaces: distinctReferences([...head.interfaces, ...type.interfaces]),
    nestedTypes: [...new Set([...head.nestedTypes, ...type.nestedTypes])],
  };
  for (const name of type.memberNames()) {
    const overloads = obtain(merged.members, name, () => new Map<string, MetadataMember>());
    for (const member of type.members(name)) {
      const known = obtain(overloads, signatureOf(member), () => ({ ...member, availability: 0 }));
      known.availability |= version;
      // A fix must not use a member that any version marks as obsolete.
      known.isObsolete ||= member.isObsolete;
      known.isExperimental ||= member.isExperimental;
      // Lookup skips overrides, so it must not skip a member that some version declares anew.
      known.isOverride &&= member.isOverride;
    }
  }
}

/**
 * Puts each enum's members in the order that the runtime declares them in, as the first declared alias is the canonical
 * one. Reference assemblies list them by value and then by name. Members that the runtime's enum lacks go last.
 */
export function restoreDeclarationOrder(universe: Universe, runtime: TypeLibrary): void {
  for (const [fullName, merged] of universe) {
    const declared = merged.head.kind === "enum" ? runtime.findType(fullName)?.memberNames() : undefined;
    if (!declared) continue;
    const names = new Set([...declared.filter((name) => merged.members.has(name)), ...merged.members.keys()]);
    merged.members = new Map([...names].map((name) => [name, merged.members.get(name)!]));
  }
}

/** A copy that does not keep the assembly alive. What is merged across versions starts empty. */
function headOf(type: MetadataType): TypeHead {
  return {
    fullName: type.fullName,
    kind: type.kind,
    isStatic: type.isStatic,
    isFlags: type.isFlags,
    isInterpolatedStringHandler: type.isInterpolatedStringHandler,
    isObsolete: type.isObsolete,
    isExperimental: type.isExperimental,
    typeParameters: type.typeParameters,
    base: type.base,
    underlyingType: type.underlyingType,
    interfaces: [],
    nestedTypes: [],
    availability: 0,
  };
}

/**
 * What makes a member the same in two versions. Parameter names are left out: two overloads that differ in nothing
 * else would be ambiguous in a project that targets both.
 */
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

function distinctReferences(references: readonly TypeReference[]): TypeReference[] {
  const byEncoding = new Map<string, TypeReference>();
  for (const reference of references) obtain(byEncoding, JSON.stringify(encodeReference(reference)), () => reference);
  return [...byEncoding.values()];
}

export function membersOf(type: MergedType): MetadataMember[] {
  return [...type.members.values()].flatMap((overloads) => [...overloads.values()]);
}
