import type { SyntaxNode } from "../node.js";
import {
  arrowClause,
  attributeLists,
  constraintClauses,
  functionBody,
  functionRest,
  parameterList,
  typeParameterList,
} from "./functions.js";
import { argumentList } from "./arguments.js";
import { as, decline, expression, inBraces, type Reader } from "./reader.js";
import { variableDeclaration } from "./statements.js";
import { type } from "./types.js";

type Children = (SyntaxNode | undefined)[];

const MODIFIERS = new Set(
  "public private protected internal static readonly const abstract virtual override sealed async extern new unsafe volatile partial".split(
    " ",
  ),
);
const ACCESSORS = ["get", "set", "init"];
/** They may start a declaration as keywords. */
const CONTEXTUAL = ["record", "extension", "file"];

function attributesAndModifiers(reader: Reader): Children {
  const children = attributeLists(reader);
  while (MODIFIERS.has(reader.token) || reader.isWord("required")) children.push(reader.leaf("modifier"));
  return children;
}

function enumMember(reader: Reader): SyntaxNode {
  const { start } = reader;
  const children = [...attributeLists(reader), as("name", reader.identifier())];
  const hasValue = reader.take("=");
  return reader.node(
    "enum_member_declaration",
    start,
    hasValue ? [...children, as("value", expression(reader))] : children,
    hasValue ? "=" : "",
  );
}

export function enumBody(reader: Reader): SyntaxNode {
  return reader.list("enum_member_declaration_list", "{", "}", enumMember);
}

function baseList(reader: Reader): SyntaxNode | undefined {
  const { start } = reader;
  return reader.take(":") ? reader.node("base_list", start, reader.separated(type)) : undefined;
}

function typeDeclaration(reader: Reader, start: number, children: Children): SyntaxNode {
  const keyword = reader.token;
  reader.next();
  children.push(as("name", reader.identifier()));
  const typeParameters = keyword !== "enum" && reader.token === "<" ? typeParameterList(reader) : undefined;
  children.push(keyword === "interface" ? typeParameters && as("type_parameters", typeParameters) : typeParameters);
  if (reader.token === "(" && (keyword === "class" || keyword === "struct")) children.push(parameterList(reader));
  children.push(baseList(reader), ...(keyword === "enum" ? [] : constraintClauses(reader)));
  children.push(as("body", reader.part() ?? (keyword === "enum" ? enumBody(reader) : decline())));
  return reader.node(`${keyword}_declaration`, start, children, keyword);
}

function accessor(reader: Reader): SyntaxNode {
  const { start } = reader;
  const children = attributesAndModifiers(reader);
  const keyword = ACCESSORS.find((word) => reader.takeWord(word)) ?? decline();
  return reader.node("accessor_declaration", start, [...children, functionBody(reader)], keyword);
}

function accessors(reader: Reader): SyntaxNode {
  return reader.token === "=>"
    ? as("value", arrowClause(reader))
    : as("accessors", inBraces(reader, "accessor_list", accessor));
}

function property(reader: Reader, start: number, children: Children): SyntaxNode {
  const hasList = reader.token === "{";
  children.push(accessors(reader));
  if (!hasList || !reader.take("=")) return reader.node("property_declaration", start, children.slice());
  children.push(as("value", expression(reader)));
  reader.expect(";");
  return reader.node("property_declaration", start, children.slice(), "=");
}

function constructorInitializer(reader: Reader): SyntaxNode | undefined {
  const { start } = reader;
  if (!reader.take(":")) return undefined;
  const target = reader.token === "base" || reader.token === "this" ? reader.leaf(reader.token) : decline();
  return reader.node("constructor_initializer", start, [target, argumentList(reader)]);
}

function explicitInterface(reader: Reader): SyntaxNode {
  const name = reader.identifier();
  reader.next();
  return reader.node("explicit_interface_specifier", name.start, [name], ".");
}

function field(reader: Reader, kind: string, start: number, children: Children, declared: SyntaxNode): SyntaxNode {
  children.push(variableDeclaration(reader, declared));
  reader.expect(";");
  return reader.node(kind, start, children.slice(), kind === "field_declaration" ? "" : "event");
}

/** A type, or a member of one. */
export function declaration(reader: Reader): SyntaxNode {
  const { start } = reader;
  const children = attributesAndModifiers(reader);
  const { token } = reader;
  if (token === "class" || token === "struct" || token === "interface" || token === "enum")
    return typeDeclaration(reader, start, children);
  if (CONTEXTUAL.some((word) => reader.isWord(word))) decline();
  if (reader.take("event")) return field(reader, "event_field_declaration", start, children, type(reader));
  if (token === "name" && reader.peek() === "(") {
    children.push(
      as("name", reader.identifier()),
      as("parameters", parameterList(reader)),
      constructorInitializer(reader),
      functionBody(reader),
    );
    return reader.node("constructor_declaration", start, children.slice());
  }
  const declared = type(reader);
  if (reader.token === "this") {
    children.push(
      as("type", declared),
      reader.leaf("this"),
      as("parameters", parameterList(reader, "[")),
      accessors(reader),
    );
    return reader.node("indexer_declaration", start, children);
  }
  const implemented = reader.peek() === "." ? explicitInterface(reader) : undefined;
  const following = reader.peek();
  if (following === "(" || following === "<") {
    return reader.node("method_declaration", start, [
      ...children,
      as("returns", declared),
      implemented,
      as("name", reader.identifier()),
      ...functionRest(reader),
    ]);
  }
  if (following !== "{" && following !== "=>")
    return implemented ? decline() : field(reader, "field_declaration", start, children, declared);
  children.push(as("type", declared), implemented, as("name", reader.identifier()));
  return property(reader, start, children);
}
