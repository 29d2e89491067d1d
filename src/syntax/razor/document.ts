// What the scanner finds in a Razor file. It depends on the text alone, and on no other file.
import type { Span } from "../span.js";

/** HTML and text, with all that is embedded in it. */
export interface MarkupRegion extends Span {
  readonly kind: "markup";
  readonly children: readonly InMarkup[];
}

/** `@<p>…</p>` in the place of an expression. */
export interface Template extends Span {
  readonly kind: "template";
  readonly markup: MarkupRegion;
}

/** A Razor comment, or an `@` that the compiler drops. */
export interface Trivia extends Span {
  readonly kind: "trivia";
}

export type InCode = MarkupRegion | Template | Trivia;

/** C# in markup. Its range starts at the `@`, and `content` leaves out that and any brackets of Razor's own. */
export interface CodeRegion extends Span {
  readonly kind: "implicit" | "explicit" | "statements" | "members";
  readonly content: Span;
  readonly children: readonly InCode[];
}

export interface Element {
  readonly name: string;
  readonly parent: Element | undefined;
  readonly attributes: Attribute[];
  /** What lies between its tags. Unset where it has no end tag, or a directive stands in it. */
  content?: Span;
}

/** Its range is that of the value, without the quotes. */
export interface Attribute extends Span {
  readonly kind: "attribute";
  readonly name: string;
  readonly element: Element;
  /** Empty for a value with no quotes. */
  readonly quote: string;
  readonly children: readonly InMarkup[];
}

/** One character at an end of a section or of an element's content, which may be compiled to a lambda. */
export interface Boundary extends Span {
  readonly kind: "open" | "close";
  /** Undefined for a section. */
  readonly element: Element | undefined;
}

/** A line such as `@inject Clock Clock`. */
export interface RazorDirective extends Span {
  readonly kind: "directive";
  readonly name: string;
  /** The rest of its line, without a final `;`. */
  readonly argument: Span;
}

export type InMarkup = CodeRegion | Attribute | Boundary | RazorDirective;

export interface RazorDocument {
  readonly text: string;
  /** Whether it is a `.razor` file, and no `.cshtml`. */
  readonly isComponent: boolean;
  readonly root: MarkupRegion;
  readonly directives: readonly RazorDirective[];
  /** Each `@* … *@`. */
  readonly comments: readonly Span[];
}

/** The state of one scan. */
export interface Scan {
  readonly text: string;
  readonly isComponent: boolean;
  /** Whether only one branch of each `#if` is scanned. The others must be C# with no markup in it. */
  readonly readsOneBranch: boolean;
  readonly directives: RazorDirective[];
  readonly comments: Span[];
  /** How many regions of markup are open. */
  depth: number;
}

/** What a sticky pattern matches at an offset, or nothing. */
export function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}
