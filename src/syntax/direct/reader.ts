import type { Code } from "../code.js";
import { type NodeSource, SyntaxNode } from "../node.js";
import type { Span } from "../span.js";
import { Tokens } from "./tokens.js";

/** Thrown for code that is wrong, or rare enough to leave to tree-sitter. It is made once, as a stack trace would cost more than the parse. */
export const NOT_ORDINARY = new Error("not ordinary code");

/** Deeper code goes to tree-sitter, which needs no stack. */
const MAX_DEPTH = 100;

const tokenLists = new Map<string, readonly string[]>();

export function decline(): never {
  throw NOT_ORDINARY;
}

export function as(role: string, node: SyntaxNode): SyntaxNode {
  node.ownRole = role;
  return node;
}

/** The rules that those below them lead back to. Reaching them through the reader keeps the imports free of cycles. */
export interface Grammar {
  expression(reader: Reader): SyntaxNode;
  binary(reader: Reader, level: number): SyntaxNode;
  statement(reader: Reader): SyntaxNode;
}

/** Builds nodes from the tokens of one piece. */
export class Reader extends Tokens {
  private depth = 0;
  private partsTaken = 0;

  constructor(
    readonly grammar: Grammar,
    private readonly source: NodeSource & { readonly code: Code },
    range: Span,
    private readonly parts: readonly SyntaxNode[],
  ) {
    super(source.code, range.end);
    this.moveTo(range.start);
  }

  get isFinished(): boolean {
    return this.token === "end" && this.partsTaken === this.parts.length;
  }

  expect(token: string): void {
    if (!this.take(token)) decline();
  }

  /** Takes the token as a node. */
  leaf(kind: string): SyntaxNode {
    const node = new SyntaxNode(this.source, kind, this.start, this.end);
    this.next();
    return node;
  }

  identifier(): SyntaxNode {
    return this.token === "name" ? this.leaf("identifier") : decline();
  }

  /** A node that ends with the last token taken. `keywords` are its keywords and operators, with spaces between them. */
  node(kind: string, start: number, children: readonly (SyntaxNode | undefined)[], keywords = ""): SyntaxNode {
    const node = new SyntaxNode(this.source, kind, start, this.previousEnd);
    if (keywords !== "")
      node.ownTokens = tokenLists.get(keywords) ?? tokenLists.set(keywords, keywords.trim().split(/ +/)).get(keywords)!;
    return node.adopt((children.includes(undefined) ? children.filter(Boolean) : children) as readonly SyntaxNode[]);
  }

  /** One or more items with commas between them. */
  separated(item: (reader: Reader) => SyntaxNode): SyntaxNode[] {
    const items = [item(this)];
    if (this.token !== ",") return items;
    while (this.take(",")) items.push(item(this));
    // A list that has grown keeps room for more.
    return items.slice();
  }

  /** A list in brackets. Those in braces may end with a comma. */
  list(
    kind: string,
    open: string,
    close: string,
    item: (reader: Reader) => SyntaxNode,
    mayEndWithComma = open === "{",
  ): SyntaxNode {
    const { start } = this;
    this.expect(open);
    const items: SyntaxNode[] = [];
    while (this.token !== close) {
      items.push(item(this));
      if (!this.take(",")) break;
      if (!mayEndWithComma && this.token === close) decline();
    }
    this.expect(close);
    return this.node(kind, start, items.slice());
  }

  /** Reads a rule that can nest without bound. */
  nested<T>(rule: (reader: Reader) => T): T {
    if (++this.depth > MAX_DEPTH) decline();
    const result = rule(this);
    this.depth--;
    return result;
  }

  /** Takes the statement or body that starts here, if it is one that is parsed apart. */
  part(): SyntaxNode | undefined {
    const part = this.parts[this.partsTaken];
    if (part?.start !== this.start) return undefined;
    this.partsTaken++;
    this.moveTo(part.end);
    return part;
  }
}

export function expression(reader: Reader): SyntaxNode {
  return reader.nested(reader.grammar.expression);
}

/** A statement inside another, which may be parsed apart from it. */
export function embedded(reader: Reader): SyntaxNode {
  return reader.part() ?? reader.nested(reader.grammar.statement);
}

export function block(reader: Reader): SyntaxNode {
  return reader.token === "{" ? embedded(reader) : decline();
}

export function inParentheses(reader: Reader, rule: (reader: Reader) => SyntaxNode): SyntaxNode {
  reader.expect("(");
  const inner = rule(reader);
  reader.expect(")");
  return inner;
}

/** A list in braces that has no commas. */
export function inBraces(reader: Reader, kind: string, item: (reader: Reader) => SyntaxNode): SyntaxNode {
  const { start } = reader;
  const items: SyntaxNode[] = [];
  for (reader.expect("{"); !reader.take("}");) items.push(item(reader));
  return reader.node(kind, start, items.slice());
}
