// The cases of a helper's switch: for each value with several names, the name that is pinned.
import {
  canonicalMemberOf,
  canonicalMembersOf,
  type NameChoice,
} from "../../analysis/printed-names/canonical-names.js";
import type { NameQuery } from "../../analysis/printed-names/runtime-names.js";
import type { EnumMember, EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { escapeName } from "../../syntax/identifiers.js";

/** The names that are to be pinned for one enum. */
export interface Pinning {
  readonly type: EnumType;
  readonly choose: NameChoice | undefined;
}

/** How a case spells things where it stands. */
export interface CaseSpelling {
  readonly enumName: string;
  readonly hasNameof: boolean;
  /** Whether the member's name draws no warning there. */
  canName(member: EnumMember): boolean;
}

export interface HelperCase {
  readonly member: EnumMember;
  /** The constant that it matches. */
  readonly label: string;
  /** The expression for the name that it gives. */
  readonly text: string;
}

export function pinnedMemberOf({ type, choose }: Pinning, value: bigint, query: NameQuery): EnumMember | undefined {
  return choose?.(type, value, query) ?? canonicalMemberOf(type, value);
}

/**
 * One case for each value that has several names in any `#if` branch. Undefined where no one list is right for all the
 * branches.
 */
export function casesFor(
  model: Model,
  pinning: Pinning,
  query: NameQuery,
  spelling: CaseSpelling,
): HelperCase[] | undefined {
  const { type } = pinning;
  const others = inOtherBranches(model, type);
  const isDeclaredAlike = (other: EnumType): boolean =>
    other.definition.access === type.definition.access && other.isFlags === type.isFlags;
  if (!others.every(isDeclaredAlike)) return undefined;

  const variants = [type, ...others].map((variant) => ({ ...pinning, type: variant }));
  const pinned = variants.flatMap((variant) =>
    canonicalMembersOf(model, variant.type).flatMap(({ value = 0n }) => pinnedMemberOf(variant, value, query) ?? []),
  );
  pinned.sort((a, b) => positionOf(a) - positionOf(b));
  const cases: HelperCase[] = [];
  for (const name of new Set(pinned.map((member) => member.name))) {
    const [own, ...rest] = variants.map((variant) => caseFor(variant, name, query, spelling));
    if (!own || rest.some((other) => other?.label !== own.label)) return undefined;
    cases.push(own);
  }
  return cases;
}

/** The same declaration, as each other choice of `#if` symbols sees it. */
function inOtherBranches(model: Model, { declaration, definition }: EnumType): EnumType[] {
  if (!declaration) return [];
  const branches = model.modelOf(declaration, definition).withOtherBranches().slice(1);
  return branches
    .flatMap((branch) => branch.findType(definition.fullName).enum ?? [])
    .filter((other) => other.declaration?.end === declaration.end);
}

function positionOf(member: EnumMember): number {
  return member.declaration?.start ?? member.index;
}

/** Undefined unless the member of this name is the one that is pinned for its value. */
function caseFor(pinning: Pinning, name: string, query: NameQuery, spelling: CaseSpelling): HelperCase | undefined {
  const member = pinning.type.member(name);
  if (member?.value === undefined || pinnedMemberOf(pinning, member.value, query) !== member) return undefined;
  const { enumName, hasNameof } = spelling;
  if (member.isObsolete || !spelling.canName(member)) {
    const number = member.value < 0n ? `(${member.value})` : member.value;
    return { member, label: `(${enumName})${number}`, text: `"${name}"` };
  }
  const label = `${enumName}.${escapeName(name)}`;
  return { member, label, text: hasNameof ? `nameof(${label})` : `"${name}"` };
}
