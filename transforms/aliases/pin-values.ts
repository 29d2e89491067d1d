import { type Context, defineTransform, type EnumMember, type SyntaxNode } from "../../src/authoring.js";

export const pinValues = defineTransform({
  id: "pin-values",
  family: "aliases",
  isOptIn: true,
  summary: "Write out the values that members get from their position.",
  description: `A member with no initializer is one above the member before it, so inserting or removing a member renumbers all that follow, and numbers that were
stored or sent come to mean something else.

The fix is **safe**: it writes the value that each member has today. A member whose value cannot be worked out, or differs between \`#if\` branches, keeps its form.`,
  analyzerIds: ["RCS1161"],
  example: {
    before: "enum Stop { First, Detour = 10, Last }",
    after: "enum Stop { First = 0, Detour = 10, Last = 11 }",
  },
  needs: [{ involves: "enumName", keywords: ["enum"] }],
  create(context) {
    return { enum_declaration: (node) => check(context, node) };
  },
});

const IF_DIRECTIVE = /^\s*#\s*if\b/m;

function check(context: Context, declaration: SyntaxNode): void {
  const members = context.model.declaredEnum(declaration)?.members.filter(hasValueByPosition) ?? [];
  if (!IF_DIRECTIVE.test(declaration.text)) return pin(context, declaration, members);
  // Some members may have one value in every branch while others do not, so each gets a fix of its own.
  for (const member of members) pin(context, member.declaration, [member]);
}

function hasValueByPosition({ declaration, value }: EnumMember): boolean {
  return !declaration?.field("value") && value !== undefined;
}

/** One finding for all the members, at the name of a declaration. */
function pin({ edit, report }: Context, declaration: SyntaxNode | undefined, members: readonly EnumMember[]): void {
  const at = declaration?.field("name");
  const [first] = members;
  if (!at || !first) return;
  const fact =
    members.length === 1
      ? `${first.name} is ${first.value} only by its position`
      : `${first.name} (${first.value}) and ${members.length - 1} more have their values only by position`;
  const edits = members.flatMap((member) =>
    member.declaration ? edit.insertAfter(member.declaration, ` = ${member.value}`) : [],
  );
  report({
    at,
    severity: "info",
    message: `${fact}, so inserting a member would change what stored numbers mean.`,
    fix: { safety: "safe", edits },
  });
}
