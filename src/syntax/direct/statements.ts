import type { SyntaxNode } from "../node.js";
import { functionRest } from "./functions.js";
import { pattern, whenClause } from "./patterns.js";
import { as, block, decline, embedded, expression, inBraces, inParentheses, type Reader } from "./reader.js";
import { tryType, type } from "./types.js";

const STANDS_ALONE = new Set(
  ["assignment", "invocation", "postfix_unary", "prefix_unary", "await", "object_creation"].map(
    (kind) => `${kind}_expression`,
  ),
);
/** Spares most assignments and calls a try as a type. */
const PLAIN_START = /[\w.]+\s*[(=]/y;
/** They may be modifiers. */
const CONTEXTUAL = ["required", "file"];

function ended(
  reader: Reader,
  kind: string,
  start: number,
  children: (SyntaxNode | undefined)[],
  keywords?: string,
): SyntaxNode {
  reader.expect(";");
  return reader.node(kind, start, children, keywords);
}

function declarator(reader: Reader): SyntaxNode {
  const name = as("name", reader.identifier());
  return reader.take("=")
    ? reader.node("variable_declarator", name.start, [name, as("value", expression(reader))], "=")
    : reader.node("variable_declarator", name.start, [name]);
}

export function variableDeclaration(reader: Reader, declared: SyntaxNode): SyntaxNode {
  return reader.node("variable_declaration", declared.start, [as("type", declared), ...reader.separated(declarator)]);
}

/** The type that starts a declaration, where a name follows it. Otherwise it takes nothing. */
function declaredType(reader: Reader): SyntaxNode | undefined {
  const { previousEnd } = reader;
  PLAIN_START.lastIndex = reader.start;
  if (PLAIN_START.test(reader.text)) return undefined;
  const declared = tryType(reader);
  if (declared && reader.token === "name") return declared;
  reader.moveTo(previousEnd);
  return undefined;
}

function ifStatement(reader: Reader, start: number): SyntaxNode {
  const [condition, consequence] = [
    as("condition", inParentheses(reader, expression)),
    as("consequence", embedded(reader)),
  ];
  const alternative = reader.take("else") ? as("alternative", embedded(reader)) : undefined;
  return reader.node("if_statement", start, [condition, consequence, alternative], alternative ? "if else" : "if");
}

function forStatement(reader: Reader, start: number): SyntaxNode {
  const upTo = (end: string, role: string, rule: () => SyntaxNode[]): SyntaxNode[] => {
    const nodes = reader.token === end ? [] : rule();
    reader.expect(end);
    return nodes.map((node) => as(role, node));
  };
  reader.expect("(");
  const declared = declaredType(reader);
  const initializers = upTo(";", "initializer", () =>
    declared ? [variableDeclaration(reader, declared)] : reader.separated(expression),
  );
  const condition = upTo(";", "condition", () => [expression(reader)]);
  const updates = upTo(")", "update", () => reader.separated(expression));
  return reader.node(
    "for_statement",
    start,
    [...initializers, ...condition, ...updates, as("body", embedded(reader))],
    "for",
  );
}

function foreachStatement(reader: Reader, start: number, prefix: string): SyntaxNode {
  reader.expect("(");
  const [declared, name] = [as("type", type(reader)), as("left", reader.identifier())];
  reader.expect("in");
  const source = as("right", expression(reader));
  reader.expect(")");
  return reader.node(
    "foreach_statement",
    start,
    [declared, name, source, as("body", embedded(reader))],
    `${prefix}foreach in`,
  );
}

function resource(reader: Reader): SyntaxNode {
  const declared = declaredType(reader);
  return declared ? variableDeclaration(reader, declared) : expression(reader);
}

function usingStatement(reader: Reader, start: number, prefix: string): SyntaxNode {
  if (reader.token !== "(")
    return ended(
      reader,
      "local_declaration_statement",
      start,
      [variableDeclaration(reader, type(reader))],
      `${prefix}using`,
    );
  return reader.node(
    "using_statement",
    start,
    [inParentheses(reader, resource), as("body", embedded(reader))],
    `${prefix}using`,
  );
}

function switchSection(reader: Reader): SyntaxNode {
  const { start, token } = reader;
  const children = reader.take("case")
    ? [as("pattern", pattern(reader)), whenClause(reader)]
    : reader.take("default")
      ? []
      : decline();
  reader.expect(":");
  while (reader.token !== "case" && reader.token !== "default" && reader.token !== "}") children.push(embedded(reader));
  return reader.node("switch_section", start, children.slice(), token);
}

function catchDeclaration(reader: Reader): SyntaxNode {
  const { start } = reader;
  reader.next();
  const children = [as("type", type(reader)), reader.token === "name" ? as("name", reader.identifier()) : undefined];
  reader.expect(")");
  return reader.node("catch_declaration", start, children);
}

function tryStatement(reader: Reader, start: number): SyntaxNode {
  const children = [as("body", block(reader))];
  for (let at = reader.start; reader.take("catch"); at = reader.start) {
    const declaration = reader.token === "(" ? catchDeclaration(reader) : undefined;
    const filterStart = reader.start;
    const filter = reader.takeWord("when")
      ? reader.node("catch_filter_clause", filterStart, [as("value", inParentheses(reader, expression))], "when")
      : undefined;
    children.push(reader.node("catch_clause", at, [declaration, filter, as("body", block(reader))], "catch"));
  }
  const at = reader.start;
  if (reader.take("finally")) children.push(reader.node("finally_clause", at, [block(reader)], "finally"));
  return reader.node("try_statement", start, children, "try");
}

const anyValue = (reader: Reader): SyntaxNode[] => (reader.token === ";" ? [] : [as("value", expression(reader))]);

/** By its first keyword, which is taken already. */
const RULES = new Map<string, (reader: Reader, start: number, prefix: string) => SyntaxNode>([
  ["if", ifStatement],
  ["for", forStatement],
  ["foreach", foreachStatement],
  ["using", usingStatement],
  ["try", tryStatement],
  [";", (reader, start) => reader.node("empty_statement", start, [])],
  ["return", (reader, start) => ended(reader, "return_statement", start, anyValue(reader), "return")],
  ["throw", (reader, start) => ended(reader, "throw_statement", start, anyValue(reader), "throw")],
  ["break", (reader, start) => ended(reader, "break_statement", start, [], "break")],
  ["continue", (reader, start) => ended(reader, "continue_statement", start, [], "continue")],
  [
    "while",
    (reader, start) =>
      reader.node(
        "while_statement",
        start,
        [as("condition", inParentheses(reader, expression)), as("body", embedded(reader))],
        "while",
      ),
  ],
  [
    "lock",
    (reader, start) =>
      reader.node(
        "lock_statement",
        start,
        [as("value", inParentheses(reader, expression)), as("body", embedded(reader))],
        "lock",
      ),
  ],
  [
    "switch",
    (reader, start) =>
      reader.node(
        "switch_statement",
        start,
        [as("value", inParentheses(reader, expression)), as("body", inBraces(reader, "switch_body", switchSection))],
        "switch",
      ),
  ],
  [
    "do",
    (reader, start) => {
      const body = as("body", embedded(reader));
      reader.expect("while");
      return ended(
        reader,
        "do_statement",
        start,
        [body, as("condition", inParentheses(reader, expression))],
        "do while",
      );
    },
  ],
]);

export function statement(reader: Reader): SyntaxNode {
  const { start } = reader;
  if (reader.token === "{") return inBraces(reader, "block", embedded);
  const prefix =
    reader.token === "await" && (reader.peek() === "using" || reader.peek() === "foreach") && reader.take("await")
      ? "await "
      : "";
  const rule = RULES.get(reader.token);
  if (rule) {
    reader.next();
    return rule(reader, start, prefix);
  }
  if (reader.takeWord("yield")) {
    if (reader.take("break")) return ended(reader, "yield_statement", start, [], "yield break");
    reader.expect("return");
    return ended(reader, "yield_statement", start, [as("value", expression(reader))], "yield return");
  }
  const modifier =
    reader.token === "const" || reader.token === "static" || reader.token === "async"
      ? reader.leaf("modifier")
      : undefined;
  const isContextual = CONTEXTUAL.some((word) => reader.isWord(word));
  const declared = declaredType(reader);
  if (declared ? isContextual : modifier) decline();
  if (!declared) {
    const value = as("value", expression(reader));
    return STANDS_ALONE.has(value.ownKind) ? ended(reader, "expression_statement", start, [value]) : decline();
  }
  if (reader.peek() !== "(" && reader.peek() !== "<")
    return ended(reader, "local_declaration_statement", start, [modifier, variableDeclaration(reader, declared)]);
  return reader.node("local_function_statement", start, [
    modifier,
    as("type", declared),
    as("name", reader.identifier()),
    ...functionRest(reader),
  ]);
}
