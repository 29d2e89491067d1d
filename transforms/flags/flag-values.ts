import {
  callParts,
  code,
  type Context,
  defineTransform,
  type EnumMember,
  type EnumType,
  isInConditionalChain,
  isLaidOutAsBits,
  membersNumberedAcrossBits,
  pathOf,
  singleBitsIn,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { findBitwiseUse } from "./bitwise-uses.js";

export const flagValues = defineTransform({
  id: "flag-values",
  family: "flags",
  summary: "Find flags that overlap, a missing [Flags], and flag tests that cannot work.",
  description: `
| Code | What goes wrong | Finding | Fix |
| --- | --- | --- | --- |
| \`[Flags] enum Lamp { Red, Green, Blue, White }\` | \`White\` is 3, the same as \`Green \\| Blue\` | warning | none: new numbers would break stored values |
| an enum of single bits with no \`[Flags]\`, used with \`\\|\`, \`&\`, \`^\`, \`~\` or \`HasFlag\` | a combination prints as a number | warning | adds \`[Flags]\`; unsafe, as it changes \`ToString\` |
| \`x.HasFlag(E.None)\`, \`(x & E.None) != 0\` | the result is the same for every \`x\` | warning | \`x == E.None\`; unsafe |
| \`x.HasFlag(Other.A)\` | it throws \`ArgumentException\` | error | none |

The first two are reported at the enum's declaration. Uses are looked for in every file that can see the enum, except that one with implicit
values, such as \`{ None, Left, Right }\`, needs a use in its own file.

Gaps, masks, \`~None\` and the sign bit are fine. So is an implicit value whose name says that it is a combination, such as \`ReadWrite\` or \`Both\`.`.trim(),
  analyzerIds: ["CA1027", "CA2248", "RCS1258", "S2345", "S3265"],
  example: { before: "if (rights.HasFlag(Access.None)) Deny();", after: "if (rights == Access.None) Deny();" },
  subject: "enum",
  triggers: [/\benum\b/, /\bHasFlag\b/, /&(?<!&&)(?![&=])[^;{}]{0,200}?(?:[=!]=|>|\bis\b)|[=!]=[^;{}&|]{0,200}&(?!&)/],
  create(context) {
    return {
      enum_declaration(node) {
        const type = context.model.declaredEnum(node);
        if (type?.isFlags) checkNumbering(context, node, type);
        else if (type) checkAttribute(context, node, type);
      },
      invocation_expression: (node) => checkHasFlag(context, node),
      binary_expression: (node) => checkMaskTest(context, node),
    };
  },
});

const namesOf = (type: EnumType, values: readonly bigint[]): string[] =>
  values.map((value) => type.membersWithValue(value)[0]?.name ?? "");

/** Whether several bits look intended: by the member's name, or because a mask marks them as a field of their own. */
function isMeantAsCombination({ enum: type, name, value = 0n }: EnumMember): boolean {
  const parts = namesOf(type, singleBitsIn(type, value));
  const isNamedSo = /^(?:all|both|any|full|every)/i.test(name) && value === type.values.at(-1);
  const isInField = type.members.some((mask) => /mask/i.test(mask.name) && ((mask.value ?? 0n) & value) === value);
  return (
    isNamedSo ||
    isInField ||
    (parts.length > 1 && parts.every((part) => name.toLowerCase().includes(part.toLowerCase())))
  );
}

function checkNumbering({ report }: Context, declaration: SyntaxNode, type: EnumType): void {
  const overlapping = membersNumberedAcrossBits(type).filter(
    (member) => !isMeantAsCombination(member) && singleBitsIn(type, member.value ?? 0n).length > 0,
  );
  const [first] = overlapping;
  if (first?.value === undefined) return;
  const parts = namesOf(type, singleBitsIn(type, first.value)).join(" | ");
  const others =
    overlapping.length > 1
      ? `, and ${overlapping.length - 1} more ${overlapping.length > 2 ? "members overlap" : "member overlaps"} too`
      : "";
  const message = `Implicit numbering makes ${first.name} ${first.value}, which includes ${parts}${others}. Give each flag a bit of its own, or drop [Flags]; there is no fix, as stored values may depend on the numbers.`;
  report({ at: declaration.field("name") ?? declaration, severity: "warning", message });
}

function checkAttribute({ model, edit, report }: Context, declaration: SyntaxNode, type: EnumType): void {
  if (!isLaidOutAsBits(type)) return;
  const isNumberedByHand = type.members.some((member) => member.value && member.declaration?.field("value"));
  const unnamed = singleBitsIn(type, -1n)
    .flatMap((bit, index, bits) => bits.slice(0, index).map((lower) => [lower, bit]))
    .find(([a = 0n, b = 0n]) => type.membersWithValue(a | b).length === 0);
  const use = unnamed && findBitwiseUse(model, type, isNumberedByHand);
  if (!use || !unnamed) return;
  const [a = 0n, b = 0n] = unnamed;
  const attribute = edit.nameOfType(model.findType("System.FlagsAttribute"), declaration);
  const short = attribute?.replace(/Attribute$/, "");
  const isShortFree = short?.includes(".") || model.lookup("Flags", declaration, "type").status === "unknown";
  const file = pathOf(use).split(/[\\/]/).at(-1) ?? "";
  report({
    at: declaration.field("name") ?? declaration,
    severity: "warning",
    message: `${type.name} is used as flags in ${file} but lacks [Flags], so ${namesOf(type, unnamed).join(" | ")} prints as ${a | b}. Adding it is unsafe because it changes ToString.`,
    fix:
      attribute && short
        ? { safety: "unsafe", edits: edit.addAttribute(declaration, isShortFree ? short : attribute) }
        : undefined,
  });
}

function zeroMemberIn({ model }: Context, node: SyntaxNode | undefined): EnumMember | undefined {
  const member = node && model.memberOf(node);
  return member?.value === 0n ? member : undefined;
}

function checkHasFlag(context: Context, node: SyntaxNode): void {
  const { model, edit, report } = context;
  const call = callParts(node);
  const [flag, ...others] = call?.name === "HasFlag" ? call.values : [];
  const type = flag && call?.receiver && others.length === 0 ? model.nullableEnumOf(call.receiver) : undefined;
  const flagType = type && flag && model.nullableEnumOf(flag);
  if (!call?.receiver || !flag || !type || !flagType || !model.callOf(node)?.method.owner?.type.is("System.Enum"))
    return;
  if (type.fullName !== flagType.fullName) {
    return report({
      at: node,
      severity: "error",
      message: `This throws ArgumentException: the value is of type ${type.fullName}, and the flag of type ${flagType.fullName}.`,
    });
  }
  const zero = zeroMemberIn(context, flag);
  if (!zero) return;
  const fault = `${zero.name} is 0, so this is true for every ${type.name}.`;
  const outer = withParentheses(node);
  const isStatement =
    outer.parent?.kind === "expression_statement" || outer.role === "update" || outer.role === "initializer";
  if (isStatement || isInConditionalChain(node))
    return report({ at: node, severity: "warning", message: `${fault} Compare with == by hand.` });
  const negation =
    outer.parent?.kind === "prefix_unary_expression" && outer.parent.operator === "!" ? outer.parent : undefined;
  const edits = edit.replace(
    negation ?? node,
    code`${withoutParentheses(call.receiver)} ${negation ? "!=" : "=="} ${flag}`,
  );
  report({
    at: node,
    severity: "warning",
    message: `${fault} The fix is unsafe because it tests for no flags at all.`,
    fix: { safety: "unsafe", edits },
  });
}

/** `(x & E.None) == E.None` and `(x & E.None) != 0`, which both mean "has None", and their negations. */
function checkMaskTest(context: Context, node: SyntaxNode): void {
  const { model, edit, report } = context;
  const { operator } = node;
  if (operator !== "==" && operator !== "!=" && operator !== ">") return;
  const sides = node.children.map(withoutParentheses);
  const masked = sides.find((side) => side.kind === "binary_expression" && side.operator === "&");
  const other = sides.find((side) => side !== masked);
  const flag = masked?.children.findLast((operand) => zeroMemberIn(context, operand));
  const value = masked?.children.find((operand) => operand !== flag);
  const zero = zeroMemberIn(context, flag);
  if (
    !zero ||
    !flag ||
    !value ||
    !other ||
    model.constantOf(other) !== 0n ||
    model.enumOf(value) !== zero.enum ||
    model.constantOf(value) !== undefined
  )
    return;
  const asksIfSet = (operator === "==") === (model.memberOf(other) === zero);
  report({
    at: node,
    severity: "warning",
    message: `${zero.name} is 0, so this is ${operator === "=="} for every ${zero.enum.name}. The fix is unsafe because it tests for no flags at all.`,
    fix: { safety: "unsafe", edits: edit.replace(node, code`${value} ${asksIfSet ? "==" : "!="} ${flag}`) },
  });
}
