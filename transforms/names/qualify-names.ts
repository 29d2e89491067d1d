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
import {
  isInOwnEnum,
  isReadAsType,
  isSameMember,
  mayBeHidden,
  namesLikeImportedMembers,
  reachesMember,
  resolvesTo,
} from "./bare-names.js";

const UNSEEN_DECLARATION = "a base type or generated part that cannot be seen may declare that name";

export const qualifyNames = defineTransform({
  id: "qualify-names",
  family: "names",
  isOptIn: true,
  summary: "Write Enum.Member for a bare or dotted member, and remove the import once it is unused.",
  description: `The way back from both styles of \`shorten-names\`. It qualifies the members that \`using static\` brings in, in code and in \`cref\`s, and
each \`.Member\` whose target type is an enum. A \`using static\` of an enum goes once no \`#if\` branch needs it. Global imports stay, as other files may use them.

The fix is withheld under a base type or generated part that cannot be seen, which may declare the name itself. A \`.Member\` whose target type is unknown has no fix.

Neither \`--all\` nor the family's name runs it; ask for it by its id.`,
  example: {
    before: "using static System.DayOfWeek;\n\nvar isWeekend = day == Saturday || day == Sunday;",
    after: "var isWeekend = day == System.DayOfWeek.Saturday || day == System.DayOfWeek.Sunday;",
  },
  // A global import leaves no trace in the files that use it.
  needs: [{ forms: ["dotMember"] }, { everyFile: true }],
  create(context) {
    const { model } = context;
    return {
      dot_member_expression: (node) => checkDotMember(context, node),
      end() {
        for (const name of namesLikeImportedMembers(model)) checkBareName(context, name);
        for (const enumImport of model.importedEnums()) checkImport(context, enumImport);
      },
    };
  },
});

function checkDotMember({ model, edit, report }: Context, node: SyntaxNode): void {
  const target = model.targetTypeOf(node).withoutNull;
  if (target.kind !== "unknown" && !target.enum) return;
  const member = target.enum?.member(node.name ?? "");
  const qualifier = member && edit.qualifierFor(target, node);
  if (!qualifier) {
    const fault = `${node.text} has no fix, as its place expects no known enum with that member.`;
    report({
      at: node,
      enum: target.enum ?? [],
      severity: "info",
      message: `${fault} Write the enum's name before it.`,
    });
    return;
  }
  const qualified = qualifier + node.text;
  report({
    at: node,
    enum: target.enum,
    severity: "info",
    message: `${node.text} stands for ${qualified}.`,
    fix: { safety: "safe", edits: edit.replace(node, qualified) },
  });
}

function checkBareName({ model, edit, report }: Context, name: BareName): void {
  // A name in a `cref` has no node.
  const { member, node, place } = name;
  const lookup = model.lookup(member.name, place);
  if (!resolvesTo(lookup, member) || isInOwnEnum(model, member, place)) return;
  if (node && (node.kind !== "identifier" || isReadAsType(model, member.name, node))) return;
  const qualifier = edit.qualifierFor(member.type, place);
  if (!qualifier) return;

  const qualified = `${qualifier}.${node?.text ?? escapeName(member.name)}`;
  const edits = node ? edit.replace(node, qualified) : edit.replaceRange(name, qualified);
  const message = `${member.name} stands for ${qualified}.`;
  const remedy = mayBeHidden(lookup) ? { withheld: UNSEEN_DECLARATION } : { fix: { safety: "safe", edits } as const };
  report({ at: name, enum: member.enum, severity: "info", message, ...remedy });
}

function checkImport({ model, edit, report }: Context, enumImport: EnumImport): void {
  const { directive } = enumImport;
  if (!directive || model.withOtherBranches().some((branch) => mayUseImport(branch, enumImport))) return;
  report({
    at: directive,
    severity: "info",
    message: `Nothing uses this import of ${enumImport.enum.name}.`,
    fix: { safety: "safe", edits: edit.removeUsing(directive) },
  });
}

function mayUseImport(branch: Model, { enum: imported, scope }: EnumImport): boolean {
  const type = branch.findType(imported.definition.fullName).enum ?? imported;
  return branch.bareNamesLike(type).some((name) => contains(scope, name) && mayNeedImport(branch, name));
}

function mayNeedImport(branch: Model, name: BareName): boolean {
  const { member, place } = name;
  if (isInOwnEnum(branch, member, place)) return false;
  if (reachesMember(branch, name)) return true;
  // A name that means nothing in this branch may mean the member under symbols that select both it and the import.
  if (branch.lookup(member.name, place).status === "unknown") return true;
  return name.node !== undefined && isSameMember(branch.symbolOf(name.node), member);
}
