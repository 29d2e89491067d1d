// Builds the tree of a file from pieces, each of which is parsed only when it is first looked at.
import type { MaskedSource } from "./code.js";
import type { NodeKind } from "./kinds.js";
import { type Deferral, SyntaxNode } from "./node.js";
import type { NamespaceOutline, Outline } from "./outline.js";
import { type Container, outlinesIn } from "./outliner/outliner.js";
import type { PieceForm } from "./parser-input.js";
import { parsePiece, parsesAsWritten } from "./piece.js";
import type { Span } from "./span.js";
import { statementAt, type StatementExtent, statementsIn } from "./statements.js";

/** The file that deferred nodes belong to. */
export interface DeferringSource extends MaskedSource {
  /** The bodies of members whose statements have been found, and which hold memory until they are forgotten. */
  readonly openBodies: { forget(): void }[];
  /** Set for a Razor file. */
  readonly markup: MarkupNodes | undefined;
}

/** Makes the nodes for the markup that stands in a file's C#. */
export interface MarkupNodes {
  /** The `markup_statement` that starts at an offset, if one does. */
  statementAt(start: number): SyntaxNode | undefined;
  /** A piece's parts, and with them the markup that stands in its own text. */
  addTo(parts: readonly SyntaxNode[], piece: Span): readonly SyntaxNode[];
}

/**
 * Finds the pieces directly inside a node. `statements` are their ranges, where those are known already.
 * Finders are shared functions, because a closure for each node would double the tree's size.
 */
type PartFinder = (
  source: DeferringSource,
  node: SyntaxNode,
  statements: readonly Span[] | undefined,
) => readonly SyntaxNode[];

const NONE: readonly never[] = [];

/** The content of a deferred node. With no `form` it is a list of its parts, such as a block, and needs no parser. */
class Piece implements Deferral {
  private foundParts: readonly SyntaxNode[] | undefined;
  private isParsed = false;

  constructor(
    private readonly node: SyntaxNode,
    private readonly form: PieceForm | undefined,
    private readonly findParts: PartFinder,
    private readonly statements: readonly Span[] | undefined,
  ) {}

  private get source(): DeferringSource {
    return this.node.source as DeferringSource;
  }

  parts(): readonly SyntaxNode[] {
    if (this.foundParts) return this.foundParts;
    const { node, source } = this;
    const parts = this.findParts(source, node, this.statements);
    this.foundParts = this.form && source.markup ? source.markup.addTo(parts, node) : parts;
    for (const part of this.foundParts) part.outer = node;
    const isMemberBody = !this.form && node.outer?.outline?.kind === "member";
    if (isMemberBody) source.openBodies.push(this);
    return this.foundParts;
  }

  parse(): void {
    if (this.isParsed) return;
    const { node, form } = this;
    const parts = this.parts();
    const parsed = form && parsePiece(this.source, node, form, parts);
    this.isParsed = true;
    if (parsed) {
      node.ownKind = parsed.ownKind;
      node.ownTokens = parsed.ownTokens;
      node.adopt(parsed.ownChildren);
      return;
    }
    // The parts of a piece with a syntax error can still be read.
    if (form) node.ownKind = "ERROR";
    node.adopt(parts);
  }

  parsesAsWhole(): boolean {
    return this.form !== undefined && !this.source.markup && parsesAsWritten(this.source, this.node, this.form);
  }

  /** Lets go of all inside a list. It is found and parsed anew if it is asked for. */
  forget(): void {
    this.foundParts = undefined;
    this.isParsed = false;
    this.node.disown();
  }
}

/** A node whose kind only a parse can tell. */
export function deferPiece(
  source: DeferringSource,
  span: Span,
  form: PieceForm,
  findParts: PartFinder,
  statements?: readonly Span[],
): SyntaxNode {
  const node = new SyntaxNode(source, "", span.start, span.end);
  node.deferral = new Piece(node, form, findParts, statements);
  return node;
}

/** A node whose children are all pieces. */
export function deferList(source: DeferringSource, span: Span, kind: NodeKind, findParts: PartFinder): SyntaxNode {
  const node = new SyntaxNode(source, kind, span.start, span.end);
  node.deferral = new Piece(node, undefined, findParts, undefined);
  return node;
}

export const noParts: PartFinder = () => NONE;

export const statementsOfBlock: PartFinder = (source, block) => {
  const statements = statementsIn(source.code, block.start + 1, block.end - 1);
  return statements.map((statement) => statementNode(source, statement));
};

const innerStatements: PartFinder = (source, { start, end }, known) => {
  const statements = known ?? statementAt(source.code, start, end).inner;
  return statements.length === 0 ? NONE : statements.map((statement) => statementNode(source, statement));
};

const declarationsOfFile: PartFinder = (source, { start, end }) =>
  declarationNodes(source, { kind: "file", start, end });

const declarationsOfNamespace: PartFinder = (source, { outline }) => {
  const { start, end } = (outline as NamespaceOutline).content;
  return declarationNodes(source, { kind: "namespace", start, end });
};

const declarationsOfBody: PartFinder = (source, body) => {
  const owner = body.outer?.outline;
  const typeName = owner?.kind === "type" ? owner.name : undefined;
  return declarationNodes(source, { kind: "type", start: body.start + 1, end: body.end - 1, typeName });
};

const bodyOfType: PartFinder = (source, { outline }) => {
  const body = outline?.bodies[0];
  if (!body) return NONE;
  const isEnum = outline.kind === "type" && outline.typeKind === "enum";
  if (isEnum) return [deferPiece(source, body, "enumBody", noParts)];
  return [deferList(source, body, "declaration_list", declarationsOfBody)];
};

function statementNode(source: DeferringSource, statement: Span & Partial<StatementExtent>): SyntaxNode {
  const markup = source.markup?.statementAt(statement.start);
  if (markup) return markup;
  const isBlock = source.masked[statement.start] === "{";
  if (isBlock) return deferList(source, statement, "block", statementsOfBlock);
  return deferPiece(source, statement, "statement", innerStatements, statement.inner);
}

export function declarationNodes(source: DeferringSource, container: Container): SyntaxNode[] {
  return outlinesIn(source, container).map((outline) => {
    const node = declarationNode(source, outline);
    node.outline = outline;
    return node;
  });
}

export function declarationNode(source: DeferringSource, outline: Outline): SyntaxNode {
  switch (outline.kind) {
    case "namespace":
      return deferList(source, outline, "namespace_declaration", declarationsOfNamespace);
    case "statement":
      return statementNode(source, { start: outline.start, end: outline.end, inner: outline.bodies });
    case "using":
    case "preamble":
      return deferPiece(source, outline, "topLevel", noParts);
    case "member":
      return deferPiece(source, outline, "member", innerStatements, outline.bodies);
    case "type":
    case "extension":
      return deferPiece(source, outline, "member", bodyOfType);
  }
}

/** The tree of a file, in which nothing is parsed yet. */
export function deferredTree(source: DeferringSource): SyntaxNode {
  return deferList(source, { start: 0, end: source.text.length }, "compilation_unit", declarationsOfFile);
}

/** The pieces directly inside a piece. Finding them parses nothing. */
export function partsOf(piece: SyntaxNode): readonly SyntaxNode[] {
  return piece.deferral?.parts() ?? NONE;
}

/** Every statement and declaration in a piece, itself too, each before those inside it. */
export function allPieces(root: SyntaxNode): SyntaxNode[] {
  const pieces: SyntaxNode[] = [];
  const pending = [root];
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    pieces.push(piece);
    const parts = partsOf(piece);
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]!);
  }
  return pieces;
}

/** The declarations directly in a file, namespace, type or extension block. */
export function declarationsOf(container: SyntaxNode): readonly SyntaxNode[] {
  const kind = container.outline?.kind;
  if (kind !== "type" && kind !== "extension") return partsOf(container);
  const body = partsOf(container)[0];
  return body ? partsOf(body) : NONE;
}
