import type { SyntaxNode } from "../node.js";
import { asExpression } from "../normalize.js";
import { Precedence } from "../precedence.js";
import { as, decline, type Reader } from "./reader.js";
import { tryElementType, withSuffixes } from "./types.js";

const RELATIONS = new Set(["<", "<=", ">", ">="]);
const CONSTANTS = new Set([
  "null",
  "true",
  "false",
  "integer_literal",
  "real_literal",
  "string_literal",
  "character_literal",
  "-",
]);
const NAMES = new Set(["identifier", "qualified_name", "generic_name"]);

const isDesignation = (reader: Reader): boolean => reader.token === "name" && !reader.isWord("when");
const designation = (reader: Reader): SyntaxNode =>
  reader.isWord("_") ? reader.leaf("discard") : as("name", reader.identifier());

function subpattern(reader: Reader): SyntaxNode {
  const name = as("name", reader.identifier());
  reader.expect(":");
  return reader.node("subpattern", name.start, [name, as("pattern", reader.nested(pattern))]);
}

function withProperties(reader: Reader, start: number, type: SyntaxNode | undefined): SyntaxNode {
  const properties = reader.list("property_pattern_clause", "{", "}", subpattern);
  return reader.node("recursive_pattern", start, [
    type && as("type", type),
    properties,
    isDesignation(reader) ? designation(reader) : undefined,
  ]);
}

function constant(reader: Reader, value: SyntaxNode): SyntaxNode {
  return reader.node("constant_pattern", value.start, [as("value", value)]);
}

function single(reader: Reader): SyntaxNode {
  reader.widenGreaterThan();
  const { token, start } = reader;
  if (reader.take("not")) return reader.node("negated_pattern", start, [as("pattern", reader.nested(single))], "not");
  if (reader.isWord("_")) return reader.leaf("discard");
  if (token === "{") return withProperties(reader, start, undefined);
  if (RELATIONS.has(token) && reader.take(token))
    return reader.node(
      "relational_pattern",
      start,
      [as("value", reader.grammar.binary(reader, Precedence.shift))],
      token,
    );
  if (CONSTANTS.has(token) || reader.isWord("nameof") || (token === "predefined_type" && reader.peek() === "."))
    return constant(reader, reader.grammar.binary(reader, Precedence.shift));
  if (token === "(") {
    // Of all that may start so, only a cast constant is common.
    const value = reader.grammar.binary(reader, Precedence.shift);
    return value.ownKind === "cast_expression" ? constant(reader, value) : decline();
  }
  const element = tryElementType(reader) ?? decline();
  const type = withSuffixes(reader, element, true);
  if (isDesignation(reader)) return reader.node("declaration_pattern", start, [as("type", type), designation(reader)]);
  if (reader.token === "{") return withProperties(reader, start, type);
  return NAMES.has(type.ownKind)
    ? constant(reader, asExpression(type))
    : reader.node("type_pattern", start, [as("type", type)]);
}

function joined(reader: Reader, word: string, kind: string, operand: (reader: Reader) => SyntaxNode): SyntaxNode {
  let left = operand(reader);
  while (reader.take(word))
    left = reader.node(kind, left.start, [as("left", left), as("right", operand(reader))], word);
  return left;
}

const conjunction = (reader: Reader): SyntaxNode => joined(reader, "and", "and_pattern", single);

export function pattern(reader: Reader): SyntaxNode {
  return joined(reader, "or", "or_pattern", conjunction);
}

export function whenClause(reader: Reader): SyntaxNode | undefined {
  const { start } = reader;
  return reader.takeWord("when")
    ? reader.node("when_clause", start, [as("value", reader.grammar.binary(reader, Precedence.coalescing))], "when")
    : undefined;
}
