import { defineTransform, type EnumMember, type SyntaxNode } from "../../src/authoring.js";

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
  subject: "enumName",
  triggers: [/\benum\b/],
  create({ model, edit, report }) {
    function pin(at: SyntaxNode | undefined, members: readonly EnumMember[]): void {
      const [first] = members;
      if (!at || !first) return;
      const subject =
        members.length === 1
          ? `${first.name} is ${first.value} only by its position`
          : `${first.name} (${first.value}) and ${members.length - 1} more have their values only by position`;
      const edits = members.flatMap(({ declaration, value }) =>
        declaration ? edit.insertAfter(declaration, ` = ${value}`) : [],
      );
      report({
        at,
        severity: "info",
        message: `${subject}, so inserting a member would change what stored numbers mean.`,
        fix: { safety: "safe", edits },
      });
    }

    return {
      enum_declaration(node) {
        const implicit =
          model
            .declaredEnum(node)
            ?.members.filter(({ declaration, value }) => !declaration?.field("value") && value !== undefined) ?? [];
        // Under #if, some members may have one value in every branch while others do not.
        if (!/^\s*#\s*if\b/m.test(node.text)) return pin(node.field("name"), implicit);
        for (const member of implicit) pin(member.declaration?.field("name"), [member]);
      },
    };
  },
});
