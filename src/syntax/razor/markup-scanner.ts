// Reads HTML as Razor does: its tags, to know where markup inside C# ends, and each `@` that leads to C#.
import { MalformedSource, MAX_NESTING, tooDeep } from "../malformed.js";
import { readBracketed, readCode } from "./code-scanner.js";
import { directiveAt } from "./directives.js";
import { type Element, type InMarkup, type MarkupRegion, matchAt, type RazorDocument, type Scan } from "./document.js";
import { endOfLine, readRazorComment, skipSpace } from "./tokens.js";

const VOID_ELEMENTS = new Set(
  "area base br col command embed hr img input keygen link meta param source track wbr".split(" "),
);

const PLAIN_TEXT = /[^<@{}]+/y;
const TAG_NAME = /!?[\p{L}_][^\s/>@<"'=]*/uy;
const END_TAG = /<\/!?([^\s<>@]*)\s*>/y;
const ATTRIBUTE_NAME = /(?:@@|[^\s=/>@<"'])+/y;
/** Such as `@onclick` or `@bind-Value:after`. */
const DIRECTIVE_ATTRIBUTE_NAME = /@[\p{L}_][^\s=/>@<"']*/uy;
const EMAIL_AT_SIGN = /(?<=[\p{L}\p{N}])@(?=[\p{L}\p{N}])/uy;
const MEMBERS = /@(code|functions)\s*\{/y;
const SECTION = /@section\s+\w+\s*\{/y;
const SCRIPT_END = /<\/script\b/iy;
const UNQUOTED_VALUE_END = /[\s>]|\/>/y;
/** A script of this type holds markup. */
const HTML_TYPE = /^text\/html$/i;

/** Throws `MalformedSource` where the compiler would not accept the file either. */
export function scanRazor(text: string, isComponent: boolean): RazorDocument {
  try {
    return scanDocument(text, isComponent, false);
  } catch (error) {
    if (!(error instanceof MalformedSource) || !/#[ \t]*endif/.test(text)) throw error;
    return scanDocument(text, isComponent, true);
  }
}

function scanDocument(text: string, isComponent: boolean, readsOneBranch: boolean): RazorDocument {
  const scan: Scan = { text, isComponent, readsOneBranch, directives: [], comments: [], depth: 0 };
  const root = new MarkupScanner(scan, 0).readDocument();
  return { text, isComponent, root, directives: scan.directives, comments: scan.comments };
}

/** The element, the `@:` line or the `@` expression that starts at `start`, in C#. */
export function readMarkupInCode(scan: Scan, start: number): MarkupRegion {
  scan.depth++;
  if (scan.depth > MAX_NESTING) throw tooDeep(start);
  const region = new MarkupScanner(scan, start).readInCode();
  scan.depth--;
  return region;
}

interface OpenElement {
  readonly element: Element;
  readonly contentStart: number;
}

class MarkupScanner {
  private readonly text: string;
  private readonly children: InMarkup[] = [];
  private open: OpenElement[] = [];
  private openSections = 0;
  private lastDirectiveStart = -1;
  private lastCodeEnd = -1;
  private at: number;

  constructor(
    private readonly scan: Scan,
    private readonly start: number,
  ) {
    this.text = scan.text;
    this.at = start;
  }

  readDocument(): MarkupRegion {
    while (this.at < this.text.length) this.readNext();
    return this.region();
  }

  readInCode(): MarkupRegion {
    const { text, start } = this;
    if (text.startsWith("@:", start)) {
      this.at += 2;
      this.readText(this.children, () => this.at === endOfLine(text, this.at));
      return this.region();
    }
    if (text.startsWith("@<", start)) this.at++;
    do {
      if (this.at >= text.length) throw new MalformedSource(`<${this.open[0]?.element.name}> is never closed`, start);
      this.readNext();
    } while (this.open.length > 0);
    return this.region();
  }

  private region(): MarkupRegion {
    return { kind: "markup", start: this.start, end: this.at, children: this.children };
  }

  private readNext(): void {
    const char = this.text[this.at];
    if (char === "<") this.readAngleBracket();
    else if (char !== "@") this.at += Math.max(matchAt(PLAIN_TEXT, this.text, this.at).length, 1);
    else if (!this.readDirective()) this.readTransition(this.children);
  }

  /** Reads text in which tags mean nothing. */
  private readText(children: InMarkup[], isAtEnd: () => boolean): void {
    while (this.at < this.text.length && !isAtEnd()) {
      if (this.text[this.at] === "@") this.readTransition(children);
      else this.at++;
    }
  }

  private readTransition(children: InMarkup[]): void {
    const { text, at } = this;
    if (text[at + 1] === "@") {
      this.at += 2;
    } else if (text[at + 1] === "*") {
      this.at = readRazorComment(this.scan, at);
    } else if (this.isInEmailAddress()) {
      this.at++;
    } else {
      const code = readCode(this.scan, at);
      children.push(code);
      this.at = code.end;
      this.lastCodeEnd = code.end;
    }
  }

  /** In `@first@last` the letter before the second `@` is C#, and so starts no address. */
  private isInEmailAddress(): boolean {
    return this.at !== this.lastCodeEnd && matchAt(EMAIL_AT_SIGN, this.text, this.at) !== "";
  }

  /** False where the `@` starts no directive. */
  private readDirective(): boolean {
    const { text, scan, at } = this;
    if (this.isInEmailAddress()) return false;
    const section = scan.isComponent ? "" : matchAt(SECTION, text, at);
    if (section !== "") {
      this.readSection(at + section.length);
      return true;
    }

    const members = matchAt(MEMBERS, text, at);
    const hasMembers = members !== "" && (scan.isComponent || members.startsWith("@functions"));
    const found = hasMembers ? readBracketed(scan, "members", at, at + members.length - 1) : directiveAt(scan, at);
    if (!found) return false;
    if (scan.depth > this.openSections) throw new MalformedSource("a directive stands inside a block", at);
    if (found.kind === "directive") scan.directives.push(found);
    this.children.push(found);
    this.lastDirectiveStart = at;
    this.at = found.end;
    return true;
  }

  /** A section ends at the brace that matches its first, counting those in its text. */
  private readSection(contentStart: number): void {
    const { text, children, open: outside } = this;
    const firstChild = children.length;
    this.open = [];
    this.at = contentStart;
    this.scan.depth++;
    this.openSections++;
    let depth = 1;
    while (depth > 0) {
      if (this.at >= text.length) throw new MalformedSource("a section is never closed", contentStart - 1);
      if (text[this.at] === "{") depth++;
      if (text[this.at] === "}") depth--;
      this.readNext();
    }
    this.scan.depth--;
    this.openSections--;
    this.open = outside;
    // A directive belongs to the class, so no block can stand around it.
    if (this.lastDirectiveStart >= contentStart) return;
    children.splice(firstChild, 0, { kind: "open", start: contentStart - 1, end: contentStart, element: undefined });
    children.push({ kind: "close", start: this.at - 1, end: this.at, element: undefined });
  }

  private readAngleBracket(): void {
    const { text, at } = this;
    if (text.startsWith("<!--", at) && text.includes("-->", at)) return this.readHtmlComment();
    if (text[at + 1] === "/") return this.readEndTag();
    const name = matchAt(TAG_NAME, text, at + 1);
    this.at += 1 + name.length;
    if (name !== "" && !/^!doctype$/i.test(name)) this.readStartTag(name);
  }

  /** A view runs the C# in a comment. A component drops it. */
  private readHtmlComment(): void {
    const { text } = this;
    this.readText(this.scan.isComponent ? [] : this.children, () => text.startsWith("-->", this.at));
    this.at = Math.min(this.at + "-->".length, text.length);
  }

  private readStartTag(name: string): void {
    const { text } = this;
    const element: Element = { name, parent: this.open.at(-1)?.element, attributes: [] };
    this.at = skipSpace(text, this.at);
    while (this.at < text.length && !"<>".includes(text.charAt(this.at))) {
      this.readAttribute(element);
      this.at = skipSpace(text, this.at);
    }
    if (text[this.at] !== ">") return;
    this.at++;
    if (text[this.at - 2] === "/" || this.isVoid(name)) return;

    this.open.push({ element, contentStart: this.at });
    this.children.push({ kind: "open", start: this.at - 1, end: this.at, element });
    const holdsMarkup = element.attributes.some(({ start, end }) => HTML_TYPE.test(text.slice(start, end)));
    if (name.toLowerCase() === "script" && !holdsMarkup) {
      this.readText(this.children, () => matchAt(SCRIPT_END, text, this.at) !== "");
    }
  }

  /** `<input>` needs no end tag, but may have one. A component such as `<Link>` is no void element. */
  private isVoid(name: string): boolean {
    if (!VOID_ELEMENTS.has(this.scan.isComponent ? name : name.toLowerCase())) return false;
    return !this.text.startsWith(`</${name}>`, skipSpace(this.text, this.at));
  }

  private readAttribute(element: Element): void {
    const { text } = this;
    const directiveName = this.scan.isComponent ? matchAt(DIRECTIVE_ATTRIBUTE_NAME, text, this.at) : "";
    const name = directiveName || matchAt(ATTRIBUTE_NAME, text, this.at);
    if (name === "" && text[this.at] === "@") return this.readTransition(this.children);
    this.at += Math.max(name.length, 1);

    const equals = skipSpace(text, this.at);
    if (text[equals] !== "=") {
      element.attributes.push({
        kind: "attribute",
        name,
        element,
        quote: "",
        start: this.at,
        end: this.at,
        children: [],
      });
      return;
    }
    const first = skipSpace(text, equals + 1);
    const quote = text[first] === '"' || text[first] === "'" ? text.charAt(first) : "";
    const start = first + quote.length;
    const children: InMarkup[] = [];
    this.at = start;
    this.readText(children, () =>
      quote ? text[this.at] === quote : matchAt(UNQUOTED_VALUE_END, text, this.at) !== "",
    );
    const attribute = { kind: "attribute", name, element, quote, start, end: this.at, children } as const;
    element.attributes.push(attribute);
    this.children.push(attribute);
    this.at = Math.min(this.at + quote.length, text.length);
  }

  /** An end tag closes the nearest element of its name, and any that are open inside that. */
  private readEndTag(): void {
    const { text, at } = this;
    END_TAG.lastIndex = at;
    const [tag = "</", name] = END_TAG.exec(text) ?? [];
    this.at += tag.length;
    const index = this.open.findLastIndex(
      ({ element }) => element.name.replace("!", "").toLowerCase() === name?.toLowerCase(),
    );
    const [closed] = index < 0 ? [] : this.open.splice(index);
    if (!closed || this.lastDirectiveStart >= closed.contentStart) return;
    closed.element.content = { start: closed.contentStart, end: at };
    this.children.push({ kind: "close", start: at, end: at + 1, element: closed.element });
  }
}
