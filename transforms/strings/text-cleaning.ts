// The calls that leave a name whole: `ToLower` and the like, and `Trim` with no argument.
import { callParts, type Model, type SyntaxNode, withoutParentheses, withParentheses } from "../../src/authoring.js";
import { type Culture, cultureNamedBy, type Folding } from "./text-rules.js";

/** A text without the calls that clean it. */
export interface Uncleaned {
  readonly inner: SyntaxNode;
  readonly folding: Folding | undefined;
  readonly isTrimmed: boolean;
}

const FOLDING_METHODS: ReadonlyMap<string, Folding> = new Map([
  ["ToLower", { to: "lower", culture: "current" }],
  ["ToUpper", { to: "upper", culture: "current" }],
  ["ToLowerInvariant", { to: "lower", culture: "invariant" }],
  ["ToUpperInvariant", { to: "upper", culture: "invariant" }],
]);
const TRIMMING_METHODS = new Set(["Trim", "TrimStart", "TrimEnd"]);

/** An expression with each `!` and cleaning call after it, going by syntax alone. */
export function withCleaning(expression: SyntaxNode): SyntaxNode {
  const { parent, role } = withParentheses(expression);
  if (parent && isNullForgiving(parent)) return withCleaning(parent);
  const call = role === "expression" && parent?.role === "function" ? parent.parent : undefined;
  return call && isCleaningCall(call) ? withCleaning(call) : expression;
}

/** Takes `text.ToLower().Trim()` and the like apart. */
export function withoutCleaning(model: Model, expression: SyntaxNode): Uncleaned {
  const node = withoutNullForgiving(expression);
  const asItIs = { inner: node, folding: undefined, isTrimmed: false };
  const parts = isCleaningCall(node) ? callParts(node) : undefined;
  if (!parts?.receiver || !isStringMethod(model, node)) return asItIs;

  const earlier = withoutCleaning(model, parts.receiver);
  if (TRIMMING_METHODS.has(parts.name)) return { ...earlier, isTrimmed: true };
  const folding = foldingBy(model, node);
  return folding ? { ...earlier, folding: foldingAfter(earlier.folding, folding) } : asItIs;
}

/** What a call of a string's `ToLower` or the like does. Undefined for other calls, and for an unknown culture. */
export function foldingBy(model: Model, call: SyntaxNode): Folding | undefined {
  const parts = callParts(call);
  const folding = parts && FOLDING_METHODS.get(parts.name);
  if (!folding) return undefined;
  const [argument] = parts.values;
  const culture = argument ? cultureNamedBy(model, argument) : folding.culture;
  return culture && { to: folding.to, culture };
}

/** The last change of case decides, but the current culture may have spoilt the text before it. */
export function foldingAfter(first: Folding | undefined, second: Folding | undefined): Folding | undefined {
  if (!first || !second) return first ?? second;
  const culture: Culture = first.culture === "current" ? "current" : second.culture;
  return { to: second.to, culture };
}

export function isStringMethod(model: Model, call: SyntaxNode): boolean {
  const candidates = model.candidatesOf(call);
  return candidates.length > 0 && candidates.every(({ method }) => method.owner?.type.is("System.String"));
}

function isCleaningCall(node: SyntaxNode): boolean {
  const parts = callParts(node);
  if (!parts) return false;
  return FOLDING_METHODS.has(parts.name) || (TRIMMING_METHODS.has(parts.name) && parts.values.length === 0);
}

function isNullForgiving(node: SyntaxNode): boolean {
  return node.kind === "postfix_unary_expression" && node.operator === "!";
}

function withoutNullForgiving(expression: SyntaxNode): SyntaxNode {
  const node = withoutParentheses(expression);
  const operand = isNullForgiving(node) ? node.field("value") : undefined;
  return operand ? withoutNullForgiving(operand) : node;
}
