import type { FieldName, NodeKind } from "./kinds.js";
import { SyntaxNode } from "./node.js";
import { OPERAND_FIELDS } from "./operand-fields.js";

const NAME_KINDS = new Set([
  "identifier",
  "qualified_name",
  "alias_qualified_name",
  "generic_name",
  "member_access_expression",
  "dot_member_expression",
]);

export const isPattern = (node: SyntaxNode): boolean => node.ownKind.endsWith("_pattern") || node.ownKind === "discard";

function withRole(node: SyntaxNode | undefined, role: FieldName): void {
  if (node) node.ownRole = role;
}

function wrap(inner: SyntaxNode, kind: NodeKind, innerRole: FieldName): SyntaxNode {
  const wrapper = new SyntaxNode(inner.source, kind, inner.start, inner.end).adopt([inner]);
  wrapper.ownRole = inner.ownRole;
  inner.ownRole = innerRole;
  return wrapper;
}

/** The grammar reads some `A.B` in expressions as a type's name. */
export function asExpression(name: SyntaxNode): SyntaxNode {
  for (let node: SyntaxNode | undefined = name; node?.ownKind === "qualified_name"; node = node.ownChildren[0]) {
    node.ownKind = "member_access_expression";
    withRole(node.ownChildren[0], "expression");
  }
  return name;
}

/** Only binding can tell whether a name in a pattern is a type or a constant, so every such name is a constant pattern. */
function patternFor(type: SyntaxNode): SyntaxNode {
  return NAME_KINDS.has(type.ownKind)
    ? wrap(asExpression(type), "constant_pattern", "value")
    : wrap(type, "type_pattern", "type");
}

/** `case (A):` is a constant in parentheses, as it was before C# had patterns. */
function asParenthesizedConstant(pattern: SyntaxNode): SyntaxNode {
  const only = (node: SyntaxNode | undefined, kind: NodeKind): SyntaxNode | undefined =>
    node?.ownChildren.length === 1 && node.ownChildren[0]?.ownKind === kind ? node.ownChildren[0] : undefined;
  const holder =
    pattern.ownKind === "recursive_pattern" ? only(only(pattern, "positional_pattern_clause"), "subpattern") : pattern;
  const constant = only(holder, "constant_pattern");
  if (!constant) return pattern;
  return wrap(
    new SyntaxNode(pattern.source, "parenthesized_expression", pattern.start, pattern.end).adopt(constant.ownChildren),
    "constant_pattern",
    "value",
  );
}

const PREFIXES = new Set(["prefix_unary_expression", "cast_expression", "await_expression", "ref_expression"]);
const SUFFIXES = new Set([
  "member_access_expression",
  "element_access_expression",
  "invocation_expression",
  "postfix_unary_expression",
]);

/** The grammar reads `*p++` as `(*p)++`, and `&a.F()` as `(&a.F)()`. This moves the suffix onto the prefix's operand. */
function withSuffixInside(node: SyntaxNode): SyntaxNode {
  const [prefix, ...rest] = node.ownChildren;
  const operand = prefix?.ownChildren.at(-1);
  if (!prefix || !operand || !PREFIXES.has(prefix.ownKind)) return node;
  const inner = new SyntaxNode(node.source, node.ownKind, operand.start, node.end).adopt([operand, ...rest]);
  const outer = new SyntaxNode(node.source, prefix.ownKind, node.start, node.end);
  [inner.ownTokens, outer.ownTokens, operand.ownRole] = [node.ownTokens, prefix.ownTokens, prefix.ownRole];
  const value = withSuffixInside(inner);
  value.ownRole = "value";
  return outer.adopt([...prefix.ownChildren.slice(0, -1), value]);
}

/** The grammar reads the list in `Type(A, B)` as new variables, which it is only after `var`. */
function asPositionalClause(list: SyntaxNode): SyntaxNode {
  const asPattern = (part: SyntaxNode): SyntaxNode => {
    part.ownRole = undefined;
    if (part.ownKind === "parenthesized_variable_designation")
      return new SyntaxNode(part.source, "recursive_pattern", part.start, part.end).adopt([asPositionalClause(part)]);
    return NAME_KINDS.has(part.ownKind) ? wrap(part, "constant_pattern", "value") : part;
  };
  list.ownKind = "positional_pattern_clause";
  return list.adopt(list.ownChildren.map((part) => wrap(asPattern(part), "subpattern", "pattern")));
}

const PATTERN_PRECEDENCE = new Map([
  ["or_pattern", 1],
  ["and_pattern", 2],
  ["negated_pattern", 3],
]);

/** The grammar lets `not` take all that follows it, but `not A and B` is `(not A) and B`. */
function regrouped(pattern: SyntaxNode): SyntaxNode {
  const last = pattern.ownChildren.at(-1);
  const [left, right] = last?.ownChildren ?? [];
  if (
    !last ||
    !left ||
    !right ||
    (PATTERN_PRECEDENCE.get(last.ownKind) ?? Infinity) > (PATTERN_PRECEDENCE.get(pattern.ownKind) ?? 0)
  )
    return pattern;
  const inner = new SyntaxNode(pattern.source, pattern.ownKind, pattern.start, left.end).adopt([
    ...pattern.ownChildren.slice(0, -1),
    left,
  ]);
  const outer = new SyntaxNode(pattern.source, last.ownKind, pattern.start, pattern.end);
  [inner.ownTokens, outer.ownTokens, left.ownRole] = [pattern.ownTokens, last.ownTokens, last.ownRole];
  const first = regrouped(inner);
  first.ownRole = "left";
  return outer.adopt([first, right]);
}

function nameAnonymousMembers(node: SyntaxNode, code: string): void {
  for (const child of node.ownChildren) {
    const isName = child.ownKind === "identifier" && /^\s*=(?!=)/.test(code.slice(child.end, node.end));
    child.ownRole = isName ? "name" : "value";
  }
}

/** Gives a freshly parsed node the one shape that the rest of the program knows. `code` is the file's mask. */
export function normalize(parsed: SyntaxNode, code: string): SyntaxNode {
  const node = reshape(parsed, code);
  if (SUFFIXES.has(node.ownKind)) return withSuffixInside(node);
  if (PATTERN_PRECEDENCE.has(node.ownKind)) return regrouped(node);
  return node.ownKind === "parenthesized_pattern" || node.ownKind === "recursive_pattern"
    ? asParenthesizedConstant(node)
    : node;
}

function reshape(node: SyntaxNode, code: string): SyntaxNode {
  const children = node.ownChildren;
  const [first, second] = children;
  const last = children[children.length - 1];
  const missing = OPERAND_FIELDS[node.kind];
  if (missing) {
    const unnamed = children.filter((child) => child.ownRole === undefined).slice(-missing.length);
    unnamed.forEach((child, index) => withRole(child, missing[index] ?? "value"));
    return node;
  }
  if (!first) return node;
  switch (node.ownKind as NodeKind | "is_expression") {
    case "member_access_expression":
    case "element_access_expression": {
      asExpression(first);
      const isElement = node.ownKind === "element_access_expression";
      const isConditional = code.slice(first.end, second?.start).includes("?");
      if (isConditional || isElement) node.ownTokens = [`${isConditional ? "?" : ""}${isElement ? "[" : "."}`];
      break;
    }
    case "invocation_expression":
      asExpression(first);
      break;
    case "binary_expression":
      // A repair may have given the parser another operator.
      node.ownTokens = [code.slice(first.end, second?.start).trim()];
      break;
    case "is_expression":
      node.ownKind = "is_pattern_expression";
      node.adopt([first, patternFor(second ?? first)]);
      withRole(first, "expression");
      withRole(node.ownChildren[1], "pattern");
      break;
    case "declaration_pattern":
      if (second?.ownKind !== "parenthesized_variable_designation" || first.text === "var") break;
      node.ownKind = "recursive_pattern";
      asPositionalClause(second);
      break;
    case "type_pattern":
      return NAME_KINDS.has(first.ownKind) ? patternFor(first) : node;
    case "switch_section":
      if (node.ownTokens[0] !== "case") break;
      if (!isPattern(first)) node.adopt([wrap(first, "constant_pattern", "value"), ...children.slice(1)]);
      withRole(node.ownChildren[0], "pattern");
      break;
    case "switch_expression_arm":
      withRole(first, "pattern");
      withRole(last, "value");
      break;
    case "subpattern":
      withRole(second && first, "name");
      withRole(last, "pattern");
      break;
    case "interpolation":
    case "switch_expression":
    case "with_expression":
      withRole(first, "value");
      break;
    case "variable_declarator":
    case "parameter":
      if (node.ownTokens.includes("=")) withRole(last, "value");
      break;
    case "join_clause":
      children
        .filter((child) => child.ownRole === undefined)
        .forEach((child, index) =>
          withRole(child, (["name", "value", "left", "right", "into"] as const)[index] ?? "into"),
        );
      break;
    case "anonymous_object_creation_expression":
      nameAnonymousMembers(node, code);
      break;
    case "parameter_list":
    case "bracketed_parameter_list":
      if (node.ownTokens.includes("params")) groupParamsParameter(node, code);
      break;
  }
  return node;
}

/** The grammar spills the parts of a `params` parameter into the list. */
function groupParamsParameter(list: SyntaxNode, code: string): void {
  const parameters = list.ownChildren.filter((child) => child.ownKind === "parameter");
  const parts = list.ownChildren.filter((child) => child.ownKind !== "parameter");
  const [first, last] = [parts[0], parts.at(-1)];
  if (!first || !last) return;
  const start = first.ownKind === "attribute_list" ? first.start : code.lastIndexOf("params", first.start);
  const parameter = new SyntaxNode(list.source, "parameter", start, last.end).adopt(parts);
  parameter.ownTokens = ["params"];
  list.adopt([...parameters, parameter]);
}
