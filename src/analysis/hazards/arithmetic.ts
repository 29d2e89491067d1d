// The compiler works out constant arithmetic itself, and rejects what would wrap around or throw at run time.
import { foldIntegers } from "../../semantics/binding/constant-folding.js";
import { storageOf } from "../../semantics/binding/constants.js";
import { COMPARISON_OPERATORS } from "../../semantics/binding/operators.js";
import { fitsIn, integerTypeOf } from "../../semantics/integers.js";
import type { Model } from "../../semantics/model.js";
import { callOfArgument, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";

const CHECKED_OPERATORS = new Set(["+", "-", "*", "/"]);

/** Why the build would object to an operation on constants. */
export function constantFaultIn(model: Model, node: SyntaxNode): string | undefined {
  if (dividesByZero(model, node)) return "the divisor would be the constant zero, which does not compile";
  if (overflows(model, node) && !isUnchecked(node)) {
    return "the value would be a constant that overflows at compile time";
  }
  if (isNegativeSize(model, node)) return "the size or index would be a negative constant, which the compiler rejects";
  if (node.kind !== "binary_expression" || !COMPARISON_OPERATORS.has(node.operator ?? "")) return undefined;
  if (comparesWithItself(model, node)) return "the compiler would warn of a comparison of a name with itself";
  return comparesOutOfRange(model, node) ? "the compiler would warn that the constant is out of range" : undefined;
}

function dividesByZero(model: Model, node: SyntaxNode): boolean {
  if (node.operator !== "/" && node.operator !== "%") return false;
  const [dividend, divisor] = node.children.map((operand) => model.constantOf(operand));
  if (dividend === undefined || (divisor !== 0n && divisor !== 0)) return false;
  const type = model.typeOf(node).withoutNull;
  return !type.is("System.Double") && !type.is("System.Single");
}

function overflows(model: Model, node: SyntaxNode): boolean {
  const exact = exactValueOf(model, node);
  const storage = exact === undefined ? undefined : storageOf(model.typeOf(node).withoutNull);
  return exact !== undefined && storage !== undefined && !fitsIn(exact, storage);
}

/** What a cast or an operator that checks for overflow makes of constants, before that is fitted into a type. */
function exactValueOf(model: Model, node: SyntaxNode): bigint | undefined {
  const { kind, operator = "" } = node;
  if (kind === "cast_expression") return wholeValueOf(model, node.field("value"));
  if (kind === "prefix_unary_expression" && operator === "-") {
    const operand = wholeValueOf(model, node.field("value"));
    return operand === undefined ? undefined : -operand;
  }
  if (kind !== "binary_expression" || !CHECKED_OPERATORS.has(operator)) return undefined;
  const [left, right] = node.children.map((operand) => wholeValueOf(model, operand));
  if (left === undefined || right === undefined) return undefined;
  const storage = storageOf(model.typeOf(node));
  return storage && foldIntegers(operator, left, right, storage);
}

function wholeValueOf(model: Model, node: SyntaxNode | undefined): bigint | undefined {
  const value = node && model.constantOf(node);
  if (typeof value === "bigint") return value;
  if (typeof value !== "number") return undefined;
  // No integer type holds an infinity, or the largest finite number that stands in for it.
  return BigInt(Number.isFinite(value) ? Math.trunc(value) : Number.MAX_VALUE);
}

function isUnchecked(node: SyntaxNode): boolean {
  return node.ancestor("checked_expression", "checked_statement")?.text.startsWith("unchecked") ?? false;
}

function isNegativeSize(model: Model, node: SyntaxNode): boolean {
  const { parent } = node;
  const access = parent?.kind === "argument" ? callOfArgument(parent) : undefined;
  const receiver = access?.kind === "element_access_expression" ? access.field("expression") : undefined;
  if (!receiver && parent?.kind !== "array_rank_specifier") return false;
  const isNegative = (wholeValueOf(model, node) ?? 0n) < 0n;
  return isNegative && (!receiver || model.typeOf(receiver).kind === "array");
}

function comparesWithItself(model: Model, comparison: SyntaxNode): boolean {
  const [left, right] = comparison.children.map(withoutParentheses);
  const isName = left?.kind === "identifier" || left?.kind === "member_access_expression";
  if (!isName || left.name !== right?.name || !right) return false;
  if (left.text === right.text) return !/[([]/.test(left.text);
  const member = model.memberOf(left);
  return member !== undefined && member === model.memberOf(right);
}

function comparesOutOfRange(model: Model, { children }: SyntaxNode): boolean {
  const variable = children.find((operand) => model.constantOf(operand) === undefined);
  const value = children.map((operand) => model.constantOf(operand)).find((each) => typeof each === "bigint");
  if (!variable || value === undefined) return false;
  const range = integerTypeOf(model.typeOf(variable).withoutNull);
  return range !== undefined && !fitsIn(value, range);
}
