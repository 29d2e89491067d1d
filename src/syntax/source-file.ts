import { obtain } from "../collections.js";
import { ALWAYS, type Condition, type Cover, cover, type Defines, holds } from "./conditions.js";
import { LineMap } from "./line-map.js";
import { type Mask, mask } from "./mask.js";
import type { SyntaxNode } from "./node.js";
import type { Branch, Directive } from "./preprocessor.js";
import type { RazorFile } from "./razor/razor-file.js";
import { partitionPoint, type Span } from "./span.js";
import { View } from "./view.js";

export const NO_DEFINES: Defines = new Set();

/** A C# or Razor file with all its `#if` branches. */
export class SourceFile {
  readonly directives: readonly Directive[];
  /** @internal */
  readonly branches: readonly Branch[];
  /** The view with no symbol defined. */
  private readonly plainView: View;
  /** Choices of symbols that select the same branches share a view. */
  private viewsBySelection: Map<string, View> | undefined;
  private viewsByDefines: WeakMap<Defines, View> | undefined;
  private covering: Cover | undefined;
  private allComments: readonly Span[] | undefined;
  private soundViews: readonly View[] | undefined;
  private lines: LineMap | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    /** @internal */
    readonly razor?: RazorFile,
  ) {
    const plain = this.maskUnder(NO_DEFINES);
    this.directives = plain.directives;
    this.branches = plain.branches;
    this.plainView = new View(path, text, plain);
  }

  get lineMap(): LineMap {
    this.lines ??= new LineMap(this.text);
    return this.lines;
  }

  /** @internal */
  view(defines: Defines): View {
    if (this.branches.length === 0 || defines.size === 0) return this.plainView;
    this.viewsBySelection ??= new Map([[this.selectionUnder(NO_DEFINES), this.plainView]]);
    const createView = (): View => new View(this.path, this.text, this.maskUnder(defines));
    const { viewsBySelection } = this;
    this.viewsByDefines ??= new WeakMap();
    return obtain(this.viewsByDefines, defines, () =>
      obtain(viewsBySelection, this.selectionUnder(defines), createView),
    );
  }

  /** The same file with another text. @internal */
  withText(text: string): SourceFile {
    return new SourceFile(this.path, text, this.razor?.withText(text));
  }

  private maskUnder(defines: Defines): Mask {
    return this.razor?.mask(defines) ?? mask(this.text, defines);
  }

  /** A digit for each branch, which is 1 where the symbols select it. */
  private selectionUnder(defines: Defines): string {
    return this.branches.map(({ condition }) => (holds(condition, defines) ? 1 : 0)).join("");
  }

  /** Choices of symbols that between them select every branch that can be selected. @internal */
  coveringDefines(): readonly Defines[] {
    return this.cover().choices;
  }

  /** With whether the search for those choices came to an end. @internal */
  cover(): Cover {
    if (this.covering) return this.covering;
    const conditions = this.branches.map((branch) => branch.condition);
    const { choices, isComplete } = cover(conditions, [NO_DEFINES]);
    this.covering = { choices: [NO_DEFINES, ...choices], isComplete };
    return this.covering;
  }

  /** The views of `coveringDefines` whose structure is sound. @internal */
  views(): readonly View[] {
    if (this.soundViews) return this.soundViews;
    const views = this.coveringDefines().map((defines) => this.view(defines));
    this.soundViews = views.filter((view) => !view.fault);
    return this.soundViews;
  }

  /** Every view that has been asked for. @internal */
  openViews(): Iterable<View> {
    return this.viewsBySelection?.values() ?? [this.plainView];
  }

  /** What must hold for the code at this offset to be compiled. @internal */
  conditionAt(offset: number): Condition {
    return this.branchAround({ start: offset, end: offset + 1 })?.condition ?? ALWAYS;
  }

  /** The innermost branch that holds all of a range. @internal */
  branchAround(range: Span): Branch | undefined {
    const started = partitionPoint(this.branches, ({ start }) => start <= range.start);
    for (let index = started - 1; index >= 0; index--) {
      const branch = this.branches[index];
      if (branch && range.end <= branch.end) return branch;
    }
    return undefined;
  }

  /** The comments of all branches, in order. */
  comments(): readonly Span[] {
    if (this.allComments) return this.allComments;
    const views = this.views();
    if (views.length <= 1) return views[0]?.comments() ?? [];
    const comments = views.flatMap((view) => view.comments());
    const byStart = new Map(comments.map((comment) => [comment.start, comment]));
    this.allComments = [...byStart.values()].sort((a, b) => a.start - b.start);
    return this.allComments;
  }

  /** The text of the attribute lists on every declaration that encloses the offset. */
  attributesAround(offset: number): string[] {
    const condition = this.conditionAt(offset);
    const defines = this.coveringDefines().find((symbols) => holds(condition, symbols)) ?? NO_DEFINES;
    const lists: SyntaxNode[] = [];
    for (let node: SyntaxNode | undefined = this.view(defines).root.nodeAt(offset); node; node = node.parent) {
      if (takesAttributes(node)) lists.push(...node.childrenOf("attribute_list"));
    }
    return lists.map((list) => list.text);
  }
}

function takesAttributes({ kind }: SyntaxNode): boolean {
  return kind === "local_function_statement" || (kind.endsWith("_declaration") && kind !== "namespace_declaration");
}
