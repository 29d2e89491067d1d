import type { SyntaxNode } from "../node.js";
import { as, block, decline, expression, type Reader } from "./reader.js";
import { tryName, type } from "./types.js";

const PARAMETER_MODIFIERS = new Set(["this", "ref", "out", "in"]);

function attributeArgument(reader: Reader): SyntaxNode {
  const { start } = reader;
  const separator = reader.token === "name" ? reader.peek() : "";
  const name = separator === "=" || separator === ":" ? as("name", reader.identifier()) : undefined;
  if (name) reader.next();
  return reader.node(
    "attribute_argument",
    start,
    [name, as("value", expression(reader))],
    separator === "=" ? "=" : "",
  );
}

function attribute(reader: Reader): SyntaxNode {
  const name = as("name", tryName(reader) ?? decline());
  return reader.node("attribute", name.start, [
    name,
    reader.token === "(" ? reader.list("attribute_argument_list", "(", ")", attributeArgument) : undefined,
  ]);
}

function attributeList(reader: Reader): SyntaxNode {
  const { start } = reader;
  reader.next();
  const at = reader.start;
  const isForResult = reader.take("return") && (reader.take(":") || decline());
  const target = isForResult ? reader.node("attribute_target_specifier", at, [], "return") : undefined;
  const attributes = reader.separated(attribute);
  reader.expect("]");
  return reader.node("attribute_list", start, target ? [target, ...attributes] : attributes);
}

/** A new list, for the caller to add the rest of a declaration's children to. */
export function attributeLists(reader: Reader): (SyntaxNode | undefined)[] {
  const lists: SyntaxNode[] = [];
  while (reader.token === "[") lists.push(attributeList(reader));
  return lists;
}

function parameter(reader: Reader): SyntaxNode {
  const { start } = reader;
  const children = attributeLists(reader);
  if (reader.take("params")) {
    children.push(as("type", type(reader)), as("name", reader.identifier()));
    return reader.token === "," ? decline() : reader.node("parameter", start, children, "params");
  }
  while (PARAMETER_MODIFIERS.has(reader.token)) children.push(reader.leaf("modifier"));
  const isUntyped =
    children.length === 0 && reader.token === "name" && (reader.peek() === "," || reader.peek() === ")");
  if (!isUntyped) children.push(as("type", type(reader)));
  children.push(as("name", reader.identifier()));
  const hasDefault = reader.take("=");
  if (hasDefault) children.push(as("value", expression(reader)));
  return reader.node("parameter", start, children.slice(), hasDefault ? "=" : "");
}

export function parameterList(reader: Reader, open = "("): SyntaxNode {
  const list =
    open === "("
      ? reader.list("parameter_list", "(", ")", parameter)
      : reader.list("bracketed_parameter_list", "[", "]", parameter);
  if (list.ownChildren.at(-1)?.ownTokens[0] === "params") list.ownTokens = ["params"];
  return list;
}

function typeParameter(reader: Reader): SyntaxNode {
  const { start, token } = reader;
  const variance = reader.take("in") || reader.take("out") ? token : "";
  return reader.node("type_parameter", start, [as("name", reader.identifier())], variance);
}

export function typeParameterList(reader: Reader): SyntaxNode {
  const { start } = reader;
  reader.expect("<");
  const parameters = reader.separated(typeParameter);
  reader.expect(">");
  return reader.node("type_parameter_list", start, parameters, "< >");
}

function constraint(reader: Reader): SyntaxNode {
  const { start, token } = reader;
  const node = (children: SyntaxNode[], keywords?: string): SyntaxNode =>
    reader.node("type_parameter_constraint", start, children, keywords);
  if (reader.take("class") || reader.take("struct")) return node([], token);
  if (reader.isWord("notnull") || reader.isWord("unmanaged")) decline();
  if (!reader.take("new")) return node([as("type", type(reader))]);
  reader.expect("(");
  reader.expect(")");
  return node([reader.node("constructor_constraint", start, [], "new")]);
}

export function constraintClauses(reader: Reader): SyntaxNode[] {
  const clauses: SyntaxNode[] = [];
  for (let { start } = reader; reader.takeWord("where"); { start } = reader) {
    const name = reader.identifier();
    reader.expect(":");
    clauses.push(
      reader.node("type_parameter_constraints_clause", start, [name, ...reader.separated(constraint)], "where"),
    );
  }
  return clauses;
}

/** `=> value;`, whose `;` is no part of the clause. */
export function arrowClause(reader: Reader): SyntaxNode {
  const { start } = reader;
  reader.expect("=>");
  const clause = reader.node("arrow_expression_clause", start, [as("value", expression(reader))]);
  reader.expect(";");
  return clause;
}

export function functionBody(reader: Reader): SyntaxNode | undefined {
  return reader.take(";") ? undefined : as("body", reader.token === "{" ? block(reader) : arrowClause(reader));
}

/** What follows the name of a method or local function. */
export function functionRest(reader: Reader): (SyntaxNode | undefined)[] {
  const typeParameters = reader.token === "<" ? as("type_parameters", typeParameterList(reader)) : undefined;
  return [typeParameters, as("parameters", parameterList(reader)), ...constraintClauses(reader), functionBody(reader)];
}

export function anonymousMethod(reader: Reader): SyntaxNode {
  const { start } = reader;
  reader.next();
  const parameters = reader.token === "(" ? as("parameters", parameterList(reader)) : undefined;
  return reader.node("anonymous_method_expression", start, [parameters, as("body", block(reader))], "delegate");
}

export function tryLambda(reader: Reader): SyntaxNode | undefined {
  const { start, code, token } = reader;
  const modifier = token === "async" || token === "static" ? reader.leaf("modifier") : undefined;
  const parametersEnd =
    reader.token === "name" ? reader.end : reader.token === "(" ? code.groupEnd(reader.start) : undefined;
  if (parametersEnd === undefined || !reader.text.startsWith("=>", code.skipSpace(parametersEnd)))
    return modifier && decline();
  const parameters = as(
    "parameters",
    reader.token === "name" ? reader.leaf("implicit_parameter") : parameterList(reader),
  );
  reader.expect("=>");
  return reader.node("lambda_expression", start, [
    modifier,
    parameters,
    as("body", reader.token === "{" ? block(reader) : expression(reader)),
  ]);
}
