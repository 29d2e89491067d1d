import {
  type BareName,
  callOfArgument,
  type ConstantValue,
  contains,
  type Context,
  defineTransform,
  formatValue,
  type Model,
  type SyntaxNode,
} from "../../src/authoring.js";
import { fixedValueOf } from "../fixed-values.js";
import { namesLikeImportedMembers } from "./bare-names.js";

export const shadowedMember = defineTransform({
  id: "shadowed-member",
  family: "names",
  summary: "Report a bare name that looks like an imported enum member, but means another value of that enum.",
  description: `A constant, field, property or local wins over a member that \`using static\` imports. If it has the enum's type too, the code compiles and
reads like the member, but has another value.

It reports a name whose value is certain and differs: a constant, a property that only returns a constant, or a field or local that is never
assigned again. There is no fix, as only the author knows which of the two was meant.`,
  example: {
    before: "using static Signal;\n\nconst Signal Stop = Signal.Go;\nif (signal == Stop) Brake();",
    after: "using static Signal;\n\nconst Signal Stop = Signal.Go;\nif (signal == Signal.Stop) Brake();",
  },
  needs: [],
  create(context) {
    const { model } = context;
    return {
      end() {
        const imports = model.importedEnums();
        for (const name of namesLikeImportedMembers(model)) {
          const isImported = imports.some((each) => each.enum === name.member.enum && contains(each.scope, name));
          if (isImported) checkName(context, name);
        }
      },
    };
  },
});

function checkName({ model, report }: Context, { node, member }: BareName): void {
  if (node?.kind !== "identifier" || member.value === undefined) return;
  const symbol = model.symbolOf(node);
  if (!symbol || symbol.kind === "enumMember") return;
  if (model.nullableEnumOf(node) !== member.enum || isInNameof(model, node)) return;
  const value = certainValueOf(model, node);
  if (typeof value !== "bigint" || value === member.value) return;

  const actual = member.enum.membersWithValue(value)[0] ?? formatValue(member.enum, value) ?? value;
  report({
    at: node,
    severity: "warning",
    message:
      `${member.name} looks like the imported ${member}, but it is the ${symbol.kind} of that name, ` +
      `whose value is ${actual}. Write ${member}, or rename the ${symbol.kind}.`,
  });
}

function isInNameof(model: Model, name: SyntaxNode): boolean {
  const call = name.parent && callOfArgument(name.parent);
  return call?.kind === "invocation_expression" && model.isNameof(call);
}

/** The constant that a name stands for, or that its local, field or property holds for all its life. */
function certainValueOf(model: Model, name: SyntaxNode): ConstantValue | undefined {
  const constant = model.constantOf(name);
  const fixed = constant === undefined ? fixedValueOf(model, name) : undefined;
  return fixed ? fixed.model.constantOf(fixed.expression) : constant;
}
