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

type Style = "shift" | "binary" | "hex";

const SUFFIXES: Readonly<Record<string, string>> = { uint: "U", long: "L", ulong: "UL" };
const LITERAL_STARTS = { binary: /^0b/i, hex: /^0x/i };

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
reports. Binary literals need C# 7; before that, \`style=binary\` writes shifts.`.trim(),
  analyzerIds: ["RCS1191", "RCS1237"],
  options: {
    style: { description: "How to write a single bit.", default: "shift", choices: ["shift", "binary", "hex"] },
  },
  example: {
    before: "[Flags] enum Access { None = 0, Read = 1, Write = 2, Both = 3 }",
    after: "[Flags] enum Access { None = 0, Read = 1 << 0, Write = 1 << 1, Both = Read | Write }",
  },
  subject: "enumName",
  triggers: [/\benum\b/],
  create(context) {
    const { model, options } = context;
    const style = options.style === "binary" && model.project.languageVersion < 7 ? "shift" : (options.style as Style);
    return {
      enum_declaration(node) {
        const type = model.declaredEnum(node);
        if (!type?.isFlags || !type.isComplete || membersNumberedAcrossBits(type).length > 0) return;
        for (const member of type.members) restyle(context, member, style);
      },
    };
  },
});

const namesIn = (initializer: SyntaxNode | undefined): SyntaxNode[] => [
  ...(initializer?.descendants("identifier") ?? []),
];

function restyle({ edit, report }: Context, member: EnumMember, style: Style): void {
  const { enum: type, name, value, declaration } = member;
  const initializer = declaration?.field("value");
  if (!declaration || !value || namesIn(initializer).length > 0) return;
  const isBit = isSingleBit(type, value);
  if (isBit && initializer && isWrittenIn(style, withoutParentheses(initializer))) return;
  // `5 << 3` is the number 5 in a field, and no pair of flags.
  if (!isBit && initializer && withoutParentheses(initializer).operator === "<<") return;
  const text = isBit ? literalFor(type, value, style) : combinationFor(member, value);
  if (!text) return;
  const edits = initializer ? edit.replace(initializer, text) : edit.insertAfter(declaration, ` = ${text}`);
  const message = isBit
    ? `${name} is one bit, which ${text} shows.`
    : `${name} is ${text}, and by name it would follow them if they change.`;
  report({
    at: initializer ?? declaration.field("name") ?? declaration,
    severity: "info",
    message,
    fix: { safety: "safe", edits },
  });
}

function isWrittenIn(style: Style, initializer: SyntaxNode): boolean {
  if (style !== "shift") return initializer.kind === "integer_literal" && LITERAL_STARTS[style].test(initializer.text);
  return [...initializer.descendants("binary_expression")].some(({ operator }) => operator === "<<");
}

function literalFor(type: EnumType, bit: bigint, style: Style): string | undefined {
  const { keyword, bits } = type.underlying;
  const digitsOf = (value: bigint, radix: number): string => bitsOf(type, value).toString(radix);
  // Only a shift of an int or a long reaches the sign bit with no cast.
  if (bit < 0n && (style !== "shift" || bits < 32)) return undefined;
  if (style === "shift") return `1${SUFFIXES[keyword] ?? ""} << ${digitsOf(bit, 2).length - 1}`;
  const highest = singleBitsIn(type, -1n).at(-1) ?? bit;
  const padded = (radix: number, group: number): string =>
    digitsOf(bit, radix).padStart(Math.ceil(digitsOf(highest, radix).length / group) * group, "0");
  return style === "hex" ? `0x${padded(16, 2)}` : `0b${padded(2, 4).replace(/\B(?=(?:\d{4})+$)/g, "_")}`;
}

function combinationFor(member: EnumMember, value: bigint): string | undefined {
  const type = member.enum;
  if (!isMadeOfNamedBits(type, value)) return undefined;
  const bits = singleBitsIn(type, value).sort((a, b) => (bitsOf(type, a) < bitsOf(type, b) ? -1 : 1));
  const parts = bits.map((bit) =>
    type.membersWithValue(bit).find((part) => !part.isObsolete && restsOnBitsAlone(part)),
  );
  return parts.every((part) => part !== undefined) ? parts.map(({ name }) => escapeName(name)).join(" | ") : undefined;
}

/** Whether a member's value comes from literals and earlier single bits, so that naming it in a combination cannot close a circle. */
function restsOnBitsAlone({ enum: type, index, declaration }: EnumMember): boolean {
  return namesIn(declaration?.field("value")).every(({ name }) => {
    const source = type.member(name ?? "");
    return source !== undefined && source.index < index && isSingleBit(type, source.value) && restsOnBitsAlone(source);
  });
}
