// Recognizes an enum value that is moved by a constant.
import type { EnumType, Model, NodeKind, SyntaxNode } from "../../src/authoring.js";
import {
  bareField,
  castsToKeywordType,
  incrementOf,
  integerOf,
  isSum,
  type Offset,
  offsetParts,
  valueCastToInteger,
} from "./operands.js";

/** An enum value moved by a constant: `x++`, `x -= 2`, `x + 1` or `(E)((int)x + 1)`. */
export interface Step {
  readonly node: SyntaxNode;
  readonly operand: SyntaxNode;
  readonly type: EnumType;
  /** Negative for a step down. */
  readonly distance: bigint;
  /** The constant as written. `++` and `--` have none. */
  readonly amount: SyntaxNode | undefined;
  /** Whether it stores the result in the operand. */
  readonly isUpdate: boolean;
}

// Most arithmetic has nothing to do with enums. These kinds and names turn it down before anything is bound.
const CONSTANT_KINDS: ReadonlySet<NodeKind> = new Set([
  "integer_literal",
  "identifier",
  "member_access_expression",
  "cast_expression",
  "binary_expression",
  "prefix_unary_expression",
]);
const ENUM_VALUE_KINDS: ReadonlySet<NodeKind> = new Set([
  "identifier",
  "member_access_expression",
  "element_access_expression",
  "invocation_expression",
  "await_expression",
  "conditional_expression",
  "switch_expression",
  "cast_expression",
  "binary_expression",
  "prefix_unary_expression",
  "postfix_unary_expression",
]);
const COUNT = /\.(?:Count|Length)$/;
const COUNT_OR_LINE_END = /^[\w.]*\.(?:Count|Length|NewLine)$/;
/** `clickHandler`, `button_Click` and `OnClick`. */
const EVENT_HANDLER = /^(?:[\w.]*Handler|\w*[a-z]{2}_[A-Z]\w*|On[A-Z]\w*)$/;

export function stepAt(model: Model, node: SyntaxNode): Step | undefined {
  switch (node.kind) {
    case "prefix_unary_expression":
    case "postfix_unary_expression":
      return stepByIncrement(model, node);
    case "assignment_expression":
    case "binary_expression": {
      const offset = offsetParts(node);
      return offset && stepByOffset(model, node, offset);
    }
    case "cast_expression":
      return stepThroughInteger(model, node);
    default:
      return undefined;
  }
}

/** `x++` or `--x`. */
function stepByIncrement(model: Model, node: SyntaxNode): Step | undefined {
  const distance = incrementOf(node);
  const operand = bareField(node, "value");
  if (!distance || !operand || !mayBeEnumValue(model, operand)) return undefined;
  const type = model.nullableEnumOf(operand);
  return type && { node, operand, type, distance, amount: undefined, isUpdate: true };
}

/** `x + 1` or `x -= 2`. */
function stepByOffset(model: Model, node: SyntaxNode, { operand, amount, sign }: Offset): Step | undefined {
  if (!mayBeConstant(amount) || isCount(operand) || !mayBeEnumValue(model, operand)) return undefined;
  // The operand of a long sum is the whole sum before it, so the amount is the cheaper question.
  const size = integerOf(model, amount);
  if (!size) return undefined;
  const type = model.nullableEnumOf(operand);
  const isUpdate = node.kind === "assignment_expression";
  return type && { node, operand, type, distance: sign * size, amount, isUpdate };
}

/** `(E)((int)x + 1)`. */
function stepThroughInteger(model: Model, cast: SyntaxNode): Step | undefined {
  const sum = bareField(cast, "value");
  if (castsToKeywordType(cast) || !isSum(sum)) return undefined;
  const offset = offsetParts(sum);
  const operand = offset && valueCastToInteger(model, offset.operand);
  if (!operand) return undefined;
  const step = stepByOffset(model, cast, { ...offset, operand });
  return step && model.enumOf(cast) === step.type ? step : undefined;
}

function mayBeEnumValue(model: Model, node: SyntaxNode): boolean {
  return ENUM_VALUE_KINDS.has(node.kind) && model.mayInvolve("enum", node);
}

function mayBeConstant(node: SyntaxNode): boolean {
  if (!CONSTANT_KINDS.has(node.kind)) return false;
  return !node.name || !(COUNT_OR_LINE_END.test(node.text) || EVENT_HANDLER.test(node.text));
}

function isCount(node: SyntaxNode): boolean {
  return node.kind === "member_access_expression" && COUNT.test(node.text);
}
