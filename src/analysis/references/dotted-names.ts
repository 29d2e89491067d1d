import type { Model } from "../../semantics/model.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { maskName } from "../../syntax/mask.js";

const QUALIFIED: ReadonlySet<NodeKind> = new Set(["member_access_expression", "qualified_name"]);
const ENDS_IN_NAME: ReadonlySet<NodeKind> = new Set([
  ...QUALIFIED,
  "alias_qualified_name",
  "dot_member_expression",
  "generic_name",
]);

/** The whole name that an identifier ends: `a.B<int>` for its `B`. */
export function wholeNameOf(identifier: SyntaxNode): SyntaxNode {
  let node = identifier;
  while (node.role === "name" && node.parent && ENDS_IN_NAME.has(node.parent.kind)) node = node.parent;
  return node;
}

/** What stands before the last dot of a name. */
export function qualifierOf(wholeName: SyntaxNode): SyntaxNode | undefined {
  return QUALIFIED.has(wholeName.kind) ? wholeName.children[0] : undefined;
}

// The directives below are matched by their text, for the cases in which they cannot be resolved.

/** Whether the file has `using alias = ….typeName;`. */
export function hasAliasSpelled(model: Model, alias: string, typeName: string): boolean {
  const directive = new RegExp(`\\busing\\s+${maskName(alias)}\\s*=[^;]*\\b${maskName(typeName)}\\s*;`);
  return directive.test(model.view.masked);
}

/** Whether the file has `using static ….typeName;`. */
export function hasStaticImportSpelled(model: Model, typeName: string): boolean {
  return new RegExp(`\\busing\\s+static\\s[^;]*\\b${maskName(typeName)}\\s*;`).test(model.view.masked);
}
