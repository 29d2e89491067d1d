import type { SyntaxNode } from "../node.js";
import { as, decline, type Reader } from "./reader.js";

/** The rules here give undefined for what is no type, since often only trying tells. They then leave the reader anywhere. */

const NO_OPERAND = new Set([
  "end",
  ")",
  "]",
  "}",
  ",",
  ";",
  ":",
  "=>",
  "??",
  "==",
  "!=",
  "&&",
  "||",
  "?",
  "is",
  "as",
  "switch",
]);

function typeArguments(reader: Reader): SyntaxNode | undefined {
  const { start } = reader;
  reader.next();
  const types: SyntaxNode[] = [];
  if (reader.token === "," || reader.token === ">") while (reader.take(","));
  else {
    do {
      const type = reader.nested(tryType);
      if (!type) return undefined;
      types.push(type);
    } while (reader.take(","));
  }
  return reader.take(">") ? reader.node("type_argument_list", start, types.slice(), "< >") : undefined;
}

/** The generic name that an identifier starts, with the reader at its `<`. */
export function tryGenericName(reader: Reader, name: SyntaxNode): SyntaxNode | undefined {
  const list = typeArguments(reader);
  return list && reader.node("generic_name", name.start, [as("name", name), as("type_arguments", list)]);
}

function simpleName(reader: Reader): SyntaxNode | undefined {
  if (reader.token !== "name") return undefined;
  const name = reader.identifier();
  return (reader.token as string) === "<" ? tryGenericName(reader, name) : name;
}

export function tryName(reader: Reader): SyntaxNode | undefined {
  const { start } = reader;
  let name = simpleName(reader);
  if (name?.ownKind === "identifier" && reader.take("::")) {
    const inner = simpleName(reader);
    name = inner && reader.node("alias_qualified_name", start, [as("alias", name), as("name", inner)], "::");
  }
  while (name && reader.take(".")) {
    const inner = simpleName(reader);
    name = inner && reader.node("qualified_name", start, [as("qualifier", name), as("name", inner)], ".");
  }
  return name;
}

function tupleType(reader: Reader): SyntaxNode | undefined {
  const { start } = reader;
  const elements: SyntaxNode[] = [];
  do {
    reader.next();
    const type = tryType(reader);
    if (!type) return undefined;
    elements.push(
      reader.node("tuple_element", type.start, [
        as("type", type),
        reader.token === "name" ? as("name", reader.identifier()) : undefined,
      ]),
    );
  } while (reader.token === ",");
  return elements.length > 1 && reader.take(")") ? reader.node("tuple_type", start, elements) : undefined;
}

/** A type without the `?`, `*` and `[]` after it. */
export function tryElementType(reader: Reader): SyntaxNode | undefined {
  if (reader.token === "predefined_type") return reader.leaf("predefined_type");
  if (reader.token === "(") return reader.nested(tupleType);
  if (!reader.isWord("var")) return tryName(reader);
  return reader.peek() === "name" || reader.peek() === "(" ? reader.leaf("implicit_type") : decline();
}

export function isAtEmptyRank(reader: Reader): boolean {
  return reader.token === "[" && (reader.peek() === "]" || reader.peek() === ",");
}

export function emptyRank(reader: Reader): SyntaxNode {
  const { start } = reader;
  reader.expect("[");
  while (reader.take(","));
  reader.expect("]");
  return reader.node("array_rank_specifier", start, []);
}

export function arrayOf(reader: Reader, element: SyntaxNode, rank: SyntaxNode): SyntaxNode {
  return reader.node("array_type", element.start, [as("type", element), as("rank", rank)]);
}

/** After `is` and `as`, a `?` or `*` with an operand behind it is an operator. */
export function withSuffixes(reader: Reader, element: SyntaxNode, isOperand = false): SyntaxNode {
  for (let type = element; ;) {
    const { token } = reader;
    if (
      token === "?" &&
      type.ownKind !== "nullable_type" &&
      type.ownKind !== "pointer_type" &&
      (!isOperand || NO_OPERAND.has(reader.peek()))
    ) {
      reader.next();
      type = reader.node("nullable_type", type.start, [as("type", type)], "?");
    } else if (token === "*" && !isOperand && type.ownKind !== "array_type") {
      reader.next();
      type = reader.node("pointer_type", type.start, [as("type", type)], "*");
    } else if (isAtEmptyRank(reader)) type = arrayOf(reader, type, emptyRank(reader));
    else return type;
  }
}

export function tryType(reader: Reader): SyntaxNode | undefined {
  const element = tryElementType(reader);
  return element && withSuffixes(reader, element);
}

/** A type where nothing else can stand. */
export function type(reader: Reader): SyntaxNode {
  return tryType(reader) ?? decline();
}
