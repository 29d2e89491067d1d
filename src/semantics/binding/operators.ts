import type { SyntaxNode } from "../../syntax/node.js";
import { BINARY_OPERATORS, UNARY_OPERATORS } from "../declared/operator-names.js";
import { keywordType, orNull, wellKnown } from "../imported/well-known.js";
import { hasUnknownSupertype } from "../inheritance.js";
import { integerTypeOf } from "../integers.js";
import { DYNAMIC, pointerTo, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { asArgument } from "./calls.js";
import { convertNode } from "./expression-conversions.js";
import type { Argument } from "./overloads.js";
import { convertType, isNumeric } from "./type-conversions.js";
import { userDefinedResult, userOperators } from "./user-defined-operators.js";
import { Verdict } from "./verdict.js";

export const COMPARISON_OPERATORS: ReadonlySet<string> = new Set(["==", "!=", "<", ">", "<=", ">="]);
export const BITWISE_OPERATORS: ReadonlySet<string> = new Set(["&", "|", "^"]);
const SHIFT_OPERATORS = new Set(["<<", ">>", ">>>"]);

const WIDEST_FIRST = ["decimal", "double", "float", "ulong", "long", "nuint", "nint"];

/** Unary numeric promotion: an integer type narrower than `int` becomes `int`. */
function promoted(type: Type): Type {
  const integer = integerTypeOf(type);
  return integer && integer.bits < 32 ? keywordType("int") : type;
}

/** Binary numeric promotion. */
function numericResult(binder: Binder, operands: readonly Argument[]): Type {
  const types = operands.map(({ type }) => type.withoutNull);
  const widest = WIDEST_FIRST.map(keywordType).find((wide) => types.some((type) => type.equals(wide)));
  if (widest) return widest;
  const unsigned = keywordType("uint");
  if (!types.some((type) => type.equals(unsigned))) return keywordType("int");
  // With `uint`, a signed operand widens the result to `long`, unless it is a constant that `uint` can hold.
  const staysUnsigned = operands.every(
    ({ node }) => node && convertNode(binder, node, orNull(unsigned)) === Verdict.yes,
  );
  return staysUnsigned ? unsigned : keywordType("long");
}

/** The result of an operator that has an enum as at least one operand. */
function enumResult(binder: Binder, operator: string, enumOperand: Argument, other: Argument): Type {
  const type = enumOperand.type.withoutNull;
  const underlying = wellKnown(type.enum?.underlying.fullName ?? "");
  const isSameEnum = other.type.withoutNull.equals(type);
  if (BITWISE_OPERATORS.has(operator)) {
    const mayConvert = isSameEnum || isNumeric(other.type) || other.type.kind === "none";
    return mayConvert ? type : UNKNOWN;
  }
  if (operator === "+") return isNumeric(other.type.withoutNull) ? type : UNKNOWN;
  if (operator !== "-") return UNKNOWN;
  if (isSameEnum) return underlying;
  if (!isNumeric(other.type.withoutNull)) return UNKNOWN;
  // A constant zero converts to the enum, so `e - 0` is a difference of two enum values, and thus a number. Only a
  // zero of exactly the underlying type picks the operator that gives the enum.
  const isEnumZero = !other.type.equals(underlying) && binder.constantOf(other.node) === 0n;
  return isEnumZero ? underlying : type;
}

/** The result of a predefined binary operator, before it is lifted to nullable operands. */
function predefinedResult(binder: Binder, operator: string, left: Argument, right: Argument): Type {
  const leftType = left.type.withoutNull;
  const rightType = right.type.withoutNull;
  if (leftType.enum) return enumResult(binder, operator, left, right);
  if (rightType.enum) return enumResult(binder, operator, right, left);
  if (leftType.is("System.Boolean") || leftType.definition?.kind === "delegate") return leftType;
  if (leftType.kind === "pointer") return rightType.kind === "pointer" ? keywordType("long") : leftType;
  if (!isNumeric(leftType) || !isNumeric(rightType)) return UNKNOWN;
  return SHIFT_OPERATORS.has(operator) ? promoted(leftType) : numericResult(binder, [left, right]);
}

/**
 * Whether a `+` or `+=` is string concatenation. An operand of an unresolved type could declare its own `+`, but that
 * is taken to be too rare to matter when the other operand is a string.
 */
export function isConcatenation(binder: Binder, node: SyntaxNode): boolean {
  const operands = node.children.map((operand) => asArgument(binder, operand));
  const isText =
    (node.operator === "+" || node.operator === "+=") && operands.some(({ type }) => type.is("System.String"));
  if (!isText || operands.some(({ type }) => type.kind === "dynamic")) return false;
  return userOperators(binder, node, "op_Addition", operands).length === 0;
}

/** The type of `left ?? right`. */
function coalescedType(binder: Binder, left: Argument, right: Argument): Type {
  const fits = (type: Type): boolean =>
    right.node !== undefined && convertNode(binder, right.node, type) === Verdict.yes;
  if (left.type.kind === "unknown" || right.type.kind === "unknown") {
    return left.type.definition?.kind === "class" ? left.type : UNKNOWN;
  }
  if (left.type.kind === "none") return right.type;
  if (fits(left.type.withoutNull)) return left.type.withoutNull;
  if (fits(left.type) || right.type.kind === "none") return left.type;
  return convertType(left.type.withoutNull, right.type) === Verdict.yes ? right.type : UNKNOWN;
}

function mayHaveUnknownOperators({ type }: Argument): boolean {
  return type.kind === "unknown" || (type.definition?.kind === "class" && hasUnknownSupertype(type));
}

export function typeOfBinary(binder: Binder, node: SyntaxNode): Type {
  const operator = node.operator ?? "";
  if (COMPARISON_OPERATORS.has(operator) || operator === "&&" || operator === "||") return keywordType("bool");
  const operands = node.children.map((operand) => asArgument(binder, operand));
  const [left, right] = operands;
  if (!left || !right) return UNKNOWN;
  if (operands.some(({ type }) => type.kind === "dynamic")) return DYNAMIC;
  if (operator === "??") return coalescedType(binder, left, right);

  const userDefined = userDefinedResult(binder, node, BINARY_OPERATORS.get(operator), operands);
  if (userDefined) return userDefined;
  if (operator === "+" && operands.some(({ type }) => type.is("System.String"))) return keywordType("string");
  if (operands.some(mayHaveUnknownOperators)) return UNKNOWN;

  const result = predefinedResult(binder, operator, left, right);
  const isLifted = operands.some((operand) => operand.type.isNullable || operand.node?.kind === "null_literal");
  return isLifted ? orNull(result) : result;
}

export function typeOfUnary(binder: Binder, node: SyntaxNode): Type {
  const operator = node.operator ?? "";
  const value = node.field("value");
  if (!value) return UNKNOWN;
  if (operator === "!" && node.kind === "prefix_unary_expression") return keywordType("bool");
  if (operator === "^") return wellKnown("System.Index");
  const operand = asArgument(binder, value);
  const { type } = operand;
  if (type.kind === "dynamic" || type.kind === "unknown") return type;
  // The `!` that is left is the null-forgiving operator.
  if (operator === "++" || operator === "--" || operator === "!") return type;
  if (operator === "&") return pointerTo(type);
  if (operator === "*") return type.kind === "pointer" ? type.arg(0) : UNKNOWN;
  if (type.withoutNull.enum) return operator === "~" ? type : UNKNOWN;
  if (!isNumeric(type.withoutNull)) {
    return userDefinedResult(binder, node, UNARY_OPERATORS.get(operator), [operand]) ?? UNKNOWN;
  }
  const result = operator === "-" ? negatedType(binder, value, type.withoutNull) : promoted(type.withoutNull);
  return type.isNullable ? orNull(result) : result;
}

/** Negating an unsigned number gives a `long`, except that `-2147483648` is an `int`. */
function negatedType(binder: Binder, operand: SyntaxNode, type: Type): Type {
  const isDecimalLiteral = operand.kind === "integer_literal" && /^[\d_]+$/.test(operand.text);
  if (isDecimalLiteral && binder.constantOf(operand) === 2n ** 31n) return keywordType("int");
  return type.is("System.UInt32") || type.is("System.UInt64") ? keywordType("long") : promoted(type);
}
