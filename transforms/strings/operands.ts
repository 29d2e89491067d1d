// The two kinds of text that compare-name understands: the name of a value, and a constant.
import {
  argumentsOf,
  callParts,
  code,
  type Context,
  type EnumMember,
  type EnumType,
  formatValue,
  integerTypeOf,
  isInConditionalChain,
  type Model,
  printedNameOf,
  type PrintedName,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import type { TextRule } from "./equality.js";

/** What `ToLower` or `ToUpper` does to a text before it is compared. */
export interface Folding {
  readonly to: "lower" | "upper";
  readonly culture: TextRule["culture"];
}

/** The name of a value that only the run knows. */
export interface Name {
  /** The whole string expression, with any folding. */
  readonly node: SyntaxNode;
  readonly printed: PrintedName;
  readonly enum: EnumType;
  readonly folding: Folding | undefined;
  /** What the text can be where the value is null: none for a value that is never null, and two for `a?.nullable.ToString()`. */
  readonly forNull: readonly (string | null)[];
}

export interface Text {
  readonly node: SyntaxNode;
  /** After any folding. */
  readonly text: string | null;
  readonly folding?: Folding;
  /** The member whose name it is, and how that is written. `isPrinted` tells the runtime's name for its value from `nameof`. */
  readonly source?: { readonly member: EnumMember; readonly name: SyntaxNode; readonly isPrinted: boolean };
}

export function fold(text: string, folding: Folding | undefined): string {
  return !folding ? text : folding.to === "lower" ? text.toLowerCase() : text.toUpperCase();
}

const FOLDS = /^To(Lower|Upper)(Invariant)?$/;

const isForgiving = (node: SyntaxNode | undefined): node is SyntaxNode =>
  node?.kind === "postfix_unary_expression" && node.operator === "!";

const withoutForgiving = (node: SyntaxNode): SyntaxNode =>
  withoutParentheses((isForgiving(node) && node.field("value")) || node);

/** An expression with any `!` after it, and any call of `ToLower` or the like on that. */
export function withFolding(expression: SyntaxNode): SyntaxNode {
  const outer = withParentheses(expression).parent;
  const node = isForgiving(outer) ? outer : expression;
  const { parent, role } = withParentheses(node);
  return role === "expression" && parent?.role === "function" && FOLDS.test(parent.name ?? "")
    ? (parent.parent ?? node)
    : node;
}

function unfolded(model: Model, expression: SyntaxNode): { inner: SyntaxNode; folding?: Folding } {
  const node = withoutForgiving(expression);
  const parts = callParts(node);
  const [, to, invariant] = FOLDS.exec(parts?.name ?? "") ?? [];
  if (!parts?.receiver || !to || !model.callOf(node)?.method.owner?.type.is("System.String")) return { inner: node };
  const culture = parts.values[0] && model.symbolOf(parts.values[0]);
  const cultureName =
    culture?.kind === "property" && culture.owner?.fullName === "System.Globalization.CultureInfo"
      ? culture.name
      : undefined;
  if (parts.values.length > 0 && !cultureName) return { inner: node };
  const isInvariant = invariant !== undefined || cultureName === "InvariantCulture";
  return {
    inner: withoutForgiving(withoutParentheses(parts.receiver)),
    folding: { to: to === "Lower" ? "lower" : "upper", culture: isInvariant ? "invariant" : "current" },
  };
}

/** The name that a string expression consists of: a call, `$"{x}"` or `x + ""`. */
function printedAs(model: Model, node: SyntaxNode): PrintedName | undefined {
  if (node.kind === "binary_expression")
    return node.children.some(({ text }) => text === '""') ? printedNameOf(model, node) : undefined;
  if (node.kind !== "interpolated_string_expression")
    return node.kind === "assignment_expression" ? undefined : printedNameOf(model, node);
  const hole = onlyHoleOf(node);
  return hole && printedNameOf(model, hole);
}

const EMPTY_INTERPOLATED = new Set(['$""', '$@""', '@$""', '$""""""']);

/** The hole of `$"{x}"`. */
function onlyHoleOf(node: SyntaxNode): SyntaxNode | undefined {
  const hole = node.kind === "interpolated_string_expression" ? node.child("interpolation") : undefined;
  const isAlone =
    hole &&
    EMPTY_INTERPOLATED.has(node.text.slice(0, hole.start - node.start) + node.text.slice(hole.end - node.start));
  return isAlone && !hole.child("interpolation_alignment_clause") ? hole : undefined;
}

export function nameAt(model: Model, node: SyntaxNode): Name | undefined {
  const { inner, folding } = unfolded(model, node);
  const printed = printedAs(model, inner);
  if (!printed || model.memberOf(printed.value) || (printed.format === "F" && !printed.enum.isFlags)) return undefined;
  const { valueType, isConditional, form } = printed;
  // GetName throws on null, and converts other values by rules of its own.
  if (
    form === "GetName" &&
    valueType !== "enum" &&
    integerTypeOf(model.typeOf(printed.value)) !== printed.enum.underlying
  )
    return undefined;
  const givesEmpty = valueType === "nullable" && !callParts(printed.node)?.isConditional;
  const forNull = [...(isConditional ? [null] : []), ...(givesEmpty ? [""] : [])];
  return { node, printed, enum: printed.enum, folding, forNull };
}

/** Whether the text can be null, so that a method called on it throws or is skipped. */
export const mayBeNull = ({ printed, forNull }: Name): boolean => printed.form === "GetName" || forNull.includes(null);

/** Whether `ToLower` can be called on a null, and throw. */
export const foldsNull = (name: Name): boolean =>
  name.folding !== undefined && mayBeNull(name) && !isInConditionalChain(name.node);

/** The value whose name it is, as an expression of the enum's type. */
export function valueOf({ edit }: Context, { printed, node }: Name): string | undefined {
  const value = withoutParentheses(printed.value);
  if (printed.valueType !== "number") return value.text;
  const type = edit.nameOfType(printed.enum.type, node);
  return type && code`(${type})${value}`;
}

export function textAt(model: Model, node: SyntaxNode): Text | undefined {
  const { inner, folding } = unfolded(model, node);
  const plain = plainTextAt(model, inner);
  return plain && folding && plain.text !== null
    ? { ...plain, node, folding, text: fold(plain.text, folding) }
    : plain && { ...plain, node };
}

function plainTextAt(model: Model, node: SyntaxNode): Text | undefined {
  const constant = model.constantOf(node);
  if (typeof constant === "string" || constant === null) {
    const name = model.isNameof(node) ? argumentsOf(node)[0]?.field("value") : undefined;
    const member = name && model.memberOf(name);
    return { node, text: constant, ...(name && member && { source: { member, name, isPrinted: false } }) };
  }
  const symbol = node.name === "Empty" ? model.symbolOf(node) : undefined;
  if (symbol?.kind === "field" && symbol.owner?.type.is("System.String")) return { node, text: "" };
  const inner = onlyHoleOf(node)?.field("value");
  if (inner && typeof model.constantOf(inner) === "string") return plainTextAt(model, inner);
  const printed = printedAs(model, node);
  const member = printed && model.memberOf(printed.value);
  if (!printed || member?.value === undefined) return undefined;
  return {
    node,
    text: formatValue(member.enum, member.value) ?? member.name,
    source: { member, name: withoutParentheses(printed.value), isPrinted: true },
  };
}
