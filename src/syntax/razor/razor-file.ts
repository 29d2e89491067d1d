import type { Defines } from "../conditions.js";
import { MalformedSource } from "../malformed.js";
import { type Mask, mask } from "../mask.js";
import { contains, type Span } from "../span.js";
import type { RazorDocument } from "./document.js";
import { type ElementBinder, type Embedded, Layout, type Run } from "./layout.js";
import { scanRazor } from "./markup-scanner.js";

/** What a Razor file's project and neighbours decide about it. */
export interface RazorContext extends ElementBinder {
  /** Those of the class that it is compiled to. */
  readonly namespace: string;
  readonly className: string;
  /** The paths of the `_Imports.razor` or `_ViewImports.cshtml` files that apply to it, outermost first. */
  readonly imports: readonly string[];
}

/** A document, or an empty one and the reason why the text could not be scanned. */
export interface ScanResult {
  readonly document: RazorDocument;
  readonly fault: MalformedSource | undefined;
}

export function tryScanRazor(text: string, isComponent: boolean): ScanResult {
  try {
    return { document: scanRazor(text, isComponent), fault: undefined };
  } catch (error) {
    if (!(error instanceof MalformedSource)) throw error;
    const root = { kind: "markup", start: 0, end: text.length, children: [] } as const;
    return { document: { text, isComponent, root, directives: [], comments: [] }, fault: error };
  }
}

/** What a `SourceFile` knows of a `.razor` or `.cshtml` file beyond its C#. */
export class RazorFile {
  readonly document: RazorDocument;
  readonly layout: Layout;
  private readonly runsByStart: ReadonlyMap<number, Run>;
  private readonly fault: MalformedSource | undefined;

  constructor(
    { document, fault }: ScanResult,
    readonly context: RazorContext,
  ) {
    this.document = document;
    this.fault = fault;
    this.layout = new Layout(document, context);
    this.runsByStart = new Map(this.layout.runs.map((run) => [run.start, run]));
  }

  runAt(start: number): Run | undefined {
    return this.runsByStart.get(start);
  }

  /** The same file after an edit that changes no declaration. */
  withText(text: string): RazorFile {
    return new RazorFile(tryScanRazor(text, this.document.isComponent), this.context);
  }

  mask(defines: Defines): Mask {
    const masked = mask(this.layout.code, defines);
    const ownBounds = this.document.comments.flatMap(({ start, end }) => [start, end]);
    const commentBounds = [...masked.commentBounds, ...ownBounds].sort((a, b) => a - b);
    return { ...masked, commentBounds, fault: this.fault ?? masked.fault, razor: this };
  }

  /** The innermost expression or type in markup that holds a range. */
  embeddedAround(range: Span): Embedded | undefined {
    return this.layout.embedded.findLast((embedded) => contains(embedded, range));
  }
}
