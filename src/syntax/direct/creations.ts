import type { SyntaxNode } from "../node.js";
import { argumentList, subscript } from "./arguments.js";
import { as, decline, expression, type Reader } from "./reader.js";
import { arrayOf, emptyRank, isAtEmptyRank, tryElementType, withSuffixes } from "./types.js";

function initializerElement(reader: Reader): SyntaxNode {
  const { code, start } = reader;
  if (reader.token !== "[" || reader.text[code.skipSpace(code.groupEnd(start))] !== "=") return expression(reader);
  const index = as("left", subscript(reader, "element_binding_expression"));
  reader.expect("=");
  return reader.node("assignment_expression", start, [index, as("right", expression(reader))], "=");
}

export function initializer(reader: Reader): SyntaxNode {
  return reader.list("initializer_expression", "{", "}", initializerElement);
}

function collectionElement(reader: Reader): SyntaxNode {
  const { start } = reader;
  const isSpread = reader.take("..");
  const element = reader.node(
    isSpread ? "spread_element" : "expression_element",
    start,
    [as("value", expression(reader))],
    isSpread ? ".." : "",
  );
  return reader.node("collection_element", start, [element]);
}

export function collection(reader: Reader): SyntaxNode {
  return reader.list("collection_expression", "[", "]", collectionElement, true);
}

function anonymousObject(reader: Reader, start: number): SyntaxNode {
  let keywords = "new";
  const parts = reader.list("", "{", "}", expression).ownChildren.flatMap((member) => {
    if (member.ownKind !== "assignment_expression") return as("value", member);
    const [name, value] = member.ownChildren as [SyntaxNode, SyntaxNode];
    keywords += " =";
    return name.ownKind === "identifier" && member.operator === "="
      ? [as("name", name), as("value", value)]
      : decline();
  });
  return reader.node("anonymous_object_creation_expression", start, parts, keywords);
}

function createdType(reader: Reader): SyntaxNode {
  let type = withSuffixes(reader, tryElementType(reader) ?? decline());
  if (type.ownKind === "array_type" || reader.token !== "[") return type;
  type = arrayOf(reader, type, reader.list("array_rank_specifier", "[", "]", expression));
  while (isAtEmptyRank(reader)) type = arrayOf(reader, type, emptyRank(reader));
  return reader.token === "[" ? decline() : type;
}

/** All that starts with `new`. */
export function creation(reader: Reader): SyntaxNode {
  const { start } = reader;
  reader.next();
  const anyInitializer = (): SyntaxNode | undefined => (reader.token === "{" ? initializer(reader) : undefined);
  switch (reader.token) {
    case "{":
      return anonymousObject(reader, start);
    case "[":
      emptyRank(reader);
      return reader.node("implicit_array_creation_expression", start, [initializer(reader)], "new");
    case "(": {
      const args = argumentList(reader);
      return (reader.token as string) === "["
        ? decline()
        : reader.node("implicit_object_creation_expression", start, [args, anyInitializer()], "new");
    }
  }
  const type = as("type", createdType(reader));
  if (type.ownKind === "array_type")
    return reader.node("array_creation_expression", start, [type, anyInitializer()], "new");
  const args = reader.token === "(" ? as("arguments", argumentList(reader)) : undefined;
  const members = anyInitializer();
  return args || members
    ? reader.node("object_creation_expression", start, [type, args, members && as("initializer", members)], "new")
    : decline();
}
