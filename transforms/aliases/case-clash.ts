import { type Context, defineTransform, type EnumMember, obtain } from "../../src/authoring.js";

export const caseClash = defineTransform({
  id: "case-clash",
  family: "aliases",
  summary: "Report members whose names differ only in case.",
  description: `With different values, such members cannot be used from Visual Basic, and \`Enum.Parse\` with \`ignoreCase\`, like most serializers and
configuration binders, can give either: a *warning*. With one value, Visual Basic takes the first and parsing is unaffected: *info*.

There is no fix, as the new name is yours to choose. \`enumshift rename\` then changes every use.`,
  analyzerIds: ["CA1708"],
  example: { before: "enum Column { UserName, Username }", after: "enum Column { UserName, Login }" },
  needs: [{ involves: "enumName", keywords: ["enum"] }],
  create(context) {
    return {
      enum_declaration(node) {
        const byFoldedName = new Map<string, EnumMember[]>();
        for (const member of context.model.declaredEnum(node)?.members ?? []) {
          const earlier = obtain(byFoldedName, foldCase(member.name), (): EnumMember[] => []);
          check(context, member, earlier);
          earlier.push(member);
        }
      },
    };
  },
});

/** `earlier` holds the members before this one whose names are the same but for case. */
function check({ report }: Context, member: EnumMember, earlier: readonly EnumMember[]): void {
  const { name, value } = member;
  const rival = earlier.find((other) => other.value !== value) ?? earlier[0];
  if (!rival || rival.name === name) return;
  const at = member.declaration?.field("name");
  if (!at || value === undefined || rival.value === undefined) return;

  if (rival.value === value) {
    const harm = `Both are ${value}, and Visual Basic sees only ${rival.name}; remove one if you can.`;
    report({ at, severity: "info", message: `${name} differs from ${rival.name} only in case. ${harm}` });
    return;
  }
  const clash = `${name} (${value}) differs from ${rival.name} (${rival.value}) only in case`;
  const harm = "Visual Basic can use neither, and parsing that ignores case may give the wrong one";
  report({ at, severity: "warning", message: `${clash}, so ${harm}. Rename one with enumshift rename.` });
}

/** Folds as .NET does to ignore case: one character for one, so that `ß` is not `SS`, and never into ASCII. */
function foldCase(name: string): string {
  return name.replace(/./gu, (character) => {
    const upper = character.toUpperCase();
    const staysAsIs = upper.length !== character.length || character === "ı" || character === "ſ";
    return staysAsIs ? character : upper;
  });
}
