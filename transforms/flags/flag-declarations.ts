// The checks of `flag-values` on an enum's declaration.
import {
  accidentalOverlapsIn,
  type Context,
  type EnumMember,
  type EnumType,
  isLaidOutAsBits,
  type Model,
  pathOf,
  singleBitsIn,
  type SyntaxNode,
} from "../../src/authoring.js";
import { bitwiseUseIn, bitwiseUseInOtherFiles } from "./bitwise-uses.js";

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

function namesOfFlagsIn(type: EnumType, value: bigint): string[] {
  return singleBitsIn(type, value).map((bit) => type.membersWithValue(bit)[0]?.name ?? "");
}

/** An enum of single bits that is used as flags, but lacks `[Flags]`. */
export function checkAttribute(context: Context, declaration: SyntaxNode, type: EnumType): void {
  const { model, edit, report } = context;
  if (!isLaidOutAsBits(type)) return;
  const combination = unnamedPairOfFlags(type);
  if (combination === undefined) return;
  const use = findUseAsFlags(model, type);
  if (!use) return;

  const file = pathOf(use).split(/[\\/]/).at(-1);
  const flags = namesOfFlagsIn(type, combination).join(" | ");
  const attribute = nameOfFlagsAttribute(context, declaration);
  report({
    at: declaration.field("name") ?? declaration,
    severity: "warning",
    message:
      `${type.name} is used as flags in ${file} but lacks [Flags], so ${flags} prints as ${combination}. ` +
      "Adding it is unsafe because it changes ToString.",
    fix: attribute ? { safety: "unsafe", edits: edit.addAttribute(declaration, attribute) } : undefined,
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

function findUseAsFlags(model: Model, type: EnumType): SyntaxNode | undefined {
  const use = bitwiseUseIn(model, type);
  if (use) return use;
  // Every enum of three implicit values looks like bits, so only numbers written by hand are worth a wider search.
  const isNumberedByHand = type.members.some(({ value, declaration }) => value && declaration?.field("value"));
  return isNumberedByHand ? bitwiseUseInOtherFiles(model, type) : undefined;
}

/** It keeps the suffix `Attribute` only where `Flags` alone names another type. */
function nameOfFlagsAttribute({ model, edit }: Context, declaration: SyntaxNode): string | undefined {
  const name = edit.nameOfType(model.findType("System.FlagsAttribute"), declaration);
  if (!name) return undefined;
  const isShortNameTaken = !name.includes(".") && model.lookup("Flags", declaration, "type").status !== "unknown";
  return isShortNameTaken ? name : name.replace(/Attribute$/, "");
}
