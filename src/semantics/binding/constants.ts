import type { ConstantValue } from "../../metadata/types.js";
import { argumentsOf } from "../../syntax/expressions.js";
import { characterValueOf, integerValueOf, stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type IntegerType, integerTypeOf, wrapTo } from "../integers.js";
import type { Variable } from "../symbols.js";
import type { Type } from "../types.js";
import type { Binder } from "./binder.js";
import { variableNamedBy } from "./names.js";
import { isNumeric } from "./type-conversions.js";

type Constant = ConstantValue | undefined;

const storageOf = (type: Type): IntegerType | undefined => type.enum?.underlying ?? integerTypeOf(type);

/** Whether a call is the `nameof` operator, which a method of that name would take over. */
export function isNameof(binder: Binder, node: SyntaxNode): boolean {
  if (node.kind !== "invocation_expression" || node.children[0]?.text !== "nameof" || argumentsOf(node).length !== 1)
    return false;
  return binder.lookup({ name: "nameof", arity: 0, mode: "invoked" }, node.start).found === undefined;
}

export function convertConstant(value: Constant, type: Type): Constant {
  const storage = storageOf(type);
  if (typeof value !== "bigint" && typeof value !== "number")
    return storage || type.kind === "unknown" || type.isNullable ? undefined : value;
  if (!storage) return isNumeric(type) ? Number(value) : undefined;
  return typeof value === "bigint" || Number.isFinite(value)
    ? wrapTo(typeof value === "bigint" ? value : BigInt(Math.trunc(value)), storage)
    : undefined;
}

function valueOfLocal(binder: Binder, variable: Variable): Constant {
  const declarator = variable.declaration.parent;
  const value =
    declarator?.kind === "variable_declarator" && declarator.parent?.parent?.has("const")
      ? declarator.field("value")
      : undefined;
  return value && binder.constantAs(value, binder.typeOfVariable(variable));
}

function defaultOf(type: Type): Constant {
  if (type.kind === "unknown" || type.kind === "parameter") return undefined;
  return type.is("System.Boolean") ? false : type.isValueType ? convertConstant(0n, type) : null;
}

export function evaluateConstant(binder: Binder, node: SyntaxNode): Constant {
  switch (node.kind) {
    case "integer_literal":
      return integerValueOf(node);
    case "character_literal":
      return characterValueOf(node);
    case "real_literal":
      return Number(node.text.replace(/_|[fdm]$/gi, ""));
    case "string_literal":
      return stringValueOf(node);
    case "boolean_literal":
      return node.text === "true";
    case "null_literal":
      return null;
    case "parenthesized_expression":
    case "checked_expression":
      return binder.constantOf(node.field("value"));
    case "cast_expression": {
      const value = binder.constantOf(node.field("value"));
      const type = value === undefined ? undefined : binder.typeOf(node);
      return type && (value === null || type.isValueType || type.is("System.String"))
        ? convertConstant(value, type)
        : undefined;
    }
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
    case "conditional_expression": {
      const [condition, ...branches] = node.children.map((part) => binder.constantOf(part));
      return typeof condition === "boolean" && !branches.includes(undefined) ? branches[condition ? 0 : 1] : undefined;
    }
    case "prefix_unary_expression":
      return evaluateUnary(binder, node);
    case "binary_expression":
      return evaluateBinary(binder, node);
    case "identifier":
    case "member_access_expression": {
      const variable = variableNamedBy(binder, node);
      if (variable) return valueOfLocal(binder, variable);
      const meaning = binder.bind(node);
      const symbol = meaning.kind === "value" ? meaning.symbol : undefined;
      return symbol && ("scope" in symbol ? valueOfLocal(binder, symbol) : symbol.constant);
    }
    default:
      return undefined;
  }
}

function evaluateUnary(binder: Binder, node: SyntaxNode): Constant {
  const { operator } = node;
  const value = binder.constantOf(node.field("value"));
  if (typeof value === "boolean") return operator === "!" ? !value : undefined;
  if (typeof value !== "bigint" && typeof value !== "number") return undefined;
  const result = operator === "-" ? -value : operator === "+" ? value : operator === "~" ? ~value : undefined;
  return convertConstant(result, binder.typeOf(node));
}

function compare(operator: string, left: ConstantValue, right: ConstantValue): boolean | undefined {
  const areNumbers = [left, right].every((value) => typeof value === "bigint" || typeof value === "number");
  if (!areNumbers) return operator === "==" ? left === right : operator === "!=" ? left !== right : undefined;
  const [isBelow, isAbove] = [left! < right!, left! > right!];
  return {
    "==": !isBelow && !isAbove,
    "!=": isBelow || isAbove,
    "<": isBelow,
    ">": isAbove,
    "<=": !isAbove,
    ">=": !isBelow,
  }[operator];
}

function integerOperation(operator: string, left: bigint, right: bigint, { bits }: IntegerType): bigint | undefined {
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

function evaluateBinary(binder: Binder, node: SyntaxNode): Constant {
  const operator = node.operator ?? "";
  const left = binder.constantOf(node.children[0]);
  const right = left === undefined ? undefined : binder.constantOf(node.children[1]);
  if (left === undefined || right === undefined) return undefined;
  const comparison = compare(operator, left, right);
  if (comparison !== undefined) return comparison;
  if (typeof left === "boolean" && typeof right === "boolean")
    return operator === "^" ? left !== right : operator.startsWith("&") ? left && right : left || right;
  if (typeof left === "string" || typeof right === "string")
    return operator === "+" && typeof left === typeof right ? `${left}${right}` : undefined;
  const storage = storageOf(binder.typeOf(node));
  if (typeof left === "bigint" && typeof right === "bigint")
    return storage && convertConstant(integerOperation(operator, left, right, storage), binder.typeOf(node));
  const [a, b] = [Number(left), Number(right)];
  return left === null || right === null ? undefined : { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[operator];
}
