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
  onPrintedName,
  type PrintedName,
  printedNameOf,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { fixedValueOf, isReadOnly } from "../fixed-values.js";
import { foldingAfter, isStringMethod, withoutCleaning } from "./text-cleaning.js";
import { cultureNamedBy, fold, type Folding } from "./text-rules.js";

/** The name of a value that is known only at run time. */
export interface Name {
  /** The whole string expression, with any `ToLower` or `Trim`. */
  readonly node: SyntaxNode;
  readonly printed: Pick<PrintedName, "form" | "value" | "valueType">;
  readonly enum: EnumType;
  readonly folding: Folding | undefined;
  /** Whether a method such as `ToLower` or `Trim` is called on it. */
  readonly isCleaned: boolean;
  /** What the text can be where the value is null. Empty if it never is; two for `a?.nullable.ToString()`. */
  readonly textsForNull: readonly (string | null)[];
  /** Set where it is read from a variable or member. `value` is what a fix may write for the enum's value there. */
  readonly stored?: { readonly in: string; readonly value: string | undefined };
}

/** A text that is known at compile time. */
export interface Text {
  readonly node: SyntaxNode;
  /** After any folding. */
  readonly text: string | null;
  readonly folding?: Folding;
  /** Set where the code takes the text from a member. */
  readonly source?: TextSource;
  /** Set where it is the value of this read-only field or property. */
  readonly heldIn?: string;
}

interface TextSource {
  readonly member: EnumMember;
  /** The expression that names the member. */
  readonly name: SyntaxNode;
  /** True where the runtime prints the member's value, and false for `nameof`. */
  readonly isPrinted: boolean;
}

const EMPTY_INTERPOLATED_STRINGS = new Set(['$""', '$@""', '@$""', '$""""""']);

/** The template of `string.Format` that prints one name and nothing else. */
const NAME_TEMPLATE = /^\{0(?::[GgFf])?\}$/;

/** `known` is a name that the expression may be made from, such as the read of a variable that holds one. */
export function nameAt(model: Model, node: SyntaxNode, known?: Name): Name | undefined {
  const { inner, folding, isTrimmed } = withoutCleaning(model, node);
  const name = inner === known?.node ? known : plainNameAt(model, inner);
  if (!name) return undefined;
  const isCleaned = name.isCleaned || isTrimmed || folding !== undefined;
  return { ...name, node, folding: foldingAfter(name.folding, folding), isCleaned };
}

function plainNameAt(model: Model, node: SyntaxNode): Name | undefined {
  const printed = wholeNameAt(model, node);
  if (!printed || model.memberOf(printed.value)) return undefined;
  const { form, format, valueType, enum: type } = printed;
  if (format === "F" && !type.isFlags) return undefined;
  // GetName throws on null, and converts other values by rules of its own.
  const isConverted = form === "GetName" && valueType !== "enum";
  if (isConverted && integerTypeOf(model.typeOf(printed.value)) !== type.underlying) return undefined;

  const textsForNull: (string | null)[] = [];
  if (printed.isConditional) textsForNull.push(null);
  const skipsNull = printed.isCall && callParts(printed.node)?.isConditional;
  if (valueType === "nullable" && !skipsNull) textsForNull.push("");
  return { node, printed, enum: type, folding: undefined, isCleaned: false, textsForNull };
}

export function textAt(model: Model, node: SyntaxNode): Text | undefined {
  const { inner, folding, isTrimmed } = withoutCleaning(model, node);
  const plain = plainTextAt(model, inner) ?? readOnlyTextAt(model, inner);
  if (!plain || (isTrimmed && plain.text?.trim() !== plain.text)) return undefined;
  if (!folding || plain.text === null) return { ...plain, node };
  return { ...plain, node, folding, text: fold(plain.text, folding) };
}

/** The value whose name it is, as an expression of the enum's type. */
export function valueOf(edit: Editor, { printed, node, stored, enum: enumType }: Name): string | undefined {
  if (stored) return stored.value;
  const value = withoutParentheses(printed.value);
  if (printed.valueType !== "number") return value.text;
  const type = edit.nameOfType(enumType.type, node);
  return type && code`(${type})${value}`;
}

/** Why `valueOf` gives nothing, as a clause. */
export function whyNoValue({ stored, enum: type }: Name): string {
  return stored ? `${stored.in} holds the name, not the value` : `${type.name} cannot be named here for certain`;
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
  return name.isCleaned && mayBeNull(name) && !isInConditionalChain(name.node);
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

function readOnlyTextAt(model: Model, node: SyntaxNode): Omit<Text, "node"> | undefined {
  const symbol =
    node.kind === "identifier" || node.kind === "member_access_expression" ? model.symbolOf(node) : undefined;
  if ((symbol?.kind !== "field" && symbol?.kind !== "property") || !symbol.type.is("System.String")) return undefined;
  const fixed = isReadOnly(symbol) ? fixedValueOf(model, node) : undefined;
  const text = fixed && plainTextAt(fixed.model, withoutParentheses(fixed.expression))?.text;
  return text ? { text, heldIn: symbol.name } : undefined;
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

/** The name that is the whole of a string expression: a call, `$"{x}"`, `x + ""` or `string.Format("{0}", x)`. */
function wholeNameAt(model: Model, node: SyntaxNode): PrintedName | undefined {
  if (node.kind === "binary_expression") return hasEmptyOperand(node) ? printedNameOf(model, node) : undefined;
  const hole = onlyHoleOf(node);
  if (hole) return printedNameOf(model, hole) ?? calledNameAt(model, hole.field("value"));
  const printed = printedNameOf(model, node);
  return printed?.isCall ? printed : formattedNameAt(model, node);
}

function formattedNameAt(model: Model, call: SyntaxNode): PrintedName | undefined {
  const parts = callParts(call);
  if (parts?.name !== "Format" || parts.hasNamedArguments) return undefined;
  const [value, template, provider, ...more] = parts.values.toReversed();
  if (!value || !template || more.length > 0 || (provider && !cultureNamedBy(model, provider))) return undefined;
  const text = model.constantOf(template);
  if (typeof text !== "string" || !NAME_TEMPLATE.test(text) || !isStringMethod(model, call)) return undefined;

  const names: PrintedName[] = [];
  onPrintedName(model, (name) => names.push(name)).invocation_expression?.(call);
  return names.find((name) => name.value === value) ?? calledNameAt(model, value);
}

/** The `x.ToString()` of `$"{x.ToString()}"`, unless it can be null, which the outer text would turn into "". */
function calledNameAt(model: Model, node: SyntaxNode | undefined): PrintedName | undefined {
  const printed = node?.kind === "invocation_expression" ? printedNameOf(model, node) : undefined;
  return printed?.form === "ToString" && !printed.isConditional ? printed : undefined;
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
