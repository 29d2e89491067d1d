// Which identifiers declare a name inside a member, and how far its scope reaches.
import { isLambda } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { Variable } from "../symbols.js";

/** A name declared inside a member. `unparsed` looks like a declaration, in a statement with a syntax error. */
export type Local =
  | Variable
  | {
      readonly kind: "function" | "typeParameter" | "unparsed";
      readonly declaration: SyntaxNode;
      readonly scope: Span;
    };

/** Nodes that are the scope of the variables that they declare. Other statements leave theirs to the block. */
const SCOPES: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "switch_expression_arm",
  "switch_section",
  "catch_clause",
  "arrow_expression_clause",
  "while_statement",
  "do_statement",
  "for_statement",
  "foreach_statement",
  "using_statement",
  "fixed_statement",
  "select_clause",
  "where_clause",
  "let_clause",
  "group_clause",
  "order_by_clause",
]);

/** In a Razor file, the statements that render it stand directly in the `declaration_list` of its class. */
const BLOCKS: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "block",
  "switch_body",
  "compilation_unit",
  "declaration_list",
]);

/** What an identifier declares. Undefined for a use of the name, and for what belongs to a type, such as a field. */
export function localDeclaredBy(identifier: SyntaxNode, name: string): Local | undefined {
  const { parent, role } = identifier;
  if (!parent) return undefined;
  const variable = (kind: Variable["kind"], scope: Span): Variable => ({ kind, name, declaration: identifier, scope });

  if (identifier.kind === "implicit_parameter") return variable("parameter", parent);
  // The name after the `into` of a query continuation is a direct child of the query.
  if (parent.kind === "query_expression") return variable("rangeVariable", rangeVariableScope(identifier, identifier));
  if (parent.kind === "foreach_statement") {
    return role === "left" ? variable("local", parent.field("body") ?? parent) : undefined;
  }
  if (role !== "name") return undefined;
  // In `out Suit _` and in a pattern, it is a discard.
  if (name === "_" && /^declaration_expression$|_pattern$|_designation$/.test(parent.kind)) return undefined;

  switch (parent.kind) {
    case "parameter": {
      const owner = functionDeclaring(parent);
      return owner && variable("parameter", { start: parent.parent?.end ?? owner.start, end: owner.end });
    }
    case "type_parameter": {
      const owner = functionDeclaring(parent);
      return owner && { kind: "typeParameter", declaration: parent, scope: owner };
    }
    case "local_function_statement":
      return { kind: "function", declaration: parent, scope: blockAround(parent) };
    case "variable_declarator": {
      const isField = parent.parent?.parent?.outline?.kind === "member";
      return isField ? undefined : variable("local", scopeAround(parent));
    }
    case "from_clause":
    case "let_clause":
    case "join_clause":
    case "join_into_clause":
      return variable("rangeVariable", rangeVariableScope(identifier, parent));
    case "catch_declaration":
    case "declaration_expression":
    case "parenthesized_variable_designation":
      return variable("local", scopeAround(parent));
    default:
      return parent.kind.endsWith("_pattern") ? variable("local", scopeAround(parent)) : undefined;
  }
}

/** What a parameter or type parameter belongs to, unless that is a type. */
function functionDeclaring(parameter: SyntaxNode): SyntaxNode | undefined {
  const owner = parameter.parent?.parent;
  return owner?.outline?.kind === "type" ? undefined : owner;
}

/** The block that a statement stands in. An embedded statement, such as the body of an `if`, is its own block. */
function blockAround(statement: SyntaxNode): Span {
  let parent = statement.parent;
  while (parent?.kind === "labeled_statement" || parent?.kind === "switch_section") parent = parent.parent;
  return parent && BLOCKS.has(parent.kind) ? parent : statement;
}

/** The scope of a variable that a pattern, an `out` argument or a declarator declares. */
function scopeAround(declaration: SyntaxNode): Span {
  let node = declaration;
  while (node.parent && !node.outline) {
    if (SCOPES.has(node.kind) || isLambda(node)) return node;
    if (node.kind.endsWith("_statement")) break;
    node = node.parent;
  }
  return node.kind.endsWith("_statement") && !SCOPES.has(node.kind) ? blockAround(node) : node;
}

/** A range variable is in scope from its clause to the next query continuation. */
function rangeVariableScope(identifier: SyntaxNode, clause: SyntaxNode): Span {
  const query = clause.ancestor("query_expression") ?? clause;
  const continuation = query.children.find((child) => child.kind === "identifier" && child.start > identifier.start);
  const end = continuation?.start ?? query.end;
  const innerKey = clause.kind === "join_clause" ? clause.field("right") : undefined;
  if (!innerKey) return { start: clause.end, end };
  // That of a `join` starts at the key after `equals`, and with `into` it ends there too.
  return { start: innerKey.start, end: clause.field("into") ? innerKey.end : end };
}
