// Gives freshly parsed nodes the shapes that docs/scripting.md describes. scripts/node-kinds/generate.ts lists the
// kinds and fields that are added here.
import type { FieldName, NodeKind } from "./kinds.js";
import { SyntaxNode } from "./node.js";
import {
  normalizeCombinator,
  normalizeDeclarationPattern,
  normalizeParenthesizedPattern,
  normalizeSwitchSection,
  normalizeTypePattern,
  normalizeTypeTest,
} from "./normalize-patterns.js";
import { OPERAND_FIELDS } from "./operand-fields.js";
import { asExpression, rebuild, withRole } from "./tree-building.js";

const OPERAND_FIELDS_BY_KIND = new Map(Object.entries(OPERAND_FIELDS));

const JOIN_FIELDS: readonly FieldName[] = ["name", "value", "left", "right", "into"];

const PREFIX_KINDS: ReadonlySet<string> = new Set<NodeKind>([
  "prefix_unary_expression",
  "cast_expression",
  "await_expression",
  "ref_expression",
]);

/** The node to put in the place of one whose children are normalized already. `masked` is the file's mask. */
export function normalize(node: SyntaxNode, masked: string): SyntaxNode {
  if (node.ownChildren.length === 0) return node;
  addFields(node, masked);
  return reshape(node, masked);
}

/** Names the children that the grammar leaves without a field. */
function addFields(node: SyntaxNode, masked: string): void {
  const children = node.ownChildren;
  const operandFields = OPERAND_FIELDS_BY_KIND.get(node.ownKind);
  if (operandFields) {
    setRoles(unnamedChildren(node).slice(-operandFields.length), operandFields);
    return;
  }
  switch (node.ownKind) {
    case "switch_expression_arm":
      setRole(children[0], "pattern");
      setRole(children.at(-1), "value");
      break;
    case "subpattern":
      if (children.length > 1) setRole(children[0], "name");
      setRole(children.at(-1), "pattern");
      break;
    case "interpolation":
    case "switch_expression":
    case "with_expression":
      setRole(children[0], "value");
      break;
    case "variable_declarator":
    case "parameter":
      if (node.ownTokens.includes("=")) setRole(children.at(-1), "value");
      break;
    case "join_clause":
      setRoles(unnamedChildren(node), JOIN_FIELDS);
      break;
    case "anonymous_object_creation_expression":
      nameAnonymousMembers(node, masked);
      break;
  }
}

function unnamedChildren(node: SyntaxNode): SyntaxNode[] {
  return node.ownChildren.filter((child) => child.ownRole === undefined);
}

function setRole(node: SyntaxNode | undefined, role: FieldName): void {
  if (node) node.ownRole = role;
}

function setRoles(nodes: readonly SyntaxNode[], roles: readonly FieldName[]): void {
  roles.forEach((role, index) => setRole(nodes[index], role));
}

/** The children of `new { A = b, c }` are one flat list, in which only the `=` tells a name from a value. */
function nameAnonymousMembers(creation: SyntaxNode, masked: string): void {
  for (const child of creation.ownChildren) {
    const isName = child.ownKind === "identifier" && /^\s*=(?!=)/.test(masked.slice(child.end, creation.end));
    child.ownRole = isName ? "name" : "value";
  }
}

function reshape(node: SyntaxNode, masked: string): SyntaxNode {
  switch (node.ownKind as NodeKind | "is_expression") {
    case "member_access_expression":
    case "element_access_expression":
      restoreAccessOperator(node, masked);
      return normalizeSuffix(node);
    case "invocation_expression":
      return normalizeSuffix(node);
    case "postfix_unary_expression":
      return withSuffixInside(node);
    case "binary_expression":
      // A repair may have given the parser another operator.
      node.ownTokens = [textAfterFirstChild(node, masked).trim()];
      return node;
    case "is_expression":
      return normalizeTypeTest(node);
    case "declaration_pattern":
      return normalizeDeclarationPattern(node);
    case "type_pattern":
      return normalizeTypePattern(node);
    case "parenthesized_pattern":
    case "recursive_pattern":
      return normalizeParenthesizedPattern(node);
    case "or_pattern":
    case "and_pattern":
    case "negated_pattern":
      return normalizeCombinator(node);
    case "switch_section":
      return normalizeSwitchSection(node);
    case "parameter_list":
    case "bracketed_parameter_list":
      return withParamsGrouped(node, masked);
    default:
      return node;
  }
}

/** The text between a node's first two children. */
function textAfterFirstChild({ ownChildren }: SyntaxNode, masked: string): string {
  return masked.slice(ownChildren[0]?.end, ownChildren[1]?.start);
}

/** The parser never sees the `?` of `?.` or `?[`, and `[` is dropped as punctuation. */
function restoreAccessOperator(access: SyntaxNode, masked: string): void {
  const isConditional = textAfterFirstChild(access, masked).includes("?");
  if (access.ownKind === "element_access_expression") access.ownTokens = [isConditional ? "?[" : "["];
  else if (isConditional) access.ownTokens = ["?."];
}

/** What an access or call applies to is an expression, even where the grammar has read a type. */
function normalizeSuffix(suffix: SyntaxNode): SyntaxNode {
  const operand = suffix.ownChildren[0];
  if (operand) asExpression(operand);
  return withSuffixInside(suffix);
}

/** The grammar reads `*p++` as `(*p)++`, and `&a.F()` as `(&a.F)()`. This moves the suffix to the prefix's operand. */
function withSuffixInside(suffix: SyntaxNode): SyntaxNode {
  const prefix = suffix.ownChildren[0];
  if (!prefix || !PREFIX_KINDS.has(prefix.ownKind)) return suffix;
  const operand = prefix.ownChildren.at(-1);
  if (!operand) return suffix;
  const suffixChildren = suffix.ownChildren.with(0, withRole(operand, prefix.ownRole));
  const inner = withSuffixInside(rebuild(suffix, operand.start, suffix.end, suffixChildren));
  return rebuild(prefix, suffix.start, suffix.end, prefix.ownChildren.with(-1, withRole(inner, "value")));
}

/** The grammar spills the attributes, type and name of a `params` parameter into the list. */
function withParamsGrouped(list: SyntaxNode, masked: string): SyntaxNode {
  if (!list.ownTokens.includes("params")) return list;
  const parameters = list.ownChildren.filter((child) => child.ownKind === "parameter");
  const spilled = list.ownChildren.filter((child) => child.ownKind !== "parameter");
  const first = spilled[0];
  const last = spilled.at(-1);
  if (!first || !last) return list;
  const start = first.ownKind === "attribute_list" ? first.start : masked.lastIndexOf("params", first.start);
  const parameter = new SyntaxNode(list.source, "parameter", start, last.end).adopt(spilled);
  parameter.ownTokens = ["params"];
  return list.adopt([...parameters, parameter]);
}
