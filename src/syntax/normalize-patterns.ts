// The part of `normalize` that gives patterns their shape.
import { SyntaxNode } from "./node.js";
import { asExpression, isName, onlyChild, rebuild, withRole, wrap } from "./tree-building.js";

const COMBINATOR_PRECEDENCE = new Map([
  ["or_pattern", 1],
  ["and_pattern", 2],
  ["negated_pattern", 3],
]);

export function isPattern(node: SyntaxNode): boolean {
  return node.ownKind.endsWith("_pattern") || node.ownKind === "discard";
}

/** Whether it is an `or`, `and` or `not` pattern. */
export function isCombinator(node: SyntaxNode): boolean {
  return COMBINATOR_PRECEDENCE.has(node.ownKind);
}

/** Only binding can tell whether a name in a pattern is a type or a constant, so every name is a constant pattern. */
function patternFor(type: SyntaxNode): SyntaxNode {
  return isName(type) ? wrap(asExpression(type), "constant_pattern", "value") : wrap(type, "type_pattern", "type");
}

export function normalizeTypePattern(pattern: SyntaxNode): SyntaxNode {
  const type = pattern.ownChildren[0];
  return type && isName(type) ? patternFor(type) : pattern;
}

/** The grammar has a kind of its own for `x is T`. */
export function normalizeTypeTest(test: SyntaxNode): SyntaxNode {
  const [operand, type] = test.ownChildren;
  if (!operand || !type) return test;
  test.ownKind = "is_pattern_expression";
  return test.adopt([withRole(operand, "expression"), withRole(patternFor(type), "pattern")]);
}

/** The grammar leaves the constant after `case` a plain expression. */
export function normalizeSwitchSection(section: SyntaxNode): SyntaxNode {
  const label = section.ownChildren[0];
  if (!label || section.ownTokens[0] !== "case") return section;
  const pattern = isPattern(label) ? label : wrap(label, "constant_pattern", "value");
  return section.adopt(section.ownChildren.with(0, withRole(pattern, "pattern")));
}

/** The grammar reads the list in `Type(A, B)` as new variables, which it is only after `var`. */
export function normalizeDeclarationPattern(pattern: SyntaxNode): SyntaxNode {
  const [type, designation] = pattern.ownChildren;
  if (designation?.ownKind !== "parenthesized_variable_designation" || type?.text === "var") return pattern;
  pattern.ownKind = "recursive_pattern";
  asPositionalClause(designation);
  return pattern;
}

function asPositionalClause(designation: SyntaxNode): SyntaxNode {
  designation.ownKind = "positional_pattern_clause";
  const patterns = designation.ownChildren.map((part) => designationAsPattern(withRole(part, undefined)));
  return designation.adopt(patterns.map((pattern) => wrap(pattern, "subpattern", "pattern")));
}

function designationAsPattern(part: SyntaxNode): SyntaxNode {
  if (isName(part)) return wrap(part, "constant_pattern", "value");
  if (part.ownKind !== "parenthesized_variable_designation") return part;
  return new SyntaxNode(part.source, "recursive_pattern", part.start, part.end).adopt([asPositionalClause(part)]);
}

/** `case (A):` is a constant in parentheses, as it was before C# had patterns. */
export function normalizeParenthesizedPattern(pattern: SyntaxNode): SyntaxNode {
  const inner = patternInParentheses(pattern);
  if (inner?.ownKind !== "constant_pattern") return pattern;
  const expression = new SyntaxNode(pattern.source, "parenthesized_expression", pattern.start, pattern.end);
  return wrap(expression.adopt(inner.ownChildren), "constant_pattern", "value");
}

/** The grammar reads `(A)` as a parenthesized pattern, or as a positional one with a single element. */
function patternInParentheses(pattern: SyntaxNode): SyntaxNode | undefined {
  const child = onlyChild(pattern);
  if (pattern.ownKind === "parenthesized_pattern") return child;
  if (child?.ownKind !== "positional_pattern_clause") return undefined;
  const element = onlyChild(child);
  return element?.ownKind === "subpattern" ? onlyChild(element) : undefined;
}

/**
 * The grammar lets a combinator take all that follows it, but `not A and B` is `(not A) and B`. Where the last operand
 * binds no tighter than the combinator, this rotates the two.
 */
export function normalizeCombinator(pattern: SyntaxNode): SyntaxNode {
  const operand = pattern.ownChildren.at(-1);
  if (!operand || precedenceOfPattern(operand) > precedenceOfPattern(pattern)) return pattern;
  const [left, right] = operand.ownChildren;
  if (!left || !right) return pattern;
  const inner = rebuild(
    pattern,
    pattern.start,
    left.end,
    pattern.ownChildren.with(-1, withRole(left, operand.ownRole)),
  );
  return rebuild(operand, pattern.start, pattern.end, [withRole(normalizeCombinator(inner), "left"), right]);
}

function precedenceOfPattern(pattern: SyntaxNode): number {
  return COMBINATOR_PRECEDENCE.get(pattern.ownKind) ?? Infinity;
}
