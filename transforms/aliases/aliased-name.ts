import {
  type Context, defineTransform, type EnumMember, type EnumType, type Model, printedParts, resultsOf, type SyntaxNode, withoutParentheses,
} from "../../src/index.js";
import { onPrintedName, PRINTED_NAME_TRIGGERS, printedByCall, type PrintedName } from "../shared/printed-names.js";
import { canonicalMemberOf, canonicalMembersOf } from "./canonical-names.js";
import { gapsInHelper, isInHelper } from "./name-helper.js";
import { comparandsOf, isOnlyDiagnostic } from "./name-uses.js";
import { isCall, obstacleToString, routeThroughHelper, type Routing } from "./route-name.js";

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
    after: "enum Tier { Basic, Free = Basic, Pro }\n\nvar label = nameof(Tier.Free);\nSave(TierCanonicalName.Of(tier));",
  },
  triggers: PRINTED_NAME_TRIGGERS,
  create(context) {
    const { model, report } = context;
    return onPrintedName(model, (name) => {
      if (!name.enum.hasAliases) return;
      if (isInHelper(model, name.node, name.enum)) return checkHelper(context, name);
      const constants = constantsOf(model, name.value);
      const compared = isCall(name) ? comparedTextsOf(model, name) : undefined;
      const members = canonicalMembersOf(model, name.enum).filter((member) => mayPrint(name, constants, member) && (!compared || isAmong(compared, member)));
      const [example] = members;
      if (!example) return;

      const written = constants?.length === 1 ? memberPrintedFor(model, name, constants[0]) : undefined;
      const routing = compared ? { obstacle: "it is the values that should be compared" } : written ? writeName(context, name, written) : routeThroughHelper(context, name);
      const remedy = routing.obstacle
        ? `There is no fix, as ${routing.obstacle}.`
        : `Always printing ${(written ?? example).name} is an unsafe fix, as today's choice may be another.`;
      report({
        at: name.node,
        severity: name.form === "log" || isOnlyDiagnostic(model, name.node) ? "info" : "warning",
        message: `${describe(example, members.length - 1)} ${remedy}`,
        fix: routing.edits && { safety: "unsafe", edits: routing.edits },
      });
    });
  },
});

const aliasesOf = (member: EnumMember): string[] => member.enum.membersWithValue(member.value ?? 0n).map(({ name }) => name);

function describe(member: EnumMember, others: number): string {
  const names = aliasesOf(member);
  const more = others > 0 ? ` (and likewise ${others} more ${others === 1 ? "value" : "values"})` : "";
  return `${member.enum.name} ${member.value} may print as ${names.slice(0, -1).join(", ")} or ${names.at(-1)}${more}: the runtime's choice is unspecified, and changed in .NET 7.`;
}

/** The values that an expression can have, where it only chooses among constants. */
function constantsOf(model: Model, expression: SyntaxNode): bigint[] | undefined {
  const value = model.constantOf(expression);
  if (typeof value === "bigint") return [value];
  const results = resultsOf(withoutParentheses(expression)).map((result) => constantsOf(model, result));
  return results.length > 0 && results.every((values) => values !== undefined) ? results.flat() : undefined;
}

function mayPrint({ form, enum: type }: PrintedName, constants: readonly bigint[] | undefined, { value }: EnumMember): boolean {
  return constants?.some((constant) => (form === "GetName" ? constant === value : printedParts(type, constant)?.some((part) => part === value))) ?? true;
}

/** The texts that a name is only compared with. Another name of its enum counts as none, since the runtime chooses alike for both. */
function comparedTextsOf(model: Model, { node, enum: type }: PrintedName): string[] | undefined {
  const isOwnName = (other: SyntaxNode, own: EnumType): boolean => other.kind === "null_literal" || printedByCall(model, other)?.enum === own;
  const texts = comparandsOf(node)?.filter((other) => !isOwnName(other, type)).map((other) => model.constantOf(other));
  return texts?.every((text) => typeof text === "string") ? texts : undefined;
}

function isAmong(texts: readonly string[], member: EnumMember): boolean {
  const names = new Set(texts.flatMap((text) => text.toUpperCase().split(", ")));
  return aliasesOf(member).some((name) => names.has(name.toUpperCase()));
}

/** The member as written, or for a constant such as `(Tier)0` the canonical one. */
function memberPrintedFor(model: Model, name: PrintedName, constant: bigint | undefined): EnumMember | undefined {
  const value = withoutParentheses(name.value);
  if (constant === undefined || model.constantOf(value) === undefined) return undefined;
  const written = model.memberOf(value.kind === "cast_expression" ? (value.field("value") ?? value) : value);
  return written?.enum === name.enum && written.value === constant ? written : canonicalMemberOf(name.enum, constant);
}

function writeName({ model, edit }: Context, name: PrintedName, member: EnumMember): Routing {
  const obstacle = obstacleToString(name);
  if (obstacle) return { obstacle };
  const reference = model.memberOf(name.value) ? withoutParentheses(name.value).text : member.isObsolete ? undefined : edit.nameOfMember(member, name.node);
  const hasNameof = model.lookup("nameof", name.node, "invoked").status === "unknown";
  // A string literal cannot stand in a hole of every kind of interpolated string.
  if (!(reference && hasNameof) && name.node.ancestor("interpolation")) return { obstacle: "nameof cannot name it here" };
  return { edits: edit.replace(name.node, reference && hasNameof ? `nameof(${reference})` : `"${member.name}"`) };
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
