import {
  accessOf,
  type BareName,
  type ConstantValue,
  contains,
  type Context,
  defineTransform,
  formatValue,
  type Model,
  type NamedSymbol,
  type SyntaxNode,
} from "../../src/authoring.js";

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
  triggers: [],
  create(context) {
    const { model } = context;
    return {
      end() {
        const imports = model.importedEnums();
        for (const type of new Set(imports.map((each) => each.enum))) {
          const isImportedAt = (name: BareName): boolean =>
            imports.some((each) => each.enum === type && contains(each.scope, name));
          for (const name of model.bareNamesLike(type).filter(isImportedAt)) check(context, name);
        }
      },
    };
  },
});

function check({ model, report }: Context, { node, member }: BareName): void {
  const symbol = node?.kind === "identifier" ? model.symbolOf(node) : undefined;
  if (
    !node ||
    !symbol ||
    symbol.kind === "enumMember" ||
    model.nullableEnumOf(node) !== member.enum ||
    member.value === undefined
  )
    return;
  const call = node.parent?.parent?.parent;
  if (call?.kind === "invocation_expression" && model.isNameof(call)) return;
  const value = model.constantOf(node) ?? fixedValueOf(model, symbol);
  if (typeof value !== "bigint" || value === member.value) return;
  const actual = member.enum.membersWithValue(value)[0] ?? `${formatValue(member.enum, value) ?? value}`;
  const message = `${member.name} looks like the imported ${member}, but it is the ${symbol.kind} of that name, whose value is ${actual}. Write ${member}, or rename the ${symbol.kind}.`;
  report({ at: node, severity: "warning", message });
}

/** The expression that a property with only a getter gives, or that a field or local starts with. */
function initialValueOf(declaration: SyntaxNode): SyntaxNode | undefined {
  const accessors = declaration.field("accessors")?.children ?? [];
  if (accessors.some((accessor) => !accessor.has("get"))) return undefined;
  const body = accessors[0]?.field("body") ?? declaration.field("value");
  const only = body?.kind === "block" && body.children.length === 1 ? body.child("return_statement") : body;
  return only?.kind === "arrow_expression_clause" || only?.kind === "return_statement" ? only.field("value") : only;
}

/** The constant that something holds for all its life. */
function fixedValueOf(model: Model, symbol: NamedSymbol): ConstantValue | undefined {
  if (symbol.kind === "local") {
    const value =
      symbol.declaration.parent?.kind === "variable_declarator" ? symbol.declaration.parent.field("value") : undefined;
    return value && model.usesOf(symbol).every(({ access }) => access === "read") ? model.constantOf(value) : undefined;
  }
  if ((symbol.kind !== "field" && symbol.kind !== "property") || !symbol.declaration) return undefined;
  const { declaration, owner, name } = symbol;
  const value = initialValueOf(declaration);
  if (!value) return undefined;
  const isWritable = symbol.kind === "field" && !declaration.parent?.parent?.has("readonly");
  if (isWritable && symbol.access !== "private") return undefined;
  const isAssigned = owner?.declarations.some((part) =>
    model.modelOf(part, owner).mentionsOf(name, part).some(isWritten),
  );
  return isAssigned ? undefined : model.modelOf(declaration, owner).constantOf(value);
}

function isWritten(name: SyntaxNode): boolean {
  return (
    accessOf(name.role === "name" && name.parent?.kind === "member_access_expression" ? name.parent : name) !== "read"
  );
}
