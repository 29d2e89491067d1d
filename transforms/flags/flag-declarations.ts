// The checks of `flag-values` on an enum's declaration.
import {
  accidentalOverlapsIn,
  type Context,
  type EnumMember,
  type EnumType,
  bitsOf,
  isSingleBit,
  pathOf,
  singleBitsIn,
  type SyntaxNode,
} from "../../src/authoring.js";
import { has } from "../conditions.js";
import { findUseAsFlags } from "./bitwise-uses.js";
import { layoutOf, namesOfFlagsIn } from "./layouts.js";

/** The constants of a native API are copied as they are, and seldom all of them. */
const NATIVE_NAME = /^[A-Z\d]+(?:_[A-Z\d]+)+$/;

/** In `[Flags] enum Lamp { Red, Green, Blue, White }`, `White` is `Green | Blue`. */
export function checkNumbering({ report }: Context, declaration: SyntaxNode, type: EnumType): void {
  const [first, ...others] = accidentalOverlapsIn(type);
  if (first?.value === undefined) return;
  const flags = namesOfFlagsIn(type, first.value).join(" | ");
  report({
    at: declaration.field("name") ?? declaration,
    severity: "warning",
    message:
      `Implicit numbering makes ${first.name} ${first.value}, which includes ${flags}${describeOthers(others)}. ` +
      "Give each flag a bit of its own, or drop [Flags]; there is no fix, as stored values may depend on the numbers.",
  });
}

function describeOthers({ length }: readonly EnumMember[]): string {
  if (length === 0) return "";
  return length === 1 ? ", and 1 more member overlaps too" : `, and ${length} more members overlap too`;
}

/** In `{ Read = 1, Write = 2, Both = 7 }` the bit 4 is a slip, or is left from a flag that was removed. */
export function checkUnnamedBits({ report }: Context, type: EnumType): void {
  const bits = singleBitsIn(type);
  const named = bitsOf(
    type,
    bits.reduce((union, bit) => union | bit, 0n),
  );
  const unnamedIn = ({ value = 0n }: EnumMember): bigint => bitsOf(type, value) & ~named;
  const suspects = type.members.filter((member) => unnamedIn(member) !== 0n && !isDeliberate(member));
  // Where many members have such bits, they form a field that holds a number, or each implies the one before.
  if (!type.isComplete || suspects.length > 2 || suspects.length > Math.max(1, bits.length / 2) || bits.length === 0) {
    return;
  }

  for (const member of suspects) {
    const { name, value = 0n, declaration } = member;
    const initializer = declaration?.field("value");
    // `5 << 3` is a number in a field, and a union of members has no bit that they lack.
    if (!initializer || initializer.operator === "<<" || !has(initializer, "integer_literal")) continue;
    const unnamed = unnamedIn(member);
    const what = isSingleBit(type, unnamed) ? `the bit ${unnamed}` : `the bits 0x${unnamed.toString(16)}`;
    const message = `${name} is ${value}, which is a combination, and no member names ${what} in it.`;
    // `Admin = 8 | Read` may well have a bit of its own on purpose.
    report({ at: initializer, severity: has(initializer, "identifier") ? "info" : "warning", message });
  }
}

/** After `NullValueOk = 1`, the member `NullValueMeansEmpty = 3` adds a bit of its own and implies the other. */
function strengthensPrevious({ enum: type, index, name, value = 0n }: EnumMember): boolean {
  const previous = type.members[index - 1];
  if (!previous?.value || (value & previous.value) !== previous.value) return false;
  const firstTwoWords = /^(?:\p{Lu}\p{Ll}+){2}(?=\p{Lu})/u.exec(previous.name)?.[0];
  return firstTwoWords !== undefined && name.startsWith(firstTwoWords);
}

function isDeliberate(member: EnumMember): boolean {
  const { enum: type, name, value = 0n, declaration } = member;
  if (NATIVE_NAME.test(name) || strengthensPrevious(member)) return true;
  if (value < 0n || /mask|reserved|unused/i.test(name) || declaration?.text.includes("~")) return true;
  // A member such as `All = 0xFF` leaves room for flags to come.
  const leavesRoom = (value & 0xffn) === 0xffn && (value >> 8n === 0n || (value & 0xf00n) === 0xf00n);
  const isInField = type.members.some((other) => /mask/i.test(other.name) && ((other.value ?? 0n) & value) === value);
  return leavesRoom || isInField;
}

/** An enum of single bits that is used as flags, but lacks `[Flags]`. */
export function checkAttribute(context: Context, declaration: SyntaxNode, type: EnumType): void {
  const layout = layoutOf(type);
  if ((layout !== "bits" && layout !== "ambiguous") || unnamedPairOfFlags(type) === undefined) return;
  const use = findUseAsFlags(context.model, type);
  if (use) reportMissingAttribute(context, declaration.field("name") ?? declaration, type, use);
}

export function reportMissingAttribute(context: Context, at: SyntaxNode, type: EnumType, use: SyntaxNode): void {
  const { declaration, definition } = type;
  const combination = type.isFlags ? undefined : unnamedPairOfFlags(type);
  if (!declaration || combination === undefined) return;

  const file = pathOf(use).split(/[\\/]/).at(-1);
  const flags = namesOfFlagsIn(type, combination).join(" | ");
  const model = context.model.modelOf(declaration, definition);
  const edit = context.edit.under(model);
  const attribute = edit.mayEdit(declaration) ? nameOfFlagsAttribute({ model, edit }, declaration) : undefined;
  context.report({
    at,
    severity: "warning",
    message:
      `${type.name} is used as flags in ${file} but lacks [Flags], so ${flags} prints as ${combination}. ` +
      "Adding it is unsafe because it changes ToString.",
    fix: attribute ? { safety: "unsafe", edits: edit.shared(edit.addAttribute(declaration, attribute)) } : undefined,
  });
}

/** The first combination of two flags that has no name, and so prints as a number. */
function unnamedPairOfFlags(type: EnumType): bigint | undefined {
  const bits = singleBitsIn(type);
  for (const [index, higher] of bits.entries()) {
    for (const lower of bits.slice(0, index)) {
      if (type.membersWithValue(lower | higher).length === 0) return lower | higher;
    }
  }
  return undefined;
}

/** It keeps the suffix `Attribute` only where `Flags` alone names another type. */
function nameOfFlagsAttribute(
  { model, edit }: Pick<Context, "model" | "edit">,
  declaration: SyntaxNode,
): string | undefined {
  const name = edit.nameOfType(model.findType("System.FlagsAttribute"), declaration);
  if (!name) return undefined;
  const isShortNameTaken = !name.includes(".") && model.lookup("Flags", declaration, "type").status !== "unknown";
  return isShortNameTaken ? name : name.replace(/Attribute$/, "");
}
