import { argumentsOf } from "../../syntax/expressions.js";
import { characterValueOf, integerValueOf, stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { fitsIn, type IntegerType, integerTypeOf, wrapTo } from "../integers.js";
import type { Variable } from "../symbols.js";
import type { Type } from "../types.js";
import type { Binder } from "./binder.js";
import {
  type Constant,
  foldBooleans,
  foldComparison,
  foldIntegers,
  foldReals,
  foldUnary,
  isNumber,
} from "./constant-folding.js";
import { asDecimal, foldDecimals, parseDecimal } from "./decimals.js";
import { evaluateInterpolated } from "./interpolated-constants.js";
import { variableNamedBy } from "./names.js";
import { isNumeric } from "./type-conversions.js";

const WIDEST_FIRST = ["System.Decimal", "System.Double", "System.Single"];

/** An integer type itself, or an enum's underlying type. */
export function storageOf(type: Type): IntegerType | undefined {
  return type.enum?.underlying ?? integerTypeOf(type);
}

/** Whether a call is the `nameof` operator. It is an ordinary call if a method of that name is in scope. */
export function isNameof(binder: Binder, node: SyntaxNode): boolean {
  if (node.kind !== "invocation_expression") return false;
  if (node.children[0]?.text !== "nameof" || argumentsOf(node).length !== 1) return false;
  return binder.lookup({ name: "nameof", arity: 0, mode: "invoked" }, node.start).found === undefined;
}

/** The value after an unchecked conversion to a type. */
export function convertConstant(value: Constant, type: Type): Constant {
  const storage = storageOf(type);
  if (!isNumber(value)) {
    const keepsValue = !storage && type.kind !== "unknown" && !type.isNullable;
    return keepsValue ? value : undefined;
  }
  if (!storage) return isNumeric(type) ? convertToReal(value, type) : undefined;
  if (typeof value === "bigint") return wrapTo(value, storage);
  // The language does not say what a real number becomes in a type that cannot hold it.
  const whole = Number.isFinite(value) ? BigInt(Math.trunc(value)) : undefined;
  return whole !== undefined && fitsIn(whole, storage) ? whole : undefined;
}

function convertToReal(value: bigint | number, type: Type): number | undefined {
  if (type.is("System.Single")) return Math.fround(Number(value));
  if (!type.is("System.Decimal")) return Number(value);
  return typeof value === "bigint" ? parseDecimal(String(value)) : asDecimal(value);
}

function evaluateReal({ text }: SyntaxNode): number | undefined {
  const digits = text.replace(/_|[fdm]$/gi, "");
  if (/m$/i.test(text)) return parseDecimal(digits);
  return /f$/i.test(text) ? Math.fround(Number(digits)) : Number(digits);
}

function valueOfLocal(binder: Binder, variable: Variable): Constant {
  const declarator = variable.declaration.parent;
  if (declarator?.kind !== "variable_declarator") return undefined;
  const statement = declarator.parent?.parent;
  if (!statement?.has("const")) return undefined;
  const value = declarator.field("value");
  return value && binder.constantAs(value, binder.typeOfVariable(variable));
}

function defaultOf(type: Type): Constant {
  if (type.kind === "unknown" || type.kind === "parameter") return undefined;
  if (type.is("System.Boolean")) return false;
  return type.isValueType ? convertConstant(0n, type) : null;
}

export function evaluateConstant(binder: Binder, node: SyntaxNode): Constant {
  switch (node.kind) {
    case "integer_literal":
      return integerValueOf(node);
    case "character_literal":
      return characterValueOf(node);
    case "real_literal":
      return evaluateReal(node);
    case "string_literal":
      return stringValueOf(node);
    case "interpolated_string_expression":
      return evaluateInterpolated(binder, node);
    case "boolean_literal":
      return node.text === "true";
    case "null_literal":
      return null;
    case "parenthesized_expression":
    case "checked_expression":
      return binder.constantOf(node.field("value"));
    case "cast_expression":
      return evaluateCast(binder, node);
    case "default_expression":
      return defaultOf(node.field("type") ? binder.typeOf(node) : binder.targetTypeOf(node));
    case "object_creation_expression":
      return binder.typeOf(node).enum && !node.field("initializer") ? 0n : undefined;
    case "sizeof_expression": {
      const storage = storageOf(binder.resolveType(node.field("type")));
      return storage && BigInt(storage.bits / 8);
    }
    case "invocation_expression":
      return isNameof(binder, node) ? argumentsOf(node)[0]?.field("value")?.name : undefined;
    case "conditional_expression":
      return evaluateConditional(binder, node);
    case "prefix_unary_expression":
      return evaluateUnary(binder, node);
    case "binary_expression":
      return evaluateBinary(binder, node);
    case "identifier":
    case "member_access_expression":
      return evaluateName(binder, node);
    default:
      return undefined;
  }
}

function evaluateName(binder: Binder, node: SyntaxNode): Constant {
  const variable = variableNamedBy(binder, node);
  if (variable) return valueOfLocal(binder, variable);
  const meaning = binder.bind(node);
  if (meaning.kind !== "value" || !meaning.symbol) return undefined;
  const { symbol } = meaning;
  const isVariable = "scope" in symbol;
  return isVariable ? valueOfLocal(binder, symbol) : symbol.constant;
}

function evaluateCast(binder: Binder, node: SyntaxNode): Constant {
  const value = binder.constantOf(node.field("value"));
  if (value === undefined) return undefined;
  const type = binder.typeOf(node);
  // The only constant of a reference type other than `string` is null.
  const staysConstant = value === null || type.isValueType || type.is("System.String");
  return staysConstant ? convertConstant(value, type) : undefined;
}

function evaluateConditional(binder: Binder, node: SyntaxNode): Constant {
  const [condition, whenTrue, whenFalse] = node.children.map((part) => binder.constantOf(part));
  if (typeof condition !== "boolean" || whenTrue === undefined || whenFalse === undefined) return undefined;
  const value = condition ? whenTrue : whenFalse;
  const isReal = typeof whenTrue === "number" || typeof whenFalse === "number";
  return isReal ? convertConstant(value, binder.typeOf(node)) : value;
}

function evaluateUnary(binder: Binder, node: SyntaxNode): Constant {
  const operator = node.operator ?? "";
  const value = binder.constantOf(node.field("value"));
  if (typeof value === "boolean") return operator === "!" ? !value : undefined;
  if (!isNumber(value)) return undefined;
  return convertConstant(foldUnary(operator, value), binder.typeOf(node));
}

function evaluateBinary(binder: Binder, node: SyntaxNode): Constant {
  const left = binder.constantOf(node.children[0]);
  if (left === undefined) return undefined;
  const right = binder.constantOf(node.children[1]);
  if (right === undefined) return undefined;

  const operator = node.operator ?? "";
  const isReal = typeof left === "number" || typeof right === "number";
  if (isReal) return evaluateRealBinary(binder, node);
  const comparison = foldComparison(operator, left, right);
  if (comparison !== undefined) return comparison;
  if (typeof left === "boolean" && typeof right === "boolean") return foldBooleans(operator, left, right);
  if (typeof left === "string" && typeof right === "string") return operator === "+" ? left + right : undefined;
  if (typeof left === "string" || typeof right === "string") return undefined;

  const type = binder.typeOf(node);
  const storage = storageOf(type);
  if (typeof left === "bigint" && typeof right === "bigint") {
    return storage && convertConstant(foldIntegers(operator, left, right, storage), type);
  }
  return undefined;
}

/** Both operands are converted to the wider of their types first, which may round them. */
function evaluateRealBinary(binder: Binder, node: SyntaxNode): Constant {
  const types = node.children.map((operand) => binder.typeOf(operand));
  const [type] = WIDEST_FIRST.flatMap((name) => types.filter((each) => each.is(name)));
  if (!type) return undefined;
  const [left, right] = node.children.map((operand) => binder.constantAs(operand, type));
  if (typeof left !== "number" || typeof right !== "number") return undefined;
  const operator = node.operator ?? "";
  const comparison = foldComparison(operator, left, right);
  if (comparison !== undefined) return comparison;
  if (type.is("System.Decimal")) return foldDecimals(operator, left, right);
  return convertConstant(foldReals(operator, left, right), type);
}
