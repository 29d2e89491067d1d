/** The `flags` columns of the metadata tables (ECMA-335 II.23.1), under the names that System.Reflection gives them. */

export const TypeAttributes = { visibilityMask: 7, interface: 0x20, abstract: 0x80, sealed: 0x100 } as const;

const Visibility = {
  public: 1,
  nestedPublic: 2,
  nestedFamily: 4,
  nestedFamilyAndAssembly: 6,
  nestedFamilyOrAssembly: 7,
} as const;

/** What fields and methods have in common. `family` is C#'s `protected`. */
const MemberAttributes = { accessMask: 7, family: 4, public: 6, static: 0x10 } as const;

export const FieldAttributes = { literal: 0x40, runtimeSpecialName: 0x400 } as const;
export const MethodAttributes = { virtual: 0x40, newSlot: 0x100 } as const;
export const ParameterAttributes = { in: 1, out: 2, optional: 0x10 } as const;
export const GenericParameterAttributes = { varianceMask: 3 } as const;

export function isPublicTopLevel(typeFlags: number): boolean {
  return (typeFlags & TypeAttributes.visibilityMask) === Visibility.public;
}

/** Whether a nested type is public, protected or protected internal. */
export function isVisibleNested(typeFlags: number): boolean {
  const visibility = typeFlags & TypeAttributes.visibilityMask;
  return (
    visibility === Visibility.nestedPublic ||
    visibility === Visibility.nestedFamily ||
    visibility === Visibility.nestedFamilyOrAssembly
  );
}

export function isInternalOrPrivateType(typeFlags: number): boolean {
  const isPrivateProtected = (typeFlags & TypeAttributes.visibilityMask) === Visibility.nestedFamilyAndAssembly;
  return !isPublicTopLevel(typeFlags) && !isVisibleNested(typeFlags) && !isPrivateProtected;
}

export function isStaticClass(typeFlags: number): boolean {
  return (typeFlags & TypeAttributes.abstract) !== 0 && (typeFlags & TypeAttributes.sealed) !== 0;
}

/** A number that is higher for a more widely accessible member. */
export function accessOf(memberFlags: number): number {
  return memberFlags & MemberAttributes.accessMask;
}

/** Whether a member is public, protected or protected internal. */
export function isVisibleMember(memberFlags: number): boolean {
  return accessOf(memberFlags) >= MemberAttributes.family;
}

export function isPublicMember(memberFlags: number): boolean {
  return accessOf(memberFlags) === MemberAttributes.public;
}

export function isStaticMember(memberFlags: number): boolean {
  return (memberFlags & MemberAttributes.static) !== 0;
}
