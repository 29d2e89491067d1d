// The two kinds of text that compare-name understands: the name of a value, and a constant.
import {
  argumentsOf,
  callParts,
  code,
  type Editor,
  type EnumMember,
  type EnumType,
  formatValue,
  integerTypeOf,
  isInConditionalChain,
  type Model,
  type PrintedName,
  printedNameOf,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { type Culture, fold, type Folding } from "./text-rules.js";

/** The name of a value that is known only at run time. */
export interface Name {
  /** The whole string expression, with any folding. */
  readonly node: SyntaxNode;
  readonly printed: PrintedName;
  readonly enum: EnumType;
  readonly folding: Folding | undefined;
  /** What the text can be where the value is null. Empty if it never is; two for `a?.nullable.ToString()`. */
  readonly textsForNull: readonly (string | null)[];
}

/** A text that is known at compile time. */
export interface Text {
  readonly node: SyntaxNode;
  /** After any folding. */
  readonly text: string | null;
  readonly folding?: Folding;
  /** Set where the code takes the text from a member. */
  readonly source?: TextSource;
}

interface TextSource {
  readonly member: EnumMember;
  /** The expression that names the member. */
  readonly name: SyntaxNode;
  /** True where the runtime prints the member's value, and false for `nameof`. */
  readonly isPrinted: boolean;
}

interface Unfolded {
  readonly inner: SyntaxNode;
  readonly folding?: Folding;
}

const FOLDING_METHODS: ReadonlyMap<string, Folding> = new Map([
  ["ToLower", { to: "lower", culture: "current" }],
  ["ToUpper", { to: "upper", culture: "current" }],
  ["ToLowerInvariant", { to: "lower", culture: "invariant" }],
  ["ToUpperInvariant", { to: "upper", culture: "invariant" }],
]);

const EMPTY_INTERPOLATED_STRINGS = new Set(['$""', '$@""', '@$""', '$""""""']);

export function nameAt(model: Model, node: SyntaxNode): Name | undefined {
  const { inner, folding } = unfolded(model, node);
  const printed = wholeNameAt(model, inner);
  if (!printed || model.memberOf(printed.value)) return undefined;
  const { form, format, valueType, enum: type } = printed;
  if (format === "F" && !type.isFlags) return undefined;
  // GetName throws on null, and converts other values by rules of its own.
  const isConverted = form === "GetName" && valueType !== "enum";
  if (isConverted && integerTypeOf(model.typeOf(printed.value)) !== type.underlying) return undefined;

  const textsForNull: (string | null)[] = [];
  if (printed.isConditional) textsForNull.push(null);
  if (valueType === "nullable" && !callParts(printed.node)?.isConditional) textsForNull.push("");
  return { node, printed, enum: type, folding, textsForNull };
}

export function textAt(model: Model, node: SyntaxNode): Text | undefined {
  const { inner, folding } = unfolded(model, node);
  const plain = plainTextAt(model, inner);
  if (!plain) return undefined;
  if (!folding || plain.text === null) return { ...plain, node };
  return { ...plain, node, folding, text: fold(plain.text, folding) };
}

/** An expression with any `!` after it, and any call of `ToLower` or the like on that. */
export function withFolding(expression: SyntaxNode): SyntaxNode {
  const outer = withParentheses(expression).parent;
  const node = outer && isNullForgiving(outer) ? outer : expression;
  const { parent, role } = withParentheses(node);
  const isFolded = role === "expression" && parent?.role === "function" && FOLDING_METHODS.has(parent.name ?? "");
  return isFolded ? (parent.parent ?? node) : node;
}

/** The value whose name it is, as an expression of the enum's type. */
export function valueOf(edit: Editor, { printed, node }: Name): string | undefined {
  const value = withoutParentheses(printed.value);
  if (printed.valueType !== "number") return value.text;
  const type = edit.nameOfType(printed.enum.type, node);
  return type && code`(${type})${value}`;
}

export function hasNullableValue({ textsForNull }: Name): boolean {
  return textsForNull.length > 0;
}

/** Whether the text can be null, so that a method called on it throws or is skipped. */
export function mayBeNull({ printed, textsForNull }: Name): boolean {
  return printed.form === "GetName" || textsForNull.includes(null);
}

/** Whether `ToLower` or the like can be called on a null, and throw. */
export function foldsNull(name: Name): boolean {
  return name.folding !== undefined && mayBeNull(name) && !isInConditionalChain(name.node);
}

function plainTextAt(model: Model, node: SyntaxNode): Omit<Text, "node"> | undefined {
  const constant = model.constantOf(node);
  if (typeof constant === "string" || constant === null) {
    const source = memberInNameof(model, node);
    return source ? { text: constant, source } : { text: constant };
  }
  if (isStringEmpty(model, node)) return { text: "" };
  const inHole = onlyHoleOf(node)?.field("value");
  if (inHole && typeof model.constantOf(inHole) === "string") return plainTextAt(model, inHole);

  const printed = wholeNameAt(model, node);
  const member = printed && model.memberOf(printed.value);
  if (!printed || member?.value === undefined) return undefined;
  return {
    text: formatValue(member.enum, member.value) ?? member.name,
    source: { member, name: withoutParentheses(printed.value), isPrinted: true },
  };
}

function memberInNameof(model: Model, node: SyntaxNode): TextSource | undefined {
  const name = model.isNameof(node) ? argumentsOf(node)[0]?.field("value") : undefined;
  const member = name && model.memberOf(name);
  return name && member && { member, name, isPrinted: false };
}

function isStringEmpty(model: Model, node: SyntaxNode): boolean {
  const symbol = node.name === "Empty" ? model.symbolOf(node) : undefined;
  return symbol?.kind === "field" && symbol.owner?.type.is("System.String") === true;
}

/** The name that is the whole of a string expression: a call, `$"{x}"` or `x + ""`. */
function wholeNameAt(model: Model, node: SyntaxNode): PrintedName | undefined {
  if (node.kind === "binary_expression") return hasEmptyOperand(node) ? printedNameOf(model, node) : undefined;
  const hole = onlyHoleOf(node);
  if (hole) return printedNameOf(model, hole);
  const printed = printedNameOf(model, node);
  return printed?.isCall ? printed : undefined;
}

/** Whether one operand is the literal `""`. The length is tested first, as the text of a long sum is costly. */
export function hasEmptyOperand(sum: SyntaxNode): boolean {
  return sum.children.some((operand) => operand.end - operand.start === 2 && operand.text === '""');
}

/** The hole of `$"{x}"`, if there is no other text and no alignment. */
function onlyHoleOf(node: SyntaxNode): SyntaxNode | undefined {
  const hole = node.kind === "interpolated_string_expression" ? node.child("interpolation") : undefined;
  if (!hole || hole.child("interpolation_alignment_clause")) return undefined;
  const { text, start } = node;
  const withoutHole = text.slice(0, hole.start - start) + text.slice(hole.end - start);
  return EMPTY_INTERPOLATED_STRINGS.has(withoutHole) ? hole : undefined;
}

/** Takes `text.ToLower()` and the like apart. */
function unfolded(model: Model, expression: SyntaxNode): Unfolded {
  const node = withoutNullForgiving(expression);
  const parts = callParts(node);
  const folding = parts && FOLDING_METHODS.get(parts.name);
  if (!folding || !parts.receiver) return { inner: node };
  if (!model.callOf(node)?.method.owner?.type.is("System.String")) return { inner: node };

  const [argument] = parts.values;
  const culture = argument ? cultureNamedBy(model, argument) : folding.culture;
  if (!culture) return { inner: node };
  return { inner: withoutNullForgiving(withoutParentheses(parts.receiver)), folding: { to: folding.to, culture } };
}

/** The culture that a property of `CultureInfo` gives. */
function cultureNamedBy(model: Model, expression: SyntaxNode): Culture | undefined {
  const symbol = model.symbolOf(expression);
  if (symbol?.kind !== "property" || symbol.owner?.fullName !== "System.Globalization.CultureInfo") return undefined;
  return symbol.name === "InvariantCulture" ? "invariant" : "current";
}

function isNullForgiving(node: SyntaxNode): boolean {
  return node.kind === "postfix_unary_expression" && node.operator === "!";
}

function withoutNullForgiving(node: SyntaxNode): SyntaxNode {
  const operand = isNullForgiving(node) ? node.field("value") : undefined;
  return withoutParentheses(operand ?? node);
}
