import {
  callOfArgument,
  callParts,
  canonicalMembersOf,
  comparisonOf,
  type Context,
  defineTransform,
  type EnumMember,
  type EnumType,
  fixName,
  gapsInHelper,
  isCall,
  isInHelper,
  isOnlyDiagnostic,
  mayPrint,
  memberPrintedBy,
  type Model,
  onPrintedName,
  PRINTED_NAME_TRIGGERS,
  printedByCall,
  type PrintedName,
  type SyntaxNode,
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
  subject: "aliasedEnum",
  triggers: PRINTED_NAME_TRIGGERS,
  create(context) {
    const { model, report } = context;
    // `GetName` may be given a plain number, and its enum in another argument.
    const mayHaveAliases = (value: SyntaxNode): boolean => {
      const call = value.parent?.kind === "argument" ? callOfArgument(value.parent) : undefined;
      return model.mayInvolve(
        "aliasedEnum",
        call && /^Get(?:Enum)?Name$/.test(callParts(call)?.name ?? "") ? call : value,
      );
    };
    return onPrintedName(
      model,
      (name) => {
        if (!name.enum.hasAliases) return;
        if (isInHelper(model, name.node, name.enum)) return checkHelper(context, name);
        const compared = isCall(name) ? comparedTextsOf(model, name) : undefined;
        const members = canonicalMembersOf(model, name.enum).filter(
          (member) => mayPrint(model, name, member.value) && (!compared || isAmong(compared, member)),
        );
        const [example] = members;
        if (!example) return;

        const routing = compared
          ? { obstacle: "the whole comparison has to change: see compare-name" }
          : fixName(context, name);
        const remedy = routing.obstacle
          ? `There is no fix, as ${routing.obstacle}.`
          : `Always printing ${(memberPrintedBy(model, name) ?? example).name} is an unsafe fix, as today's choice may be another.`;
        report({
          at: name.node,
          severity: name.form === "log" || isOnlyDiagnostic(model, name.node) ? "info" : "warning",
          message: `${describe(example, members.length - 1)} ${remedy}`,
          fix: routing.edits && { safety: "unsafe", edits: routing.edits },
        });
      },
      mayHaveAliases,
    );
  },
});

const aliasesOf = (member: EnumMember): string[] =>
  member.enum.membersWithValue(member.value ?? 0n).map(({ name }) => name);

function describe(member: EnumMember, others: number): string {
  const names = aliasesOf(member);
  const more = others > 0 ? ` (and likewise ${others} more ${others === 1 ? "value" : "values"})` : "";
  return `${member.enum.name} ${member.value} may print as ${names.slice(0, -1).join(", ")} or ${names.at(-1)}${more}: the runtime's choice is unspecified, and changed in .NET 7.`;
}

/** The texts that a name is only compared with. Another name of its enum counts as none, since the runtime chooses alike for both. */
function comparedTextsOf(model: Model, { node, enum: type }: PrintedName): string[] | undefined {
  const isOwnName = (other: SyntaxNode, own: EnumType): boolean =>
    other.kind === "null_literal" || printedByCall(model, other)?.enum === own;
  const comparison = comparisonOf(node);
  if (comparison?.keepsText) return undefined;
  const texts = comparison?.operands.filter((other) => !isOwnName(other, type)).map((other) => model.constantOf(other));
  return texts?.every((text) => typeof text === "string") ? texts : undefined;
}

function isAmong(texts: readonly string[], member: EnumMember): boolean {
  const names = new Set(texts.flatMap((text) => text.toUpperCase().split(", ")));
  return aliasesOf(member).some((name) => names.has(name.toUpperCase()));
}

/** A helper's own `ToString` is fine, until the enum gains an alias that has no case. */
function checkHelper(context: Context, name: PrintedName): void {
  const { members, change } = gapsInHelper(context, context.model.typeAround(name.node), name.enum);
  const [example] = members;
  if (!example || name.form !== "ToString") return;
  const remedy = change ? "The fix adds one, and is unsafe because today's choice may be another." : "Add one.";
  const message = `${describe(example, members.length - 1)} This helper has no case for it. ${remedy}`;
  context.report({ at: name.node, severity: "warning", message, fix: change && { safety: "unsafe", edits: change } });
}
