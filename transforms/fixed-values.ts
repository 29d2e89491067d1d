// Locals, fields and properties that keep the value that they start with.
import { type Member, type Model, type SyntaxNode, type Variable } from "../src/authoring.js";

export interface FixedValue {
  /** The model of the file that the expression stands in. */
  readonly model: Model;
  readonly expression: SyntaxNode;
}

/** The expression that gives a named local, field or property its value for all its life. */
export function fixedValueOf(model: Model, name: SyntaxNode): FixedValue | undefined {
  const isName = name.kind === "identifier" || name.kind === "member_access_expression";
  const symbol = isName ? model.symbolOf(name) : undefined;
  if (symbol?.kind === "local") return fixedValueOfLocal(model, symbol);
  if (symbol?.kind === "field" || symbol?.kind === "property") return fixedValueOfMember(model, symbol);
  return undefined;
}

/** Whether only a constructor or an initializer can set a field or property, and no subclass can replace it. */
export function isReadOnly({ kind, declaration, owner }: Member): boolean {
  if (!declaration || owner?.kind === "interface") return false;
  if (kind === "field") return declaration.ancestor("field_declaration")?.has("readonly") === true;
  if (["virtual", "abstract", "override"].some((modifier) => declaration.has(modifier))) return false;
  return (declaration.field("accessors")?.children ?? []).every((accessor) => accessor.has("get"));
}

/** The expression that a field starts with, or that a property's getter gives. */
export function initialValueOf(declaration: SyntaxNode): SyntaxNode | undefined {
  const body = declaration.field("accessors")?.children[0]?.field("body") ?? declaration.field("value");
  if (body?.kind === "arrow_expression_clause") return body.field("value");
  if (body?.kind === "block" && body.children.length === 1) return body.child("return_statement")?.field("value");
  return body;
}

/** A member's name with what stands before it, as in `this.name`. */
export function withQualifier(name: SyntaxNode): SyntaxNode {
  return name.role === "name" && name.parent?.kind === "member_access_expression" ? name.parent : name;
}

function fixedValueOfLocal(model: Model, local: Variable): FixedValue | undefined {
  const declarator = local.declaration.parent;
  const expression = declarator?.kind === "variable_declarator" ? declarator.field("value") : undefined;
  if (!expression || model.usesOf(local).some(({ access }) => access !== "read")) return undefined;
  return { model, expression };
}

function fixedValueOfMember(model: Model, member: Member): FixedValue | undefined {
  const { declaration, owner, name, kind, access } = member;
  const isClosed = isReadOnly(member) || (kind === "field" && access === "private");
  const expression = declaration && isClosed ? initialValueOf(declaration) : undefined;
  if (!declaration || !expression) return undefined;
  for (const part of owner?.declarations ?? []) {
    const partModel = model.modelOf(part, owner);
    if (partModel.mentionsOf(name, part).some((mention) => partModel.accessOf(withQualifier(mention)) !== "read")) {
      return undefined;
    }
  }
  return { model: model.modelOf(declaration, owner), expression };
}
