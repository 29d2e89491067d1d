import { parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";

const namesByToken = (names: Record<string, string>): ReadonlyMap<string, string> =>
  new Map(Object.entries(names).map(([token, name]) => [token, `op_${name}`]));

export const UNARY_OPERATORS = namesByToken({
  "+": "UnaryPlus",
  "-": "UnaryNegation",
  "!": "LogicalNot",
  "~": "OnesComplement",
  "++": "Increment",
  "--": "Decrement",
});

export const BINARY_OPERATORS = namesByToken({
  "+": "Addition",
  "-": "Subtraction",
  "*": "Multiply",
  "/": "Division",
  "%": "Modulus",
  "&": "BitwiseAnd",
  "|": "BitwiseOr",
  "^": "ExclusiveOr",
  "<<": "LeftShift",
  ">>": "RightShift",
  ">>>": "UnsignedRightShift",
  "==": "Equality",
  "!=": "Inequality",
  "<": "LessThan",
  ">": "GreaterThan",
  "<=": "LessThanOrEqual",
  ">=": "GreaterThanOrEqual",
});

/** The name that metadata gives an operator's declaration. */
export function operatorName(declaration: SyntaxNode): string | undefined {
  if (declaration.kind === "conversion_operator_declaration") {
    return declaration.has("implicit") ? "op_Implicit" : "op_Explicit";
  }
  // A checked operator always has an unchecked twin with the same signature, which stands for both.
  if (declaration.has("checked")) return undefined;
  const names = parametersOf(declaration).length === 1 ? UNARY_OPERATORS : BINARY_OPERATORS;
  return names.get(declaration.ownTokens.at(-1) ?? "");
}
