// The places where `Enum.Member` could lose its qualifier.
import {
  type EnumMember,
  groupBy,
  type Lookup,
  type Model,
  obtain,
  type QualifiedName,
  type SyntaxNode,
} from "../../src/authoring.js";
import { isInOwnEnum, isReadAsType, mayBeHidden, mayBeKeyword, resolvesTo } from "./bare-names.js";
import type { NameChoice } from "./name-choice.js";
import { type Neighbours, neighboursAmong } from "./neighbours.js";
import { isVagueAt } from "./vague-words.js";

export interface NameInBranch {
  /** The file under the choice of `#if` symbols in which the name was found. */
  readonly branch: Model;
  readonly name: QualifiedName;
}

/** A qualified member in a place that expects its enum. */
export interface MemberUse {
  /** The file under the choice of `#if` symbols in which the use was found. */
  readonly branch: Model;
  readonly node: SyntaxNode;
  readonly member: EnumMember;
}

export interface MemberUses {
  /** Those whose bare name means the member already. */
  readonly imported: readonly MemberUse[];
  readonly needingImport: readonly MemberUse[];
  readonly neighbours: Neighbours;
}

/** Each branch of a file asks about the names of all the others too. */
const usesByName = new WeakMap<QualifiedName, MemberUse | undefined>();

/** The names in all `#if` branches of a file that the team wants shortened, apart for each enum. */
export function namesByEnum(model: Model, choice: NameChoice): NameInBranch[][] {
  const names = model.withOtherBranches().flatMap((branch) => {
    return branch.qualifiedMemberNames().map((name) => ({ branch, name }));
  });
  const groups = [...groupBy(names, ({ name }) => name.member.enum.fullName).values()];
  return groups.filter(([first]) => first && choice.hasEnum(first.name.member.enum));
}

/** The full names of the enums that any `#if` branch of a file imports. */
export function importedEnumsOf(model: Model): Set<string> {
  const imports = model.withOtherBranches().flatMap((branch) => branch.importedEnums());
  return new Set(imports.map((each) => each.enum.fullName));
}

export function findMemberUses(model: Model, names: readonly NameInBranch[], choice: NameChoice): MemberUses {
  const importedEnums = importedEnumsOf(model);
  const usedEnums = new Set<string>();
  const imported: MemberUse[] = [];
  const needingImport: MemberUse[] = [];
  for (const { branch, name } of names) {
    const use = obtain(usesByName, name, () => useAt(branch, name));
    if (!use || !choice.hasPlaceOf(use.node)) continue;
    const { fullName } = use.member.enum;
    usedEnums.add(fullName);
    if (importedEnums.has(fullName) && lookupBareName(branch, use)) imported.push(use);
    else needingImport.push(use);
  }
  const ofUsedEnums = names.map(({ name }) => name).filter(({ member }) => usedEnums.has(member.enum.fullName));
  return { imported, needingImport, neighbours: neighboursAmong(model, ofUsedEnums) };
}

function useAt(branch: Model, name: QualifiedName): MemberUse | undefined {
  if (mayBeHidden(branch.lookup(name.member.name, name))) return undefined;
  const node = targetTypedNode(branch, name);
  if (!node || isVagueAt(name.member, node)) return undefined;
  return { branch, node, member: name.member };
}

/** The name's node, if it is in a place that expects its enum, outside the enum's own declaration. */
export function targetTypedNode(model: Model, { node, member }: QualifiedName): SyntaxNode | undefined {
  if (!node || model.memberOf(node) !== member || isInOwnEnum(model, member, node)) return undefined;
  return model.isTargetTyped(node) ? node : undefined;
}

/** The lookup of a use's name without its qualifier. Undefined unless that means the same member. */
export function lookupBareName(model: Model, { node, member }: MemberUse): Lookup | undefined {
  const lookup = model.lookup(member.name, node);
  if (!resolvesTo(lookup, member) || mayBeHidden(lookup)) return undefined;
  if (mayBeKeyword(node.field("name") ?? node) || isReadAsType(model, member.name, node)) return undefined;
  return lookup;
}

/** A place that several branches compile counts once. */
export function countPlaces(uses: readonly MemberUse[]): number {
  return new Set(uses.map(({ node }) => node.start)).size;
}
