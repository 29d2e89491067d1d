// Turns a scanned document into C# of the same length, and says where its markup stood.
import type { Span } from "../span.js";
import type {
  Attribute,
  CodeRegion,
  Element,
  InCode,
  InMarkup,
  MarkupRegion,
  RazorDirective,
  RazorDocument,
} from "./document.js";
import { skipSpace } from "./tokens.js";

/**
 * What an attribute's value is. A `member` is an expression with an implied receiver, such as `Model.` in `asp-for`.
 */
export type ValueKind = "text" | "expression" | "member" | "type" | "unknown";

/** What only other files can tell of a file's elements. */
export interface ElementBinder {
  kindOf(attribute: Attribute): ValueKind;
  /** Whether it is a component or a tag helper, whose content is compiled to a lambda. */
  hasOwnScope(element: Element): boolean;
}

/** An expression or a type in markup. One that is `bare` is all of an attribute's value, and needs no `@`. */
export interface Embedded extends Span {
  readonly form: "implicit" | "explicit" | "bare" | "member" | "type";
  /** The attribute whose whole value it is. */
  readonly attribute: Attribute | undefined;
}

/** A stretch of markup between two pieces of C#, which counts as one statement. */
export interface Run extends Span {
  readonly embedded: readonly Embedded[];
}

/** The directives that hold no C#. */
const WITHOUT_CODE = new Set([
  "page",
  "namespace",
  "preservewhitespace",
  "addTagHelper",
  "removeTagHelper",
  "tagHelperPrefix",
]);

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;

export class Layout {
  /**
   * The text with its markup blanked. A `;` starts each run and stands before each expression in it, and braces stand
   * around templates and the content of components.
   */
  readonly code: string;
  /** This list and the next two are ordered by start. */
  readonly runs: Run[] = [];
  readonly embedded: Embedded[] = [];
  readonly templates: Span[] = [];
  /** The elements whose content is a block. */
  readonly scopes: Element[] = [];
  /** The offsets of the blocks that are the content of those elements, or of sections. */
  readonly fragmentStarts = new Set<number>();
  /** The directives and `@code` blocks, between which the statements that render the file stand. */
  readonly declarations: (RazorDirective | CodeRegion)[] = [];
  /** Each `@{ … }`. */
  readonly codeBlocks: CodeRegion[] = [];
  readonly attributes: Attribute[] = [];
  /** The values of attributes that may or may not be C#. They are blanked. */
  readonly doubts: Attribute[] = [];
  private readonly chars: Buffer;
  /** The offsets of the semicolons and braces that stand for markup. */
  private readonly marks = new Set<number>();

  constructor(
    readonly document: RazorDocument,
    private readonly binder: ElementBinder,
  ) {
    this.chars = Buffer.from(document.text, "utf16le");
    this.addMarkup(document.root);
    this.code = this.chars.toString("utf16le");
    for (const list of [this.runs, this.embedded, this.templates]) list.sort((a, b) => a.start - b.start);
  }

  /** Whether the character at an offset is C#, in whichever `#if` branch. */
  isCode(offset: number): boolean {
    return this.code[offset] === this.document.text[offset] && !this.marks.has(offset);
  }

  private addMarkup(region: MarkupRegion): void {
    this.blank(region);
    let start = region.start;
    let embedded: Embedded[] = [];
    const pending = region.children.toReversed();
    for (let child = pending.pop(); child; child = pending.pop()) {
      if (child.kind === "attribute") {
        this.attributes.push(child);
        const whole = this.addAttribute(child);
        if (whole) embedded.push(whole);
        else pending.push(...child.children.toReversed());
      } else if (child.kind === "implicit" || child.kind === "explicit") {
        embedded.push(this.addExpression(child, child.kind, undefined));
      } else if (this.addBetweenRuns(child)) {
        this.addRun({ start, end: child.start }, embedded);
        start = child.end;
        embedded = [];
      }
    }
    this.addRun({ start, end: region.end }, embedded);
  }

  /** False for the tag of an element that is mere markup. */
  private addBetweenRuns(child: Exclude<InMarkup, Attribute>): boolean {
    if ("element" in child) {
      const { element, kind } = child;
      if (element && !(element.content && this.binder.hasOwnScope(element))) return false;
      if (element && kind === "open") this.scopes.push(element);
      if (kind === "open") this.fragmentStarts.add(child.start);
      this.put(child.start, kind === "open" ? "{" : "}");
      return true;
    }
    if (child.kind !== "directive") this.addCode(child.content, child.children);
    else if (!WITHOUT_CODE.has(child.name)) this.addDirective(child);
    if (child.kind !== "statements") this.declarations.push(child);
    else if (child.content.end < child.end) this.codeBlocks.push(child);
    return true;
  }

  private addDirective(directive: RazorDirective): void {
    this.put(directive.start, ";");
    this.addCode(directive.argument, []);
  }

  private addRun(span: Span, embedded: readonly Embedded[]): void {
    const written = this.document.text.slice(span.start, span.end);
    const start = span.end - written.trimStart().length;
    if (start === span.end) return;
    this.put(start, ";");
    this.runs.push({ start, end: span.start + written.trimEnd().length, embedded });
  }

  /** Undefined where the value is text, which may still have expressions in it. */
  private addAttribute(attribute: Attribute): Embedded | undefined {
    const written = this.document.text.slice(attribute.start, attribute.end).trim();
    if (written === "") return undefined;
    const [first] = attribute.children;
    const isOneExpression = first?.kind === "implicit" || first?.kind === "explicit";
    const isWhole = isOneExpression && first.end - first.start === written.length;
    const kind = this.binder.kindOf(attribute);
    if (isWhole) return this.addExpression(first, kind === "type" ? kind : (first.kind as Embedded["form"]), attribute);
    if (kind === "unknown") this.doubts.push(attribute);
    if (kind === "unknown" || kind === "text") return undefined;

    const inner = attribute.children.flatMap((child): InCode[] => {
      const atSign = { kind: "trivia", start: child.start, end: child.start + 1 } as const;
      return "content" in child ? [atSign, ...child.children] : [];
    });
    this.addCode(attribute, inner);
    const isBare = kind === "expression" || (kind === "member" && attribute.children.length > 0);
    return this.embed({ start: attribute.start, end: attribute.end, form: isBare ? "bare" : kind, attribute });
  }

  private addExpression(region: CodeRegion, form: Embedded["form"], attribute: Attribute | undefined): Embedded {
    this.addCode(region.content, region.children);
    return this.embed({ ...region.content, form, attribute });
  }

  private embed(padded: Embedded): Embedded {
    const start = Math.min(skipSpace(this.document.text, padded.start), padded.end);
    const embedded = { ...padded, start };
    this.put(embedded.start - 1, ";");
    this.embedded.push(embedded);
    return embedded;
  }

  private addCode({ start, end }: Span, children: readonly InCode[]): void {
    this.chars.write(this.document.text.slice(start, end), 2 * start, "utf16le");
    for (const child of children) {
      if (child.kind === "markup") this.addMarkup(child);
      else if (child.kind === "template") this.addTemplate(child.markup);
      else this.blank(child);
    }
  }

  /** Its first and last characters become braces. */
  private addTemplate(markup: MarkupRegion): void {
    const { start, end } = markup;
    this.addMarkup({ ...markup, start: start + 1, end: end - 1 });
    this.put(start, "{");
    this.put(end - 1, "}");
    this.templates.push({ start, end });
  }

  private put(offset: number, char: string): void {
    this.marks.add(offset);
    this.chars.write(char, 2 * offset, "utf16le");
  }

  private blank({ start, end }: Span): void {
    const { text } = this.document;
    for (let at = start; at < end; at++) {
      const char = text.charCodeAt(at);
      if (char !== LINE_FEED && char !== CARRIAGE_RETURN) this.chars.writeUInt16LE(SPACE, 2 * at);
    }
  }
}
