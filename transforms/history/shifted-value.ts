import { changesTo, type Context, defineTransform, type EnumChanges, type SyntaxNode } from "../../src/authoring.js";
import { commaList } from "../lists.js";
import { exposureOf } from "./exposure.js";
import { causeOf, type MovesWithOneCause, movesByCause } from "./moves.js";
import { restoreNumbers } from "./restore-numbers.js";

export const shiftedValue = defineTransform({
  id: "shifted-value",
  family: "history",
  summary: "Report a member's number, an underlying type or [Flags] that this branch has changed.",
  description: `Inserting, removing or reordering members renumbers those that follow. Numbers in databases, files and messages, and in
assemblies that were compiled earlier, then mean other members. There is one finding for each cause, with the old and new numbers.

It is a *warning* where the enum is public or there is a [sign that it is stored](../history.md#signs-of-storage), and otherwise *info*.

The fix is **unsafe**. It gives each old member its old number and each new member a free one, and writes all numbers out. It never
reuses the number of a removed member. A changed underlying type or \`[Flags]\` has no fix.

Aliases, combinations of flags and markers such as \`Count\` are meant to follow other members, and are left alone. A member that becomes an alias of
another, and so gives up its number, is reported.`,
  example: {
    before: "// At the ref: enum Status { Open, Sent }\nenum Status { Open, Held, Sent }",
    after: "// At the ref: enum Status { Open, Sent }\nenum Status { Open = 0, Held = 2, Sent = 1 }",
  },
  needs: [{ involves: "enumName", keywords: ["enum"] }],
  create: (context) => ({
    enum_declaration(node) {
      const type = context.model.declaredEnum(node);
      const changes = type && changesTo(type);
      if (changes) check(context, node.field("name") ?? node, changes);
    },
  }),
});

function check({ model, edit, report }: Context, name: SyntaxNode, changes: EnumChanges): void {
  const faults = faultsOfHeader(changes);
  const groups = movesByCause(changes);
  if (faults.length === 0 && groups.length === 0) return;

  const { severity, evidence } = exposureOf(model, changes.after, "numbers");
  for (const fault of faults) report({ at: name, severity, message: `${fault} ${evidence}` });

  const edits = groups.length > 0 ? restoreNumbers(edit, changes) : undefined;
  const remedy = edits
    ? "The fix restores the old numbers, and is unsafe because the change may be meant."
    : "There is no fix, as the old numbers no longer fit.";
  for (const moves of groups) {
    report({
      at: moves[0].member.declaration?.field("name") ?? name,
      severity,
      message: `${describeMoves(moves, changes)} ${evidence} ${remedy}`,
      fix: edits && { safety: "unsafe", edits },
    });
  }
}

function faultsOfHeader({ before, after }: EnumChanges): string[] {
  const faults: string[] = [];
  if (before.underlying !== after.underlying) {
    const change = `from ${before.underlying.keyword} to ${after.underlying.keyword}`;
    faults.push(`The underlying type of ${after.name} changed ${change}, which changes its columns and binary forms.`);
  }
  if (after.isFlags && !before.isFlags) {
    faults.push(`${after.name} gained [Flags], so a combination now prints as names where it printed as a number.`);
  }
  if (before.isFlags && !after.isFlags) {
    faults.push(`${after.name} lost [Flags], so a combination now prints as a number where it printed as names.`);
  }
  return faults;
}

function describeMoves(moves: MovesWithOneCause, changes: EnumChanges): string {
  const { after } = changes;
  const shown = moves.map(({ member, from, to }, index) => {
    const name = index === 0 ? member.toString() : member.name;
    return `${name} from ${from} to ${to}`;
  });

  const [{ from }] = moves;
  const [usurper] = after.membersWithValue(from);
  const effect = usurper ? `A stored ${from} now means ${usurper.name}.` : `A stored ${from} is no member now.`;
  return `${causeOf(moves, changes) ?? "This branch"} moves ${commaList(shown)}. ${effect}`;
}
