import type { SyntaxNode } from "../node.js";
import { as, decline, expression, type Reader } from "./reader.js";
import { tryType } from "./types.js";

function tryDeclaration(reader: Reader): SyntaxNode | undefined {
  const { start, previousEnd } = reader;
  const declared = tryType(reader);
  if (declared && reader.token === "name")
    return reader.node("declaration_expression", start, [as("type", declared), as("name", reader.identifier())]);
  reader.moveTo(previousEnd);
  return undefined;
}

export function argument(reader: Reader): SyntaxNode {
  const { start } = reader;
  const name =
    reader.token === "name" && reader.text[reader.code.skipSpace(reader.end)] === ":" && reader.peek() === ":"
      ? as("name", reader.identifier())
      : undefined;
  if (name) reader.next();
  const { token } = reader;
  const passing = reader.take("out") || reader.take("ref") || reader.take("in") ? token : "";
  const value = as("value", (passing === "out" ? tryDeclaration(reader) : undefined) ?? expression(reader));
  return reader.node("argument", start, name ? [name, value] : [value], passing);
}

export function argumentList(reader: Reader): SyntaxNode {
  return reader.list("argument_list", "(", ")", argument);
}

export function subscript(reader: Reader, kind = "bracketed_argument_list"): SyntaxNode {
  return reader.peek() === "]" ? decline() : reader.list(kind, "[", "]", argument);
}
