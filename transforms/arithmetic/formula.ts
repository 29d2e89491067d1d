// Integer expressions over the values of one enum, as trees that can be worked out for each member.
import {
  callParts,
  type EnumType,
  type IntegerType,
  integerTypeOf,
  type Model,
  type NodeKind,
  type SyntaxNode,
  withoutParentheses,
  wrapTo,
} from "../../src/authoring.js";
import { constantOrCountOf } from "./member-count.js";
import { bareField, isOperation, isSum, onlyValueOf } from "./operands.js";
import { remembered } from "./remembered.js";

export type Formula =
  | { readonly kind: "constant"; readonly value: bigint }
  | { readonly kind: "operand"; readonly node: SyntaxNode }
  | { readonly kind: "sum"; readonly left: Formula; readonly sign: bigint; readonly right: Formula }
  | { readonly kind: "remainder"; readonly inner: Formula; readonly modulus: bigint }
  | { readonly kind: "conversion"; readonly inner: Formula; readonly type: IntegerType };

/** These may have the enum's type, but they compute a value of their own. */
const COMPUTED_KINDS: ReadonlySet<NodeKind> = new Set([
  "cast_expression",
  "prefix_unary_expression",
  "postfix_unary_expression",
]);

/** Undefined where it has any other part than sums, remainders, conversions, constants and values of the enum. */
export function readFormula(model: Model, written: SyntaxNode | undefined, type: EnumType): Formula | undefined {
  if (!written) return undefined;
  const node = withoutParentheses(written);
  const value = knownValueOf(model, node);
  if (value !== undefined) return { kind: "constant", value };
  if (isOperation(node, "%")) return readRemainder(model, node, type);
  if (isSum(node)) return readSum(model, node, type);

  const converted = valueConvertedBy(model, node);
  const integer = converted && integerTypeOf(model.typeOf(node).withoutNull);
  if (integer) {
    const inner = readFormula(model, converted, type);
    return inner && { kind: "conversion", inner, type: integer };
  }
  if (COMPUTED_KINDS.has(node.kind) || model.nullableEnumOf(node) !== type) return undefined;
  return { kind: "operand", node };
}

function readRemainder(model: Model, node: SyntaxNode, type: EnumType): Formula | undefined {
  const modulus = knownValueOf(model, bareField(node, "right"));
  if (modulus === undefined || modulus <= 0n) return undefined;
  const inner = readFormula(model, node.field("left"), type);
  return inner && { kind: "remainder", inner, modulus };
}

function readSum(model: Model, node: SyntaxNode, type: EnumType): Formula | undefined {
  const left = readFormula(model, node.field("left"), type);
  const right = readFormula(model, node.field("right"), type);
  return left && right && { kind: "sum", left, sign: node.operator === "+" ? 1n : -1n, right };
}

/** The `x` in `(T)x` or `Convert.ToInt32(x)`. */
function valueConvertedBy(model: Model, node: SyntaxNode): SyntaxNode | undefined {
  if (node.kind === "cast_expression") return node.field("value");
  const call = callParts(node);
  if (call?.values.length !== 1) return undefined;
  return model.callOf(node)?.method.owner?.type.is("System.Convert") ? call.values[0] : undefined;
}

/** The value of a constant or a count of members, of a sum of those, or of an integer variable that only holds one. */
const knownValueOf = remembered((model, node): bigint | undefined => {
  const source = model.nullableEnumOf(node) ? node : (onlyValueOf(model, node) ?? node);
  const known = constantOrCountOf(model, source);
  if (known !== undefined || !isSum(source) || model.nullableEnumOf(source)) return known;
  // The right side first, as the left one may be a long chain.
  const right = knownValueOf(model, bareField(source, "right"));
  if (right === undefined) return undefined;
  const left = knownValueOf(model, bareField(source, "left"));
  if (left === undefined) return undefined;
  return source.operator === "+" ? left + right : left - right;
});

/** The formula and all inside it, each part after those that it is made of. */
export function partsOf(formula: Formula): Formula[] {
  switch (formula.kind) {
    case "constant":
    case "operand":
      return [formula];
    case "sum":
      return [...partsOf(formula.left), ...partsOf(formula.right), formula];
    case "remainder":
    case "conversion":
      return [...partsOf(formula.inner), formula];
  }
}

/** What the code computes for a value of its operand. */
export function evaluate(formula: Formula, operand: bigint): bigint {
  switch (formula.kind) {
    case "constant":
      return formula.value;
    case "operand":
      return operand;
    case "sum":
      return evaluate(formula.left, operand) + formula.sign * evaluate(formula.right, operand);
    case "remainder":
      return evaluate(formula.inner, operand) % formula.modulus;
    case "conversion":
      return wrapTo(evaluate(formula.inner, operand), formula.type);
  }
}

/** The formula as it would be if nothing wrapped round: only its sums are left. */
export function withoutWrapping(formula: Formula): Formula {
  switch (formula.kind) {
    case "constant":
    case "operand":
      return formula;
    case "sum":
      return { ...formula, left: withoutWrapping(formula.left), right: withoutWrapping(formula.right) };
    case "remainder":
    case "conversion":
      return withoutWrapping(formula.inner);
  }
}
