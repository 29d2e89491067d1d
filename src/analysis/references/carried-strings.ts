// A string in a variable or a constant is used wherever that is.
import type { Model } from "../../semantics/model.js";
import { withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { wholeNameOf } from "./dotted-names.js";
import { findReferences } from "./find-references.js";
import { type UseAsName, useAsNameOf } from "./string-uses.js";

/** What each use of a string takes it for: undefined for one that does not provably take it for a member's name. */
export function usesAsNameOf(model: Model, text: SyntaxNode): (UseAsName | undefined)[] {
  const direct = useAsNameOf(model, text);
  const declarator = withParentheses(text).parent;
  const name = declarator?.kind === "variable_declarator" ? declarator.field("name") : undefined;
  const symbol = name && model.symbolOf(name);
  if (direct || !symbol) return [direct];
  if (symbol.kind === "local") return model.usesOf(symbol).map(({ node }) => useAsNameOf(model, node));
  if (symbol.kind !== "field") return [undefined];

  const uses = findReferences(model, symbol).filter((each) => !each.isDeclaration && each.form !== "documentation");
  return uses.map(({ model: user, node, certainty }) =>
    node && certainty === "certain" ? useAsNameOf(user, wholeNameOf(node)) : undefined,
  );
}
