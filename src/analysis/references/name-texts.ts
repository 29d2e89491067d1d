// The expressions whose text is the name of an enum's value, and nothing more.
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import { stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { printedNameOf } from "../printed-names/printed-names.js";

/** The hole of `$"{x}"`: an interpolated string with no other text, and no padding. */
function onlyHoleOf(interpolated: SyntaxNode): SyntaxNode | undefined {
  const hole = interpolated.child("interpolation");
  if (!hole || hole.child("interpolation_alignment_clause")) return undefined;
  const around = interpolated.text.replace(hole.text, "");
  return /^[$@"]+$/.test(around) ? hole : undefined;
}

/** The node that prints the whole text of `x.ToString()`, `$"{x}"` or `x + ""`. */
export function printerOf(expression: SyntaxNode): SyntaxNode | undefined {
  const node = withoutParentheses(expression);
  switch (node.kind) {
    case "invocation_expression":
      return node;
    case "interpolated_string_expression":
      return onlyHoleOf(node);
    case "binary_expression":
      return node.children.some((side) => stringValueOf(side) === "") ? node : undefined;
    default:
      return undefined;
  }
}

function enumPrintedBy(model: Model, expression: SyntaxNode): EnumType | undefined {
  const printer = printerOf(expression);
  return printer && printedNameOf(model, printer)?.enum;
}

/** The enum whose name an expression gives, by itself or as a local that is set only once. */
export function enumNamedByText(model: Model, expression: SyntaxNode): EnumType | undefined {
  const local = expression.kind === "identifier" ? model.symbolOf(expression) : undefined;
  if (local?.kind !== "local") return enumPrintedBy(model, expression);

  const declarator = local.declaration.parent;
  const value = declarator?.kind === "variable_declarator" ? declarator.field("value") : undefined;
  const type = value && enumPrintedBy(model, value);
  return type && model.usesOf(local).every(({ access }) => access === "read") ? type : undefined;
}
