// Compares a file before and after some fixes, for what they do to the code around them.
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { constantFaultIn } from "./arithmetic.js";
import { brokenCrefs } from "./crefs.js";
import { lostNameIn } from "./inferred-names.js";
import { duplicateLabelIn } from "./labels.js";
import { constantBranchIn } from "./reachability.js";
import { rebindingOf } from "./rebinding.js";
import { restrictedNames } from "./restricted-names.js";
import { counterpartOf, editedExpressions, type Hazard, hazardAt, type Rewrite } from "./rewrite.js";
import { localsInUnreadMarkup } from "./unread-markup.js";
import { unusedImports } from "./unused-imports.js";
import { unusedSymbols } from "./unused-symbols.js";

export function findHazards(rewrite: Rewrite): Hazard[] {
  const expressions = editedExpressions(rewrite);
  return [
    ...expressions.flatMap((node) => hazardIn(rewrite, node) ?? []),
    ...unusedSymbols(rewrite, expressions),
    ...unusedImports(rewrite),
    ...restrictedNames(rewrite),
    ...brokenCrefs(rewrite),
    ...localsInUnreadMarkup(rewrite),
  ];
}

function hazardIn(rewrite: Rewrite, node: SyntaxNode): Hazard | undefined {
  const original = counterpartOf(rewrite, node);
  const diagnostic = diagnosticOf(rewrite.after, node);
  const isNew = diagnostic !== undefined && !(original && diagnosticOf(rewrite.before, original) === diagnostic);
  if (isNew) return hazardAt(rewrite, node, diagnostic);
  const change = original && (rebindingOf(rewrite, node, original) ?? lostNameIn(rewrite, node, original));
  return change ? hazardAt(rewrite, node, change) : undefined;
}

/** What the compiler would say of an expression in its place. */
function diagnosticOf(model: Model, node: SyntaxNode): string | undefined {
  return constantBranchIn(model, node) ?? constantFaultIn(model, node) ?? duplicateLabelIn(model, node);
}
