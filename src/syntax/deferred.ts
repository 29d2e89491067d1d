import type { Code } from "./code.js";
import type { NodeKind } from "./kinds.js";
import { type Deferral, SyntaxNode } from "./node.js";
import type { NamespaceOutline, Outline, Outliner } from "./outline.js";
import { type MaskedSource, parsePiece, type PieceForm } from "./piece.js";
import type { Span } from "./span.js";
import { statementAt, type StatementExtent, statementsIn } from "./statements.js";

export interface OutlinedSource extends MaskedSource {
  readonly code: Code;
  readonly outliner: Outliner;
  /** The bodies of members whose statements are known. */
  readonly openBodies: { forget(): void }[];
}

/** `inner` are the statements directly inside the node, where they are known already. A closure for each node would double its size. */
type PartFinder = (
  source: OutlinedSource,
  node: SyntaxNode,
  inner: readonly Span[] | undefined,
) => readonly SyntaxNode[];

const NONE: readonly never[] = [];

/**
 * A node's way to its content. With no `form` it is a plain list of its parts, such as a block, and needs no parser.
 * @internal
 */
export class Piece implements Deferral {
  private found: readonly SyntaxNode[] | undefined;
  private isParsed = false;

  constructor(
    private readonly node: SyntaxNode,
    readonly form: PieceForm | undefined,
    private readonly findParts: PartFinder,
    private readonly inner: readonly Span[] | undefined,
  ) {}

  parts(): readonly SyntaxNode[] {
    if (this.found) return this.found;
    this.found = this.findParts(this.node.source as OutlinedSource, this.node, this.inner);
    for (const part of this.found) part.outer = this.node;
    if (!this.form && this.node.outer?.outline?.kind === "member")
      (this.node.source as OutlinedSource).openBodies.push(this);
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

function defer(
  source: OutlinedSource,
  span: Span,
  form: PieceForm,
  findParts: PartFinder,
  inner?: readonly Span[],
): SyntaxNode {
  const node = new SyntaxNode(source, "", span.start, span.end);
  node.deferral = new Piece(node, form, findParts, inner);
  return node;
}

function deferList(source: OutlinedSource, span: Span, kind: NodeKind, findParts: PartFinder): SyntaxNode {
  const node = new SyntaxNode(source, kind, span.start, span.end);
  node.deferral = new Piece(node, undefined, findParts, undefined);
  return node;
}

const noParts: PartFinder = () => NONE;

const statementsOfBlock: PartFinder = (source, { start, end }) =>
  statementsIn(source.code, start + 1, end - 1).map((inner) => statementNode(source, inner));

const innerStatements: PartFinder = (source, { start, end }, inner = statementAt(source.code, start, end).inner) =>
  inner.length === 0 ? NONE : inner.map((part) => statementNode(source, part));

const declarationsOfFile: PartFinder = (source, root) => declarationNodes(source, root, "file");

const declarationsOfNamespace: PartFinder = (source, { outline }) =>
  declarationNodes(source, (outline as NamespaceOutline).content, "namespace");

const declarationsOfBody: PartFinder = (source, { start, end, outer }) =>
  declarationNodes(
    source,
    { start: start + 1, end: end - 1 },
    "type",
    outer?.outline?.kind === "type" ? outer.outline.name : undefined,
  );

const bodiesOfType: PartFinder = (source, { outline }) => {
  const isEnum = outline?.kind === "type" && outline.typeKind === "enum";
  return (
    outline?.bodies.map((body) =>
      isEnum
        ? defer(source, body, "enumBody", noParts)
        : deferList(source, body, "declaration_list", declarationsOfBody),
    ) ?? NONE
  );
};

function statementNode(source: OutlinedSource, statement: Span & Partial<StatementExtent>): SyntaxNode {
  const isBlock = source.code.text[statement.start] === "{";
  return isBlock
    ? deferList(source, statement, "block", statementsOfBlock)
    : defer(source, statement, "statement", innerStatements, statement.inner);
}

function declarationNodes(
  source: OutlinedSource,
  range: Span,
  level: "file" | "namespace" | "type",
  typeName?: string,
): SyntaxNode[] {
  return source.outliner.declarationsIn(range, level, typeName).map((outline) => {
    const node = declarationNode(source, outline);
    node.outline = outline;
    return node;
  });
}

function declarationNode(source: OutlinedSource, outline: Outline): SyntaxNode {
  switch (outline.kind) {
    case "namespace":
      return deferList(source, outline, "namespace_declaration", declarationsOfNamespace);
    case "statement":
      return statementNode(source, { start: outline.start, end: outline.end, inner: outline.bodies });
    case "using":
    case "preamble":
      return defer(source, outline, "topLevel", noParts);
    case "member":
      return defer(source, outline, "member", innerStatements, outline.bodies);
    default:
      return defer(source, outline, "member", bodiesOfType);
  }
}

/** The tree of a file, in which nothing is parsed yet. */
export function deferredTree(source: OutlinedSource): SyntaxNode {
  return deferList(source, { start: 0, end: source.text.length }, "compilation_unit", declarationsOfFile);
}

/** Every statement and declaration in a piece, itself too, each before those inside it. */
export function allPieces(root: SyntaxNode): SyntaxNode[] {
  const pieces: SyntaxNode[] = [];
  const pending = [root];
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    pieces.push(piece);
    const parts = piece.deferral?.parts() ?? NONE;
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]!);
  }
  return pieces;
}

/** The declarations directly in a file, namespace, type or extension block. */
export function declarationsOf(container: SyntaxNode): readonly SyntaxNode[] {
  const parts = container.deferral?.parts() ?? NONE;
  const kind = container.outline?.kind;
  return kind === "type" || kind === "extension" ? (parts[0]?.deferral?.parts() ?? NONE) : parts;
}
