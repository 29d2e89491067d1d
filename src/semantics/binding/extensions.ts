import type { FoundMember } from "../lookup/found.js";
import type { NamespaceScope } from "../lookup/imports.js";
import { isAccessible } from "../lookup/members.js";
import type { Member } from "../symbols.js";
import type { Binder } from "./binder.js";
import { type MethodGroup, Verdict } from "./meaning.js";
import { type Argument, type Candidate, resolveOverloads } from "./overloads.js";

const isCertain = (candidates: readonly Candidate[]): boolean =>
  candidates.some(({ verdict }) => verdict === Verdict.yes);

/** Goes outward through the scopes until some extension member certainly applies. Those that only may apply stay in the running. */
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
  const withReceiver = [{ node: undefined, type: receiver.type, passing: "value", isReceiver: true } as const, ...args];
  const fits = (member: Member): boolean =>
    member.kind === kind &&
    (member.extension === "static" ? receiver.isType : receiver.isValue) &&
    isAccessible(member, member.owner, place);
  const plausible: Candidate[] = [];
  for (let scope: NamespaceScope | undefined = place.namespace; scope; scope = scope.parent) {
    for (const members of scope.extensionGroups(group.name)) {
      if (members.length === 0) continue;
      const found = members.filter(fits).map((member): FoundMember => ({ member, container: undefined, depth: 0 }));
      const candidates = resolveOverloads(binder, found, withReceiver, group.typeArguments);
      plausible.push(...candidates);
      if (isCertain(candidates)) return plausible;
    }
  }
  return plausible;
}

export function extensionProperty(binder: Binder, group: MethodGroup, offset: number): Candidate[] {
  return resolveExtensions(binder, group, "property", [], offset);
}

/** The methods of a group that a call with these arguments may bind to. None means that we cannot tell. */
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
  if (isCertain(own)) return own;
  return group.isIncomplete ? [] : [...own, ...resolveExtensions(binder, group, "method", args, offset)];
}
