import {
  aliasedMembersPrintedBy,
  callOfArgument,
  callParts,
  type Context,
  defineTransform,
  type EnumMember,
  type EnumType,
  isOnlyLoggedOrThrown,
  type MissingHelperCases,
  missingHelperCases,
  type Model,
  type NameFix,
  onPrintedName,
  pinPrintedName,
  PRINTED_NAME_NEEDS,
  type PrintedName,
  printedNameOf,
  type SyntaxNode,
  textComparisonOf,
} from "../../src/authoring.js";

export const aliasedName = defineTransform({
  id: "aliased-name",
  family: "aliases",
  summary: "Print one fixed name for a value that has several.",
  description: `Finds \`ToString\`, \`Enum.GetName\`, interpolation, concatenation and format arguments that turn a value with several names into text.
Which name the runtime gives is unspecified, and changed in .NET 7, so stored or compared text can differ from one machine to the next.

Both fixes are **unsafe**, since they may change the name that is printed today.

- A constant becomes \`nameof\` of the member that is written.
- Any other value goes through a generated class, \`<Enum>CanonicalName\`, which gives the first declared name that is not \`[Obsolete]\`.
  Null and values with no name print as before, and a combination of flags lists the canonical name of each.

The class follows the enum in its file and is as visible as the enum. For an enum from an assembly, or in a file that the run may not edit, it
gets a new file in the caller's project, and an entry in the project file where that lists its files. Later runs reuse it, and add a case for each new alias.

A name that only goes into an exception or a logger is *info*; any other is a *warning*.

There is no fix inside an expression tree, where a string could pick another overload, or where the name is only compared with a constant:
\`compare-name\` rewrites such a comparison as a whole. Constants with one name, the formats \`D\` and \`X\`, and comparisons whose result does not depend on
the runtime's choice are left alone.`,
  example: {
    before: "enum Tier { Basic, Free = Basic, Pro }\n\nvar label = Tier.Free.ToString();\nSave(tier.ToString());",
    after:
      "enum Tier { Basic, Free = Basic, Pro }\n\nvar label = nameof(Tier.Free);\nSave(TierCanonicalName.Of(tier));",
  },
  needs: [{ involves: "aliasedEnum", anyOf: PRINTED_NAME_NEEDS }],
  create(context) {
    const { model } = context;
    return onPrintedName(
      model,
      (name) => check(context, name),
      (value) => mayHaveAliases(model, value),
    );
  },
});

const LEFT_TO_COMPARE_NAME: NameFix = { obstacle: "the whole comparison has to change: see compare-name" };

function check(context: Context, name: PrintedName): void {
  const { model, report } = context;
  if (!name.enum.hasAliases) return;
  const missingCases = missingHelperCases(context, name);
  if (missingCases) return checkHelper(context, name, missingCases);

  const comparedTexts = textsComparedWith(model, name);
  const printed = aliasedMembersPrintedBy(model, name);
  const members = comparedTexts ? printed.filter((member) => isNamedIn(comparedTexts, member)) : printed;
  const [example] = members;
  if (!example) return;

  const fix = comparedTexts ? LEFT_TO_COMPARE_NAME : pinPrintedName(context, name);
  const remedy = fix.edits
    ? `Always printing ${(fix.member ?? example).name} is an unsafe fix, as today's choice may be another.`
    : `There is no fix, as ${fix.obstacle}.`;
  const isForPeople = name.form === "log" || isOnlyLoggedOrThrown(model, name.node);
  report({
    at: name.node,
    severity: isForPeople ? "info" : "warning",
    message: `${describe(example, members.length - 1)} ${remedy}`,
    fix: fix.edits && { safety: "unsafe", edits: fix.edits },
  });
}

/** The `ToString` inside a helper class is fine, until the enum gains an alias that has no case. */
function checkHelper({ report }: Context, name: PrintedName, { members, change }: MissingHelperCases): void {
  const [example] = members;
  if (!example || name.form !== "ToString") return;
  const remedy = change ? "The fix adds one, and is unsafe because today's choice may be another." : "Add one.";
  report({
    at: name.node,
    severity: "warning",
    message: `${describe(example, members.length - 1)} This helper has no case for it. ${remedy}`,
    fix: change && { safety: "unsafe", edits: change },
  });
}

function mayHaveAliases(model: Model, value: SyntaxNode): boolean {
  const call = value.parent?.kind === "argument" ? callOfArgument(value.parent) : undefined;
  const method = call && callParts(call)?.name;
  // These may be given a plain number, with its enum elsewhere in the call.
  const isGetName = call !== undefined && (method === "GetName" || method === "GetEnumName");
  return model.mayInvolve("aliasedEnum", isGetName ? call : value);
}

/** The constant texts that a name is compared with. Undefined where it has any other use. */
function textsComparedWith(model: Model, name: PrintedName): string[] | undefined {
  const comparison = name.isCall ? textComparisonOf(name.node) : undefined;
  if (!comparison || comparison.keepsText) return undefined;
  const operands = comparison.operands.filter((operand) => !isUnaffectedByChoice(model, operand, name.enum));
  const texts = operands.map((operand) => model.constantOf(operand));
  return texts.every((text) => typeof text === "string") ? texts : undefined;
}

/** Null equals no name, and the runtime chooses alike for two values of one enum. */
function isUnaffectedByChoice(model: Model, operand: SyntaxNode, type: EnumType): boolean {
  if (operand.kind === "null_literal") return true;
  const other = printedNameOf(model, operand);
  return other?.isCall === true && other.enum === type;
}

/** Whether any name of the member's value is one of the texts, or a flag in one, whatever its case. */
function isNamedIn(texts: readonly string[], member: EnumMember): boolean {
  const names = new Set(texts.flatMap((text) => text.toUpperCase().split(", ")));
  return namesOfValue(member).some((name) => names.has(name.toUpperCase()));
}

function namesOfValue(member: EnumMember): string[] {
  return member.enum.membersWithValue(member.value ?? 0n).map(({ name }) => name);
}

function describe(example: EnumMember, otherValues: number): string {
  const names = namesOfValue(example);
  const choices = `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
  const noun = otherValues === 1 ? "value" : "values";
  const more = otherValues > 0 ? ` (and likewise ${otherValues} more ${noun})` : "";
  const cause = "the runtime's choice is unspecified, and changed in .NET 7";
  return `${example.enum.name} ${example.value} may print as ${choices}${more}: ${cause}.`;
}
