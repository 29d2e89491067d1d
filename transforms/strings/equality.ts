// The ways in which C# asks whether two strings are equal.
import {
  type Call,
  callAround,
  type CallParts,
  callParts,
  code,
  comparisonAround,
  comparisonParts,
  type Edit,
  type Editor,
  isInConditionalChain,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { cultureNamedBy, ORDINAL, ruleNamedBy, type TextRule } from "./text-rules.js";

/** A condition that holds when some question is answered with yes, or with no if it is negated. */
export interface Test {
  /** The whole condition, with any `!` before a call. */
  readonly node: SyntaxNode;
  readonly isNegated: boolean;
}

export interface Equality extends Test {
  /** `Compare` is any method that orders two texts, with its result tested against zero. */
  readonly form: "operator" | "Equals" | "Compare";
  /** Without their parentheses, in the order written. */
  readonly sides: readonly [SyntaxNode, SyntaxNode];
  readonly rule: TextRule;
  /** The side on which the method is called, where that throws if it is null. */
  readonly receiver: SyntaxNode | undefined;
}

export const EQUALITY_METHODS: readonly string[] = ["Equals", "Compare", "CompareOrdinal", "CompareTo"];

/** The test of equality that an expression is one side of. That both sides are strings is for the caller to see. */
export function stringEqualityAround(model: Model, side: SyntaxNode): Equality | undefined {
  const comparison = comparisonParts(withParentheses(side).parent);
  if (comparison?.isEquality) {
    const { node, left, operator, right } = comparison;
    const isNegated = operator === "!=";
    return { form: "operator", node, isNegated, sides: [left, right], rule: ORDINAL, receiver: undefined };
  }
  const call = callAround(side);
  const equality = call && equalityOfCall(model, call);
  return equality?.sides.includes(side) ? equality : undefined;
}

/** Makes a test compare two other expressions, which take the places of its sides. */
export function compareInstead(edit: Editor, equality: Equality, left: string, right: string): Edit[] {
  const { form, node, sides, isNegated } = equality;
  if (form !== "operator") return [edit.replace(node, code`${left} ${isNegated ? "!=" : "=="} ${right}`)];
  const replace = (side: SyntaxNode, text: string): Edit[] =>
    side.text === text ? [] : [edit.replace(withParentheses(side), text)];
  return [...replace(sides[0], left), ...replace(sides[1], right)];
}

/** A condition with any `!` before it. */
export function withNegation(condition: SyntaxNode): Test {
  const { parent } = withParentheses(condition);
  const isNegated = parent?.kind === "prefix_unary_expression" && parent.operator === "!";
  return { node: isNegated ? parent : condition, isNegated };
}

function equalityOfCall(model: Model, node: SyntaxNode): Equality | undefined {
  const parts = callParts(node);
  if (!parts || !EQUALITY_METHODS.includes(parts.name)) return undefined;
  const form = parts.name === "Equals" ? "Equals" : "Compare";
  const test = form === "Equals" ? testAround(node) : testOfCompare(node);
  const call = test && model.callOf(node);
  const operands = call && operandsOf(model, call, parts);
  if (!test || !operands) return undefined;

  const { first, second, rule, receiver } = operands;
  const sides: Equality["sides"] = first.start < second.start ? [first, second] : [second, first];
  if (!isInConditionalChain(node)) return { ...test, form, sides, rule, receiver };
  // A chain that stops early skips the argument, and takes two nulls as different.
  const isAgainstConstant = receiver !== undefined && typeof model.constantOf(second) === "string";
  return isAgainstConstant ? { ...test, form, sides, rule, receiver: undefined } : undefined;
}

/** The two texts that a call compares, in the order in which the method takes them. */
interface Operands extends Pick<Equality, "rule" | "receiver"> {
  readonly first: SyntaxNode;
  readonly second: SyntaxNode;
}

function operandsOf(model: Model, call: Call, parts: CallParts): Operands | undefined {
  const owner = call.method.owner?.fullName;
  const isComparer = owner === "System.StringComparer";
  if (!isComparer && owner !== "System.String" && owner !== "System.Object") return undefined;

  const target = parts.receiver && withoutParentheses(parts.receiver);
  const receiver = call.method.isStatic || isComparer ? undefined : target;
  const values = valuesInParameterOrder(call);
  const [first, second, ...options] = receiver ? [receiver, ...values] : values;
  const rule = isComparer ? target && ruleNamedBy(model, target) : ruleOfOptions(model, parts.name, options);
  return first && second && rule && { first, second, rule, receiver };
}

function valuesInParameterOrder(call: Call): SyntaxNode[] {
  return call.method.parameters.flatMap((parameter) => {
    const argument = call.arguments.find((each) => each.parameter === parameter);
    return argument ? withoutParentheses(argument.value) : [];
  });
}

/** The rule that a method follows, given its arguments after the two texts. */
function ruleOfOptions(model: Model, method: string, options: readonly SyntaxNode[]): TextRule | undefined {
  const [option, cultureOption, ...more] = options;
  if (more.length > 0) return undefined;
  if (!option) {
    const usesCulture = method === "Compare" || method === "CompareTo";
    return usesCulture ? { ignoresCase: false, culture: "current" } : ORDINAL;
  }
  const ignoresCase = model.constantOf(option);
  if (typeof ignoresCase !== "boolean") return cultureOption ? undefined : ruleNamedBy(model, option);
  const culture = cultureOption ? cultureNamedBy(model, cultureOption) : "current";
  return culture && { ignoresCase, culture };
}

/**
 * The condition that a call such as `Equals` or `Contains` decides. `a?.b.Equals(c)` is null where `a` is, and
 * `== true`, `!= true`, `is true` and `?? false` count that as a no.
 */
export function testAround(call: SyntaxNode): Test | undefined {
  if (!isInConditionalChain(call)) return withNegation(call);
  const { parent, role } = withParentheses(call);
  if (parent?.kind === "is_pattern_expression") {
    return parent.field("pattern")?.text === "true" ? withNegation(parent) : undefined;
  }
  if (parent?.operator === "??") {
    return role === "left" && parent.field("right")?.text === "false" ? withNegation(parent) : undefined;
  }
  return testAgainst(call, "true");
}

function testOfCompare(call: SyntaxNode): Test | undefined {
  if (isInConditionalChain(call)) return undefined;
  const { parent } = withParentheses(call);
  const pattern = parent?.kind === "is_pattern_expression" ? parent.field("pattern")?.text : undefined;
  if (parent && (pattern === "0" || pattern === "not 0")) return { node: parent, isNegated: pattern !== "0" };
  return testAgainst(call, "0");
}

/** The `==` or `!=` that compares a call's result with this literal. */
function testAgainst(call: SyntaxNode, literal: string): Test | undefined {
  const comparison = comparisonAround(call);
  if (!comparison?.isEquality || withParentheses(comparison.right).text !== literal) return undefined;
  return { node: comparison.node, isNegated: comparison.operator === "!=" };
}
