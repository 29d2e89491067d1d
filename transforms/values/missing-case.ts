import {
  type Context,
  type Coverage,
  coverageOf,
  defineTransform,
  type EnumMember,
  needsHandling,
  switchesOnEnums,
  type SyntaxNode,
} from "../../src/authoring.js";
import { quoted } from "../conditions.js";
import { listed, truncated } from "../lists.js";
import { addCases } from "./add-cases.js";
import { valuesReaching } from "./reaching-values.js";

/** The share of the members from which a switch looks as if it were meant to have them all. */
const NEARLY_ALL = 3 / 4;
const MAX_NAMES = 5;

export const missingCase = defineTransform({
  id: "missing-case",
  family: "values",
  summary: "Find tables and switches that lack some of an enum's members.",
  description: `
An array or list that is indexed by an enum and is too short for it throws for the last members. That is a warning, unless a test
before the access keeps those members away. It has no fix.

A \`switch\` that names at least three quarters of the members and throws for the rest is info: the compiler says nothing once there is
a default. The fix adds the missing labels, which do what the default does until you fill them in. It is unsafe, as the switch then looks complete.

Members with one value count once. A \`[Flags]\` enum is left alone, and so are obsolete members and those such as \`None\`, \`Unknown\` or
\`Count\`. With \`scope=all\` every switch is reported that lacks a member which is not obsolete, whatever it does for the rest.`.trim(),
  options: {
    scope: { description: "Which incomplete switches to report.", default: "likely", choices: ["likely", "all"] },
  },
  example: {
    before: `private int Rank(Suit suit) => suit switch
{
    Suit.Club => 1,
    Suit.Diamond => 2,
    Suit.Heart => 3,
    _ => throw new NotSupportedException(),
};`,
    after: `private int Rank(Suit suit) => suit switch
{
    Suit.Club => 1,
    Suit.Diamond => 2,
    Suit.Heart => 3,
    Suit.Spade => throw new NotSupportedException(),
    _ => throw new NotSupportedException(),
};`,
  },
  needs: [
    { operand: "enumVariable", forms: ["index"] },
    { involves: "enum", forms: ["index"], calls: ["ToInt32"] },
    { everyFile: true },
  ],
  create: (context) => ({
    element_access_expression: (node) => checkTable(context, node),
    end() {
      const onlyThrowing = context.options.scope !== "all";
      for (const node of switchesOnEnums(context.model, { onlyThrowing })) checkSwitch(context, node);
    },
  }),
});

function checkTable(context: Context, node: SyntaxNode): void {
  const coverage = coverageOf(context.model, node);
  if (!coverage || coverage.enum.isFlags) return;
  const { table, covered, fallback } = coverage;
  const missing = missingMembers(context, coverage, needsHandling);
  if (!table || missing.length === 0 || covered.size === 0 || fallback.kind !== "throws") return;
  const reaching = valuesReaching(context.model, coverage);
  const failing = missing.filter(({ value = 0n }) => reaching?.(value));
  if (failing.length === 0) return;
  const name = quoted(node.field("expression") ?? node);
  const size = table.length === 1 ? "1 item" : `${table.length} items`;
  const message = `${name} has ${size}, so this throws ${fallback.exception} for ${anyOf(failing)}.`;
  context.report({ at: node, severity: "warning", message });
}

/** Only a switch on the enum itself: on a tuple or a number, a label is more than a member's name. */
function checkSwitch(context: Context, node: SyntaxNode): void {
  const wantsAll = context.options.scope === "all";
  const subject = node.field("value");
  const coverage = subject && context.model.nullableEnumOf(subject) && coverageOf(context.model, node);
  if (!coverage || coverage.enum.isFlags) return;
  const { covered, fallback } = coverage;
  if (!wantsAll && fallback.kind !== "throws") return;
  let missing = missingMembers(context, coverage, wantsAll ? ({ isObsolete }) => !isObsolete : needsHandling);
  if (missing.length === 0) return;
  if (!wantsAll) {
    if (covered.size < NEARLY_ALL * (covered.size + missing.length)) return;
    const reaching = valuesReaching(context.model, coverage);
    missing = missing.filter(({ value = 0n }) => reaching?.(value) ?? true);
    if (missing.length === 0) return;
  }

  const fault = `This switch has no case for ${anyOf(missing)}, ${outcomeOf(coverage)}.`;
  const edits = addCases(context, coverage, missing);
  context.report({
    at: subject,
    severity: "info",
    message: edits ? `${fault} The fix is unsafe because it only adds labels for you to fill in.` : fault,
    fix: edits && { safety: "unsafe", edits },
  });
}

/** One member for each value that is not covered, and that every target framework has. */
function missingMembers(
  { model }: Context,
  { enum: type, covered }: Coverage,
  counts: (member: EnumMember) => boolean,
): EnumMember[] {
  const values = type.values.filter((value) => !covered.has(value));
  const isWanted = (member: EnumMember): boolean => counts(member) && model.isAvailable(member);
  return values.flatMap((value) => type.membersWithValue(value).find(isWanted) ?? []);
}

function outcomeOf({ fallback }: Coverage): string {
  switch (fallback.kind) {
    case "throws":
      return `and throws ${fallback.exception ?? "an exception"} instead`;
    case "default":
      return "and takes its default instead";
    case "nothing":
      return "and does nothing instead";
  }
}

/** `Color.Red, Green or Blue`. */
function anyOf(members: readonly EnumMember[]): string {
  const names = members.map((member, index) => (index === 0 ? String(member) : member.name));
  return listed(truncated(names, MAX_NAMES), "or");
}
