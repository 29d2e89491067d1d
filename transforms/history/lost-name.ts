import {
  aliasAfter,
  changesTo,
  type Context,
  defineTransform,
  type EnumChanges,
  type SyntaxNode,
} from "../../src/authoring.js";
import { commaList } from "../lists.js";
import { exposureOf } from "./exposure.js";
import { followsOthers } from "./moves.js";
import { NEW_NAME_NEEDS, printNewNames } from "./print-new-names.js";
import { anyStoredName, storedNameChange } from "./stored-names.js";
import { differsInCaseOnly, type Renaming, reportSweepingChanges } from "./sweeping-changes.js";

export const lostName = defineTransform({
  id: "lost-name",
  family: "history",
  summary: "Report a member that this branch has renamed or removed, or whose serialized name it has changed.",
  description: `Text that was stored or sent with the old name no longer parses. A member counts as renamed if a new one has its number, its
place, or its name in another casing. Serialized names come from \`EnumMember\`, \`JsonStringEnumMemberName\`, \`JsonPropertyName\`,
\`JsonProperty\` and \`XmlEnum\`.

It is a *warning* where the enum is public or there is a [sign that it is stored](../history.md#signs-of-storage), and otherwise *info*.
A rename is *info* too where one of those attributes keeps the serialized name. One finding stands for five or more members that only changed
their casing, and one for three or more that all lost their serialized names.

The fix for a rename is **unsafe**, and is that of [\`rename --keep-alias\`](../rename.md): the old name stays as an \`[Obsolete]\` alias,
and code that prints the value prints the new name. A removal and a changed serialized name have no fix.`,
  example: {
    before: "// At the ref: enum Status { Open, Sent }\nenum Status { Open, Shipped }",
    after:
      '// At the ref: enum Status { Open, Sent }\nenum Status { Open, Shipped, [Obsolete("Renamed to Shipped.")] Sent = Shipped }',
  },
  needs: [{ involves: "enumName", keywords: ["enum"] }, ...NEW_NAME_NEEDS],
  create: (context) => ({
    ...printNewNames(context),
    enum_declaration(node) {
      const type = context.model.declaredEnum(node);
      const changes = type && changesTo(type);
      if (!changes) return;
      checkRemovals(context, node.field("name") ?? node, changes);
      const renamings = renamingsIn(changes);
      const reported = reportSweepingChanges(context, renamings);
      for (const renaming of renamings) if (!reported.has(renaming)) checkMember(context, renaming);
    },
  }),
});

/** Where an old name stays as an alias, its successor is what serializers write. */
function renamingsIn({ predecessors }: EnumChanges): Renaming[] {
  const all = [...predecessors].map(([member, old]) => ({ old, member }));
  const isRenamed = new Set(all.filter(({ old, member }) => old.name !== member.name).map(({ old }) => old));
  return all.filter(({ old, member }) => old.name !== member.name || !isRenamed.has(old));
}

function checkRemovals({ model, report }: Context, at: SyntaxNode, { after, removed }: EnumChanges): void {
  // A marker such as `Count` was never a value that anything held.
  const lost = removed.filter((member) => !followsOthers(member) || !/count|last|max|^num/i.test(member.name));
  if (lost.length === 0) return;
  const names = commaList(lost.map(({ name, value }) => (value === undefined ? name : `${name} (${value})`)));
  const effect = lost.length === 1 ? "that name no longer parses" : "those names no longer parse";
  const { severity, evidence } = exposureOf(model, after, "names");
  report({ at, severity, message: `${after.name} lost ${names}, so ${effect}. ${evidence}` });
}

function checkMember({ model, report }: Context, { old, member }: Renaming): void {
  const { declaration } = member;
  const at = declaration?.field("name");
  const change = storedNameChange(old, member);
  const isRenamed = !member.enum.member(old.name);
  if (!declaration || !at || (!isRenamed && !change)) return;

  const { severity, evidence } = exposureOf(model, member.enum, "names");
  if (change && !isRenamed) {
    const fact = `With [${change.attribute}], ${member} is now written as "${change.to}", so a stored "${change.from}" may no longer be read.`;
    report({ at, severity, message: `${fact} ${evidence}` });
    return;
  }

  const renaming = `${old} is now ${member.name}`;
  const keptName = change ? undefined : anyStoredName(member);
  const effect = differsInCaseOnly({ old, member }) ? "parses only where case is ignored" : "no longer parses";
  const fact = keptName
    ? `${renaming}. Serializers still write "${keptName}", but Enum.Parse no longer reads "${old.name}".`
    : `${renaming}, so "${old.name}" ${effect}. ${evidence}`;
  report({
    at,
    severity: keptName ? "info" : severity,
    message: `${fact} The fix keeps the old name as an obsolete alias, and is unsafe because ${member.name} may mean something else.`,
    fix: { safety: "unsafe", edits: aliasAfter(model, declaration, { oldName: old.name, newName: member.name }) },
  });
}
