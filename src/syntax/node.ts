import { obtain } from "../collections.js";
import { climber } from "./climber.js";
import { nameOf } from "./code.js";
import { descend } from "./descent.js";
import type { FieldName, KnownOrString, NodeKind } from "./kinds.js";
import type { Outline } from "./outline.js";
import { type Span, spanAt } from "./span.js";

/** What a node needs of the file that it comes from. */
export interface NodeSource {
  readonly text: string;
}

/** @internal Parses a node that so far is only a range of text. */
export interface Deferral {
  /** The deferred nodes directly inside it, which are known without a parse. */
  parts(): readonly SyntaxNode[];
  /** Fills in the node's kind and children. */
  parse(): void;
  /** Whether the grammar accepts its text and that of its parts in one parse. If not, repairs may yet help. */
  parsesAsWhole(): boolean;
}

const NONE: readonly never[] = [];

/** Only an ancestor beyond these, as above a long chain of operators, is worth remembering. */
const NEAR_ANCESTORS = 32;
const climbersByKinds = new Map<string, (start: SyntaxNode) => SyntaxNode>();

function nearestOfKinds(start: SyntaxNode, kinds: readonly string[]): SyntaxNode | undefined {
  const step = (node: SyntaxNode): SyntaxNode | undefined => (kinds.includes(node.kind) ? undefined : node.parent);
  const end = obtain(climbersByKinds, kinds.join(), () => climber(step))(start);
  return kinds.includes(end.kind) ? end : undefined;
}

/**
 * A node of the syntax tree. Kinds and field names are those of tree-sitter-c-sharp, with the changes that
 * docs/scripting.md lists. Declarations and statements are parsed when they are first looked at.
 */
export class SyntaxNode implements Span {
  /** Like the other `own` members, it can be read without causing a parse, and may be unset before one. @internal */
  ownRole: FieldName | undefined = undefined;
  /** @internal */
  ownChildren: readonly SyntaxNode[] = NONE;
  /** Its keywords and operators. @internal */
  ownTokens: readonly string[] = NONE;
  /** The parent, or, until that is parsed, the deferred node around this one. @internal */
  outer: SyntaxNode | undefined = undefined;
  /** Set on a node that is parsed apart from those around it. @internal */
  deferral: Deferral | undefined = undefined;
  /** Set on a declaration and on a top-level statement. @internal */
  outline: Outline | undefined = undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly source: NodeSource,
    /** Empty until a deferred node is parsed. @internal */
    public ownKind: NodeKind | "",
    readonly start: number,
    readonly end: number,
  ) {}

  /** For example `invocation_expression`. A declaration or statement that does not parse is an `ERROR`. */
  get kind(): NodeKind {
    this.parseIfDeferred();
    return this.ownKind as NodeKind;
  }

  /** The named children, in order. Punctuation, keywords and comments are not nodes. */
  get children(): readonly SyntaxNode[] {
    // A deferred list knows its kind before it knows its children.
    if (this.ownChildren === NONE) this.deferral?.parse();
    return this.ownChildren;
  }

  get parent(): SyntaxNode | undefined {
    this.outer?.parseIfDeferred();
    return this.outer;
  }

  /** The name of the field that it fills in its parent. */
  get role(): FieldName | undefined {
    return this.parent && this.ownRole;
  }

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  /** The name, without `@`, of an identifier or generic name, or that of the `name` field of any other node. */
  get name(): string | undefined {
    const { kind } = this;
    if (kind === "identifier" || kind === "implicit_parameter") return nameOf(this.text);
    return this.field("name")?.name;
  }

  /**
   * The operator of a unary, binary or assignment expression, of a pattern, or of an access: `.`, `?.`, `->`, `[` or
   * `?[`.
   */
  get operator(): string | undefined {
    this.parseIfDeferred();
    return this.ownTokens[0];
  }

  /** Whether it has this keyword or modifier, such as `await`, `out` or `static`. */
  has(keyword: string): boolean {
    const isModifier = this.children.some((child) => child.ownKind === "modifier" && child.text === keyword);
    return isModifier || this.ownTokens.includes(keyword);
  }

  /** The first child in this field. */
  field<Name extends string>(role: KnownOrString<Name, FieldName>): SyntaxNode | undefined {
    for (const child of this.children) {
      if (child.ownRole === role) return child;
    }
    return undefined;
  }

  /** All children in this field. */
  fields<Name extends string>(role: KnownOrString<Name, FieldName>): SyntaxNode[] {
    return this.children.filter((child) => child.ownRole === role);
  }

  /** The first child of this kind. */
  child<Kind extends string>(kind: KnownOrString<Kind, NodeKind>): SyntaxNode | undefined {
    return this.children.find((child) => child.kind === kind);
  }

  /** All children of this kind. */
  childrenOf<Kind extends string>(kind: KnownOrString<Kind, NodeKind>): SyntaxNode[] {
    return this.children.filter((child) => child.kind === kind);
  }

  /** The nearest ancestor of one of these kinds. */
  ancestor<Kind extends string>(...kinds: KnownOrString<Kind, NodeKind>[]): SyntaxNode | undefined {
    let node = this.parent;
    for (let count = 0; node && count < NEAR_ANCESTORS; count++) {
      if ((kinds as string[]).includes(node.kind)) return node;
      node = node.parent;
    }
    return node && nearestOfKinds(node, kinds);
  }

  /** This node and all inside it, in source order; with `kinds`, only those of these kinds. */
  *descendants<Kind extends string>(...kinds: KnownOrString<Kind, NodeKind>[]): Generator<SyntaxNode> {
    const pending: SyntaxNode[] = [this];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (kinds.length === 0 || (kinds as string[]).includes(node.kind)) yield node;
      const { children } = node;
      for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]!);
    }
  }

  /** The innermost node at the offset. Parses only the statement or declaration that holds it. */
  nodeAt(offset: number): SyntaxNode {
    return descend(this.pieceAt(offset), { start: offset, end: offset + 1 });
  }

  /** Its tree on one line, to learn kinds and fields from: `(binary_expression + left: a right: b)`. */
  toString(): string {
    const { kind, children } = this;
    if (kind === "identifier") return this.text;
    if (children.length === 0) return `(${kind} ${this.text})`;
    const parts = children.map((child) => (child.ownRole ? `${child.ownRole}: ${child.toString()}` : child.toString()));
    return `(${[kind, ...this.ownTokens, ...parts].join(" ")})`;
  }

  /** What `console.log` prints. @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** The innermost deferred node at the offset, or this one. @internal */
  pieceAt(offset: number): SyntaxNode {
    const part = this.deferral && spanAt(this.deferral.parts(), offset);
    return part ? part.pieceAt(offset) : this;
  }

  /** @internal */
  private parseIfDeferred(): void {
    if (this.ownKind === "") this.deferral?.parse();
  }

  /** Drops its children, to free them. @internal */
  disown(): void {
    this.ownChildren = NONE;
  }

  /** Makes these its children. @internal */
  adopt(children: readonly SyntaxNode[]): this {
    for (const child of children) child.outer = this;
    this.ownChildren = children;
    return this;
  }
}
