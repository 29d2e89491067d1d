// Recognizes a step that wraps round by hand, such as `(Gear)(((int)gear + 1) % 3)`.
import type { EnumType, Model, SyntaxNode } from "../../src/authoring.js";
import { evaluate, type Formula, partsOf, readFormula, withoutWrapping } from "./formula.js";
import { castsToKeywordType, consumerOf, isOperation, isSum } from "./operands.js";
import type { Step } from "./steps.js";
import { modulo } from "./values.js";

export interface Wrap extends Step {
  readonly formula: Formula;
  /** That of its first `%`. */
  readonly modulus: bigint;
}

/** The wrap that a cast to an enum holds. */
export function wrapInCast(model: Model, cast: SyntaxNode): Wrap | undefined {
  const value = cast.field("value");
  if (castsToKeywordType(cast) || value?.kind !== "parenthesized_expression") return undefined;
  if (!cast.text.includes("%")) return undefined;
  const type = model.nullableEnumOf(cast);
  return type && readWrap(model, cast, value, type);
}

/** The wrap in `int next = ((int)gear + 1) % 3`, where `next` is only ever cast to the enum. */
export function wrapInLocal(model: Model, value: SyntaxNode): Wrap | undefined {
  if (!isOperation(value, "%", "+")) return undefined;
  const declarator = consumerOf(value);
  if (declarator?.kind !== "variable_declarator" || !value.text.includes("%")) return undefined;
  const name = declarator.field("name");
  const local = name && model.symbolOf(name);
  if (local?.kind !== "local") return undefined;
  const [type, ...otherTypes] = model.usesOf(local).map(({ node }) => enumCastTo(model, node));
  if (!type || otherTypes.some((other) => other !== type)) return undefined;
  return readWrap(model, value, value, type);
}

/** The `E` of `(E)number`, unless a sum goes on to change the result. */
function enumCastTo(model: Model, number: SyntaxNode): EnumType | undefined {
  const cast = consumerOf(number);
  if (cast?.kind !== "cast_expression" || isSum(consumerOf(cast))) return undefined;
  return model.enumOf(cast);
}

function readWrap(model: Model, node: SyntaxNode, number: SyntaxNode, type: EnumType): Wrap | undefined {
  const formula = readFormula(model, number, type);
  if (!formula) return undefined;
  const parts = partsOf(formula);
  const [operand, ...otherOperands] = parts.filter((part) => part.kind === "operand");
  const modulus = parts.find((part) => part.kind === "remainder")?.modulus;
  if (!operand || otherOperands.length > 0 || !modulus) return undefined;
  const distance = distanceOf(formula, modulus);
  if (distance === undefined) return undefined;
  return { node, operand: operand.node, type, distance, amount: undefined, isUpdate: false, formula, modulus };
}

/** How far the formula moves its operand. Undefined where it mirrors the operand, or only brings it into range. */
function distanceOf(formula: Formula, modulus: bigint): bigint | undefined {
  const sum = withoutWrapping(formula);
  const offset = evaluate(sum, 0n);
  const forward = modulo(offset, modulus);
  if (evaluate(sum, 1n) !== offset + 1n || forward === 0n) return undefined;
  // `(x + 5) % 6` is the usual way to write one step back.
  const isBackward = offset === -1n || forward * 2n > modulus;
  return isBackward ? forward - modulus : forward;
}
