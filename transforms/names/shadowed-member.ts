import {
  accessOf,
  type BareName,
  callOfArgument,
  type ConstantValue,
  contains,
  type Context,
  defineTransform,
  formatValue,
  type Member,
  type Model,
  type NamedSymbol,
  type SyntaxNode,
  type Variable,
} from "../../src/authoring.js";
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
  const value = model.constantOf(node) ?? fixedValueOf(model, symbol);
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

/** The constant that a local, field or property holds for all its life. */
function fixedValueOf(model: Model, symbol: NamedSymbol): ConstantValue | undefined {
  if (symbol.kind === "local") return fixedValueOfLocal(model, symbol);
  if (symbol.kind === "field" || symbol.kind === "property") return fixedValueOfMember(model, symbol);
  return undefined;
}

function fixedValueOfLocal(model: Model, local: Variable): ConstantValue | undefined {
  const declarator = local.declaration.parent;
  const value = declarator?.kind === "variable_declarator" ? declarator.field("value") : undefined;
  if (!value || model.usesOf(local).some(({ access }) => access !== "read")) return undefined;
  return model.constantOf(value);
}

function fixedValueOfMember(model: Model, member: Member): ConstantValue | undefined {
  const { declaration, owner, name } = member;
  const value = declaration && initialValueOf(declaration);
  if (!declaration || !value || isWritableFromOutside(member)) return undefined;
  for (const part of owner?.declarations ?? []) {
    if (model.modelOf(part, owner).mentionsOf(name, part).some(isWritten)) return undefined;
  }
  return model.modelOf(declaration, owner).constantOf(value);
}

function isWritableFromOutside({ kind, access, declaration }: Member): boolean {
  return kind === "field" && access !== "private" && !declaration?.ancestor("field_declaration")?.has("readonly");
}

/** The expression that a field starts with, or that a property with only a getter gives. */
function initialValueOf(declaration: SyntaxNode): SyntaxNode | undefined {
  const accessors = declaration.field("accessors")?.children ?? [];
  if (accessors.some((accessor) => !accessor.has("get"))) return undefined;
  const body = accessors[0]?.field("body") ?? declaration.field("value");
  if (body?.kind === "arrow_expression_clause") return body.field("value");
  if (body?.kind === "block" && body.children.length === 1) return body.child("return_statement")?.field("value");
  return body;
}

function isWritten(name: SyntaxNode): boolean {
  const isQualified = name.role === "name" && name.parent?.kind === "member_access_expression";
  return accessOf(isQualified ? name.parent : name) !== "read";
}
