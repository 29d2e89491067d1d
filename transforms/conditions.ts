// The shapes of conditions that the checks of values and of flags share.
import {
  callParts,
  comparisonAround,
  mayBeStatement,
  type Model,
  type NodeKind,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../src/authoring.js";

/** What an expression is compared with, by `==`, `!=`, `is`, `is not` or `Equals`, or as in `> 0`. */
export interface Equality {
  /** The whole comparison. */
  readonly node: SyntaxNode;
  /** Without its parentheses. */
  readonly other: SyntaxNode;
  readonly isNegated: boolean;
  /** Whether it is `> 0`, which is `!= 0` only while the sign bit is clear. */
  readonly isSigned: boolean;
}

export function equalityAround(model: Model, operand: SyntaxNode): Equality | undefined {
  const { parent } = withParentheses(operand);
  if (parent?.kind === "is_pattern_expression") return patternEquality(parent);
  if (parent?.role === "function" && parent.name === "Equals") return equalsCall(model, operand, parent.parent);
  const comparison = comparisonAround(operand);
  if (!comparison) return undefined;
  const { node, operator, right: other } = comparison;
  const isSigned = operator === ">" && model.constantOf(other) === 0n;
  return comparison.isEquality || isSigned ? { node, other, isNegated: operator !== "==", isSigned } : undefined;
}

function equalsCall(model: Model, operand: SyntaxNode, node: SyntaxNode | undefined): Equality | undefined {
  const [other, ...rest] = (node && callParts(node)?.values) ?? [];
  if (!node || !other || rest.length > 0 || mayBeStatement(model, node)) return undefined;
  const isSameType = model.typeOf(operand).equals(model.typeOf(other));
  return isSameType ? { node, other: withoutParentheses(other), isNegated: false, isSigned: false } : undefined;
}

function patternEquality(node: SyntaxNode): Equality | undefined {
  const written = node.field("pattern");
  const isNegated = written?.kind === "negated_pattern";
  const pattern = isNegated ? written.field("pattern") : written;
  const value = pattern?.kind === "constant_pattern" ? pattern.field("value") : undefined;
  return value && { node, other: withoutParentheses(value), isNegated, isSigned: false };
}

export function isOperation(node: SyntaxNode | undefined, operator: string): boolean {
  return node?.kind === "binary_expression" && node.operator === operator;
}

/** The operands of `a | b | c`, or of a run of another operator or of `or`, as they are written. */
export function operandsOf(chain: SyntaxNode): SyntaxNode[] {
  const operands: SyntaxNode[] = [];
  let rest: SyntaxNode | undefined = chain;
  for (; rest?.kind === chain.kind && rest.operator === chain.operator; rest = rest.field("left")) {
    operands.push(...rest.fields("right"));
  }
  return (rest ? [...operands, rest] : operands).reverse();
}

/** Whether a binary expression or pattern is the whole of a run of its operator. */
export function isWholeChain({ parent, kind, operator }: SyntaxNode): boolean {
  return parent?.kind !== kind || parent.operator !== operator;
}

/** As `operandsOf`, but it also opens parentheses around the same operator, as in `a | (b | c)`. */
export function allOperandsOf(chain: SyntaxNode): SyntaxNode[] {
  return operandsOf(chain).flatMap((operand) => {
    const inner = withoutParentheses(operand);
    return isOperation(inner, chain.operator ?? "") ? allOperandsOf(inner) : operand;
  });
}

/** As `isWholeChain`, but it looks through parentheses. */
export function isOutermost(chain: SyntaxNode): boolean {
  return !isOperation(withParentheses(chain).parent, chain.operator ?? "");
}

/** The `!x` around an `x`. */
export function negationOf(expression: SyntaxNode): SyntaxNode | undefined {
  const { parent } = withParentheses(expression);
  return parent?.kind === "prefix_unary_expression" && parent.operator === "!" ? parent : undefined;
}

/** The `x` of `(int)x`, or of a cast to another keyword type. Any other expression is itself, less parentheses. */
export function withoutNumericCast(expression: SyntaxNode): SyntaxNode {
  const node = withoutParentheses(expression);
  const operand = isCastToKeyword(node) ? node.field("value") : undefined;
  return operand ? withoutParentheses(operand) : node;
}

export function isCastToKeyword(node: SyntaxNode | undefined): boolean {
  return node?.kind === "cast_expression" && node.field("type")?.kind === "predefined_type";
}

export function has(node: SyntaxNode, ...kinds: NodeKind[]): boolean {
  return !node.descendants(...kinds).next().done;
}

export function integerOf(model: Model, node: SyntaxNode | undefined): bigint | undefined {
  const value = node && model.constantOf(node);
  return typeof value === "bigint" ? value : undefined;
}

/** An expression on one line, for a message. */
export function quoted(node: SyntaxNode): string {
  return node.text.replace(/\s+/g, " ");
}
