import type { SyntaxNode } from "../node.js";
import { Precedence, precedenceOfOperator } from "../precedence.js";
import { tryLambda } from "./functions.js";
import { postfixed, primary } from "./operands.js";
import { pattern, whenClause } from "./patterns.js";
import { as, decline, expression, type Reader } from "./reader.js";
import { tryElementType, tryType, withSuffixes } from "./types.js";

const ASSIGNMENTS = new Set(["=", "+=", "-=", "*=", "/=", "%=", "&=", "^=", "|=", "<<=", ">>=", ">>>=", "??="]);
const ASSIGNABLE = new Set([
  "identifier",
  "this",
  "member_access_expression",
  "element_access_expression",
  "element_binding_expression",
  "tuple_expression",
]);
const PREFIXES = new Set(["!", "-", "+", "~", "^", "++", "--"]);

/** The tokens after which `(Name)` is a cast. */
const STARTS_OPERAND = new Set([
  "name",
  "(",
  "~",
  "$",
  "integer_literal",
  "real_literal",
  "string_literal",
  "character_literal",
  "predefined_type",
  "null",
  "true",
  "false",
  "this",
  "base",
  "new",
  "typeof",
  "sizeof",
  "default",
  "checked",
  "unchecked",
  "await",
  "delegate",
]);

export function anyExpression(reader: Reader): SyntaxNode {
  const lambda = tryLambda(reader);
  if (lambda) return lambda;
  const left = binary(reader, Precedence.coalescing);
  const { token } = reader;
  if (token === "?") {
    reader.next();
    const consequence = expression(reader);
    reader.expect(":");
    return reader.node(
      "conditional_expression",
      left.start,
      [as("condition", left), as("consequence", consequence), as("alternative", expression(reader))],
      "?",
    );
  }
  if (!ASSIGNMENTS.has(token)) return left;
  if (!ASSIGNABLE.has(left.ownKind)) decline();
  reader.next();
  return reader.node("assignment_expression", left.start, [as("left", left), as("right", expression(reader))], token);
}

const coalesced = (reader: Reader): SyntaxNode => binary(reader, Precedence.coalescing);

/** An expression whose operators bind at least as tightly as `level`. */
export function binary(reader: Reader, level: number): SyntaxNode {
  const { start } = reader;
  for (let left = switched(reader); ;) {
    reader.widenGreaterThan();
    const { token } = reader;
    const own = token === "is" || token === "as" ? Precedence.relational : precedenceOfOperator(token);
    if (own < level || own === Precedence.primary) return left;
    // The operand of `is` and `as` is no expression, so nothing has taken a tighter operator after it.
    if (own > Precedence.relational && (left.ownKind === "is_pattern_expression" || left.ownKind === "as_expression"))
      decline();
    reader.next();
    if (token === "is")
      left = reader.node(
        "is_pattern_expression",
        start,
        [as("expression", left), as("pattern", pattern(reader))],
        "is",
      );
    else if (token === "as")
      left = reader.node(
        "as_expression",
        start,
        [as("left", left), as("right", withSuffixes(reader, tryElementType(reader) ?? decline(), true))],
        "as",
      );
    else
      left = reader.node(
        "binary_expression",
        start,
        [as("left", left), as("right", token === "??" ? reader.nested(coalesced) : binary(reader, own + 1))],
        token,
      );
  }
}

function arm(reader: Reader): SyntaxNode {
  const { start } = reader;
  const [matched, guard] = [as("pattern", pattern(reader)), whenClause(reader)];
  reader.expect("=>");
  return reader.node("switch_expression_arm", start, [matched, guard, as("value", expression(reader))]);
}

function switched(reader: Reader): SyntaxNode {
  const operand = ranged(reader);
  if (!reader.take("switch")) return operand;
  const arms = reader.list("", "{", "}", arm).ownChildren;
  return reader.node("switch_expression", operand.start, [as("value", operand), ...arms], "switch");
}

function ranged(reader: Reader): SyntaxNode {
  const { start } = reader;
  const from = reader.token === ".." ? undefined : unary(reader);
  if (!reader.take("..")) return from ?? decline();
  return reader.node("range_expression", start, [from, reader.token === "]" ? undefined : unary(reader)], "..");
}

function unary(reader: Reader): SyntaxNode {
  const { token, start } = reader;
  if (token === "name") return postfixed(reader, primary(reader));
  if (token === "await" || PREFIXES.has(token)) {
    reader.next();
    if (token === "await" && !STARTS_OPERAND.has(reader.token)) decline();
    return reader.node(
      token === "await" ? "await_expression" : "prefix_unary_expression",
      start,
      [as("value", reader.nested(unary))],
      token,
    );
  }
  if (reader.take("throw")) return reader.node("throw_expression", start, [as("value", expression(reader))], token);
  return (token === "(" ? tryCast(reader) : undefined) ?? postfixed(reader, primary(reader));
}

function isCastTo(reader: Reader, { ownKind }: SyntaxNode): boolean {
  if (reader.token === "!") return STARTS_OPERAND.has(reader.peek());
  if (STARTS_OPERAND.has(reader.token)) return !reader.isWord("when");
  if (ownKind === "identifier" || ownKind === "qualified_name" || ownKind === "tuple_type") return false;
  return ownKind === "predefined_type" || ownKind === "nullable_type" || decline();
}

function tryCast(reader: Reader): SyntaxNode | undefined {
  const { start, previousEnd } = reader;
  reader.next();
  const type = tryType(reader);
  if (type && reader.take(")") && isCastTo(reader, type))
    return reader.node("cast_expression", start, [as("type", type), as("value", reader.nested(unary))]);
  reader.moveTo(previousEnd);
  return undefined;
}
