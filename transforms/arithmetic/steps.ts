import {
  type EnumType,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { bareField, INTEGER_CAST, integerOf, isOperation, valueCastToInteger } from "./operands.js";

/** An enum value moved by a constant: `x++`, `x -= 2`, `x + 1` or `(E)((int)x + 1)`. */
export interface Step {
  readonly node: SyntaxNode;
  readonly operand: SyntaxNode;
  readonly type: EnumType;
  readonly distance: bigint;
  /** The constant as written. `++` and `--` have none. */
  readonly amount: SyntaxNode | undefined;
  /** Whether it stores the result in the operand. */
  readonly isUpdate: boolean;
}

/** What can be a constant number, and what an enum value, going by syntax alone. Most arithmetic is turned down here, before any binding. */
const MAY_BE_CONSTANT = /^(?:integer_literal|identifier|(?:member_access|cast|binary|prefix_unary)_expression)$/;
const MAY_BE_ENUM =
  /^(?:identifier|(?:member_access|element_access|invocation|await|conditional|switch|cast|binary|p\w+fix_unary)_expression)$/;

/** A count is no value to step from, and these names are event handlers, counts and line ends. Triggers and listeners skip the same ones. */
const COUNT = String.raw`\.(?:Count|Length)`;
const NO_AMOUNT = String.raw`(?:[\w.]*(?:${COUNT}|\.NewLine|Handler)|\w*[a-z]{2}_[A-Z]\w*|On[A-Z]\w*)(?![\w.])`;
const [IS_COUNT, IS_NO_AMOUNT] = [new RegExp(`${COUNT}$`), new RegExp(`^${NO_AMOUNT}$`)];

export const STEP_TRIGGERS = [
  // `++` and `--`, but not the `; i++)` that ends the head of a `for`.
  /(?:\+\+|--)(?!(?<=;\s*\w+..)\s*\)|(?<=;\s*..)\w+\s*\))/,
  // A number, a cast or a name is added or subtracted. A name that is joined to a string is part of a text.
  new RegExp(
    String.raw`[-+](?<=[\w)\]!]\s*.)(?<!${COUNT}\s*.|"\s*\+\s*[\w.]+\s*\+)=?[\s(]*(?:-?\d|(?=${INTEGER_CAST.slice(2)})|(?!${NO_AMOUNT})[A-Za-z_@][\w.]*(?![\w.([]|\s*\+\s*[$@]*"))`,
  ),
  /\+(?<=\d\s*.)/,
];

function stepOf(
  model: Model,
  node: SyntaxNode,
  operand: SyntaxNode | undefined,
  amount: SyntaxNode | undefined,
  operator: string,
): Step | undefined {
  if (!operand || !MAY_BE_ENUM.test(operand.kind) || (amount && !MAY_BE_CONSTANT.test(amount.kind))) return undefined;
  if (
    amount &&
    ((operand.kind === "member_access_expression" && IS_COUNT.test(operand.text)) ||
      (amount.name && IS_NO_AMOUNT.test(amount.text)))
  )
    return undefined;
  if (!model.mayInvolve("enum", operand)) return undefined;
  // The operand of a long sum is the sum before it, so the amount is the cheaper question.
  const size = amount ? integerOf(model, amount) : 1n;
  const type = size ? model.nullableEnumOf(operand) : undefined;
  if (!size || !type) return undefined;
  return {
    node,
    operand,
    type,
    amount,
    distance: operator.startsWith("-") ? -size : size,
    isUpdate: operator.length > 1,
  };
}

function stepInSum(
  model: Model,
  node: SyntaxNode,
  sum: SyntaxNode | undefined,
  unwrap: (side: SyntaxNode | undefined) => SyntaxNode | undefined,
): Step | undefined {
  if (!isOperation(sum, "+", "-")) return undefined;
  const [left, right, operator] = [bareField(sum, "left"), bareField(sum, "right"), sum?.operator ?? ""];
  const mayBeReversed = operator === "+" && left?.kind === "integer_literal";
  return mayBeReversed
    ? stepOf(model, node, unwrap(right), left, operator)
    : stepOf(model, node, unwrap(left), right, operator);
}

export function stepAt(model: Model, node: SyntaxNode): Step | undefined {
  const operator = node.operator ?? "";
  switch (node.kind) {
    case "prefix_unary_expression":
    case "postfix_unary_expression":
      return operator === "++" || operator === "--"
        ? stepOf(model, node, bareField(node, "value"), undefined, operator)
        : undefined;
    case "assignment_expression":
      return operator === "+=" || operator === "-="
        ? stepOf(model, node, bareField(node, "left"), bareField(node, "right"), operator)
        : undefined;
    case "binary_expression":
      return stepInSum(model, node, node, (side) => side);
    case "cast_expression": {
      if (node.field("type")?.kind === "predefined_type") return undefined;
      const step = stepInSum(model, node, bareField(node, "value"), (side) => valueCastToInteger(model, side));
      return step && model.enumOf(node) === step.type ? step : undefined;
    }
    default:
      return undefined;
  }
}

/** The variable, field or property that an expression's value is assigned to. */
export function destinationOf(expression: SyntaxNode): SyntaxNode | undefined {
  let node = withParentheses(expression);
  while (node.parent?.kind === "conditional_expression" && node.role !== "condition")
    node = withParentheses(node.parent);
  const { parent } = node;
  const target =
    parent?.kind === "variable_declarator"
      ? parent.field("name")
      : parent?.kind === "assignment_expression" && node.role === "right"
        ? parent.field("left")
        : undefined;
  return target && withoutParentheses(target);
}
