import {
  bitsOf,
  type Context,
  defineTransform,
  type EnumMember,
  type EnumType,
  escapeName,
  isMadeOfNamedBits,
  isSingleBit,
  membersNumberedAcrossBits,
  singleBitsIn,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { countsFromZero } from "./layouts.js";

type Style = "shift" | "binary" | "hex";

const LITERAL_SUFFIXES: Readonly<Record<string, string>> = { uint: "U", long: "L", ulong: "UL" };
const LITERAL_PREFIXES = { binary: "0b", hex: "0x" };

export const flagStyle = defineTransform({
  id: "flag-style",
  family: "flags",
  isOptIn: true,
  summary: "Write each flag as a shift, binary or hex literal, and combinations by name.",
  description: `
In a \`[Flags]\` enum, \`1 << 6\` shows which bit a member takes where \`64\` does not, and \`Read | Write\` stays right when a bit moves.
Every value stays the same, so the fix is safe.

It leaves alone zero, an initializer that already uses a name, a number in a field such as \`5 << 3\`, a mask with bits that
have no name, a sign bit that the style cannot write without a cast, and an enum whose implicit numbering overlaps, which \`flag-values\`
reports. It names no combination that may be an accident: one that two members share, or the 3 of \`{ Red = 0, Green = 1, Blue = 2, White = 3 }\`.
Binary literals need C# 7; before that, \`style=binary\` writes shifts.`.trim(),
  analyzerIds: ["RCS1191", "RCS1237"],
  options: {
    style: { description: "How to write a single bit.", default: "shift", choices: ["shift", "binary", "hex"] },
  },
  example: {
    before: "[Flags] enum Access { None = 0, Read = 1, Write = 2, Both = 3 }",
    after: "[Flags] enum Access { None = 0, Read = 1 << 0, Write = 1 << 1, Both = Read | Write }",
  },
  needs: [{ involves: "enumName", keywords: ["enum"] }],
  create(context) {
    const style = styleFor(context);
    return {
      enum_declaration(node) {
        const type = context.model.declaredEnum(node);
        if (!type?.isFlags || !type.isComplete || membersNumberedAcrossBits(type).length > 0) return;
        for (const member of type.members) checkMember(context, member, style);
      },
    };
  },
});

function styleFor({ model, options }: Context): Style {
  const hasBinaryLiterals = model.project.languageVersion >= 7;
  return options.style === "binary" && !hasBinaryLiterals ? "shift" : (options.style as Style);
}

function checkMember(context: Context, member: EnumMember, style: Style): void {
  const { enum: type, name, value, declaration } = member;
  if (!declaration || !value || namesInInitializer(member).length > 0) return;
  const written = declaration.field("value");
  const initializer = written && withoutParentheses(written);

  if (isSingleBit(type, value)) {
    if (initializer && isWrittenIn(style, initializer)) return;
    const text = spellBit(type, value, style);
    if (text) suggestInitializer(context, declaration, text, `${name} is one bit, which ${text} shows.`);
    return;
  }

  // Written by name, a number that is shared or was merely counted up to would seem to be chosen on purpose.
  if (type.membersWithValue(value).length > 1 || countsFromZero(type)) return;
  // `5 << 3` is the number 5 in a bit field, and no pair of flags.
  if (initializer?.operator === "<<") return;
  const text = spellCombination(type, value);
  if (!text) return;
  suggestInitializer(
    context,
    declaration,
    text,
    `${name} is ${text}, and by name it would follow them if they change.`,
  );
}

function suggestInitializer({ edit, report }: Context, declaration: SyntaxNode, text: string, message: string): void {
  const initializer = declaration.field("value");
  const edits = initializer ? edit.replace(initializer, text) : edit.insertAfter(declaration, ` = ${text}`);
  report({
    at: initializer ?? declaration.field("name") ?? declaration,
    severity: "info",
    message,
    fix: { safety: "safe", edits },
  });
}

function namesInInitializer({ declaration }: EnumMember): SyntaxNode[] {
  const initializer = declaration?.field("value");
  return initializer ? [...initializer.descendants("identifier")] : [];
}

function isWrittenIn(style: Style, initializer: SyntaxNode): boolean {
  if (style === "shift") {
    return [...initializer.descendants("binary_expression")].some(({ operator }) => operator === "<<");
  }
  return initializer.kind === "integer_literal" && initializer.text.toLowerCase().startsWith(LITERAL_PREFIXES[style]);
}

/** Undefined for a sign bit that the style cannot write without a cast. Only a shift of an int or a long reaches it. */
function spellBit(type: EnumType, bit: bigint, style: Style): string | undefined {
  const { keyword, bits: width } = type.underlying;
  if (bit < 0n && (style !== "shift" || width < 32)) return undefined;
  switch (style) {
    case "shift": {
      const position = digitsOf(type, bit, 2).length - 1;
      return `1${LITERAL_SUFFIXES[keyword] ?? ""} << ${position}`;
    }
    case "hex":
      return LITERAL_PREFIXES.hex + digitGroupsOf(type, bit, 16, 2).join("");
    case "binary":
      return LITERAL_PREFIXES.binary + digitGroupsOf(type, bit, 2, 4).join("_");
  }
}

function digitsOf(type: EnumType, value: bigint, radix: number): string {
  return bitsOf(type, value).toString(radix);
}

/** The bit's digits in whole groups, as many as the enum's highest flag takes, so that the members line up. */
function digitGroupsOf(type: EnumType, bit: bigint, radix: number, groupSize: number): string[] {
  const highest = singleBitsIn(type).at(-1) ?? bit;
  const length = Math.ceil(digitsOf(type, highest, radix).length / groupSize);
  const digits = digitsOf(type, bit, radix).padStart(length * groupSize, "0");
  return Array.from({ length }, (_, index) => digits.slice(index * groupSize, (index + 1) * groupSize));
}

/** `Read | Write`, from the lowest bit up. Undefined where some bit has no name that may be used. */
function spellCombination(type: EnumType, value: bigint): string | undefined {
  if (!isMadeOfNamedBits(type, value)) return undefined;
  const bits = singleBitsIn(type, value).sort((a, b) => (bitsOf(type, a) < bitsOf(type, b) ? -1 : 1));
  const names: string[] = [];
  for (const bit of bits) {
    const flag = type.membersWithValue(bit).find((member) => !member.isObsolete && dependsOnlyOnEarlierFlags(member));
    if (!flag) return undefined;
    names.push(escapeName(flag.name));
  }
  return names.join(" | ");
}

/** A member that depends on anything else may depend on the combination, which then could not name it in turn. */
function dependsOnlyOnEarlierFlags(member: EnumMember): boolean {
  const type = member.enum;
  return namesInInitializer(member).every(({ name }) => {
    const source = type.member(name ?? "");
    if (!source || source.index >= member.index) return false;
    return isSingleBit(type, source.value) && dependsOnlyOnEarlierFlags(source);
  });
}
