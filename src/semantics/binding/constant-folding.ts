import type { ConstantValue } from "../../metadata/types.js";
import type { IntegerType } from "../integers.js";

/** Undefined for an expression that is not constant, or whose value cannot be worked out. */
export type Constant = ConstantValue | undefined;

const COMPARISONS_WITH_NAN = new Map(["==", "!=", "<", ">", "<=", ">="].map((each) => [each, each === "!="]));

export function isNumber(value: Constant): value is bigint | number {
  return typeof value === "bigint" || typeof value === "number";
}

export function foldUnary(operator: string, value: bigint | number): bigint | number | undefined {
  switch (operator) {
    case "+":
      return value;
    case "-":
      return -value;
    case "~":
      return ~value;
    default:
      return undefined;
  }
}

/** Undefined if the operator is not a comparison that these operands have. */
export function foldComparison(operator: string, left: ConstantValue, right: ConstantValue): boolean | undefined {
  if (isNumber(left) && isNumber(right)) return compareNumbers(operator, left, right);
  if (operator === "==") return left === right;
  if (operator === "!=") return left !== right;
  return undefined;
}

/** Uses only `<` and `>`, which, unlike `===`, compare a bigint with a number by value. */
function compareNumbers(operator: string, left: bigint | number, right: bigint | number): boolean | undefined {
  if (Number.isNaN(left) || Number.isNaN(right)) return COMPARISONS_WITH_NAN.get(operator);
  const isLess = left < right;
  const isGreater = left > right;
  switch (operator) {
    case "==":
      return !isLess && !isGreater;
    case "!=":
      return isLess || isGreater;
    case "<":
      return isLess;
    case ">":
      return isGreater;
    case "<=":
      return !isGreater;
    case ">=":
      return !isLess;
    default:
      return undefined;
  }
}

/** Takes `&`, `&&`, `|`, `||` or `^`. */
export function foldBooleans(operator: string, left: boolean, right: boolean): boolean {
  if (operator === "^") return left !== right;
  return operator.startsWith("&") ? left && right : left || right;
}

export function foldReals(operator: string, left: number, right: number): number | undefined {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right;
    case "%":
      return left % right;
    default:
      return undefined;
  }
}

/** The result is not yet wrapped to the range of the type. */
export function foldIntegers(operator: string, left: bigint, right: bigint, { bits }: IntegerType): bigint | undefined {
  // C# uses only the low five bits of a shift count, or six for a 64-bit operand.
  const count = right & BigInt(Math.max(bits, 32) - 1);
  if (right === 0n && (operator === "/" || operator === "%")) return undefined;
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right;
    case "%":
      return left % right;
    case "&":
      return left & right;
    case "|":
      return left | right;
    case "^":
      return left ^ right;
    case "<<":
      return left << count;
    case ">>":
      return left >> count;
    case ">>>":
      return BigInt.asUintN(bits, left) >> count;
    default:
      return undefined;
  }
}
