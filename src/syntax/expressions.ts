import type { NodeKind } from "./kinds.js";
import type { SyntaxNode } from "./node.js";

/** The expression inside any parentheses. */
export function withoutParentheses(node: SyntaxNode): SyntaxNode {
  while (node.kind === "parenthesized_expression") node = node.field("value") ?? node;
  return node;
}

/** The expression with all the parentheses around it. */
export function withParentheses(node: SyntaxNode): SyntaxNode {
  while (node.parent?.kind === "parenthesized_expression") node = node.parent;
  return node;
}

/** The `argument` nodes of a call, creation, element access, attribute or constructor initializer. */
export function argumentsOf(call: SyntaxNode): readonly SyntaxNode[] {
  if (call.kind === "element_binding_expression") return call.children;
  return call.children.find((child) => child.ownKind.endsWith("argument_list"))?.children ?? [];
}

/** The call, creation, element access, attribute or constructor initializer that an `argument` node belongs to. */
export function callOfArgument(argument: SyntaxNode): SyntaxNode | undefined {
  const list = argument.parent;
  if (list?.kind === "element_binding_expression") return list;
  return list?.kind.endsWith("argument_list") ? list.parent : undefined;
}

/** The parts of `receiver.Name(arguments)`, or of `Name(arguments)`. */
export interface CallParts {
  readonly receiver: SyntaxNode | undefined;
  readonly name: string;
  readonly typeArguments: readonly SyntaxNode[];
  /** The arguments' expressions, as written. */
  readonly values: readonly SyntaxNode[];
  /** Whether any argument is named, so that their order says nothing. */
  readonly hasNamedArguments: boolean;
  /** Whether the receiver is followed by `?.`. */
  readonly isConditional: boolean;
}

/**
 * The receiver, name and arguments of a call.
 * Undefined where the node is no call, or calls something with no name, as `handlers[0]()` does.
 */
export function callParts(node: SyntaxNode): CallParts | undefined {
  if (node.kind !== "invocation_expression") return undefined;
  const callee = node.field("function");
  const receiver = callee?.kind === "member_access_expression" ? callee.field("expression") : undefined;
  const simpleName = receiver ? callee?.field("name") : callee;
  if (simpleName?.name === undefined) return undefined;
  const args = argumentsOf(node);
  return {
    receiver,
    name: simpleName.name,
    typeArguments: simpleName.field("type_arguments")?.children ?? [],
    values: args.flatMap((argument) => argument.field("value") ?? []),
    hasNamedArguments: args.some((argument) => argument.field("name")),
    isConditional: callee?.operator === "?.",
  };
}

/** The `E` of `typeof(E)`, parentheses aside. */
export function typeInTypeof(expression: SyntaxNode | undefined): SyntaxNode | undefined {
  const bare = expression && withoutParentheses(expression);
  return bare?.kind === "typeof_expression" ? bare.field("type") : undefined;
}

/** The `E` of `F<E>(…)`, or else of `F(typeof(E), …)`. */
export function typeGivenTo(call: CallParts): SyntaxNode | undefined {
  return call.typeArguments[0] ?? typeInTypeof(call.values[0]);
}

/** The operand that an access, call or `!` applies to: the next link down a chain such as `a?.b.c()`. */
export function chainOperand(node: SyntaxNode): SyntaxNode | undefined {
  switch (node.kind) {
    case "member_access_expression":
    case "element_access_expression":
    case "invocation_expression":
      return node.children[0];
    case "postfix_unary_expression":
      return node.operator === "!" ? node.children[0] : undefined;
    default:
      return undefined;
  }
}

/** Whether a `?.` or `?[` at or before this link of a chain can make the whole of it null. */
export function isInConditionalChain(node: SyntaxNode): boolean {
  for (let link: SyntaxNode | undefined = node; link; link = chainOperand(link)) {
    if (link.operator === "?." || link.operator === "?[") return true;
  }
  return false;
}

/** Whether it is a lambda or an anonymous method. */
export function isLambda(node: SyntaxNode): boolean {
  return node.kind === "lambda_expression" || node.kind === "anonymous_method_expression";
}

/** The parameters of a method, lambda, indexer, delegate or type. */
export function parametersOf(owner: SyntaxNode): readonly SyntaxNode[] {
  const list = owner.children.find(
    ({ ownKind }) => ownKind === "parameter_list" || ownKind === "bracketed_parameter_list",
  );
  if (list) return list.children;
  return owner.kind === "lambda_expression" ? owner.childrenOf("implicit_parameter") : [];
}

/** The attributes on a declaration whose last name is this one, with or without `Attribute`. */
export function attributesNamed(declaration: SyntaxNode, name: string): SyntaxNode[] {
  const lists = declaration.children.filter((child) => child.ownKind === "attribute_list");
  const attributes = lists.flatMap((list) => list.childrenOf("attribute"));
  return attributes.filter((attribute) => attribute.name === name || attribute.name === `${name}Attribute`);
}

/** A name directly in one of these is that of a type, namespace or label, or one that is being declared. */
const PARENTS_OF_OTHER_NAMES = new Set<NodeKind>([
  "qualified_name",
  "alias_qualified_name",
  "generic_name",
  "type_argument_list",
  "using_directive",
  "extern_alias_directive",
  "base_list",
  "explicit_interface_specifier",
  "type_parameter_constraints_clause",
  "labeled_statement",
  "tuple_pattern",
  "constructor_initializer",
  "indexer_declaration",
  "parenthesized_variable_designation",
  "query_expression",
]);

/** Whether the node stands for a value, or for the type or namespace before a dot. Declared names and types do not. */
export function isExpression(node: SyntaxNode): boolean {
  const { kind } = node;
  if (kind.endsWith("_expression") || kind.endsWith("_literal")) return true;
  const isSimpleName = kind === "identifier" || kind === "generic_name" || kind === "this" || kind === "base";
  return isSimpleName && isInPlaceOfValue(node);
}

function isInPlaceOfValue({ parent, role }: SyntaxNode): boolean {
  if (!parent || role === "name" || role === "type" || role === "returns") return false;
  switch (parent.kind) {
    case "goto_statement":
      return parent.has("case");
    case "as_expression":
      return role === "left";
    case "foreach_statement":
      return role !== "left";
    default:
      return !PARENTS_OF_OTHER_NAMES.has(parent.kind);
  }
}

/** The expressions that a conditional or switch expression chooses among. */
export function resultsOf(choice: SyntaxNode): SyntaxNode[] {
  if (choice.kind === "conditional_expression") return choice.children.slice(1);
  return choice.childrenOf("switch_expression_arm").flatMap((arm) => arm.field("value") ?? []);
}

/** Whether it is an interpolated string or a sum of nothing else, which an interpolation handler takes as one. */
export function isInterpolation(node: SyntaxNode): boolean {
  let rest = withoutParentheses(node);
  while (rest.kind === "binary_expression" && rest.operator === "+") {
    const [left, right] = rest.children;
    if (!left || !right || !isInterpolation(right)) return false;
    rest = withoutParentheses(left);
  }
  return rest.kind === "interpolated_string_expression";
}
