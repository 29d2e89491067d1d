import { ALWAYS, type Condition, cover, type Defines, holds } from "./conditions.js";
import { LineMap } from "./line-map.js";
import { mask } from "./mask.js";
import type { SyntaxNode } from "./node.js";
import type { Branch, Directive } from "./preprocessor.js";
import { partitionPoint, type Span } from "./span.js";
import { View } from "./view.js";

export const NO_DEFINES: Defines = new Set();

/** A C# file with all its `#if` branches. */
export class SourceFile {
  readonly directives: readonly Directive[];
  /** @internal */
  readonly branches: readonly Branch[];
  private readonly plainView: View;
  private viewsBySelection: Map<string, View> | undefined;
  private covering: readonly Defines[] | undefined;
  private allComments: readonly Span[] | undefined;
  private soundViews: readonly View[] | undefined;
  private lines: LineMap | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    const plain = mask(text, NO_DEFINES);
    this.directives = plain.directives;
    this.branches = plain.branches;
    this.plainView = new View(path, text, plain);
  }

  get lineMap(): LineMap {
    return (this.lines ??= new LineMap(this.text));
  }

  /** @internal */
  view(defines: Defines): View {
    if (this.branches.length === 0 || defines.size === 0) return this.plainView;
    const selectionOf = (symbols: Defines): string =>
      this.branches.map(({ condition }) => (holds(condition, symbols) ? 1 : 0)).join("");
    this.viewsBySelection ??= new Map([[selectionOf(NO_DEFINES), this.plainView]]);
    const selection = selectionOf(defines);
    const view = this.viewsBySelection.get(selection) ?? new View(this.path, this.text, mask(this.text, defines));
    this.viewsBySelection.set(selection, view);
    return view;
  }

  /** Choices of symbols that between them select every branch that can be selected. @internal */
  coveringDefines(): readonly Defines[] {
    return (this.covering ??= [
      NO_DEFINES,
      ...cover(
        this.branches.map((branch) => branch.condition),
        [NO_DEFINES],
      ),
    ]);
  }

  /** The views of `coveringDefines` whose structure is sound. @internal */
  views(): readonly View[] {
    return (this.soundViews ??= this.coveringDefines()
      .map((defines) => this.view(defines))
      .filter((view) => !view.fault));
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
    for (let index = partitionPoint(this.branches, ({ start }) => start <= range.start) - 1; index >= 0; index--) {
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
    const byStart = new Map(views.flatMap((view) => view.comments()).map((comment) => [comment.start, comment]));
    return (this.allComments = [...byStart.values()].sort((a, b) => a.start - b.start));
  }

  /** The text of the attribute lists on every declaration that encloses the offset. */
  attributesAround(offset: number): string[] {
    const defines = this.coveringDefines().find((symbols) => holds(this.conditionAt(offset), symbols)) ?? NO_DEFINES;
    const lists: string[] = [];
    for (let node: SyntaxNode | undefined = this.view(defines).root.nodeAt(offset); node; node = node.parent) {
      if (!/_declaration$|^local_function_statement$/.test(node.kind) || node.kind === "namespace_declaration")
        continue;
      lists.push(...node.childrenOf("attribute_list").map((list) => list.text));
    }
    return lists;
  }
}
