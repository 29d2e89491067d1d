// The ways in which C# asks whether two strings are equal.
import {
  type Call,
  callOfArgument,
  callParts,
  code,
  type Context,
  type Edit,
  isInConditionalChain,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";

/** How two texts are compared. */
export interface TextRule {
  readonly ignoresCase: boolean;
  readonly culture: "none" | "invariant" | "current";
}

export const ORDINAL: TextRule = { ignoresCase: false, culture: "none" };

export interface Equality {
  /** The whole test, with any `!` before a call. */
  readonly node: SyntaxNode;
  /** Without their parentheses, in the order written. */
  readonly sides: readonly [SyntaxNode, SyntaxNode];
  readonly isNegated: boolean;
  readonly rule: TextRule;
  /** The side on which `Equals` is called, which throws if it is null. */
  readonly receiver?: SyntaxNode;
}

const METHODS = new Set(["Equals", "Compare", "CompareOrdinal", "CompareTo"]);

const isEqualityOperator = (node: SyntaxNode | undefined): node is SyntaxNode =>
  node?.kind === "binary_expression" && (node.operator === "==" || node.operator === "!=");

/** The call that has an expression as its receiver or as an argument. */
export function callAround(expression: SyntaxNode): SyntaxNode | undefined {
  const { parent, role } = withParentheses(expression);
  if (parent?.kind === "argument") return callOfArgument(parent);
  return role === "expression" && parent?.role === "function" ? parent.parent : undefined;
}

/** The rule that a member of `StringComparison` or `StringComparer` stands for. */
export function ruleNamedBy(model: Model, expression: SyntaxNode): TextRule | undefined {
  const symbol = model.symbolOf(withoutParentheses(expression));
  if (!symbol || !("owner" in symbol) || !/^System\.StringCompar(?:ison|er)$/.test(symbol.owner?.fullName ?? ""))
    return undefined;
  const { name } = symbol;
  return {
    ignoresCase: name.endsWith("IgnoreCase"),
    culture: name.startsWith("Ordinal") ? "none" : name.startsWith("Invariant") ? "invariant" : "current",
  };
}

function ruleOfCall(model: Model, { method }: Call, options: readonly SyntaxNode[]): TextRule | undefined {
  const [option, ...others] = options;
  if (!option)
    return method.name === "Compare" || method.name === "CompareTo"
      ? { ignoresCase: false, culture: "current" }
      : ORDINAL;
  const ignoresCase = model.constantOf(option);
  return others.length > 0
    ? undefined
    : typeof ignoresCase === "boolean"
      ? { ignoresCase, culture: "current" }
      : ruleNamedBy(model, option);
}

/** A call with any `!` before it. */
export function withNegation(call: SyntaxNode): Pick<Equality, "node" | "isNegated"> {
  const { parent } = withParentheses(call);
  return parent?.kind === "prefix_unary_expression" && parent.operator === "!"
    ? { node: parent, isNegated: true }
    : { node: call, isNegated: false };
}

/** `a?.b.Equals(c)` is null where `a` is. `== true`, `!= true`, `is true` and `?? false` count that as not equal. */
function testOfConditional(call: SyntaxNode): Pick<Equality, "node" | "isNegated"> | undefined {
  const operand = withParentheses(call);
  const { parent } = operand;
  const other = parent?.children.find((child) => child !== operand)?.text;
  const isTest =
    parent?.kind === "is_pattern_expression"
      ? other === "true"
      : parent?.operator === "??" && operand.role === "left" && other === "false";
  if (parent && isTest) return withNegation(parent);
  return isEqualityOperator(parent) && other === "true"
    ? { node: parent, isNegated: parent.operator === "!=" }
    : undefined;
}

/** The test around a call: `Equals` with any `!`, or `Compare` against zero. */
function testAround(call: SyntaxNode, method: string): Pick<Equality, "node" | "isNegated"> | undefined {
  if (isInConditionalChain(call)) return method === "Equals" ? testOfConditional(call) : undefined;
  if (method === "Equals") return withNegation(call);
  const { parent } = withParentheses(call);
  return isEqualityOperator(parent) && parent.children.some(({ text }) => text === "0")
    ? { node: parent, isNegated: parent.operator === "!=" }
    : undefined;
}

function equalityOfCall(model: Model, node: SyntaxNode): Equality | undefined {
  const parts = callParts(node);
  const test = parts && METHODS.has(parts.name) ? testAround(node, parts.name) : undefined;
  const call = test && model.callOf(node);
  if (!parts || !test || !call) return undefined;
  const owner = call.method.owner?.fullName;
  const isComparer = owner === "System.StringComparer";
  if (!isComparer && owner !== "System.String" && owner !== "System.Object") return undefined;
  const receiver =
    call.method.isStatic || isComparer ? undefined : parts.receiver && withoutParentheses(parts.receiver);
  const values = call.method.parameters.flatMap(
    (parameter) => call.arguments.find((argument) => argument.parameter === parameter)?.value ?? [],
  );
  const [first, second, ...options] = [...(receiver ? [receiver] : []), ...values.map(withoutParentheses)];
  const rule = isComparer ? parts.receiver && ruleNamedBy(model, parts.receiver) : ruleOfCall(model, call, options);
  const isConditional = isInConditionalChain(node);
  // A chain that stops early skips the argument, and takes two nulls as different.
  if (isConditional && !(receiver && second && typeof model.constantOf(second) === "string")) return undefined;
  return (
    first &&
    second &&
    rule && {
      ...test,
      sides: first.start < second.start ? [first, second] : [second, first],
      rule,
      ...(receiver && !isConditional && { receiver }),
    }
  );
}

/** The test of equality that an expression is one side of. That both sides are strings is for the caller to see. */
export function equalityAround(model: Model, side: SyntaxNode): Equality | undefined {
  const { parent } = withParentheses(side);
  if (isEqualityOperator(parent)) {
    const [left, right] = parent.children.map(withoutParentheses);
    return left && right && { node: parent, sides: [left, right], isNegated: parent.operator === "!=", rule: ORDINAL };
  }
  const call = callAround(side);
  const equality = call && equalityOfCall(model, call);
  return equality?.sides.includes(side) ? equality : undefined;
}

/** Makes a test compare two other expressions, which take the places of its sides. */
export function compareInstead(
  { edit }: Context,
  { node, sides, isNegated }: Equality,
  texts: readonly [string, string],
): Edit[] {
  if (withParentheses(sides[0]).parent !== node)
    return [edit.replace(node, code`${texts[0]} ${isNegated ? "!=" : "=="} ${texts[1]}`)];
  return sides.flatMap((side, index) =>
    side.text === texts[index] ? [] : edit.replace(withParentheses(side), texts[index] ?? ""),
  );
}
