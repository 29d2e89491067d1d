import { defineTransform, type EnumMember } from "../../src/authoring.js";

export const caseClash = defineTransform({
  id: "case-clash",
  family: "aliases",
  summary: "Report members whose names differ only in case.",
  description: `With different values, such members cannot be used from Visual Basic, and \`Enum.Parse\` with \`ignoreCase\`, like most serializers and
configuration binders, can give either: a *warning*. With one value, Visual Basic takes the first and parsing is unaffected: *info*.

There is no fix, as the new name is yours to choose. \`enumshift rename\` then changes every use.`,
  analyzerIds: ["CA1708"],
  example: { before: "enum Column { UserName, Username }", after: "enum Column { UserName, Login }" },
  subject: "enumName",
  triggers: [/\benum\b/],
  create({ model, report }) {
    return {
      enum_declaration(node) {
        const seen = new Map<string, EnumMember[]>();
        for (const member of model.declaredEnum(node)?.members ?? []) {
          const key = foldCase(member.name);
          const earlier = seen.get(key) ?? [];
          seen.set(key, [...earlier, member]);
          const rival = earlier.find(({ value }) => value !== member.value) ?? earlier[0];
          const at = member.declaration?.field("name");
          if (!rival || !at || rival.name === member.name || rival.value === undefined || member.value === undefined)
            continue;
          if (rival.value === member.value) {
            const message = `${member.name} differs from ${rival.name} only in case. Both are ${member.value}, and Visual Basic sees only ${rival.name}; remove one if you can.`;
            report({ at, severity: "info", message });
          } else {
            const clash = `${member.name} (${member.value}) differs from ${rival.name} (${rival.value}) only in case`;
            report({
              at,
              severity: "warning",
              message: `${clash}, so Visual Basic can use neither, and parsing that ignores case may give the wrong one. Rename one with enumshift rename.`,
            });
          }
        }
      },
    };
  },
});

/** One character for one, as .NET compares: `ß` is not `SS`. */
function foldCase(name: string): string {
  return name.replace(/./gu, (char) =>
    char.toUpperCase().length === char.length && char !== "ı" && char !== "ſ" ? char.toUpperCase() : char,
  );
}
