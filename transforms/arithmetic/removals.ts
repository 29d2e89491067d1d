// Takes out the statements that a rewritten loop no longer needs.
import { contains, type Context, type Edit, type Model, type Span, type SyntaxNode } from "../../src/authoring.js";
import { onlyValueOf } from "./operands.js";

/** Removes a statement with the white space after it, or for the last of its list with that before it. */
export function removeStatement({ edit }: Context, statement: SyntaxNode): Edit {
  const list = statement.parent ?? statement;
  if (list.children.at(-1) === statement) {
    const before = list.text.slice(0, statement.start - list.start);
    return edit.replaceRange({ start: list.start + before.trimEnd().length, end: statement.end }, "");
  }
  const after = list.text.slice(statement.end - list.start);
  return edit.replaceRange({ start: statement.start, end: list.end - after.trimStart().length }, "");
}

/** The statement that declares this local and no other, unless more than a list of statements depends on it. */
export function soleDeclarationOf(name: SyntaxNode): SyntaxNode | undefined {
  const declaration = name.parent?.parent;
  const statement = declaration?.parent;
  if (statement?.kind !== "local_declaration_statement" || statement.parent?.kind === "labeled_statement") {
    return undefined;
  }
  return declaration?.childrenOf("variable_declarator").length === 1 ? statement : undefined;
}

/** The declarations of the locals that nothing reads once some bounds are gone, nor once these are gone in turn. */
export function declarationsOnlyFor(model: Model, bounds: readonly SyntaxNode[]): SyntaxNode[] {
  const gone: Span[] = [...bounds];
  const statements: SyntaxNode[] = [];
  const names = bounds.flatMap((bound) => [...bound.descendants("identifier")]);
  for (const name of names) {
    const local = name.role === "name" ? undefined : model.symbolOf(name);
    const statement = local?.kind === "local" ? soleDeclarationOf(local.declaration) : undefined;
    const value = statement && onlyValueOf(model, name);
    if (local?.kind !== "local" || !statement || !value || statements.includes(statement)) continue;
    if (!model.usesOf(local).every(({ node }) => gone.some((span) => contains(span, node)))) continue;
    statements.push(statement);
    gone.push(statement);
    names.push(...value.descendants("identifier"));
  }
  return statements;
}
