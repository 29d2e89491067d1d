import type { FoundMember } from "../lookup/found.js";
import type { NamespaceScope } from "../lookup/imports.js";
import { isAccessible } from "../lookup/members.js";
import type { Member } from "../symbols.js";
import type { Binder } from "./binder.js";
import type { MethodGroup } from "./meaning.js";
import { type Argument, type Candidate, hasApplicable, resolveOverloads } from "./overloads.js";

/**
 * Searches the enclosing namespaces from the inside out, and stops at the first with an extension member that is
 * certainly applicable. Members of nearer namespaces that may be applicable remain candidates.
 */
function resolveExtensions(
  binder: Binder,
  group: MethodGroup,
  kind: Member["kind"],
  args: readonly Argument[],
  offset: number,
): Candidate[] {
  const { receiver } = group;
  if (!receiver) return [];
  const place = binder.placeAt(offset);
  const receiverArgument: Argument = { node: undefined, type: receiver.type, passing: "value", isReceiver: true };
  const withReceiver = [receiverArgument, ...args];
  const isEligible = (member: Member): boolean =>
    member.kind === kind &&
    (member.extension === "static" ? receiver.isType : receiver.isValue) &&
    isAccessible(member, member.owner, place);
  const plausible: Candidate[] = [];
  for (let scope: NamespaceScope | undefined = place.namespace; scope; scope = scope.parent) {
    for (const members of scope.extensionGroups(group.name)) {
      if (members.length === 0) continue;
      const found = members
        .filter(isEligible)
        .map((member): FoundMember => ({ member, container: undefined, depth: 0 }));
      const candidates = resolveOverloads(binder, found, withReceiver, group.typeArguments);
      plausible.push(...candidates);
      if (hasApplicable(candidates)) return plausible;
    }
  }
  return plausible;
}

/** Whether any extension member in scope has the name of a method group. */
export function mayBeExtended(binder: Binder, { receiver, name }: MethodGroup, offset: number): boolean {
  if (!receiver) return false;
  for (let scope: NamespaceScope | undefined = binder.placeAt(offset).namespace; scope; scope = scope.parent) {
    if (scope.extensionGroups(name).some((members) => members.length > 0)) return true;
  }
  return false;
}

export function extensionProperty(binder: Binder, group: MethodGroup, offset: number): Candidate[] {
  return resolveExtensions(binder, group, "property", [], offset);
}

/** The methods of a group that a call with these arguments may bind to. Empty if that cannot be told. */
export function resolveMethodGroup(
  binder: Binder,
  group: MethodGroup,
  args: readonly Argument[],
  offset: number,
): Candidate[] {
  const { receiver } = group;
  const reachable = receiver
    ? group.candidates.filter(({ member }) => (member.isStatic ? receiver.isType : receiver.isValue))
    : group.candidates;
  const own = resolveOverloads(binder, reachable, args, group.typeArguments);
  if (hasApplicable(own)) return own;
  // An unresolved base type may declare a method that takes precedence over every extension.
  if (group.isIncomplete) return [];
  return [...own, ...resolveExtensions(binder, group, "method", args, offset)];
}
