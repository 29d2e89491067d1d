import { Code } from "./code.js";
import { deferredTree, type DeferringSource } from "./deferred.js";
import type { MalformedSource } from "./malformed.js";
import type { Mask } from "./mask.js";
import type { SyntaxNode } from "./node.js";
import type { Branch } from "./preprocessor.js";
import type { RazorFile } from "./razor/razor-file.js";
import { RazorTree } from "./razor/tree.js";
import type { Span } from "./span.js";

/** A file as the compiler sees it under one choice of `#if` symbols. */
export class View implements DeferringSource {
  /** The text of its mask. */
  readonly masked: string;
  readonly code: Code;
  readonly root: SyntaxNode;
  /** Set where the file's structure is broken in this view. The tree is then empty. */
  readonly fault: MalformedSource | undefined;
  /** All of the file's branches, whether or not this view selects them. */
  readonly branches: readonly Branch[];
  readonly openBodies: DeferringSource["openBodies"] = [];
  readonly razor: RazorFile | undefined;
  readonly markup: RazorTree | undefined;
  private commentSpans: Span[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly mask: Mask,
  ) {
    this.fault = mask.fault;
    this.branches = mask.branches;
    this.code = new Code(mask.fault ? { ...mask, code: " ".repeat(text.length) } : mask);
    this.masked = this.code.text;
    this.razor = mask.razor;
    this.markup = mask.razor && !mask.fault ? new RazorTree(this, mask.razor) : undefined;
    this.root = this.markup?.root() ?? deferredTree(this);
  }

  /** Frees the trees of members' bodies, which other files seldom need. Their nodes must not be used afterwards. */
  forgetBodies(): void {
    for (const body of this.openBodies.splice(0)) body.forget();
    this.commentSpans = undefined;
  }

  comments(): readonly Span[] {
    this.commentSpans ??= spansFromBounds(this.mask.commentBounds);
    return this.commentSpans;
  }
}

function spansFromBounds(bounds: readonly number[]): Span[] {
  const spans: Span[] = [];
  for (let index = 0; index < bounds.length; index += 2) {
    spans.push({ start: bounds[index]!, end: bounds[index + 1]! });
  }
  return spans;
}

export function viewOf(node: SyntaxNode): View {
  return node.source as View;
}

/** The absolute path of the file that a node stands in. */
export function pathOf(node: SyntaxNode): string {
  return viewOf(node).path;
}
