// Values with several names: which name is to be printed for each, and which of them a place can print.
import { obtain } from "../../collections.js";
import type { EnumMember, EnumType } from "../../semantics/enums/enum-type.js";
import { printedParts } from "../../semantics/enums/text.js";
import type { Model } from "../../semantics/model.js";
import { resultsOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { PrintedName } from "./printed-names.js";
import type { NameQuery } from "./runtime-names.js";

/** Picks the member whose name a fix pins for a value. Where it gives undefined, the canonical member is pinned. */
export type NameChoice = (type: EnumType, value: bigint, query: NameQuery) => EnumMember | undefined;

/** Each use of an enum asks for these, and a large enum has many uses. */
const canonicalMembers = new WeakMap<Model, Map<EnumType, readonly EnumMember[]>>();

/** The member that stands for a value: the first declared that is not obsolete. */
export function canonicalMemberOf(type: EnumType, value: bigint): EnumMember | undefined {
  const members = type.membersWithValue(value);
  return members.find(({ isObsolete }) => !isObsolete) ?? members[0];
}

/** The canonical member of each value that has several names. */
export function canonicalMembersOf(model: Model, type: EnumType): readonly EnumMember[] {
  const byEnum = obtain(canonicalMembers, model, () => new Map<EnumType, readonly EnumMember[]>());
  return obtain(byEnum, type, () => {
    const aliased = type.values.filter((value) => isAliased(model, type.membersWithValue(value)));
    return aliased.flatMap((value) => canonicalMemberOf(type, value) ?? []);
  });
}

/**
 * The values with several names that a place can print, alone or among other flags. Each is given by its canonical
 * member, the first declared that is not obsolete.
 */
export function aliasedMembersPrintedBy(model: Model, name: PrintedName): EnumMember[] {
  const members = canonicalMembersOf(model, name.enum);
  const printed = members.length > 0 ? printedValuesOf(model, name) : undefined;
  return members.filter(({ value }) => !printed || (value !== undefined && printed.includes(value)));
}

/** Whether the name of this value can be in the printed text, alone or among other flags. */
export function mayPrintValue(model: Model, name: PrintedName, value: bigint | undefined): boolean {
  const printed = printedValuesOf(model, name);
  return !printed || (value !== undefined && printed.includes(value));
}

/** Undefined where it may be any. */
export function printedValuesOf(model: Model, name: PrintedName): bigint[] | undefined {
  const constants = possibleConstantsOf(model, name.value);
  if (!constants) return undefined;
  // GetName never splits a value into flags.
  return name.form === "GetName" ? constants : constants.flatMap((each) => printedParts(name.enum, each) ?? []);
}

/** A value that the target frameworks do not know yet prints as a number there, and must go on doing so. */
function isAliased(model: Model, members: readonly EnumMember[]): boolean {
  return members.length > 1 && members.some((member) => model.isAvailable(member));
}

/** The values that an expression can have, where it only chooses among constants. */
function possibleConstantsOf(model: Model, expression: SyntaxNode): bigint[] | undefined {
  const value = model.constantOf(expression);
  if (typeof value === "bigint") return [value];
  const results = resultsOf(withoutParentheses(expression)).map((result) => possibleConstantsOf(model, result));
  return results.length > 0 && results.every((values) => values !== undefined) ? results.flat() : undefined;
}
