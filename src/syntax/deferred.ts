import type { Code } from "./code.js";
import { type Deferral, SyntaxNode } from "./node.js";
import type { Outline, Outliner } from "./outline.js";
import { type MaskedSource, parsePiece, type PieceForm } from "./piece.js";
import type { Span } from "./span.js";
import { statementAt, type StatementExtent, statementsIn } from "./statements.js";

export interface OutlinedSource extends MaskedSource {
  readonly code: Code;
  readonly outliner: Outliner;
  /** The bodies of members whose statements are known. */
  readonly openBodies: { forget(): void }[];
}

/** A node's way to its content. With no `form` it is a plain list of its parts, such as a block, and needs no parser. */
class Piece implements Deferral {
  private found: readonly SyntaxNode[] | undefined;
  private isParsed = false;

  constructor(
    private readonly node: SyntaxNode,
    readonly form: PieceForm | undefined,
    private readonly findParts: () => readonly SyntaxNode[],
  ) {}

  parts(): readonly SyntaxNode[] {
    if (this.found) return this.found;
    this.found = this.findParts();
    for (const part of this.found) part.outer = this.node;
    if (!this.form && this.node.outer?.outline?.kind === "member") (this.node.source as OutlinedSource).openBodies.push(this);
    return this.found;
  }

  parse(): void {
    if (this.isParsed) return;
    const { node, form } = this;
    const parts = this.parts();
    const parsed = form && parsePiece(node.source as OutlinedSource, node, form, parts);
    this.isParsed = true;
    if (form) node.ownKind = parsed?.ownKind ?? "ERROR";
    if (parsed) node.ownTokens = parsed.ownTokens;
    node.adopt(parsed?.ownChildren ?? parts);
  }

  /** Lets go of all inside a list. It is found and parsed anew if it is asked for. */
  forget(): void {
    this.found = undefined;
    this.isParsed = false;
    this.node.disown();
  }
}

function defer(source: OutlinedSource, span: Span, form: PieceForm | { list: string }, findParts: () => readonly SyntaxNode[]): SyntaxNode {
  const isList = typeof form === "object";
  const node = new SyntaxNode(source, isList ? form.list : "", span.start, span.end);
  node.deferral = new Piece(node, isList ? undefined : form, findParts);
  return node;
}

const inside = ({ start, end }: Span): Span => ({ start: start + 1, end: end - 1 });

function statementNode(source: OutlinedSource, statement: Span | StatementExtent): SyntaxNode {
  const { code } = source;
  const { start, end } = statement;
  if (code.text[start] === "{") {
    return defer(source, statement, { list: "block" }, () => statementsIn(code, start + 1, end - 1).map((inner) => statementNode(source, inner)));
  }
  return defer(source, statement, "statement", () => {
    const { inner } = "inner" in statement ? statement : statementAt(code, start, end);
    return inner.map((part) => statementNode(source, part));
  });
}

function declarationNodes(source: OutlinedSource, range: Span, level: "file" | "namespace" | "type", typeName?: string): SyntaxNode[] {
  return source.outliner.declarationsIn(range, level, typeName).map((outline) => {
    const node = declarationNode(source, outline);
    node.outline = outline;
    return node;
  });
}

function declarationNode(source: OutlinedSource, outline: Outline): SyntaxNode {
  switch (outline.kind) {
    case "namespace":
      return defer(source, outline, { list: "namespace_declaration" }, () => declarationNodes(source, outline.content, "namespace"));
    case "statement":
      return statementNode(source, { start: outline.start, end: outline.end, inner: outline.bodies });
    case "using":
    case "preamble":
      return defer(source, outline, "topLevel", () => []);
    case "member":
      return defer(source, outline, "member", () => outline.bodies.map((body) => statementNode(source, body)));
    default:
      return defer(source, outline, "member", () => outline.bodies.map((body) => typeBodyNode(source, outline, body)));
  }
}

function typeBodyNode(source: OutlinedSource, outline: Outline, body: Span): SyntaxNode {
  const type = outline.kind === "type" ? outline : undefined;
  if (type?.typeKind === "enum") return defer(source, body, "enumBody", () => []);
  return defer(source, body, { list: "declaration_list" }, () => declarationNodes(source, inside(body), "type", type?.name));
}

/** The tree of a file, in which nothing is parsed yet. */
export function deferredTree(source: OutlinedSource): SyntaxNode {
  const whole = { start: 0, end: source.text.length };
  return defer(source, whole, { list: "compilation_unit" }, () => declarationNodes(source, whole, "file"));
}

/** The declarations directly in a file, namespace, type or extension block. */
export function declarationsOf(container: SyntaxNode): readonly SyntaxNode[] {
  const parts = container.deferral?.parts() ?? [];
  const kind = container.outline?.kind;
  return kind === "type" || kind === "extension" ? (parts[0]?.deferral?.parts() ?? []) : parts;
}
