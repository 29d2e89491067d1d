import {
  type BareName,
  contains,
  type Context,
  defineTransform,
  type EnumImport,
  escapeName,
  type Model,
  type SyntaxNode,
} from "../../src/authoring.js";
import { isMember, isReadAsType, means, reachesMember } from "./bare-names.js";

const DOT_MEMBER = /\.(?<=(?:[^\w\s)\]`"']|\b(?:case|return|is|or|and|not|when))\s*\.)@?[A-Za-z_]/;

/** A global import leaves no trace in a file, so `end` must run in each. */
const EVERY_FILE = /^/;

export const qualifyNames = defineTransform({
  id: "qualify-names",
  family: "names",
  isOptIn: true,
  summary: "Write Enum.Member for a bare or dotted member, and remove the import once it is unused.",
  description: `The way back from both styles of \`shorten-names\`. It qualifies the members that \`using static\` brings in, in code and in \`cref\`s, and
each \`.Member\` whose target type is an enum. A \`using static\` of an enum goes once no \`#if\` branch needs it. Global imports stay, as other files may use them.

The fix is unsafe under a base type that cannot be resolved, which may declare the name itself. A \`.Member\` whose target type is unknown has no fix.

Neither \`--all\` nor the family's name runs it; ask for it by its id.`,
  example: {
    before: "using static System.DayOfWeek;\n\nvar isWeekend = day == Saturday || day == Sunday;",
    after: "var isWeekend = day == System.DayOfWeek.Saturday || day == System.DayOfWeek.Sunday;",
  },
  triggers: [DOT_MEMBER, EVERY_FILE],
  create(context) {
    const { model, edit, report } = context;
    return {
      dot_member_expression: (node) => qualifyDotMember(context, node),
      end() {
        const imports = model.importedEnums();
        for (const type of new Set(imports.map((each) => each.enum)))
          for (const name of model.bareNamesLike(type)) qualifyBareName(context, name);
        for (const each of imports) {
          if (!each.directive || model.withOtherBranches().some((branch) => mayNeed(branch, each))) continue;
          const fix = { safety: "safe", edits: edit.removeUsing(each.directive) } as const;
          report({
            at: each.directive,
            severity: "info",
            message: `Nothing uses this import of ${each.enum.name}.`,
            fix,
          });
        }
      },
    };
  },
});

function qualifyDotMember({ model, edit, report }: Context, node: SyntaxNode): void {
  const target = model.targetTypeOf(node).withoutNull;
  if (target.kind !== "unknown" && !target.enum) return;
  const qualifier = target.enum?.member(node.name ?? "") && edit.qualifierFor(target, node);
  if (!qualifier)
    return report({
      at: node,
      severity: "info",
      message: `${node.text} has no fix, as its place expects no known enum with that member. Write the enum's name before it.`,
    });
  const fix = { safety: "safe", edits: edit.replace(node, qualifier + node.text) } as const;
  report({ at: node, severity: "info", message: `${node.text} stands for ${qualifier}${node.text}.`, fix });
}

function isInOwnEnum(model: Model, { member, place }: BareName): boolean {
  return model.typeAround(place)?.type.enum === member.enum;
}

function qualifyBareName({ model, edit, report }: Context, name: BareName): void {
  const { member, node, place } = name;
  const lookup = model.lookup(member.name, place);
  if (
    !means(lookup, member) ||
    isInOwnEnum(model, name) ||
    (node && (node.kind !== "identifier" || isReadAsType(model, member.name, node)))
  )
    return;
  const qualifier = edit.qualifierFor(member.type, place);
  if (!qualifier) return;
  const text = `${qualifier}.${node?.text ?? escapeName(member.name)}`;
  const isSafe = !lookup.doubts.includes("base");
  report({
    at: name,
    severity: "info",
    message: `${member.name} stands for ${text}.${isSafe ? "" : " The fix is unsafe, as a base type that cannot be resolved may declare that name."}`,
    fix: { safety: isSafe ? "safe" : "unsafe", edits: node ? edit.replace(node, text) : edit.replaceRange(name, text) },
  });
}

/** A name that means nothing in this branch may mean the member under symbols that select both it and the import. */
function mayNeed(branch: Model, { enum: imported, scope }: EnumImport): boolean {
  const type = branch.findType(imported.definition.fullName).enum ?? imported;
  const isUnknown = ({ member, place }: BareName): boolean => branch.lookup(member.name, place).status === "unknown";
  const needs = (name: BareName): boolean =>
    reachesMember(branch, name) || isUnknown(name) || isMember(name.node && branch.symbolOf(name.node), name.member);
  return branch.bareNamesLike(type).some((name) => contains(scope, name) && !isInOwnEnum(branch, name) && needs(name));
}
